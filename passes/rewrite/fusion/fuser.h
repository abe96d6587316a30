/* What the files of the passes on lists share. */
#pragma once

#include "passes/rewrite/fusion/invariance.h"
#include "passes/shared/list_forms.h"

enum {
    MOST_STAGES = 12,
};

/* At work on one top-level binding. */
typedef struct Fuser {
    PassContext *context;
    Binding *top;
    GHashTable *movable; /* From a Var with one use to its Binding. */
    GHashTable *awaited; /* The Vars whose lists GHC may fuse with what takes them. */
    GHashTable *spared;  /* The Vars of the lists in a pipeline that is left to GHC. */
    Invariants *invariants;
    guint stages; /* Of the pipeline at hand. */
    bool has_fused;
    bool only_tests; /* The call at hand is `elem`, `and` or the like, of a written-out list. */
} Fuser;

/* movable.c */
void note_movable(Fuser *fuser, const Expr *let);
/* The binding of an atom whose value may move to this, its only use; or NULL. */
Binding *movable(const Fuser *fuser, const Expr *atom);
/* What is left is dead, and has to be pruned. */
Expr *take_value(Fuser *fuser, Binding *binding);
/* The expression that gives the list, seen through its name and its lets. */
const Expr *source_of(Fuser *fuser, const Expr *list);
/* False only for a list that starts with too many constructors to unroll. */
bool is_short_literal(Fuser *fuser, const Expr *list);
bool is_short_string(const Fuser *fuser, const Expr *list);

/* append.c */
/* `list ++ rest`, without copying the cells that the list is seen to make. `rest` is an atom. */
Expr *list_onto(Fuser *fuser, Expr *list, Expr *rest);

/* loop.c */
/* The pipeline that ends in `call`, as one loop. Counts its stages. */
Expr *fused_loop(Fuser *fuser, Expr *call, Form form);

/* profit.c */
/* Whether GHC may float a part of the pipeline out of the function. It may also fuse that part, and
 * so not keep it alive. To leave it both ways, no stage of such a pipeline is touched. */
bool ghc_may_share_input(Fuser *fuser, const Expr *call, Form form);
/* Whether GHC would fuse more of the pipeline than we can, at either end. */
bool is_left_to_ghc(Fuser *fuser, const Expr *call, Form form, const Var *name);
/* `name` is the variable that the result is bound to, or NULL. */
bool fusion_pays(Fuser *fuser, const Expr *call, Form form, const Var *name);
