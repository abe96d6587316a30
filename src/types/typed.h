/* What the type checker leaves on the syntax tree for the desugarer.
 *
 * The types and evidence here, and the types of local variables, still hold inference variables,
 * all of them solved. Read them through solved_type and solved_evidence. */
#pragma once

#include "syntax/ast.h"

/* How a value of a polymorphic `type` is made: by abstracting over `tyvars` and `givens`. */
typedef struct Scheme {
    Type *type;
    TyVars tyvars;
    Givens givens;
    /* Bindings that are generalised together are annotated in terms of one `shared` scheme. Within
     * this one, its variables and givens stand for `types` and `evidence`. */
    struct Scheme *shared;
    Types types;
    Evidences evidence;
} Scheme;

typedef VEC(Scheme *) Schemes;

/* A call, with nested applications flattened and without `$` and type arguments. */
typedef struct Spine {
    AstExpr *head;
    AstExprs args;
} Spine;

/* Methods without a binding here come from `underlying` if it is set, or else from the class. */
typedef struct InstanceBody {
    Instance *instance;
    AstBindings bindings;
    Evidence *underlying; /* For the type that a newtype wraps, from the instance's givens. */
} InstanceBody;

typedef VEC(InstanceBody *) InstanceBodies;

/* Node                            type          types, evidence
 * name, annotated expression                    its instantiation
 * number, negation, range         its own       the element type; Num, Fractional or Enum
 * lambda, section, list, tuple    its own
 * case, multi-way if, update      its own
 * do with more than one action    its result    the monad; Monad
 * statement of a do               its result    MonadFail, where the pattern can fail
 * numeric pattern                 its own       Num or Fractional; Eq; Num for a negative fraction
 * view pattern                    its function's result
 * variable of a pattern binding   its own, before generalisation
 *
 * An overloaded string is like a number, with IsString.
 * Evidence is NULL or left out where the type was already known not to need it. */
typedef struct Typed {
    Type *type;
    Types types;
    Evidences evidence;
    /* For an expression that is used at a polymorphic type; for a pattern, its constructor's
     * existentials and context; for a binding, the function or the value that is matched. */
    Scheme *scheme;
    union {
        Spine spine;              /* Applications, unless it is as written. */
        Schemes binders;          /* Pattern bindings. */
        InstanceBodies instances; /* Instance declarations, and what a data type derives. */
    };
} Typed;

Type *solved_type(Type *type);
Types solved_types(Types types);
Evidence *solved_evidence(Evidence *evidence);

/* The type that stands where any type of this kind would do. */
Type *arbitrary_type(Type *kind);

/* Anything but an application is its own head. */
Spine spine_of(const AstExpr *expr);

bool is_string_type(const Type *type);
/* Whether Core has a literal for this number at this type. */
bool number_is_direct(const AstLiteral *literal, const Type *type);

/* Whether matching can fail, as opposed to diverge. */
bool pattern_can_fail(const AstPat *pattern);

/* Whether a constructor has every field that an update names. */
bool constructor_has_fields(const DataCon *con, const Map *values_by_selector);
Map update_values_by_selector(const AstExpr *update);
