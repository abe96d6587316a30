/* The simplifier's own declarations.
 *
 * It takes an expression apart into a continuation, which says what will be done with the value,
 * and rebuilds it from the inside out. Each input node is visited once and reused in place; what
 * is needed twice is cloned first. Output is collected as a Block: a run of lets and
 * single-branch cases, ended by a tail. */
#pragma once

#include "core/clone.h"
#include "passes/manager/pass.h"

/* A definition that may be copied to where it is used. */
typedef struct Unfolding {
    Binding *binding;
    guint params; /* 0 for an atom, an alias or a partial application. */
    guint size;
    guint64 scrutinised; /* A bit for each parameter that is taken apart. */
    guint64 fixed;       /* For a loop: a bit for each parameter that stays the same. */
    bool constructs;     /* Some result is a constructor or a lambda. */
    bool loops;
    bool has_text; /* Most often an error message. */
} Unfolding;

/* What is known of a local variable. */
typedef struct Known {
    Expr *replacement; /* An atom that stands for it. */
    Binding *pending;  /* Its definition, not yet simplified, which moves to its only use. */
    Unfolding *unfolding;
    Expr *value;        /* A constructor of atoms, or a literal. */
    Var *evaluated;     /* A variable that holds its value and not a thunk. */
    Var *whole;         /* For a first field: the value that it was taken from. */
    bool was_evaluated; /* For a case binder: so was its scrutinee, before the case. */
    bool absorbed;      /* A join point that has taken the continuation into its body. */
    bool is_worker;     /* Only its wrapper calls it so far. */
    bool may_fuse;      /* A list from a producer that GHC could fuse with its reader. */
} Known;

typedef enum ContKind {
    CONT_APPLY,
    CONT_SELECT,
    CONT_CAST,
} ContKind;

/* NULL does nothing more with the value. */
typedef struct Cont {
    ContKind kind;
    bool duplicable; /* It may be used in several branches, and so may all that follows it. */
    Expr *node;      /* The call, case or cast. A case's alternatives are not yet simplified. */
    Exprs args;      /* Simplified. */
    const struct Cont *next;
} Cont;

typedef struct Block {
    Exprs floats; /* Lets and cases that lack their bodies. */
    guint trail_mark;
} Block;

typedef struct Refinement {
    Known *known;
    Known before;
} Refinement;

/* Shared by all the bindings of one run. */
typedef struct Sweep {
    PassContext *context;
    Arena arena;
    Map progress; /* From a top-level Binding to its Progress. */
} Sweep;

/* At work on one top-level binding. */
typedef struct Simplifier {
    Sweep *sweep;
    Arena arena;
    VEC(Refinement) trail; /* What branches have learnt, to be undone when they end. */
    Map continuations;     /* Lambdas that IO's bind calls once. */
    bool cold;             /* The code at hand runs once, and is better left readable. */
    bool progressed;
    int fuel; /* For inlining. */
    Vars inlined;
    bool improved;
} Simplifier;

DEFINE_VAR_NOTE(Known, known)

static inline Known *
known_of(const Var *var)
{
    return known_note(var);
}

/* expression.c */
Known *enter_binder(Simplifier *simplifier, Var *var);
Block block_open(const Simplifier *simplifier);
void block_add(Simplifier *simplifier, Block *block, Expr *floated);
Expr *block_close(Simplifier *simplifier, Block *block, Expr *tail);
Cont *cont_new(Simplifier *simplifier, ContKind kind, Expr *node, const Cont *next);
/* These add to `block`, and return its tail. */
Expr *simplify_into(Simplifier *simplifier, Block *block, Expr *expr, const Cont *cont);
Expr *rebuild(Simplifier *simplifier, Block *block, Expr *done, const Cont *cont);
/* In a block of its own. */
Expr *simplify_apart(Simplifier *simplifier, Expr *expr, const Cont *cont);

/* bindings.c */
Expr *simplify_let(Simplifier *simplifier, Block *block, Expr *let, const Cont *cont);
void bind_to_atom(Simplifier *simplifier, Block *block, Var *var, Expr *atom);
/* Binds `var` to a simplified value. */
void bind_to_value(Simplifier *simplifier, Block *block, Var *var, Expr *value);
/* Binds a join point, with `cont` pushed into its body. */
void bind_join_point(Simplifier *simplifier, Block *block, Binding *binding, const Cont *cont);

/* branches.c */
void prepare_case(Simplifier *simplifier, Expr *match);
Expr *rebuild_case(Simplifier *simplifier, Block *block, Expr *scrutinee, const Cont *cont);
/* The constructor or literal that a simplified expression is known to be, or NULL. */
Expr *known_value(Simplifier *simplifier, Expr *expr);
/* An existing variable that holds the value that `con` would build, or NULL. */
Var *existing_value(const Expr *con);

/* continuations.c */
/* Splits `cont` into a part that the branches of `branching` may each use, and the `rest`. */
const Cont *make_duplicable(Simplifier *simplifier, Block *block, Expr *branching, const Cont *cont,
                            const Cont **rest);
Type *cont_result_type(Type *value, const Cont *cont);
bool all_is_pushed(Expr *branching, const Cont *cont);

/* inlining.c */
/* Returns NULL if copying the value could repeat work, or it is large. */
Unfolding *unfolding_new(Arena *arena, Binding *binding);
bool should_inline(Simplifier *simplifier, const Expr *mention, const Unfolding *unfolding,
                   const Cont *cont);
/* Whether the target lets the definition be copied into this program at all. */
bool may_inline_global(const Simplifier *simplifier, const Expr *mention);

/* folding.c */
/* Works out a call on constants. Returns an expression that is not yet simplified, or NULL. */
Expr *fold_call(Simplifier *simplifier, Expr *callee, const Cont *apply);
/* The boxed literal that a constructor of an unboxed literal amounts to, or NULL. */
Expr *fold_box(const Expr *con);

/* simplify.c */
/* Simplifies the definition first. Returns NULL if it is not to be inlined. */
const Unfolding *global_unfolding(Simplifier *simplifier, const Expr *mention);
void note_inlined(Simplifier *simplifier, Var *var);
