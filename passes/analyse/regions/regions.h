/* Region inference's own declarations.
 *
 * One walk over a function yields constraints between lifetimes, and a term for what it allocates.
 * Solving the first says which cells die with the call; evaluating the second gives the bounds. A
 * function is walked again for the functions and dictionaries that a call is known to give it,
 * which is what makes the analysis higher-ranked. */
#pragma once

#include "facts/memory.h"
#include "passes/analyse/regions/lifetimes.h"
#include "passes/manager/pass.h"
#include "passes/shared/solver.h"

typedef struct Version Version;

typedef enum TermKind {
    TERM_SUM,
    TERM_CHOICE,
    TERM_CELL,
    TERM_CALL,
    TERM_UNKNOWN_CALL,
} TermKind;

typedef struct Term {
    TermKind kind;
    Lifetime lifetime; /* Of the cell, or of what the call returns. */
    Version *callee;
    struct Term *parts, *next;
} Term;

typedef struct Cost {
    Footprint footprint;
    Bound stored; /* Lasting cells that outlive even the result. */
    bool is_open; /* What an unknown function returns is among the lasting cells. */
} Cost;

/* The body of a lambda or of a thunk. */
typedef struct Frame {
    const struct Frame *parent;
    Lifetime holder; /* Of the cell that has its free variables. */
} Frame;

/* The variables and givens of one walk over some code. */
typedef struct Scope {
    GHashTable *meanings; /* From a Var or Given to its Variable or Evidence. */
    const struct Scope *parent;
    bool records; /* It stands for every run of code that is the program's. */
} Scope;

/* A lambda, or a binding that may take dictionaries, in the scope where it stands. */
typedef struct Function {
    Givens givens;
    Vars params;
    Expr *body;
    Scope *scope; /* NULL at the top level. */
    const Frame *frame;
    Life life;
    bool records; /* At the top level: whether it is the program's. */
    Version *general;
    VEC(Version *) special;
} Function;

typedef VEC(const struct Known *) Knowns;

/* A function with some of its arguments, or a constructor with its fields. With neither, it is any
 * one of `args`, which are no such choices themselves. NULL stands for any value. */
typedef struct Known {
    Function *function;
    const DataCon *con;
    Evidences evidence; /* None unless it is all known. */
    Knowns args;
    guint depth;
} Known;

typedef struct Variable {
    Life life;
    const Known *known;
    const Frame *frame;
} Variable;

/* What is allocated for a variable's value, which is there at `ready`. */
typedef struct Candidate {
    const Var *var;
    Span span;
    Life life;
    const Term *term;
    Time ready;
    Bound own_cells;
} Candidate;

/* A function, analysed for what is known of its arguments. */
struct Version {
    Unknown unknown;
    Known given;
    Life *params;
    Time end; /* When it returns. */
    Term *term;
    const Known *result;
    VEC(Candidate) candidates;
    Cost cost;
    guint rises;
    bool recursive, widened;
};

typedef struct Subject {
    Var *var;
    Version *version;
    bool is_lambda; /* And not a name for one, or a partial application. */
} Subject;

/* A let that may go on the stack, if it dies by the time a scrutinee has its value. */
typedef struct Tenant {
    Var *var;
    Lifetime lifetime;
    Time deadline;
} Tenant;

typedef struct Inference {
    Arena arena;
    Lifetimes lifetimes;
    Time clock;
    GHashTable *functions; /* By top-level Binding. */
    GHashTable *reported;  /* The program's Bindings. */
    GPtrArray *tables;     /* Of all Scopes. */
    VEC(Subject) subjects;
    VEC(Tenant) tenants;
    gint64 budget; /* In nodes of Core. Past it, there are no more special versions. */
    guint nesting; /* Of the walks that are under way. */
    Solver solver;
} Inference;

static inline bool
known_is_choice(const Known *known)
{
    return known->function == NULL && known->con == NULL;
}

/* known.c */
/* The empty choice: what fails, or is a field of a constructor that does not get here. */
extern const Known known_no_value;
const Known *known_new(Inference *inference, Known known);
/* Missing arguments are like unknown ones. */
bool say_the_same(const Known *left, const Known *right);
/* Those of a choice, or else `*known` alone. */
Knowns known_options(const Known **known);
const Known *known_either(Inference *inference, const Known *left, const Known *right);
const Known *known_field(Inference *inference, const Known *whole, const DataCon *con, guint index);
/* Whether it is worth knowing a value of the type: a function, or data with one near its top. */
bool type_shows_function(const Type *type);

/* versions.c */
Function *function_new(Inference *inference, Givens givens, Expr *value);
Function *top_level_function(Inference *inference, Binding *binding);
Version *version_for(Inference *inference, const Known *known);
/* Asks for the footprint of a variable that holds a function. */
void add_subject(Inference *inference, Var *var, const Known *known, bool is_lambda);

/* walk.c */
void walk_version(Inference *inference, Version *version, Scope *scope);

/* results.c: needs occurrences, and comes after `recycle`. */
void find_hosted_results(const Program *program);

/* bounds.c: for solved lifetimes. */
bool improve_cost(Unknown *unknown, void *inference);
Cost version_cost(Inference *inference, Version *version);
Regions local_regions(Inference *inference, Version *version);
