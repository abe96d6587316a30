/* Finds the least cost of each node. */
#include "passes/shared/totality/graph.h"
#include "support/graph.h"

enum {
    MOST_WORK = 120, /* Of something cheap, in calls, cases and operations. */
};

typedef struct Solver {
    Graph *graph;
    guint *first_user; /* For each node, where those whose cost depends on it start in `users`. */
    Node *users;
    TABLE(Node) raised;
    /* Only a node that calls or makes something can be on a cycle. */
    VEC(Node) active;
    guint *place; /* For each node, 1 + its index in `active`, or 0. */
} Solver;

static bool
carries_cost(const Edge *edge)
{
    return edge->link == LINK_NEEDS || edge->link == LINK_CALLS;
}

static bool
carries_work(const Edge *edge)
{
    return edge->link == LINK_CALLS || edge->link == LINK_MAKES;
}

static void
index_users(Solver *solver)
{
    Graph *graph = solver->graph;
    guint *first = solver->first_user =
        ARENA_NEW_ARRAY(&graph->arena, guint, graph->nodes.count + 1);
    solver->place = ARENA_NEW_ARRAY(&graph->arena, guint, graph->nodes.count);
    FOR_INDEX (i, graph->edges) {
        Edge *edge = &graph->edges.items[i];
        *edge = (Edge){node_root(graph, edge->from), node_root(graph, edge->to), edge->link};
        first[edge->to] += carries_cost(edge);
        if (carries_work(edge) && solver->place[edge->from] == 0) {
            VEC_PUSH_IN(&graph->arena, solver->active, edge->from);
            solver->place[edge->from] = solver->active.count;
        }
    }
    for (guint node = 1; node <= graph->nodes.count; node++)
        first[node] += first[node - 1];
    solver->users = ARENA_NEW_ARRAY(&graph->arena, Node, first[graph->nodes.count]);
    FOR_EACH (edge, graph->edges)
        if (carries_cost(&edge))
            solver->users[--first[edge.to]] = edge.from;
}

static void
pass_on(Solver *solver, Node source)
{
    NodeState *nodes = solver->graph->nodes.items;
    TABLE_PUSH(solver->raised, source);
    while (solver->raised.count > 0) {
        Node node = solver->raised.items[--solver->raised.count];
        for (guint i = solver->first_user[node]; i < solver->first_user[node + 1]; i++) {
            Node user = solver->users[i];
            if (nodes[user].cost < nodes[node].cost) {
                nodes[user].cost = nodes[node].cost;
                TABLE_PUSH(solver->raised, user);
            }
        }
    }
}

static void
raise_and_pass_on(Solver *solver, Node node, Cost cost)
{
    node_raise(solver->graph, node, cost);
    pass_on(solver, node);
}

/* Between the active nodes. */
static Indices *
edges_up_to(Solver *solver, Link last)
{
    Arena *arena = &solver->graph->arena;
    Indices *edges = ARENA_NEW_ARRAY(arena, Indices, solver->active.count);
    FOR_EACH (edge, solver->graph->edges)
        if (carries_work(&edge) && edge.link <= last && solver->place[edge.to] != 0)
            VEC_PUSH_IN(arena, edges[solver->place[edge.from] - 1], solver->place[edge.to] - 1);
    return edges;
}

/* Recursion that was shown to end has left no edges. Of any other, a call may loop, and so may a
 * thunk that makes more of its kind: `f n = let t = f (n + 1) in t + 1`. */
static Components
give_up_on_cycles(Solver *solver, const Indices *edges, bool only_thunks)
{
    Components components = graph_components(&solver->graph->arena, edges, solver->active.count);
    FOR_EACH (component, components) {
        for (guint i = 0; component.cyclic && i < component.nodes.count; i++) {
            Node node = solver->active.items[component.nodes.items[i]];
            if (!only_thunks)
                node_flag(solver->graph, node, NODE_LABOURS);
            if (!only_thunks || solver->graph->nodes.items[node].is_thunk)
                raise_and_pass_on(solver, node, COST_UNKNOWN);
        }
    }
    return components;
}

/* What is cheap pays for its calls, and for the cheap thunks that it makes. */
static void
limit_work(Solver *solver, const Indices *edges, Components order)
{
    Graph *graph = solver->graph;
    NodeState *nodes = graph->nodes.items;
    FOR_EACH (edge, graph->edges)
        if (carries_work(&edge) && solver->place[edge.to] == 0 && nodes[edge.to].cost < COST_TOTAL)
            node_add_work(graph, edge.from, nodes[edge.to].work);
    FOR_EACH (component, order) {
        FOR_EACH (index, component.nodes) {
            FOR_EACH (callee, edges[index]) {
                const NodeState *state = &nodes[solver->active.items[callee]];
                if (state->cost < COST_TOTAL)
                    node_add_work(graph, solver->active.items[index], state->work);
            }
        }
    }
    FOR_INDEX (node, graph->nodes)
        if (nodes[node].work > MOST_WORK && nodes[node].parent == node &&
            nodes[node].cost < COST_TOTAL)
            raise_and_pass_on(solver, node, COST_TOTAL);
}

void
graph_solve(Graph *graph)
{
    graph_settle_webs(graph);
    Solver solver = {.graph = graph};
    index_users(&solver);
    for (Cost cost = COST_UNKNOWN; cost > COST_NONE; cost--)
        FOR_INDEX (node, graph->nodes)
            if (graph->nodes.items[node].cost == cost)
                pass_on(&solver, node);
    give_up_on_cycles(&solver, edges_up_to(&solver, LINK_CALLS), false);
    Indices *edges = edges_up_to(&solver, LINK_MAKES);
    limit_work(&solver, edges, give_up_on_cycles(&solver, edges, true));
    TABLE_FREE(solver.raised);
}
