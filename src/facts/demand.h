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

/* Copies `args`. Signatures are immutable too. */
Signature *signature_new(Demands args, bool diverges);

/* Once, before the library is analysed. */
void demands_make_simple(void);

/* The commonest demands have no parts, and are made once each. */
static inline Demand *
demand_simple(bool strict, bool hyper, Count uses, Shape shape)
{
    return universe->simple_demands[strict + 2 * hyper + 4 * shape + 8 * uses];
}

static inline Demand *
demand_absent(void)
{
    return demand_simple(false, false, NEVER, SHAPE_HEAD);
}

/* Nothing is known: lazy, many times. */
static inline Demand *
demand_unknown(void)
{
    return demand_simple(false, false, MANY, SHAPE_ANY);
}

/* What code that never returns does with a variable that it doesn't mention. */
static inline Demand *
demand_bottom(void)
{
    return demand_simple(true, true, NEVER, SHAPE_HEAD);
}

/* Evaluated once, with the inside unused or used anyhow. */
static inline Demand *
demand_head(void)
{
    return demand_simple(true, false, ONCE, SHAPE_HEAD);
}

static inline Demand *
demand_value(void)
{
    return demand_simple(true, false, ONCE, SHAPE_ANY);
}

/* Evaluated once and called once with `count` arguments. */
Demand *demand_called(guint count, Demand *result);
Demand *demand_product(Demands fields);

static inline Count
count_plus(Count left, Count right)
{
    return MIN(left + right, MANY);
}

static inline Count
count_times(Count left, Count right)
{
    return MIN(left * right, MANY);
}

/* The general cases of the two that follow. */
Demand *demand_join(Demand *left, Demand *right);
Demand *demand_sum(Demand *left, Demand *right);

/* One use or the other. */
static inline Demand *
demand_either(Demand *left, Demand *right)
{
    if (left == right || right == demand_bottom())
        return left;
    return left == demand_bottom() ? right : demand_join(left, right);
}

/* One use and also the other. */
static inline Demand *
demand_both(Demand *left, Demand *right)
{
    if (right == demand_absent())
        return left;
    return left == demand_absent() ? right : demand_sum(left, right);
}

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
