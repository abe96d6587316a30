/* An index of a program: where each binder is bound and mentioned, and how it was written. */
#pragma once

#include "core/core.h"
#include "syntax/ast.h"

typedef enum HomeKind {
    HOME_BINDING, /* A let, or the top level. */
    HOME_PARAMETER,
    HOME_FIELD,
    HOME_CASE_BINDER,
} HomeKind;

typedef struct Function Function;

/* A mention, with the call or constructor that it is the head or an argument of. */
typedef struct Occasion {
    Expr *mention;
    Expr *parent;
} Occasion;

typedef struct Home {
    Var *var;
    HomeKind kind;
    Binding *top;
    Expr *scope;        /* NULL at the top level. */
    Binding *binding;   /* HOME_BINDING */
    bool recursive;     /* HOME_BINDING, in a let */
    Function *function; /* The one that it names, or is a parameter of. */
    Expr *node;         /* The let, lambda or case that binds it. */
    const Alt *alt;     /* HOME_FIELD */
    guint index;        /* Among the function's parameters, or the alternative's fields. */
    VEC(Occasion) occasions;
} Home;

typedef VEC(Home *) Homes;

/* A lambda, with those directly inside it. */
struct Function {
    Var *var; /* NULL unless it is bound. */
    Expr *lambda, *body;
    Vars params;
};

typedef VEC(Function *) Functions;

/* The program's syntax. Places are keyed by their spans, which copies of Core keep. */
typedef struct Written {
    Map clauses;  /* Of a function or lambda, by its span. */
    Map bindings; /* By the start of a binder. */
    AstPats bangs;
    AstBindings strict_bindings; /* Those of the form `!pattern = value`. */
    AstPats constructors;        /* The patterns that have fields. */
    Map plain_patterns;          /* The variables that a bang could stand before, by their start. */
    VEC(Ident) names;            /* Each mention of a variable. */
    Map bound_names;             /* Of all the variables that are bound, by the id of the text. */
    AstExprs library_calls;      /* The prefix applications of an imported variable. */
    /* The applications that no operator binds more tightly than `$`, by their last argument. */
    Map loose_calls;
    /* For an action whose result is dropped, by the start of its function: the Span of any `_ <-`.
     */
    Map discards;
} Written;

typedef struct BinderIndex {
    const Program *program;
    Map by_id;
    Homes homes;
    Functions functions;
    Written written;
} BinderIndex;

/* Leaves out the bindings that `link` found unused. It holds until the next rewrite. */
BinderIndex *index_program(const Program *program);
void index_syntax(Written *written, Modules modules);

/* NULL for a variable of the library. */
Home *home_of(const BinderIndex *binder_index, const Var *var);
/* Follows `let x = y` and `case y of x` back to the first variable with that value. */
Var *original_of(const BinderIndex *binder_index, Var *var);
/* The function that a variable names, or NULL. */
Function *function_named(const BinderIndex *binder_index, Var *var);

/* The clauses that match a parameter, and its place among their patterns. None, for a lambda that
 * the desugarer made. */
AstClauses parameter_clauses(const BinderIndex *binder_index, const Var *param, guint *column);
/* The variable that a pattern gives to the whole value, under any bang; or NULL. */
const Ident *pattern_name(const AstPat *pattern);
/* The first name that a clause gives the parameter, or NULL. */
const Ident *parameter_name(const BinderIndex *binder_index, const Var *param);
/* "`acc`", or "argument 2". */
const char *parameter_label(const BinderIndex *binder_index, const Var *param);
/* "`go`", or "the lambda". */
const char *function_label(const Function *function);
/* The whole text that defines a let-bound or top-level variable. */
Span definition_span(const BinderIndex *binder_index, const Var *var);

static inline guint64
span_key(Span span)
{
    return map_pair_key(span.start, span.end);
}

static inline bool
span_holds(Span outer, Span inner)
{
    return outer.start <= inner.start && inner.start < outer.end;
}
