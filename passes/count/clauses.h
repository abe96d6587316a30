/* Horn clauses over counting variables, solved by propagation as they are added.
 *
 * A counting variable is two propositions: "used" and "used many times". A clause says that one or
 * two propositions imply a third, so the least solution takes linear time. */
#pragma once

#include "core/reason.h"
#include "entities/entity.h"

typedef guint Counter;
typedef guint Proposition;

enum {
    ALWAYS_ONCE, /* The first Counter. */
    ALWAYS_MANY,
    CERTAIN = 0, /* The Proposition that ALWAYS_ONCE is used. */
};

static inline Proposition
used(Counter counter)
{
    return 2 * counter;
}

static inline Proposition
many(Counter counter)
{
    return 2 * counter + 1;
}

typedef enum WhyKind {
    WHY_NOTHING_TO_SAY,
    WHY_STORED,   /* In the constructor `name`. */
    WHY_PASSED,   /* To the function `name`. */
    WHY_TWICE,    /* At `span` and at `other`. */
    WHY_REPEATED, /* At `span`, in the function at `other`. */
    WHY_UNSEEN,   /* By code that is not followed. */
    WHY_SHARED,   /* As part of the top-level `name`. */
    WHY_CALLER,   /* Of `name`, at `span`. */
} WhyKind;

typedef struct Why {
    WhyKind kind;
    Span span, other;
    const Name *name;
} Why;

typedef struct Clause {
    Proposition premises[2];
    Proposition conclusion;
    guint next[2]; /* For each premise, the next clause that waits for it; 0 for none. */
} Clause;

typedef struct Cause {
    Proposition premise; /* The one to follow for the reason. */
    guint why;
} Cause;

typedef struct Clauses {
    GArray *clauses;
    GArray *waiting; /* For each Proposition: the first clause that waits for it, or HOLDS. */
    GArray *agenda;
    /* These are NULL unless reasons are wanted. */
    GArray *whys, *clause_whys, *causes;
    guint why; /* For the clauses that are added next. */
} Clauses;

#define HOLDS G_MAXUINT

void clauses_init(Clauses *clauses, bool with_reasons);
void clauses_clear(Clauses *clauses);

/* Returns the first of `count` new counters. */
Counter counters_new(Clauses *clauses, guint count);
/* Sets the explanation of the clauses that follow. */
void because(Clauses *clauses, Why why);
void imply(Clauses *clauses, Proposition first, Proposition second, Proposition conclusion);
/* `to` is at least `from`. */
void flow(Clauses *clauses, Counter from, Counter to);
void make_many(Clauses *clauses, Proposition condition, Counter counter);

static inline bool
holds(const Clauses *clauses, Proposition proposition)
{
    return g_array_index(clauses->waiting, guint, proposition) == HOLDS;
}

/* Why a proposition that holds does; NULL if there is nothing to say. */
Reason *reason_for(const Clauses *clauses, Proposition proposition);
