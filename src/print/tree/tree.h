/* Core on its way back to syntax. It is a private copy in Core's own nodes, but no longer in
 * A-normal form: what was named only to be an argument stands in its place again. A CAST_COERCE
 * is a type annotation here. */
#pragma once

#include "core/core.h"
#include "print/layout/draft.h"

typedef struct PrintedVar PrintedVar;

/* A construction that can be written as an update of the record that was just matched. */
typedef struct Update {
    const Expr *construction;
    PrintedVar *record;
    Vars fields; /* The record's. */
    const struct Update *next;
} Update;

/* What is known of a local variable. */
struct PrintedVar {
    Var *var;
    PrintedVar *same;      /* It is only another name for this one. */
    PrintedVar *unwrapped; /* What is inside it, for a newtype that a pattern binds. */
    guint uses;
    const Update *updates; /* Those whose first unchanged field it is. */

    /* While nesting. */
    guint depth; /* The lambdas around its binder. */
    bool under_lambda, called, instantiated, in_pattern;
    Expr *pending;  /* Its value, waiting for its one use. */
    bool is_nested; /* `pending` is already a tree. */

    bool is_section; /* The parameter of a lambda that must print as a section. */
    bool is_in_node; /* A field of a structure that may stream. */
    bool is_jump;    /* A join point that takes (). */
    bool in_place;   /* A polymorphic argument, whose `let` stands where it is used. */

    /* From annotate_types. */
    struct Shape *shape;
    bool is_signed;  /* It needs a signature, or its pattern an annotation. */
    bool stays_case; /* A case binder whose match a `let` would generalise. */

    /* While rebuilding. */
    bool is_kept;      /* A jump that does not turn into falling through. */
    bool mentioned;    /* Since its pattern was last built. */
    Expr *after_steps; /* Where the steps from its binder on end, once that is known. */
    Symbol *hint;      /* The name by which the user mentioned it. */
};

DEFINE_VAR_NOTE(PrintedVar, printed)

/* locals.c */

void count_locals(Binding *top);
PrintedVar *declare_local(Var *var, guint depth, bool in_pattern);
bool is_dead_temporary(const Binding *binding);

/* nest.c. Returns the tree of a top-level binding's value. */
Expr *nest_binding(Binding *top);

/* annotate.c. Adds the annotations and signatures without which GHC would choose other instances.
 * With `defaulting`, it counts on Integer and Double as defaults. */
void annotate_types(Expr **tree, bool defaulting);

/* tree.c */

/* Follows `same`. */
PrintedVar *local_of(const Var *var);
/* The local that `expr` mentions without instantiating it, or NULL. */
PrintedVar *plain_local(const Expr *expr);
/* Follows `unwrapped`. */
PrintedVar *local_inside(PrintedVar *local);
/* The constructor at the head of its type, or NULL. It seldom needs to make the type. */
const TyCon *tree_tycon(const Expr *expr);
bool tree_is_unlifted(const Expr *expr);
bool is_con(const Expr *expr, const DataCon *con);
/* The exception that a hidden function such as patternFail raises; NULL for other variables. */
const char *exception_raised_by(const Var *var);
/* The literal in `fromInteger 5` or `fromRational 0.5`, or NULL. */
const Literal *overloaded_literal(const Expr *expr);
/* For `case v of C a b -> a`, where C is its type's only constructor, the index of `a`; or -1. */
int selected_field(const Expr *expr);
/* Whether the name reads best between its arguments. */
bool is_infix_name(const Name *name);
/* Whether the output can name every part of the type. */
bool type_is_printable(const Type *type);
bool type_holds_forall(const Type *type);
