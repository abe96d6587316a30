/* The constraints of the totality analysis.
 *
 * Values that can meet share a Web, by unification, so two lists that never meet are told apart.
 * Each variable, each field of a web and each function's result has a Node, whose cost flows one
 * way only. */
#pragma once

#include "passes/shared/totality/totality.h"
#include "support/table.h"

typedef guint Node;

enum {
    FREE = 0, /* The node of whatever is evaluated already. */
};

typedef enum Mark {
    FOREIGN = 1 << 0,  /* Code that we do not follow may have made it, */
    ESCAPES = 1 << 1,  /* or may use it. */
    ENDLESS = 1 << 2,  /* It may be an infinite structure. */
    COMPUTED = 1 << 3, /* A number that may be other than a literal, */
    UNSIGNED = 1 << 4, /* or of unknown sign. */
    FORCED = 1 << 5,   /* A function that may be evaluated without being called. */
    ANYTHING = FOREIGN | ESCAPES,
} Mark;

typedef struct Web Web;

/* Where a value is kept: what evaluating it costs, and what it is then. */
typedef struct Slot {
    Node cost;
    Web *web;
} Slot;

typedef enum Link {
    LINK_NEEDS, /* It costs at least as much. A cycle is a chain of ever older thunks. */
    LINK_CALLS, /* The same, but a cycle is recursion. */
    LINK_MAKES, /* It allocates that thunk, or names that constant. */
    /* These carry no cost, and say only that `to` is shared if `from` is. */
    LINK_HOLDS,    /* It has the same value. */
    LINK_CAPTURES, /* It is a closure that mentions it. */
} Link;

typedef enum NodeFlag {
    NODE_SHARED = 1 << 0,  /* Its value may be used more than once. */
    NODE_LABOURS = 1 << 1, /* Its own code may take any time. */
    NODE_RECURS = 1 << 2,  /* Its own code calls the function that it is part of. */
} NodeFlag;

typedef struct Edge {
    Node from, to;
    Link link;
} Edge;

typedef struct NodeState {
    Node parent;
    guint16 work; /* Its own steps. */
    guint8 cost;
    guint8 flags : 7;
    bool is_thunk : 1;
    Web *web; /* Of its value, if it has one. */
} NodeState;

/* If both webs have the mark, `node` costs at least `cost`, or `heir` has the mark too. */
typedef struct Condition {
    Web *web, *other;
    Mark mark;
    Node node;
    Cost cost;
    Web *heir;
} Condition;

typedef struct Graph {
    Arena arena;
    const Program *program;
    TABLE(NodeState) nodes;
    TABLE(Edge) edges;
    TABLE(Condition) conditions;
    TABLE(Web *) marked;
    Map stores;        /* From a Field of the user's to the Node of all that is stored in it. */
    bool is_searching; /* The code at hand is part of a search, which pays for its work. */
    bool *is_shared, *is_laborious; /* For each node, from graph_solve_sharing. */
} Graph;

void graph_start(Graph *graph, const Program *program);
void graph_clear(Graph *graph);

Node node_fresh(Graph *graph);
Node node_in(Graph *graph, Web *web);
Slot slot_fresh(Graph *graph);
Slot thunk_new(Graph *graph);
void node_flag(Graph *graph, Node node, NodeFlag flags);
Node node_root(Graph *graph, Node node);
void node_raise(Graph *graph, Node node, Cost cost);
void node_add_work(Graph *graph, Node node, guint steps);
void node_link(Graph *graph, Node from, Link link, Node to);

Web *web_new(Graph *graph);
void web_unify(Graph *graph, Web *left, Web *right);
void web_mark(Graph *graph, Web *web, Mark marks);
bool web_has_mark(Web *web, Mark marks);
bool webs_are_one(Web *left, Web *right);
bool web_is_function(Web *web);
/* Functions are curried. The cost of a result is that of the call. */
Slot web_parameter(Graph *graph, Web *web);
Slot web_result(Graph *graph, Web *web);
Slot web_field(Graph *graph, Web *web, const DataCon *con, guint index);
/* Its cost is unknown if the web has values with that constructor, and otherwise none. */
Node web_presence(Graph *graph, Web *web, const DataCon *con);
void note_construction(Graph *graph, Web *web, const DataCon *con);
/* What a reference or an array holds. */
Slot web_cell(Graph *graph, Web *web);
Node field_stores(Graph *graph, const Field *field);

/* The value in `from` may end up in `to`. */
void slot_flow(Graph *graph, Slot from, Slot to);
void graph_add_condition(Graph *graph, Condition condition);

/* Spreads the marks, and raises the nodes that they bear on. */
void graph_settle_webs(Graph *graph);
/* Then finds the least costs. Nothing is added afterwards. */
void graph_solve(Graph *graph);
Cost node_cost(Graph *graph, Node node);

enum {
    MOST_FREE_ARGUMENTS = 6,
};

/* After graph_solve. */
void graph_solve_sharing(Graph *graph);
/* How many arguments the action could wait for before it does any work. Without `if_shared`, it
 * must also be called at most once with each. */
guint free_arguments(Graph *graph, Slot action, bool if_shared);
