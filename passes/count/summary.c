/* Finds, for each proposition that a function supplies, the least sets of its callers' propositions
 * that imply it. A set has at most two members: leaving a premise out only makes a clause fire
 * more often, which is sound. */
#include "passes/count/summary.h"

enum {
    MOST_PAIRS = 24,
};

typedef struct Term {
    guint16 low, high; /* Equal for a set of one. */
} Term;

typedef struct Terms {
    VEC(Term) terms;
    guint pairs;
} Terms;

typedef struct News {
    Proposition proposition;
    Term term;
} News;

typedef struct Projection {
    const Clauses *clauses;
    Arena arena;
    GHashTable *found; /* From a Proposition to its Terms. */
    VEC(News) agenda;
} Projection;

static Terms *
terms_of(const Projection *projection, Proposition proposition)
{
    return g_hash_table_lookup(projection->found, GUINT_TO_POINTER(proposition));
}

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

static void
add_term(Projection *projection, Proposition proposition, Term term)
{
    if (holds(projection->clauses, proposition))
        return;
    Terms *known = terms_of(projection, proposition);
    if (known == NULL) {
        known = ARENA_NEW(&projection->arena, Terms);
        g_hash_table_insert(projection->found, GUINT_TO_POINTER(proposition), known);
    }
    FOR_EACH (old, known->terms)
        if (absorbs(old, term))
            return;
    if (known->pairs >= MOST_PAIRS)
        term.low = term.high = weight(term.low) > weight(term.high) ? term.low : term.high;
    known->pairs += term.low != term.high;
    VEC_PUSH_IN(&projection->arena, known->terms, term);
    VEC_PUSH_IN(&projection->arena, projection->agenda, (News){proposition, term});
}

static void
spread(Projection *projection, News news, gint64 *budget)
{
    const Clauses *clauses = projection->clauses;
    for (guint index = g_array_index(clauses->waiting, guint, news.proposition); index != 0;
         --*budget) {
        const Clause *clause = &g_array_index(clauses->clauses, Clause, index);
        guint side = clause->premises[0] != news.proposition;
        if (holds(clauses, clause->premises[!side])) {
            add_term(projection, clause->conclusion, news.term);
        } else {
            const Terms *others = terms_of(projection, clause->premises[!side]);
            for (guint i = 0; others != NULL && i < others->terms.count; i++, --*budget)
                add_term(projection, clause->conclusion,
                         conjunction(news.term, others->terms.items[i]));
        }
        index = clause->next[side];
    }
}

static void
add_conclusion(Arena *arena, guint conclusion, const Terms *terms, Summary *summary)
{
    for (guint i = 0; terms != NULL && i < terms->terms.count; i++) {
        Term term = terms->terms.items[i];
        bool needed = true;
        for (guint later = i + 1; later < terms->terms.count; later++)
            needed &= !absorbs(terms->terms.items[later], term);
        if (needed)
            VEC_PUSH_IN(arena, *summary, (SummaryClause){{term.low, term.high}, conclusion});
    }
}

bool
summarise(const Clauses *clauses, Arena *arena, const Layout *layout, Counter first, Watch watch,
          gint64 *budget, Summary *summary)
{
    g_autoptr(GHashTable) found = g_hash_table_new(NULL, NULL);
    Projection projection = {.clauses = clauses, .found = found};
    guint end = used(1 + layout->size);
    bool supplies = layout->size > 0 && memchr(layout->roles, SLOT_SUPPLIED, layout->size) != NULL;
    for (guint premise = 0; supplies && premise < end; premise++)
        if (premise < used(1) || layout->roles[premise / 2 - 1] != SLOT_SUPPLIED)
            add_term(&projection, used(first) + premise, (Term){premise, premise});
    for (guint done = 0; done<projection.agenda.count && * budget> 0; done++)
        spread(&projection, projection.agenda.items[done], budget);

    for (guint conclusion = used(1); conclusion < end; conclusion++) {
        if (layout->roles[conclusion / 2 - 1] != SLOT_SUPPLIED)
            continue;
        if (*budget <= 0 || holds(clauses, used(first) + conclusion))
            VEC_PUSH_IN(arena, *summary, (SummaryClause){{0, 0}, conclusion});
        else
            add_conclusion(arena, conclusion, terms_of(&projection, used(first) + conclusion),
                           summary);
    }
    FOR_INDEX (i, watch.counters)
        add_conclusion(arena, i, terms_of(&projection, many(watch.counters.items[i])),
                       watch.summary);
    arena_clear(&projection.arena);
    return *budget > 0;
}
