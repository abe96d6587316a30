/* What the files of the totality analysis share while they turn Core into constraints. */
#pragma once

#include "passes/shared/totality/graph.h"

/* Evidence with its givens resolved, made once. NULL stands for any that is not known. */
typedef struct Dictionary Dictionary;
typedef VEC(Dictionary *) Dictionaries;

struct Dictionary {
    guint id, depth;
    Instance *instance;
    Dictionaries args;
    bool has_escaped;
    bool has_own_ways; /* It holds an instance of the user's whose methods could disagree. */
    bool is_trusted; /* Our library and GHC's would call the same code of the user's through it. */
};

typedef struct Outcome {
    Var *var;
    Node node;
    bool is_stored; /* The thunk of a number that goes into a constructor. */
} Outcome;

typedef struct Recursion Recursion;

/* One analysis of a top-level binding. A small function has one for each mention. */
typedef struct Visit {
    Binding *binding;
    Dictionaries dictionaries;
    guint key; /* Stands for those two. */
    Slot slot;
    struct Visit *caller; /* Whose mention it is for; NULL if it is shared. */
    struct Visit *entry;  /* In the library: the visit that the user's code began. */
    guint id, depth;
    guint nodes; /* Of an entry: how many were walked for it. */
    bool is_root;
    VEC(Outcome) outcomes; /* In the user's code. */
    VEC(Caller) callers;
} Visit;

typedef VEC(Visit *) Visits;

typedef struct Use {
    Dictionaries dictionaries;
    guint key;
    Slot slot;
} Use;

typedef VEC(Use) Uses;

/* What the code around a place says of a number. */
typedef struct Bounds {
    const Expr *lower, *upper;
} Bounds;

/* What is known of a local variable. An alias shares it. */
typedef struct Local {
    Slot slot;
    guint serial; /* Later bindings have larger ones. */
    bool is_evaluated;
    bool is_used;
    guint depth;    /* How many lambdas are around its binding. */
    guint64 depths; /* Those of the variables that its value depends on, as bits. */
    Bounds bounds;
    Expr *definition;     /* Of a let, or the scrutinee of a case binder. */
    struct Local *whole;  /* Of which it is a field. */
    Recursion *recursion; /* Of a function, inside its own body. */
    Uses *uses;           /* Of an overloaded binding: one for each list of dictionaries. */
    Node early;           /* Of a let, if evaluating it as it is made costs more than later. */
    guint outcome;        /* 1 + its index among those of the visit, or 0. */
} Local;

typedef VEC(Local *) Locals;

/* Where an expression stands in the function whose recursion is at issue. */
typedef enum Standing {
    IN_TAIL,
    IN_FIELD, /* It is the value of a lazy field of the result. */
    ELSEWHERE,
} Standing;

typedef struct Place {
    Node running; /* The thunk or the call that evaluates it. */
    Web *result;
    Standing standing;
    const Recursion *of;
} Place;

typedef struct Change {
    Local *local;
    bool was_evaluated;
    Web *web;
    Bounds bounds;
} Change;

typedef struct TwinUse {
    const Expr *mention;
    Node node;
} TwinUse;

typedef struct Store {
    Expr *const *argument;
    Node node;
} Store;

/* A function of the user's that returns an action of a monad. */
typedef struct Maker {
    const Var *var;
    Slot action;
} Maker;

typedef struct Inquiry {
    Graph graph;
    Program *program;
    Visits visits;
    Visit *visit; /* The one at hand. */
    Map locals, givens;
    guint serial;
    VEC(Change) changes; /* What to undo on leaving a scope. */
    VEC(TwinUse) twins;
    VEC(Store) stores;
    VEC(Outcome) parts; /* What the user's patterns bind to fields. */
    bool has_actions;
    VEC(Maker) makers;
    VEC(Node) closures; /* Those of the lambdas around this place, one for each parameter. */
    guint64 depths;     /* Of the variables that were mentioned since it was cleared. */
    gint64 budget;      /* In nodes, for visits that could be done without. */
    /* Memo tables. */
    Map sequences, dictionaries, shared, sizes, first_parameters, first_lets;
} Inquiry;

static inline Local *
local_of(const Inquiry *inquiry, const Var *var)
{
    return var != NULL && var->global == NULL ? map_get(&inquiry->locals, var->name.id) : NULL;
}

