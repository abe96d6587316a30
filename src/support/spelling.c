#include "support/spelling.h"

#include <string.h>

enum {
    LONGEST_COMPARED = 48,
};

/* Counts insertions, deletions, replacements and swaps of neighbours. */
static guint
edit_distance(const char *a, gsize a_length, const char *b, gsize b_length)
{
    guint cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (gsize i = 0; i <= a_length; i++) {
        for (gsize j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            guint best = MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
            best = MIN(best, cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[a_length][b_length];
}

void
suggestion_offer(Suggestion *suggestion, const char *candidate)
{
    gsize typed = strlen(suggestion->typed), offered = strlen(candidate);
    guint allowed = MIN(3, (typed + 1) / 3);
    if (MAX(typed, offered) > LONGEST_COMPARED ||
        MAX(typed, offered) - MIN(typed, offered) > allowed)
        return;
    guint distance = edit_distance(suggestion->typed, typed, candidate, offered);
    if (distance == 0 || distance > allowed)
        return;
    if (suggestion->best == NULL || distance < suggestion->distance ||
        (distance == suggestion->distance && strcmp(candidate, suggestion->best) < 0)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}
