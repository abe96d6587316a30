/* A function's clauses, reduced to those between the slots of its type. Each call gets a copy of
 * the summary, which is what lets one function be used in different ways at different calls. */
#pragma once

#include "passes/shared/counting/clauses.h"
#include "passes/shared/counting/layout.h"
#include "passes/shared/counting/terms.h"

/* Propositions are numbered from the first counter of the interface. */
typedef struct SummaryClause {
    guint16 premises[2];
    guint16 conclusion : 15;
    bool is_flow : 1; /* Its one premise says "used", and the same holds for "many". */
} SummaryClause;

typedef VEC(SummaryClause) Summary;

/* A premise of a summary, at a mention with these counters. */
static inline Proposition
interface_proposition(guint number, Counter demand, Counter first)
{
    return number < used(1) ? used(demand) + number : used(first - 1) + number;
}

/* Counters inside the function, and where to put what makes each of them many. */
typedef struct Watch {
    Indices counters;
    Summary *summary; /* Its conclusions are indices into `counters`. */
} Watch;

/* The working space that all summaries share. It starts zeroed, apart from `clauses`. */
typedef struct Projection {
    const Clauses *clauses;
    TermSets sets;
    /* For each Proposition, its TermSet and whether that is news. The newest come first, so that
     * most summaries stay within the same few pages. */
    TABLE(guint) findings;
    Proposition newest;
    TABLE(Proposition) agenda;
    TABLE(SummaryClause) written;
} Projection;

void projection_clear(Projection *projection);

/* The interface is a counter for the value's evaluation at `first`, and then the layout's slots.
 * Nothing may have been asserted of it yet. Returns false, with a summary that assumes the worst,
 * if the work would exceed `*budget`. */
bool summarise(Projection *projection, Arena *arena, const Layout *layout, Counter first,
               Watch watch, gint64 *budget, Summary *summary);
