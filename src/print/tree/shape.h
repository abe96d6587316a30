/* How much of a type GHC's inference would know. The types themselves are known to agree, so a
 * shape records only which parts are fixed, and which unknown parts are the same. */
#pragma once

#include "entities/universe.h"
#include "print/layout/draft.h"

typedef struct Shape Shape;

typedef enum ShapeKind {
    SHAPE_KNOWN,
    SHAPE_UNKNOWN,
    SHAPE_APPLY,
} ShapeKind;

/* What is asked of an unknown. */
typedef enum ShapeFlag {
    SHAPE_CONSTRAINED = 1, /* A standard class constrains it. */
    SHAPE_NUMERIC = 2,
    SHAPE_FRACTIONAL = 4,
    SHAPE_NO_DEFAULT = 8,
    SHAPE_NEEDED = 16, /* The choice of an instance depends on it. */
} ShapeFlag;

struct Shape {
    ShapeKind kind;
    guint flags;
    guint level; /* How many bindings enclose all that mentions an unknown. */
    guint visit;
    Shape *link; /* To a shape that it was unified with. */
    Shape *function, *argument;
};

typedef struct Shapes {
    Shape known;
    guint level;
    guint visits;
} Shapes;

/* Shapes for the variables of a forall. Other type variables are rigid, so known. */
typedef struct ShapeBindings {
    TyVars vars;
    Shape **shapes;
} ShapeBindings;

Shape *shape_unknown(Shapes *shapes);
ShapeBindings shape_fresh_bindings(Shapes *shapes, TyVars vars);
Shape *shape_of_type(Shapes *shapes, const Type *type, ShapeBindings bindings);
Shape *shape_apply(Shape *function, Shape *argument);
/* Takes a function's shape apart, and returns its result's. */
Shape *shape_result(Shapes *shapes, Shape *function, Shape **parameter);

Shape *shape_resolve(Shape *shape);
void shape_unify(Shapes *shapes, Shape *left, Shape *right);
/* Adds flags to each unknown inside, and lowers its level to at most `level`. */
void shape_mark(Shapes *shapes, Shape *shape, guint flags, guint level);
/* Whether an unknown inside is at `level` or deeper, and has the flags `with` but not `without`. */
bool shape_holds(Shapes *shapes, Shape *shape, guint level, guint with, guint without);
