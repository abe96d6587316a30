/* Horn clauses over counting variables, solved by propagation as they are added.
 *
 * A counting variable is two propositions: "used" and "used many times". A clause says that one or
 * two propositions imply a third, so the least solution takes linear time. */
#pragma once

#include "core/reason.h"
#include "entities/entity.h"
#include "support/table.h"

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

/* A clause, in the list of one of its premises. Index 0 ends a list. */
typedef struct Waiting {
    Proposition other; /* The second premise. */
    Proposition conclusion;
    guint next;
} Waiting;

/* The two clauses that make a counter at least the one in whose list this is. Most are such. */
typedef struct Flow {
    Counter to;
    guint next;
} Flow;

typedef struct CounterLists {
    guint waiting[2]; /* For each of its propositions; HOLDS once that is proved. */
    guint flows;
} CounterLists;

typedef struct Cause {
    Proposition premise; /* The one to follow for the reason. */
    guint why;
} Cause;

/* A proposition that was just proved, and the clauses that waited for it. */
typedef struct Proved {
    Proposition proposition;
    guint waiting;
} Proved;

typedef struct Clauses {
    TABLE(CounterLists) counters;
    TABLE(Waiting) waiting;
    TABLE(Flow) flows;
    TABLE(Proved) agenda;
    bool with_reasons; /* Otherwise the rest is empty. */
    TABLE(Why) whys;
    TABLE(guint) waiting_whys, flow_whys;
    TABLE(Cause) causes;
    guint why; /* For the clauses that are added next. */
} Clauses;

#define HOLDS G_MAXUINT

void clauses_init(Clauses *clauses, bool with_reasons);
void clauses_clear(Clauses *clauses);

/* Returns the first of `count` new counters. */
Counter counters_new(Clauses *clauses, guint count);
void explain_clauses(Clauses *clauses, Why why);

/* Sets the explanation of the clauses that follow. */
static inline void
because(Clauses *clauses, Why why)
{
    if (clauses->with_reasons)
        explain_clauses(clauses, why);
}

void imply(Clauses *clauses, Proposition first, Proposition second, Proposition conclusion);
/* `to` is at least `from`. */
void flow(Clauses *clauses, Counter from, Counter to);
void make_many(Clauses *clauses, Proposition condition, Counter counter);

static inline guint *
first_waiting(const Clauses *clauses, Proposition proposition)
{
    return &clauses->counters.items[proposition / 2].waiting[proposition % 2];
}

static inline bool
holds(const Clauses *clauses, Proposition proposition)
{
    return *first_waiting(clauses, proposition) == HOLDS;
}

/* LINE:COLUMN, after the path if it is in the library. */
const char *place_text(Span span);
/* Why a proposition that holds does; NULL if there is nothing to say. */
Reason *reason_for(const Clauses *clauses, Proposition proposition);
