/* What the files of the update-in-place pass share. */
#pragma once

#include "core/core.h"

/* The names in lib/Base/Draft.hs for one kind of array. */
typedef struct Drafts {
    const char *array, *cells;
    const char *size, *with, *fold, *bounds, *read, *need, *write, *finish;
    guint fewest_words; /* A smaller array is copied faster than a draft is kept. */
    bool is_unboxed;
} Drafts;

/* At work on a copy of one loop. The copy is dropped if anything fails. */
typedef struct Drafter {
    Arena arena;
    const Var *array; /* The parameter. */
    Var *draft;       /* Takes its place. */
    const Var *loop;  /* NULL for the step of a fold. */
    Var *worker;
    guint position, arity; /* Of the array among the loop's parameters, and their number. */
    Type *result;          /* The action that the worker gives. */
    const Drafts *drafts;
    Evidence *indexing;
    const Expr *owed; /* A version that this turn has evaluated, and so has to write. */
    Map values;       /* From a let's variable to its Binding. */
    Map jumps;        /* The join points inside it. */
    Map ready;        /* The variables that may be evaluated at the place at hand, */
    Vars trail;       /* and those among them that have to be taken out again. */
    guint updates;
    bool has_failed;
} Drafter;

/* indices.c */
/* Whether it is that function of Data.Array, or its namesake for any kind of array. */
bool is_array_function(const Var *var, const char *name);
bool expr_calls_known(const Expr *expr, const char *name, guint count);
/* What it stands for, through variables and lets. */
const Expr *definition_of(const Drafter *drafter, const Expr *expr);
bool var_is_ready(const Drafter *drafter, const Var *var);
void note_ready(Drafter *drafter, Var *var);
/* Notes what evaluating the expression surely evaluates. */
void note_needs(Drafter *drafter, const Expr *expr);
/* The same for the indices in a list of updates. */
void note_keys(Drafter *drafter, const Expr *updates);
void forget_needs(Drafter *drafter, guint trail_count);
bool index_is_ready(const Drafter *drafter, const Expr *index);

/* convert.c */
/* The body as an action on the draft. */
Expr *drafted(Drafter *drafter, Expr *body);
