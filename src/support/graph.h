/* Directed graphs over numbered nodes. */
#pragma once

#include "support/vec.h"

typedef struct Component {
    Indices nodes; /* Ascending. */
    bool cyclic;
} Component;

typedef VEC(Component) Components;

/* `edges[n]` lists what node n depends on. A component comes after all that it depends on, and
 * otherwise the nodes' order is kept. Uses no recursion. */
Components graph_components(Arena *arena, const Indices *edges, guint node_count);

/* For each node, whether it is one of `roots` or a path leads to it from one. */
bool *graph_reachable(Arena *arena, const Indices *edges, guint node_count, Indices roots);
