/* Finds, for each proposition that a function supplies, the least sets of its callers' propositions
 * that imply it. A set has at most two members: leaving a premise out only makes a clause fire
 * more often, which is sound. */
#include "passes/count/summary.h"

enum {
    LARGEST_PRODUCT = 16, /* Of the numbers of terms that two premises of a clause have. */
};

/* "Many" says more than "used", and a slot further in says more than the calls that lead to it. */
static guint
weight(guint premise)
{
    return (premise & 1) << 16 | premise;
}

static Term
conjunction(Term left, Term right)
{
    guint all[] = {left.low, left.high, right.low, right.high}, best = all[0];
    for (gsize i = 1; i < G_N_ELEMENTS(all); i++)
        best = weight(all[i]) > weight(best) ? all[i] : best;
    guint second = best;
    for (gsize i = 0; i < G_N_ELEMENTS(all); i++)
        if (all[i] / 2 != best / 2 && (second == best || weight(all[i]) > weight(second)))
            second = all[i];
    return (Term){MIN(best, second), MAX(best, second)};
}

/* Whether the premises of `term` imply this one. */
static bool
gives(Term term, guint premise)
{
    return term.low == premise || term.high == premise || term.low == (premise | 1) ||
           term.high == (premise | 1);
}

static bool
absorbs(Term weaker, Term term)
{
    return gives(term, weaker.low) && gives(term, weaker.high);
}

static guint64 *
singles_of(const Projection *projection, guint finding)
{
    return &projection->singles.items[finding * projection->words];
}

static bool
has_single(const guint64 *singles, guint premise)
{
    return singles[premise / 64] >> premise % 64 & 1;
}

/* Returns 0 for a proposition that holds anyway. */
static inline guint
finding_about(Projection *projection, Proposition proposition)
{
    guint *number = &projection->numbers.items[proposition];
    if (*number == 0 && !holds(projection->clauses, proposition)) {
        *number = projection->found.count;
        TABLE_PUSH(projection->found, (Finding){.proposition = proposition});
        for (guint i = 0; i < projection->words; i++)
            TABLE_PUSH(projection->singles, 0);
    }
    return *number;
}

static inline void
note_news(Projection *projection, guint finding)
{
    if (!projection->found.items[finding].is_news)
        TABLE_PUSH(projection->agenda, finding);
    projection->found.items[finding].is_news = true;
}

static bool
is_absorbed_by_single(const guint64 *singles, Term term)
{
    return has_single(singles, term.low) || has_single(singles, term.low & ~1U) ||
           has_single(singles, term.high) || has_single(singles, term.high & ~1U);
}

static void
add_term(Projection *projection, guint number, Term term)
{
    Finding *finding = &projection->found.items[number];
    guint64 *singles = singles_of(projection, number);
    if (is_absorbed_by_single(singles, term))
        return;
    for (guint i = 0; i < finding->pair_count; i++)
        if (absorbs(finding->pairs[i], term))
            return;
    guint heavier = weight(term.low) > weight(term.high) ? term.low : term.high;
    if (term.low != term.high && finding->pair_count < MOST_PAIRS)
        finding->pairs[finding->pair_count++] = term;
    else
        singles[heavier / 64] |= (guint64)1 << heavier % 64;
    note_news(projection, number);
}

/* Whatever implies the proposition of `from` implies `conclusion`. */
static inline void
pass_on(Projection *projection, guint from, Proposition conclusion)
{
    guint to = finding_about(projection, conclusion);
    if (to == 0)
        return;
    guint64 *source = singles_of(projection, from), *target = singles_of(projection, to), added = 0;
    for (guint i = 0; i < projection->words; i++) {
        added |= source[i] & ~target[i];
        target[i] |= source[i];
    }
    if (added != 0)
        note_news(projection, to);
    const Finding *finding = &projection->found.items[from];
    for (guint i = 0; i < finding->pair_count; i++)
        add_term(projection, to, finding->pairs[i]);
}

/* Lists the terms that no single one absorbs, up to `most`, and returns how many. */
static guint
list_terms(const Projection *projection, guint number, Term *terms, guint most)
{
    const guint64 *singles = singles_of(projection, number), uses = G_MAXUINT64 / 3;
    guint count = 0;
    for (guint i = 0; i < projection->words; i++) {
        for (guint64 left = singles[i] & ~((singles[i] & uses) << 1); left != 0 && count < most;
             left &= left - 1) {
            guint premise = i * 64 + __builtin_ctzll(left);
            terms[count++] = (Term){premise, premise};
        }
    }
    const Finding *finding = &projection->found.items[number];
    for (guint i = 0; i < finding->pair_count && count < most; i++)
        if (!is_absorbed_by_single(singles, finding->pairs[i]))
            terms[count++] = finding->pairs[i];
    return count;
}

