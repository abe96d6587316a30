/* Finds, for each proposition that a function supplies, the least terms over its callers'
 * propositions that imply it. */
#include "passes/shared/counting/summary.h"

enum {
    IS_NEWS = 1, /* The low bit of a finding. */
};

static inline guint *
finding_about(const Projection *projection, Proposition proposition)
{
    return &projection->findings.items[projection->newest - proposition];
}

static inline TermSet
terms_for(const Projection *projection, Proposition proposition)
{
    return *finding_about(projection, proposition) >> 1;
}

static inline void
update(Projection *projection, Proposition proposition, TermSet terms)
{
    guint *finding = finding_about(projection, proposition);
    if (*finding >> 1 == terms)
        return;
    if (!(*finding & IS_NEWS))
        TABLE_PUSH(projection->agenda, proposition);
    *finding = terms << 1 | IS_NEWS;
}

static inline void
pass_on(Projection *projection, TermSet terms, Proposition conclusion)
{
    TermSet known = terms_for(projection, conclusion);
    if (known == 0 && !holds(projection->clauses, conclusion))
        update(projection, conclusion, terms);
    else if (known != 0 && known != terms)
        update(projection, conclusion, term_set_union(&projection->sets, known, terms));
}

static void
pass_on_both(Projection *projection, Proposition first, Proposition second, Proposition conclusion)
{
    if (holds(projection->clauses, conclusion))
        return;
    /* If one premise is left out, it is the same one each time, and rather "used" than "many". */
    bool keeps_first = first % 2 != second % 2 ? first % 2 : first > second;
    TermSet left = terms_for(projection, first), right = terms_for(projection, second);
    update(projection, conclusion,
           term_set_with_products(&projection->sets, terms_for(projection, conclusion), left, right,
                                  keeps_first ? left : right));
}

/* Returns the number of steps. */
static inline guint
spread(Projection *projection, Proposition news)
{
    const Clauses *clauses = projection->clauses;
    const Waiting *waiting = clauses->waiting.items;
    const Flow *flows = clauses->flows.items;
    TermSet terms = (*finding_about(projection, news) &= ~IS_NEWS) >> 1;
    guint steps = 0;
    for (guint i = *first_waiting(clauses, news); i != 0; i = waiting[i].next, steps++) {
        Proposition other = waiting[i].other;
        if (other == CERTAIN || holds(clauses, other))
            pass_on(projection, terms, waiting[i].conclusion);
        else if (terms_for(projection, other) != 0)
            pass_on_both(projection, news, other, waiting[i].conclusion);
    }
    for (guint i = clauses->counters.items[news / 2].flows; i != 0; i = flows[i].next, steps++)
        pass_on(projection, terms, used(flows[i].to) + news % 2);
    return steps;
}

static void
start_projection(Projection *projection, guint premises)
{
    FOR_EACH (proposition, projection->agenda)
        *finding_about(projection, proposition) = 0;
    projection->newest = many(projection->clauses->counters.count - 1);
    TABLE_EXTEND(projection->findings, projection->newest + 1 - projection->findings.count);
    projection->agenda.count = 0;
    term_sets_start(&projection->sets, premises);
}

static void
write_clauses(Projection *projection, Proposition proposition, guint conclusion, bool is_certain)
{
    guint most = term_set_most_terms(&projection->sets), count = 1;
    Term *terms = g_newa(Term, most);
    if (is_certain || holds(projection->clauses, proposition))
        terms[0] = (Term){0, 0};
    else
        count = term_set_list(&projection->sets, terms_for(projection, proposition), terms, most);
    for (guint i = 0; i < count; i++)
        TABLE_PUSH(projection->written,
                   (SummaryClause){{terms[i].low, terms[i].high}, conclusion, false});
}

/* Joins the clauses from `from` on, which are about one counter, into flows where they can be. */
static void
find_flows(Projection *projection, guint from)
{
    SummaryClause *clauses = projection->written.items;
    guint kept = from, same = from;
    for (guint i = from; i < projection->written.count; i++) {
        guint premise = clauses[i].premises[0];
        bool passes_many_on =
            clauses[i].conclusion % 2 == 1 && premise % 2 == 1 && clauses[i].premises[1] == premise;
        /* Terms of one premise are listed in order. */
        while (passes_many_on && same < kept && clauses[same].premises[0] < premise - 1)
            same++;
        if (passes_many_on && same < kept && clauses[same].conclusion % 2 == 0 &&
            clauses[same].premises[0] == premise - 1 && clauses[same].premises[1] == premise - 1)
            clauses[same].is_flow = true;
        else
            clauses[kept++] = clauses[i];
    }
    projection->written.count = kept;
}

static Summary
take_written(Projection *projection, Arena *arena)
{
    guint count = projection->written.count;
    projection->written.count = 0;
    return (Summary){arena_copy(arena, projection->written.items, count * sizeof(SummaryClause)),
                     count, 0};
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
        if (is_callers && !holds(projection->clauses, used(first) + premise))
            update(projection, used(first) + premise,
                   term_set_with(&projection->sets, 0, (Term){premise, premise}));
    }
    for (guint done = 0; *budget > 0 && done < projection->agenda.count; done++)
        *budget -= spread(projection, projection->agenda.items[done]);

    for (Counter slot = 1; slot <= layout->size; slot++) {
        if (layout->roles[slot - 1] != SLOT_SUPPLIED)
            continue;
        guint from = projection->written.count;
        write_clauses(projection, used(first + slot), used(slot), *budget <= 0);
        write_clauses(projection, many(first + slot), many(slot), *budget <= 0);
        find_flows(projection, from);
    }
    *summary = take_written(projection, arena);
    FOR_EACH (counter, watch.counters)
        write_clauses(projection, many(counter), counter_at, false);
    if (watch.counters.count > 0)
        *watch.summary = take_written(projection, arena);
    return *budget > 0;
}

void
projection_clear(Projection *projection)
{
    TABLE_FREE(projection->sets.words);
    projection->findings.count = 0; /* Little of it was touched. */
    TABLE_FREE(projection->findings);
    TABLE_FREE(projection->agenda);
    TABLE_FREE(projection->written);
}
