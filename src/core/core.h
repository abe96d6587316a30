/* Core: explicitly typed, in A-normal form. core/lint.c checks what is stated here.
 *
 * - An argument or field is an atom (see expr_is_atom), so every thunk has a binder.
 * - Each Var is bound once in a program. Atoms may be shared; other nodes have one parent.
 * - Types and evidence are abstracted only at a Binding, or bound by an Alt. Every mention of a
 *   polymorphic variable is fully instantiated, except as an argument or field whose expected
 *   type is that same forall: there it has no types and no evidence.
 * - A value of unlifted type is bound by a case or a lambda, never by a let. A type variable
 *   stands for an unlifted type only in an unboxed tuple, or as the result of a call that never
 *   returns.
 * - A strict field is given a value that is already evaluated, such as a case binder.
 * - A join point is an ordinary let-bound lambda, found by core/occurrences.h. One that needs no
 *   parameter takes (). */
#pragma once

#include "entities/note.h"

#include <stddef.h>

typedef struct Expr Expr;
typedef struct Synopsis Synopsis; /* core/cache/synopsis.h */
typedef struct Totality Totality; /* passes/shared/totality/totality.h */
typedef VEC(Expr *) Exprs;

typedef enum LiteralKind {
    LITERAL_INT,      /* `integer`: Int or Int#; as bits, Word# */
    LITERAL_CHAR,     /* `integer`: Char or Char# */
    LITERAL_FLOATING, /* `floating`: Double, Float, Double# or Float# */
    LITERAL_INTEGER,  /* `text`, in decimal with an optional minus: Integer */
    LITERAL_RATIONAL, /* `text`, a Haskell floating literal with an optional minus: Rational */
    LITERAL_STRING,   /* `chars`: [Char] */
} LiteralKind;

/* A constant in normal form. At any other type, a number is a call of fromInteger or
 * fromRational. */
typedef struct Literal {
    LiteralKind kind;
    Type *type;
    union {
        gint64 integer;
        double floating;
        Symbol *text;
        Indices chars; /* Code points. */
    };
} Literal;

/* var = /\tyvars. \givens. value, where var's type is the matching forall. With no givens a
 * polymorphic value is shared like any other; with some it is computed anew at each mention. */
struct Binding {
    Var *var;
    TyVars tyvars;
    Givens givens;
    Expr *value;
    /* The rest is for the top level only. */
    Synopsis *synopsis;
    bool changed;           /* A pass improved or made it, so it prints from Core. */
    bool unused;            /* It never runs, but text that is printed as written may name it. */
    bool simplified;        /* No pass has touched it since. */
    bool overgrown;         /* Inlining has once run into its limit here. */
    bool packed;            /* Its nodes were once moved to lie together. */
    bool skips_breakpoints; /* It prints as in print/module/breakpoints.h. */
};

typedef VEC(Binding *) Bindings;

/* With neither `con` nor `literal` it is the default, which comes last. */
typedef struct Alt {
    DataCon *con;     /* Never a newtype's. */
    Literal *literal; /* LITERAL_INT or LITERAL_CHAR, boxed or not. */
    TyVars tyvars;    /* For the constructor's existentials. */
    Givens givens;
    Vars fields;
    Expr *body;
} Alt;

typedef VEC(Alt) Alts;

typedef enum ExprKind {
    EXPR_VAR,
    EXPR_LITERAL,
    EXPR_CON, /* Saturated. */
    EXPR_CALL,
    EXPR_LAMBDA,
    EXPR_LET,  /* Lazy. Binding an atom makes an alias, and allocates nothing. */
    EXPR_CASE, /* Always evaluates. The alternatives are exhaustive. */
    EXPR_CAST, /* Changes the type and does nothing. */
} ExprKind;

typedef enum CastKind {
    CAST_WRAP,
    CAST_UNWRAP,
    CAST_COERCE, /* Between types that differ in newtypes, for deriving. It cannot be printed. */
} CastKind;

struct Expr {
    ExprKind kind;
    Span span;
    union {
        struct {
            Var *var;
            Types types;
            Evidences evidence;
        } ref;
        Literal *literal;
        struct {
            DataCon *con;
            Types types; /* The type's arguments, then the existentials. */
            Evidences evidence;
            Exprs args;
        } con;
        struct {
            Expr *function; /* Any expression. A primitive may be given too few arguments. */
            Exprs args;     /* At least one. */
        } call;
        struct {
            Vars params; /* At least one. */
            Expr *body;
        } lambda;
        struct {
            Bindings bindings; /* Exactly one, unless recursive. */
            bool recursive;
            Expr *body;
        } let;
        struct {
            Expr *scrutinee;
            Var *binder; /* The scrutinee's value. */
            Alts alts;   /* None, if the scrutinee has no value. */
            Type *type;  /* Of the result. */
        } match;
        struct {
            CastKind kind;
            DataCon *con; /* The newtype's; NULL for CAST_COERCE. */
            Expr *operand;
            Type *type; /* Of the result. */
        } cast;
    };
};

/* Top-level bindings may all refer to each other and to the library's, which are reached through
 * Global.binding. A binding of the user's source keeps its Var and type through every pass. */
typedef struct Program {
    Modules modules;     /* The user's, each after those it imports; the root is last. */
    Bindings bindings;   /* In source order; what a pass makes follows what it came from. */
    TyCons datatypes;    /* The user's. */
    TyCons copied_types; /* Those among them that a pass made. */
    Var *main;           /* NULL for a library. */
    bool is_analysed;    /* It was given facts as written, which are no use to the passes. */
    Totality *totality;  /* A fact of the whole program; NULL until it is found. */
} Program;

