/* Demands: how a value is used, from both sides. The upper bounds are the usage demands of Sergey,
 * Vytiniotis, Breitner and Peyton Jones; the lower bounds are strictness. Demands are immutable. */
#pragma once

#include "core/core.h"

typedef enum Count {
    NEVER,
    ONCE,
    MANY,
} Count;

typedef enum Shape {
    SHAPE_HEAD,    /* Nothing inside it is used. */
    SHAPE_ANY,     /* Anything inside it may be used, many times. */
    SHAPE_CALL,    /* It is called. */
    SHAPE_PRODUCT, /* Its fields are used. */
} Shape;

typedef struct Demand Demand;
typedef VEC(Demand *) Demands;

struct Demand {
    bool strict; /* Surely evaluated. */
    bool hyper;  /* The user never returns, and so counts as strict in every part. */
    bool whole;  /* A product that is also used in one piece. */
    guint8 uses; /* A Count: how often it is evaluated, at most. */
    guint8 shape;
    bool surely_called;
    guint8 calls;   /* A Count. */
    Demand *result; /* Of each call; evaluated once. */
    Demands fields; /* Over all uses, so lazy if the product is. */
};

/* What a call with all its arguments, whose result is evaluated, does with them. */
typedef struct Signature {
    Demands args;
    bool diverges;
} Signature;

Demand *demand_absent(void);
/* Nothing is known: lazy, many times. */
Demand *demand_unknown(void);
/* What code that never returns does with a variable that it doesn't mention. */
Demand *demand_bottom(void);
/* Evaluated once, with the inside unused or used anyhow. */
Demand *demand_head(void);
Demand *demand_value(void);
/* Evaluated once and called once with `count` arguments. */
Demand *demand_called(guint count, Demand *result);
Demand *demand_product(Demands fields);

Count count_plus(Count left, Count right);
Count count_times(Count left, Count right);

/* One use or the other. */
Demand *demand_either(Demand *left, Demand *right);
/* One use and also the other. */
Demand *demand_both(Demand *left, Demand *right);
/* The use happens up to `times` times, and at least once if `surely`. */
Demand *demand_repeated(Demand *demand, Count times, bool surely);
/* What the one evaluation of a thunk with this demand is asked for. */
Demand *demand_evaluated(Demand *demand);
Demand *demand_kept_whole(Demand *product);
Demand *demand_on_field(Demand *demand, guint index);
/* Forgets what lies deeper than `depth`. */
Demand *demand_widened(Demand *demand, guint depth);
bool demand_equal(const Demand *left, const Demand *right);

typedef struct Calls {
    Count most;
    bool surely;
    Demand *result;
} Calls;

Calls demand_calls(Demand *demand);

/* The notation that docs/passes.md explains, such as <S,1*U(1*U,A)>. */
void demand_append(GString *out, const Demand *demand);
void signature_append(GString *out, const Signature *signature);
