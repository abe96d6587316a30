#include "advice/leaks/cure.h"

enum {
    MOST_EDITS = 12,
    MOST_REHEARSALS = 40, /* For one leak. */
};

typedef struct Attempt {
    Stage *stage;
    const Safety *safety;
    const Leak *leak;
    int rehearsals;
} Attempt;

/* Returns false if the edits make something fail, or if nothing more may be tried. */
static bool
try_edits(Attempt *attempt, Edits edits, Sites *left)
{
    if (attempt->rehearsals++ >= MOST_REHEARSALS || attempt->stage->fuel <= 0)
        return false;
    Trials trials = {0};
    FOR_EACH (edit, edits)
        VEC_APPEND(trials, edit.trials);
    return chain_after(attempt->stage, attempt->leak, trials, left);
}

static bool
has_edit(Edits edits, Edit edit)
{
    FOR_EACH (known, edits)
        if (known.repairs.items[0].span.start == edit.repairs.items[0].span.start)
            return true;
    return false;
}

static bool
has_ended_somewhere(Sites before, Sites after)
{
    FOR_EACH (site, before)
        if (observed_site(&(Observation){.sites = after}, site->key) == NULL)
            return true;
    return false;
}

static Edits
without_needless(Attempt *attempt, Edits edits)
{
    /* The last was needed, or the search would have stopped before it. */
    for (guint i = edits.count - 1; i-- > 0;) {
        Edits others = VEC_SLICE(edits, 0, i);
        VEC_APPEND(others, VEC_FROM(edits, i + 1));
        Sites left = {0};
        if (try_edits(attempt, others, &left) && left.count == 0)
            edits = others;
    }
    return edits;
}

/* Each round takes the first edit that ends the chain at some site. If none does alone, it takes
 * the first that is harmless, since a strict field acts only once its record is evaluated. */
static Edits
search(Attempt *attempt, Proof least)
{
    Edits chosen = {0};
    Sites left = attempt->leak->sites;
    while (left.count > 0) {
        Edits offered = edits_for_chain(attempt->safety, left), next = {0};
        Sites next_left = {0};
        FOR_EACH (edit, offered) {
            Edits tried = VEC_FROM(chosen, 0);
            VEC_PUSH(tried, edit);
            Sites after = {0};
            if (edit.proof < least || has_edit(chosen, edit) || !try_edits(attempt, tried, &after))
                continue;
            bool helps = has_ended_somewhere(left, after);
            if (helps || next.count == 0) {
                next = tried;
                next_left = after;
            }
            if (helps)
                break;
        }
        if (next.count == 0 || next.count > MOST_EDITS)
            return (Edits){0};
        chosen = next;
        left = next_left;
    }
    return without_needless(attempt, chosen);
}

Edits
cure_for(Stage *stage, const Safety *safety, const Leak *leak)
{
    if (leak->kind != WARNING_THUNK_CHAIN)
        return leak->kind == WARNING_DEEP_STACK ? edits_for_stack(safety, leak->sites.items[0])
                                                : (Edits){0};
    /* What is total can only cost time, and no more than before if it is needed in the end. */
    Safety judge = *safety;
    bool is_needed = !leak->seen.guessed && leak->script.is_main;
    FOR_EACH (site, leak->sites)
        is_needed &= site->was_needed;
    judge.affordable = is_needed ? COST_TOTAL : COST_CHEAP;
    Edits edits = {0};
    for (int least = PROOF_STRICT; least >= PROOF_NONE && edits.count == 0; least--)
        edits = search(&(Attempt){stage, &judge, .leak = leak}, (Proof)least);
    return edits;
}