/* generate.c */
void generate_visit(Inquiry *inquiry, Visit *visit);

/* visits.c */
/* What a mention of a top-level variable yields. */
Slot slot_of_global(Inquiry *inquiry, Expr *mention, Node running);
/* Code that we do not follow may use it. */
void visit_from_outside(Inquiry *inquiry, Var *var, Dictionaries dictionaries);
/* Whether it is part of a function of the library that walks one path of a map or a set. */
bool visit_searches(const Visit *visit);

/* ranges.c */
/* Whether the call is `list !! index`, of a short list that has such an element. */
bool index_is_in_range(Inquiry *inquiry, const Expr *call);
/* Whether it is `array ! index`, within bounds that are written out. */
bool cell_is_in_range(Inquiry *inquiry, const Expr *call);
/* Whether it is `listArray`, of such bounds and a short list with an element for each index. */
bool is_short_full_array(Inquiry *inquiry, const Expr *call);
/* What the call gives if it is the `length` of a short list that is written out; or else 0. */
guint known_length(Inquiry *inquiry, const Expr *call);

/* dictionaries.c */
Dictionaries dictionaries_of(Inquiry *inquiry, Evidences evidence);
void bind_givens(Inquiry *inquiry, Givens givens, Dictionaries dictionaries);
/* A number that stands for the entity at those dictionaries. */
guint key_with(Inquiry *inquiry, guint entity, Dictionaries dictionaries);
/* Code that we do not follow may call their methods. */
void dictionaries_escape(Inquiry *inquiry, Dictionaries dictionaries);

/* boundary.c */
/* All that its type says of a value whose definition is not followed. */
Slot slot_by_type(Inquiry *inquiry, const Var *var, Dictionaries dictionaries);

/* arithmetic.c */
typedef struct Operation Operation;
/* NULL unless it is one of the library's on plain numbers or characters. */
const Operation *operation_at(Inquiry *inquiry, const Expr *mention);
guint operation_arity(const Operation *operation);
bool operation_is_strict(const Operation *operation);
void apply_operation(Inquiry *inquiry, const Expr *mention, const Slot *operands, Place place);

/* evaluated.c */
/* Until `changes` is undone, the variable counts as evaluated. */
void note_evaluated(Inquiry *inquiry, Local *local);
/* The same for all that `expr` has surely evaluated once it has a value. */
void note_evaluated_by(Inquiry *inquiry, const Expr *expr);
void note_bounds(Inquiry *inquiry, Local *local, Bounds bounds);
/* For as long, the number has a web of its own, which only its uses can spoil. */
void note_positive(Inquiry *inquiry, Local *local);
void undo_changes(Inquiry *inquiry, guint count);
/* The variable from outside that `expr` starts by evaluating, or NULL. */
const Var *needed_first(Inquiry *inquiry, const Expr *expr);
/* After that: whether the body of this let starts by evaluating its variable. */
bool let_is_needed_first(const Inquiry *inquiry, const Var *var);

/* termination.c */
Recursion *recursion_begin(Inquiry *inquiry, Locals params, Slot result);
/* Takes a direct call of the function from inside itself. Returns how many arguments the call
 * takes, or 0 if it has too few. */
guint recursion_note_call(Inquiry *inquiry, Recursion *recursion, Exprs args, Place place);
guint recursion_calls(const Recursion *recursion);
void recursion_end(Inquiry *inquiry, Recursion *recursion);
/* Notes what a comparison says of its operands in one branch. */
void note_comparison(Inquiry *inquiry, const Expr *test, const Alt *alt);

/* uses.c */
/* Whether it may be a function, in a program where it matters how often one is used. */
bool counts_uses_of(const Inquiry *inquiry, const Type *type);
/* As a bit of Local.depths. */
guint64 current_depth(const Inquiry *inquiry);
/* Returns what stands for `slot`, which the mention yields. */
Slot note_use(Inquiry *inquiry, const Var *var, Local *local, Slot slot);
void note_floating(Inquiry *inquiry, const Expr *call, Node result);
void note_maker(Inquiry *inquiry, const Binding *binding, Slot slot);

/* twins.c */
/* What the strict twin would force, where the mention has that web. */
Node node_of_twin(Inquiry *inquiry, const Expr *mention, Web *web);

/* splits.c */
void find_mixed_callers(Inquiry *inquiry, Totality *totality);
