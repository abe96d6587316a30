/* Horn clauses over counting variables, solved by propagation as they are added.
 *
 * A counting variable is two propositions: "used" and "used many times". A clause says that one or
 * two propositions imply a third, so the least solution takes linear time. */
#pragma once

#include "entities/entity.h"
#include "facts/reason.h"
#include "support/table.h"

typedef guint Counter;
typedef guint Proposition;

enum {
    ALWAYS_ONCE, /* The first Counter. */
    ALWAYS_MANY,
    CERTAIN = 0,    /* The Proposition that ALWAYS_ONCE is used. */
    IMPOSSIBLE = 1, /* That it is used many times. */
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
    guint last_why; /* At the end of the chain of premises. */
} Cause;

/* A proposition that was just proved, and the clauses that waited for it. */
typedef struct Proved {
    Proposition proposition;
    guint waiting;
} Proved;

enum {
    STRETCH = 256,
};

/* So many counters in a row, and where the clauses start that were added along with them. */
typedef struct Stretch {
    guint waiting, flows;
    bool is_cold; /* It has probably left the cache. */
} Stretch;

typedef struct Clauses {
    TABLE(CounterLists) counters;
    TABLE(Waiting) waiting;
    TABLE(Flow) flows;
    TABLE(Proved) agenda;
    TABLE(Stretch) stretches;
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
static inline Counter
counters_new(Clauses *clauses, guint count)
{
    TABLE_EXTEND(clauses->counters, count);
    while (G_UNLIKELY(clauses->stretches.count * STRETCH < clauses->counters.count))
        TABLE_PUSH(clauses->stretches,
                   (Stretch){clauses->waiting.count, clauses->flows.count, false});
    if (clauses->with_reasons)
        TABLE_EXTEND(clauses->causes, 2 * count);
    return clauses->counters.count - count;
}

/* Says that propagation is about to go over old clauses. */
void clauses_expect_misses(Clauses *clauses);

void explain_clauses(Clauses *clauses, Why why);

/* Sets the explanation of the clauses that follow. */
static inline void
because(Clauses *clauses, Why why)
{
    if (clauses->with_reasons)
        explain_clauses(clauses, why);
}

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

/* For two premises that hold, and a conclusion that does not yet. */
void conclude(Clauses *clauses, Proposition first, Proposition second, Proposition conclusion);

static inline void
wait_for(Clauses *clauses, Proposition premise, Proposition other, Proposition conclusion)
{
    guint *first = first_waiting(clauses, premise);
    TABLE_PUSH(clauses->waiting, (Waiting){other, conclusion, *first});
    *first = clauses->waiting.count - 1;
    if (clauses->with_reasons)
        TABLE_PUSH(clauses->waiting_whys, clauses->why);
}

static inline void
imply(Clauses *clauses, Proposition first, Proposition second, Proposition conclusion)
{
    if (holds(clauses, conclusion) || first == conclusion || first == IMPOSSIBLE ||
        second == IMPOSSIBLE)
        return;
    second = second == first ? CERTAIN : second;
    bool has_first = holds(clauses, first),
         has_second = second == CERTAIN || holds(clauses, second);
    if (has_first && has_second)
        conclude(clauses, first, second, conclusion);
    if (!has_first)
        wait_for(clauses, first, second, conclusion);
    if (!has_second)
        wait_for(clauses, second, first, conclusion);
}

/* `to` is at least `from`. */
static inline void
flow(Clauses *clauses, Counter from, Counter to)
{
    if (holds(clauses, used(from)) || holds(clauses, many(from)) || holds(clauses, many(to))) {
        imply(clauses, used(from), CERTAIN, used(to));
        imply(clauses, many(from), CERTAIN, many(to));
    } else if (from != to) {
        guint *first = &clauses->counters.items[from].flows;
        TABLE_PUSH(clauses->flows, (Flow){to, *first});
        *first = clauses->flows.count - 1;
        if (clauses->with_reasons)
            TABLE_PUSH(clauses->flow_whys, clauses->why);
    }
}

static inline void
make_many(Clauses *clauses, Proposition condition, Counter counter)
{
    imply(clauses, condition, CERTAIN, used(counter));
    imply(clauses, condition, CERTAIN, many(counter));
}

/* LINE:COLUMN, after the path if it is in the library. */
const char *place_text(Span span);
/* Why a proposition that holds does; NULL if there is nothing to say. */
Reason *reason_for(const Clauses *clauses, Proposition proposition);