static void
pass_on_both(Projection *projection, guint left, guint right, Proposition conclusion)
{
    guint to = finding_about(projection, conclusion);
    if (to == 0)
        return;
    Term lefts[LARGEST_PRODUCT + 1], rights[LARGEST_PRODUCT + 1];
    guint left_count = list_terms(projection, left, lefts, LARGEST_PRODUCT + 1);
    guint right_count = list_terms(projection, right, rights, LARGEST_PRODUCT + 1);
    if (left_count * right_count > LARGEST_PRODUCT) {
        /* One premise is left out: the same one each time, and rather "used" than "many". */
        Proposition first = projection->found.items[left].proposition,
                    second = projection->found.items[right].proposition;
        bool keeps_left = first % 2 != second % 2 ? first % 2 : first > second;
        pass_on(projection, keeps_left ? left : right, conclusion);
        return;
    }
    for (guint i = 0; i < left_count; i++)
        for (guint j = 0; j < right_count; j++)
            add_term(projection, to, conjunction(lefts[i], rights[j]));
}

static void
spread(Projection *projection, guint news, gint64 *budget)
{
    const Clauses *clauses = projection->clauses;
    Proposition proposition = projection->found.items[news].proposition;
    projection->found.items[news].is_news = false;
    guint steps = 0;
    for (guint i = *first_waiting(clauses, proposition); i != 0;
         i = clauses->waiting.items[i].next, steps++) {
        Waiting clause = clauses->waiting.items[i];
        if (holds(clauses, clause.other))
            pass_on(projection, news, clause.conclusion);
        else if (projection->numbers.items[clause.other] != 0)
            pass_on_both(projection, news, projection->numbers.items[clause.other],
                         clause.conclusion);
    }
    for (guint i = clauses->counters.items[proposition / 2].flows; i != 0;
         i = clauses->flows.items[i].next, steps++)
        pass_on(projection, news, used(clauses->flows.items[i].to) + proposition % 2);
    *budget -= steps;
}

static void
add_conclusion(const Projection *projection, Arena *arena, Proposition proposition,
               guint conclusion, Summary *summary)
{
    guint most = projection->words * 64 + MOST_PAIRS;
    Term *terms = g_newa(Term, most);
    guint count = list_terms(projection, projection->numbers.items[proposition], terms, most);
    for (guint i = 0; i < count; i++)
        VEC_PUSH_IN(arena, *summary, (SummaryClause){{terms[i].low, terms[i].high}, conclusion});
}

/* Finding 0 stays empty. */
static void
start_projection(Projection *projection, guint premises)
{
    FOR_EACH (finding, projection->found)
        projection->numbers.items[finding.proposition] = 0;
    TABLE_EXTEND(projection->numbers,
                 used(projection->clauses->counters.count) - projection->numbers.count);
    projection->found.count = projection->singles.count = projection->agenda.count = 0;
    projection->words = (premises + 63) / 64;
    TABLE_PUSH(projection->found, (Finding){0});
    for (guint i = 0; i < projection->words; i++)
        TABLE_PUSH(projection->singles, 0);
}

bool
summarise(Projection *projection, Arena *arena, const Layout *layout, Counter first, Watch watch,
          gint64 *budget, Summary *summary)
{
    guint end = used(1 + layout->size);
    start_projection(projection, end);
    bool supplies = layout->size > 0 && memchr(layout->roles, SLOT_SUPPLIED, layout->size) != NULL;
    for (guint premise = 0; supplies && premise < end; premise++) {
        bool is_callers = premise < used(1) || layout->roles[premise / 2 - 1] != SLOT_SUPPLIED;
        guint finding = is_callers ? finding_about(projection, used(first) + premise) : 0;
        if (finding != 0)
            add_term(projection, finding, (Term){premise, premise});
    }
    for (guint done = 0; *budget > 0 && done < projection->agenda.count; done++)
        spread(projection, projection->agenda.items[done], budget);

    for (guint conclusion = used(1); conclusion < end; conclusion++) {
        if (layout->roles[conclusion / 2 - 1] != SLOT_SUPPLIED)
            continue;
        if (*budget <= 0 || holds(projection->clauses, used(first) + conclusion))
            VEC_PUSH_IN(arena, *summary, (SummaryClause){{0, 0}, conclusion});
        else
            add_conclusion(projection, arena, used(first) + conclusion, conclusion, summary);
    }
    FOR_EACH (counter, watch.counters) {
        if (holds(projection->clauses, many(counter)))
            VEC_PUSH_IN(arena, *watch.summary, (SummaryClause){{0, 0}, counter_at});
        else
            add_conclusion(projection, arena, many(counter), counter_at, watch.summary);
    }
    return *budget > 0;
}

void
projection_clear(Projection *projection)
{
    TABLE_FREE(projection->numbers);
    TABLE_FREE(projection->found);
    TABLE_FREE(projection->singles);
    TABLE_FREE(projection->agenda);
}
