/* Which actions can be built anew each time that they are run. One can if nobody forces it without
 * running it, and it is either run at most once or made without a loop. */
#include "passes/shared/totality/graph.h"
#include "support/graph.h"

static bool
passes_sharing(Graph *graph, const Edge *edge)
{
    Web *from = graph->nodes.items[edge->from].web, *to = graph->nodes.items[edge->to].web;
    return edge->link == LINK_CAPTURES ||
           (edge->link != LINK_MAKES && from != NULL && to != NULL && webs_are_one(from, to));
}

/* A loop that only makes the rest of an action, as in `mapM_`, is paid for by running that. */
static bool
is_laborious(const NodeState *node)
{
    return (node->flags & NODE_LABOURS) ||
           ((node->flags & NODE_RECURS) && !(node->is_thunk && web_is_function(node->web)));
}

void
graph_solve_sharing(Graph *graph)
{
    Arena *arena = &graph->arena;
    guint count = graph->nodes.count;
    Indices *sources = ARENA_NEW_ARRAY(arena, Indices, count), shared = {0};
    Indices *makers = ARENA_NEW_ARRAY(arena, Indices, count), laborious = {0};
    FOR_EACH (edge, graph->edges) {
        if (passes_sharing(graph, &edge))
            VEC_PUSH_IN(arena, sources[edge.from], edge.to);
        if (edge.link == LINK_CALLS || edge.link == LINK_MAKES)
            VEC_PUSH_IN(arena, makers[edge.to], edge.from);
    }
    FOR_EACH (node, graph->nodes) {
        if (node.flags & NODE_SHARED)
            VEC_PUSH_IN(arena, shared, node_at);
        if (is_laborious(&node))
            VEC_PUSH_IN(arena, laborious, node_at);
    }
    graph->is_shared = graph_reachable(arena, sources, count, shared);
    graph->is_laborious = graph_reachable(arena, makers, count, laborious);
}

guint
free_arguments(Graph *graph, Slot action, bool if_shared)
{
    bool has_work = false;
    for (guint count = 0; count < MOST_FREE_ARGUMENTS; count++) {
        if (!web_is_function(action.web) || web_has_mark(action.web, ANYTHING | FORCED))
            return count;
        Node node = node_root(graph, action.cost);
        has_work |= !if_shared || graph->is_laborious[node];
        if (has_work && graph->is_shared[node])
            return count;
        action = web_result(graph, action.web);
    }
    return MOST_FREE_ARGUMENTS;
}
