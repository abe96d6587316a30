/* What the analyses record on a binder. Zero always means "not proved". */
#pragma once

#include "support/arena.h"

typedef enum Claim {
    /* Its value is never demanded through this binder. */
    CLAIM_ABSENT,
    /* A parameter is surely evaluated before a call with all of its lambda's parameters returns;
     * another binder, before its scope has a value. */
    CLAIM_STRICT,
    /* Each time it is bound, its value is demanded at most once through this binder, counting
     * whatever it is passed to or stored in. Uses of a case binder do not count for the scrutinee,
     * since they get the value and not the thunk. */
    CLAIM_ONCE,
    /* A lambda's parameter: each closure or partial application that waits for it is called at
     * most once. */
    CLAIM_ONE_SHOT,
    /* A let-bound thunk that is allocated as needing no update. */
    CLAIM_SINGLE_ENTRY,
    CLAIM_KINDS,
} Claim;

typedef enum Prover {
    UNPROVED,
    BY_DEMAND,
    BY_COUNT,
    BY_REMOVE_UPDATES,
    BY_EFFECTS,
    BY_CLOSURES,
    BY_ORDER,
} Prover;

/* The facts that only reports and the machine need, so that most binders go without. */
typedef struct Details {
    struct Reason *reason;      /* Why it is not used once. */
    const char *annotated_type; /* For the report. */
    const char *named_type;     /* The same, with the names of the fields. */
    struct Flow *flow;          /* See facts/flow.h. */
    struct Memory *memory;      /* See facts/memory.h. */
} Details;

typedef struct Facts {
    guint8 proved[CLAIM_KINDS]; /* A Prover for each Claim. */
    /* Of a let-bound or top-level function or thunk: how many arguments beyond its own it is given
     * without being forced in between, and for how many of those it is called at most once. */
    guint8 unforced_arguments, one_shot_arguments;
    /* At most those it had when they were counted. Floating a let inwards can add to them. */
    guint8 own_arguments;
    struct Demand *demand;       /* How its scope uses it. */
    struct Signature *signature; /* How a function uses its arguments. */
    Details *details;
} Facts;

static inline const Details *
facts_details(const Facts *facts)
{
    static const Details none;
    return facts->details != NULL ? facts->details : &none;
}

static inline Details *
facts_edit_details(Facts *facts)
{
    if (facts->details == NULL)
        facts->details = NEW(Details);
    return facts->details;
}

/* How a local binder is mentioned; see core/occurrences.h. */
typedef struct Occurrence {
    guint count;
    guint lambda_depth, thunk_depth, tail_zone; /* Of the binder; for the counting itself. */
    guint arity : 28;                           /* Of a let-bound lambda. */
    bool under_thunk : 1;                       /* Some mention is inside a later lazy binding. */
    bool under_lambda : 1; /* Some mention may run more than once for each binding. */
    bool as_argument : 1;  /* Some mention is an argument or a field. */
    bool join_point : 1;   /* A let-bound lambda whose mentions are all saturated tail calls. */
} Occurrence;

/* The name of the pass that made a claim. */
const char *prover_name(Prover prover);
