/* Sets of terms, any of which implies some proposition. A term has at most two premises: leaving
 * one out only makes a clause fire more often, which is sound. Sets never change, so that the many
 * propositions that only pass one on can share it. */
#pragma once

#include "support/table.h"

#include <stdbool.h>

typedef struct Term {
    guint16 low, high; /* Premises; equal for a term of one. */
} Term;

typedef guint TermSet; /* 0 is empty. */

/* Starts zeroed. */
typedef struct TermSets {
    TABLE(guint64) words;
    guint stride; /* Of a set, in words. */
} TermSets;

/* Forgets all sets. */
void term_sets_start(TermSets *sets, guint premises);

/* These return `set` itself if they add nothing to it. */
TermSet term_set_with(TermSets *sets, TermSet set, Term term);
TermSet term_set_union(TermSets *sets, TermSet set, TermSet other);
/* Adds the conjunction of each term of `left` with each of `right`; if those are too many, `kept`.
 */
TermSet term_set_with_products(TermSets *sets, TermSet set, TermSet left, TermSet right,
                               TermSet kept);

/* Lists the terms that no single premise absorbs, up to `most`, and returns how many. */
guint term_set_list(const TermSets *sets, TermSet set, Term *listed, guint most);
guint term_set_most_terms(const TermSets *sets);