/* Facts that hold for a language construct, whichever library function stands for it:
 *
 *   [e | x <- xs, c]   comprehend xs (\x -> case c of { True -> e : []; False -> [] })
 *   a failed match     patternFail "FILE:LINE:COL: Non-exhaustive patterns in function f"
 *   do, [a .. b], -x   calls of >>=, >>, fail, enumFromTo, negate and the like */

/* Where nodes, lets' bindings and cloned binders are made: the lasting arena, or a nursery. */
extern Arena *core_arena;

/* A node takes only as much of the union as its kind needs. */
static inline gsize
expr_bytes(ExprKind kind)
{
#define BYTES_TO_END_OF(member) (offsetof(Expr, member) + sizeof(((Expr *)NULL)->member))
    static const guint8 bytes[] = {
        [EXPR_VAR] = BYTES_TO_END_OF(ref),       [EXPR_LITERAL] = BYTES_TO_END_OF(literal),
        [EXPR_CON] = BYTES_TO_END_OF(con),       [EXPR_CALL] = BYTES_TO_END_OF(call),
        [EXPR_LAMBDA] = BYTES_TO_END_OF(lambda), [EXPR_LET] = BYTES_TO_END_OF(let),
        [EXPR_CASE] = BYTES_TO_END_OF(match),    [EXPR_CAST] = BYTES_TO_END_OF(cast),
    };
#undef BYTES_TO_END_OF
    return bytes[kind];
}

Expr *expr_ref(Span span, Var *var, Types types, Evidences evidence);
/* Mentions a variable without instantiating it. */
Expr *expr_var(Span span, Var *var);
Expr *expr_literal(Span span, Literal *literal);
Expr *expr_con(Span span, DataCon *con, Types types, Exprs args);
Expr *expr_unit(Span span);
/* Returns `function` for no arguments, and merges with a call in `function`. */
Expr *expr_call(Span span, Expr *function, Exprs args);
/* Returns `body` for no parameters. */
Expr *expr_lambda(Span span, Vars params, Expr *body);
Expr *expr_let_group(Span span, Bindings bindings, bool recursive, Expr *body);
/* One binding that is neither recursive nor polymorphic. */
Expr *expr_let(Span span, Var *var, Expr *value, Expr *body);
Expr *expr_case(Span span, Expr *scrutinee, Var *binder, Alts alts, Type *type);
/* case value of binder { _ -> body } */
Expr *expr_force(Span span, Var *binder, Expr *value, Expr *body);
Expr *expr_cast(Span span, CastKind kind, DataCon *con, Type *type, Expr *operand);
Expr *expr_wrap(Span span, Type *newtype, Expr *operand);
Expr *expr_unwrap(Span span, Expr *operand);
Expr *expr_coerce(Span span, Type *type, Expr *operand);

/* Also links a top-level variable to its binding. */
Binding *binding_new(Var *var, TyVars tyvars, Givens givens, Expr *value);

Literal *literal_int(Type *type, gint64 value);
Literal *literal_char(Type *type, gunichar value);
Literal *literal_floating(Type *type, double value);
Literal *literal_string(const char *utf8);
bool literal_equal(const Literal *left, const Literal *right);

static inline Expr *
expr_without_casts(const Expr *expr)
{
    while (expr->kind == EXPR_CAST)
        expr = expr->cast.operand;
    return (Expr *)expr;
}

/* A variable without evidence, a literal, a constructor without fields or evidence, or a cast of
 * an atom. */
static inline bool
expr_is_atom(const Expr *expr)
{
    expr = expr_without_casts(expr);
    if (expr->kind == EXPR_CON)
        return expr->con.args.count == 0 && expr->con.evidence.count == 0;
    return expr->kind == EXPR_LITERAL || (expr->kind == EXPR_VAR && expr->ref.evidence.count == 0);
}

/* The variable under any casts, or NULL. */
static inline Var *
atom_var(const Expr *expr)
{
    expr = expr_without_casts(expr);
    return expr->kind == EXPR_VAR ? expr->ref.var : NULL;
}
Type *expr_type(const Expr *expr);

/* Turns a mention of a method at a known instance into one of that instance's function. Returns
 * any other expression as it is. */
Expr *expr_resolve_method(Expr *expr);

/* Calls `visit` on the place of each direct subexpression, arguments included, in evaluation
 * order; a let's values come before its body. */
typedef void ChildVisitor(Expr **child, void *data);
static inline void
expr_visit_children(Expr *expr, ChildVisitor *visit, void *data)
{
    switch (expr->kind) {
    case EXPR_VAR:
    case EXPR_LITERAL:
        return;
    case EXPR_CON:
        FOR_INDEX (i, expr->con.args)
            visit(&expr->con.args.items[i], data);
        return;
    case EXPR_CALL:
        visit(&expr->call.function, data);
        FOR_INDEX (i, expr->call.args)
            visit(&expr->call.args.items[i], data);
        return;
    case EXPR_LAMBDA:
        visit(&expr->lambda.body, data);
        return;
    case EXPR_LET:
        FOR_EACH (binding, expr->let.bindings)
            visit(&binding->value, data);
        visit(&expr->let.body, data);
        return;
    case EXPR_CASE:
        visit(&expr->match.scrutinee, data);
        FOR_INDEX (i, expr->match.alts)
            visit(&expr->match.alts.items[i].body, data);
        return;
    case EXPR_CAST:
        visit(&expr->cast.operand, data);
        return;
    }
}
