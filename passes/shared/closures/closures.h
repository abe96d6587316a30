/* Closure analysis: which functions each variable may hold. Labels stand for the places that make
 * functions and data, and flow along a graph that grows as they reach calls and matches. */
#pragma once

#include "facts/flow.h"
#include "passes/manager/pass.h"

typedef struct Node Node;

typedef enum LabelKind {
    LABEL_FUNCTION, /* Of one argument. */
    LABEL_DATA,
    LABEL_UNKNOWN, /* Anything from outside. */
    LABEL_THUNK,   /* Whatever it is, it may not be evaluated yet. */
} LabelKind;

typedef struct Label {
    LabelKind kind;
    bool escaped; /* Outside code may call it or take it apart. */
    bool lent;    /* The library calls it, with arguments that are known. */

    Node *param, *result;
    Callee callee;   /* Without a lambda, if the library made it. */
    Binding *inside; /* The top-level binding, if no type or evidence is abstracted around it. */

    const DataCon *con;
    Node **fields;
} Label;

typedef enum UseKind {
    USE_COPY,
    USE_CALL,
    USE_MATCH,
} UseKind;

typedef struct Use {
    UseKind kind;
    bool by_library;
    union {
        struct {
            Node *argument, *result; /* A copy has only a result. */
        };
        struct {
            const DataCon *con;
            Node **fields;
        };
    };
    const struct Use *next;
} Use;

/* A set of values. NULL stands for any set whose type can hold no function. */
struct Node {
    VEC(Label *) labels;
    const Use *uses;
    guint delivered; /* So many labels have met every use. */
    bool full;       /* It counts as unknown, and what reaches it escapes. */
};

/* A call of a local variable that is not bound to a lambda. */
typedef struct IndirectCall {
    Expr *call;
    Var *var;
    Binding *top;
} IndirectCall;

typedef struct FlowGraph {
    Arena arena;
    GHashTable *nodes;   /* From a Var. */
    GHashTable *holders; /* From a TyCon, to whether it can hold a function. */
    GHashTable *shared;  /* From a library Var, to the values that its mentions share. */
    VEC(Node *) pending;
    Label unknown, thunk;
    Node to_outside, from_outside;
    VEC(Label *) functions; /* One for each parameter of each lambda. */
    VEC(IndirectCall) calls;
} FlowGraph;

/* propagate.c */
void flow_graph_start(FlowGraph *graph);
void flow_graph_clear(FlowGraph *graph);
bool type_holds_function(FlowGraph *graph, const Type *type);
Node *node_new(FlowGraph *graph);
/* NULL if the type can hold no function. */
Node *node_for_type(FlowGraph *graph, const Type *type);
Label *label_new(FlowGraph *graph, Label label);
/* These do nothing with NULL. */
void node_add_label(FlowGraph *graph, Node *node, Label *label);
void node_add_use(FlowGraph *graph, Node *node, Use use);
void node_copy(FlowGraph *graph, Node *from, Node *to);
void flow_graph_solve(FlowGraph *graph);

/* boundary.c */
/* The value of a mention of what the program does not define, going by its type alone. */
Node *foreign_value(FlowGraph *graph, Expr *mention);

/* generate.c */
/* Follows `bindings`, and takes the program's others for library code. */
void flow_graph_build(FlowGraph *graph, const Program *program, Bindings bindings);

/* slice.c */
bool may_make_calls_known(const PassContext *context, const Binding *top);
/* The bindings that decide what the indirect calls in those may call. */
Bindings slice_for_rewriting(FlowGraph *graph, const PassContext *context, const Program *program);

/* intervals.c */
/* For the variables that the graph's calls call, which have their callees: records what all those
 * need, and has `demand` look again. When explaining, also records each parameter's least uses. */
void find_least_uses(PassContext *context, const FlowGraph *graph, Bindings bindings);

/* callees.c */
bool callees_finish(Callees callees);
/* Strict in the arguments that all of them need. NULL if there is none. */
const struct Signature *
common_signature(Callees callees, bool (*is_needed)(const Var *param, void *data), void *data);
