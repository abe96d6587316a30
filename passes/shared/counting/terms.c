#include "passes/shared/counting/terms.h"

enum {
    MOST_PAIRS = 6,
    LARGEST_PRODUCT = 16, /* Of the numbers of terms that two premises of a clause have. */
};

typedef struct __attribute__((may_alias)) Terms {
    guint pair_count;
    Term pairs[MOST_PAIRS];
    guint64 singles[]; /* A bit for each term of one premise. */
} Terms;

static Terms *
terms_of(const TermSets *sets, TermSet set)
{
    return (Terms *)&sets->words.items[set];
}

static guint
single_words(const TermSets *sets)
{
    return sets->stride - sizeof(Terms) / sizeof(guint64);
}

void
term_sets_start(TermSets *sets, guint premises)
{
    sets->stride = sizeof(Terms) / sizeof(guint64) + (premises + 63) / 64;
    sets->words.count = 0;
    for (guint i = 0; i < sets->stride; i++)
        TABLE_PUSH(sets->words, 0);
}

/* The copy is the last set, until `settle`. */
static inline Terms *
draft_from(TermSets *sets, TermSet set)
{
    TABLE_EXTEND(sets->words, sets->stride);
    Terms *draft = terms_of(sets, sets->words.count - sets->stride);
    const Terms *original = terms_of(sets, set);
    *draft = *original;
    draft->singles[0] = original->singles[0];
    for (guint i = 1; i < single_words(sets); i++)
        draft->singles[i] = original->singles[i];
    return draft;
}

static TermSet
settle(TermSets *sets, TermSet original, bool has_grown)
{
    if (has_grown)
        return sets->words.count - sets->stride;
    sets->words.count -= sets->stride;
    return original;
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

/* Whether it has the premise, or for "many" its "used". */
static bool
has_single(const Terms *terms, guint premise)
{
    return terms->singles[premise / 64] >> (premise % 64 & ~1U) & (1 | (premise & 1) << 1);
}

static bool
is_absorbed_by_single(const Terms *terms, Term term)
{
    return has_single(terms, term.low) || has_single(terms, term.high);
}

static inline bool
add_term(Terms *terms, Term term)
{
    if (is_absorbed_by_single(terms, term))
        return false;
    for (guint i = 0; i < terms->pair_count; i++)
        if (absorbs(terms->pairs[i], term))
            return false;
    guint heavier = weight(term.low) > weight(term.high) ? term.low : term.high;
    if (term.low != term.high && terms->pair_count < MOST_PAIRS)
        terms->pairs[terms->pair_count++] = term;
    else
        terms->singles[heavier / 64] |= (guint64)1 << heavier % 64;
    return true;
}

TermSet
term_set_with(TermSets *sets, TermSet set, Term term)
{
    return settle(sets, set, add_term(draft_from(sets, set), term));
}

TermSet
term_set_union(TermSets *sets, TermSet set, TermSet other)
{
    if (set == 0)
        return other;
    Terms *draft = draft_from(sets, set);
    const Terms *more = terms_of(sets, other);
    bool has_grown = false;
    for (guint i = 0; i < single_words(sets); i++) {
        has_grown |= (more->singles[i] & ~draft->singles[i]) != 0;
        draft->singles[i] |= more->singles[i];
    }
    for (guint i = 0; i < more->pair_count; i++)
        has_grown |= add_term(draft, more->pairs[i]);
    return settle(sets, set, has_grown);
}

guint
term_set_list(const TermSets *sets, TermSet set, Term *listed, guint most)
{
    const Terms *terms = terms_of(sets, set);
    const guint64 uses = G_MAXUINT64 / 3;
    guint count = 0;
    for (guint i = 0; i < single_words(sets); i++) {
        for (guint64 left = terms->singles[i] & ~((terms->singles[i] & uses) << 1);
             left != 0 && count < most; left &= left - 1) {
            guint premise = i * 64 + __builtin_ctzll(left);
            listed[count++] = (Term){premise, premise};
        }
    }
    for (guint i = 0; i < terms->pair_count && count < most; i++)
        if (!is_absorbed_by_single(terms, terms->pairs[i]))
            listed[count++] = terms->pairs[i];
    return count;
}

guint
term_set_most_terms(const TermSets *sets)
{
    return single_words(sets) * 64 + MOST_PAIRS;
}

TermSet
term_set_with_products(TermSets *sets, TermSet set, TermSet left, TermSet right, TermSet kept)
{
    Term lefts[LARGEST_PRODUCT + 1], rights[LARGEST_PRODUCT + 1];
    guint left_count = term_set_list(sets, left, lefts, LARGEST_PRODUCT + 1);
    guint right_count = term_set_list(sets, right, rights, LARGEST_PRODUCT + 1);
    if (left_count * right_count > LARGEST_PRODUCT)
        return term_set_union(sets, set, kept);
    Terms *draft = draft_from(sets, set);
    bool has_grown = false;
    for (guint i = 0; i < left_count; i++)
        for (guint j = 0; j < right_count; j++)
            has_grown |= add_term(draft, conjunction(lefts[i], rights[j]));
    return settle(sets, set, has_grown);
}
