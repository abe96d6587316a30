#include "support/graph.h"

#include <stdlib.h>

typedef struct Visit {
    guint number; /* 0 until visited. */
    guint lowest;
    guint next_edge;
    guint caller;
    bool open, self_edge;
} Visit;

typedef struct Search {
    Arena *arena;
    const Indices *edges;
    Visit *visits;
    guint *open, open_count, visited;
    Components found;
} Search;

static int
ascending(const void *left, const void *right)
{
    guint first = *(const guint *)left, second = *(const guint *)right;
    return (first > second) - (first < second);
}

static void
enter(Search *search, guint node, guint caller)
{
    guint number = ++search->visited;
    search->visits[node] = (Visit){number, number, 0, caller, true, false};
    search->open[search->open_count++] = node;
}

static void
close_component(Search *search, guint root)
{
    guint from = search->open_count;
    do
        search->visits[search->open[--from]].open = false;
    while (search->open[from] != root);
    guint count = search->open_count - from;
    guint *nodes = arena_copy(search->arena, search->open + from, count * sizeof(guint));
    qsort(nodes, count, sizeof(guint), ascending);
    search->open_count = from;
    Component component = {{nodes, count, 0}, count > 1 || search->visits[root].self_edge};
    VEC_PUSH_IN(search->arena, search->found, component);
}

static void
search_from(Search *search, guint root)
{
    enter(search, root, root);
    for (guint node = root;;) {
        Visit *visit = &search->visits[node];
        if (visit->next_edge < search->edges[node].count) {
            guint target = search->edges[node].items[visit->next_edge++];
            visit->self_edge |= target == node;
            if (search->visits[target].number == 0) {
                enter(search, target, node);
                node = target;
            } else if (search->visits[target].open) {
                visit->lowest = MIN(visit->lowest, search->visits[target].number);
            }
            continue;
        }
        if (visit->lowest == visit->number)
            close_component(search, node);
        if (node == root)
            return;
        node = visit->caller;
        search->visits[node].lowest = MIN(search->visits[node].lowest, visit->lowest);
    }
}

/* Tarjan's algorithm, with an explicit stack. */
Components
graph_components(Arena *arena, const Indices *edges, guint node_count)
{
    g_autofree Visit *visits = g_new0(Visit, node_count);
    g_autofree guint *open = g_new(guint, node_count);
    Search search = {.arena = arena, .edges = edges, .visits = visits, .open = open};
    for (guint node = 0; node < node_count; node++)
        if (visits[node].number == 0)
            search_from(&search, node);
    return search.found;
}

bool *
graph_reachable(Arena *arena, const Indices *edges, guint node_count, Indices roots)
{
    bool *reached = ARENA_NEW_ARRAY(arena, bool, node_count);
    g_autofree guint *waiting = g_new(guint, node_count);
    guint count = 0;
    for (Indices next = roots;; next = edges[waiting[--count]]) {
        FOR_EACH (node, next) {
            if (!reached[node])
                waiting[count++] = node;
            reached[node] = true;
        }
        if (count == 0)
            return reached;
    }
}
