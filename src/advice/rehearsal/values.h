/* What the files of a rehearsal share. Types are not checked: an operation that meets the wrong
 * kind of value takes it as unknown. */
#pragma once

#include "advice/rehearsal/rehearsal.h"

typedef struct Value Value;
typedef struct Run Run;
typedef VEC(Value *) Values;

typedef struct Dictionary {
    const Instance *instance;
    struct Dictionary **args; /* NULL stands for one that is not known. */
} Dictionary;

/* A list of bindings, which closures share. */
typedef struct Scope {
    guint id;    /* Of a variable or a given. */
    void *bound; /* A Value or a Dictionary. */
    const struct Scope *outer;
    Site *caller; /* NULL in the user's code. */
} Scope;

typedef enum ValueKind {
    VALUE_THUNK,
    VALUE_BUSY,      /* A thunk that is being evaluated. */
    VALUE_EVALUATED, /* One that has its `result`. */
    VALUE_NUMBER,    /* Boxed or not; also a character. */
    VALUE_DATA,
    VALUE_CELLS, /* A reference or an array. */
    VALUE_LAMBDA,
    VALUE_OVERLOADED, /* It waits for evidence. */
    VALUE_BUILT_IN,
    VALUE_UNKNOWN, /* It becomes a number or data when it is first examined. */
} ValueKind;

typedef struct BuiltIn BuiltIn;

struct Value {
    guint8 kind;
    bool is_large; /* It is, or was, an unknown whose size follows the scale. */
    bool is_late;  /* It was made while a chain unwound, so it belongs to that leak. */
    guint census;  /* The last that reached it, and what that found. */
    const struct Chains *chains;
    union {
        struct {
            Expr *expr;
            const Scope *scope;
            Binding *binding; /* NULL for a lambda, and for the thunk of a mere mention. */
            guint given;      /* How many of a lambda's parameters are in the scope. */
            guint born;       /* The step that made it. */
        } code;
        Value *result;
        struct {
            gint64 integer; /* Each is the other, converted. */
            double real;
        } number;
        struct {
            const DataCon *con;
            Values parts;
            Dictionary **dictionaries;
        } data; /* Also VALUE_CELLS. */
        struct {
            const BuiltIn *what;
            Values args;
            Type *type; /* Of the mention, or NULL. */
        } built_in;
        struct {
            Type *type; /* Or NULL. */
            guint size;
        } unknown;
    };
};

/* What waits on the stack: a case's alternatives, or arguments. */
typedef struct Frame {
    const struct Frame *below;
    Expr *match;
    const Scope *scope;
    Values args;
} Frame;

struct Run {
    Stage *stage;
    const Script *script;
    Observation seen;
    Arena arena;
    Map sites, globals;
    Sites all_sites;
    const Frame *top;
    const Frame *updating; /* What was on top when the innermost thunk was entered. */
    guint depth;
    Map begun; /* For each site and code, when the evaluation of its innermost busy thunk began. */
    guint unwinding; /* How many thunks are being evaluated for one of their kind that did not make
                        them. */
    Site *piling;    /* The innermost site that has several frames. */
    bool is_over;    /* Nothing more is measured. */
    gint64 steps, last_step, next_census;
    guint censuses;
    guint lines_read, ends_tested;
    GRand *dice;
};

enum {
    SMALL_SIZE = 3,
};

/* values.c */
Value *value_new(Run *run, ValueKind kind);
Value *number_of(Run *run, gint64 integer);
Value *real_of(Run *run, double real);
Value *data_of(Run *run, const DataCon *con, Values parts);
/* The result of an action. */
Value *returned(Run *run, Value *result);
Value *value_of_literal(Run *run, const Literal *literal, const Scope *scope);

/* scopes.c */
Scope *scope_with(Run *run, const Scope *outer, guint id, void *bound);
void *scope_find(const Scope *scope, guint id);
Dictionary **dictionaries_in(Run *run, Evidences evidence, const Scope *scope);
/* Givens beyond `count` stay unknown. */
const Scope *scope_with_givens(Run *run, const Scope *scope, Givens givens,
                               Dictionary **dictionaries, guint count);

/* evaluate.c */
Site *site_at(Run *run, Expr *expr, Var *var);
/* NULL for the thunk of a mere mention. */
Site *site_of_thunk(Run *run, const Value *thunk);
/* The one value of a top-level variable of the user's, or NULL for any other. */
Value *shared_value(Run *run, Var *var);
Value *force(Run *run, Value *value);
Value *apply(Run *run, Value *function, Values args);
/* Evaluates at most that many parts of it, and returns how many there were. */
guint force_deeply(Run *run, Value *value, guint most);

/* unknowns.c */
Value *unknown_of(Run *run, Type *type, bool is_large);
/* What stands for the result of something that failed. */
Value *failure(Run *run);
/* A literal of the user's, at the scale. */
double scaled(const Run *run, double literal);
/* These take an evaluated value, and settle it if it is unknown. */
Value *as_number(Run *run, Value *value);
Value *as_data(Run *run, Value *value, const TyCon *owner);
Value *call_unknown(Run *run, Value *function, Values args);
Value *invented_arguments(Run *run);

/* built_ins.c */
/* NULL unless it is a primitive, or a library function that is not run from its Core. */
const BuiltIn *built_in_for(const Var *var, bool for_user);
guint built_in_arity(const BuiltIn *built_in);
Value *call_built_in(Run *run, const Value *function, Values args);

/* stand_ins.c */
typedef struct StandIn {
    Var *var;         /* NULL if it has none. */
    const char *uses; /* The places of the arguments that `var` takes, as digits; "" for all. */
    guint arity;
} StandIn;

/* A function of our library that stores as this one of another package does. */
StandIn stand_in_for(const Var *foreign);
/* For a class that the caller would choose an instance of. May be NULL. */
const Instance *typical_instance(const Class *class);

/* census.c */
/* Measures the heap that the stack and the expression at hand keep alive. */
void take_census(Run *run, Expr *expr, const Scope *scope);
