/* The groups of a block's bindings, and their order. */
#include "rename/renamer.h"

typedef struct Search {
    Indices *users; /* Of each binding. */
    bool *visited;
    Indices finished;
} Search;

static void
finish_users(Search *search, guint node)
{
    if (search->visited[node])
        return;
    search->visited[node] = true;
    FOR_EACH_REVERSED (user, search->users[node])
        finish_users(search, user);
    search->finished.items[search->finished.count++] = node;
}

/* GHC evaluates the strict bindings of a block in the order that Kosaraju's algorithm gives their
 * groups, so independent ones run from the last to the first. Space can depend on it, as in
 * `let !n = length xs; !x = head xs`. */
static Components
in_order_of_evaluation(Arena *arena, Components groups, const Indices *edges, guint count)
{
    Search search = {ARENA_NEW_ARRAY(arena, Indices, count),
                     ARENA_NEW_ARRAY(arena, bool, count),
                     {ARENA_NEW_ARRAY(arena, guint, count), 0, count}};
    for (guint node = 0; node < count; node++)
        FOR_EACH (used, edges[node])
            VEC_PUSH_IN(arena, search.users[used], node);
    for (guint node = 0; node < count; node++)
        finish_users(&search, node);

    Component **group_of = ARENA_NEW_ARRAY(arena, Component *, count);
    FOR_INDEX (i, groups)
        FOR_EACH (node, groups.items[i].nodes)
            group_of[node] = &groups.items[i];
    Components ordered = {0};
    FOR_EACH_REVERSED (node, search.finished) {
        if (group_of[node] == NULL)
            continue;
        VEC_PUSH_IN(arena, ordered, *group_of[node]);
        FOR_EACH (member, VEC_LAST(ordered).nodes)
            group_of[member] = NULL;
    }
    return ordered;
}

static AstBindings
bindings_at(const AstBlock *block, Indices indices)
{
    AstBindings bindings = VEC_SIZED(AstBindings, indices.count);
    FOR_INDEX (i, indices)
        bindings.items[i] = block->bindings.items[indices.items[i]];
    return bindings;
}

void
order_bindings(Renamer *renamer, AstBlock *block, const Dependencies *graph)
{
    guint count = block->bindings.count, banged = 0;
    Components groups = graph_components(&renamer->scratch, graph->edges, count);
    FOR_EACH (binding, block->bindings)
        banged += binding_has_bang(binding);
    if (banged > 1)
        groups = in_order_of_evaluation(&renamer->scratch, groups, graph->edges, count);

    guint *group_of = ARENA_NEW_ARRAY(&renamer->scratch, guint, count);
    FOR_EACH (group, groups) {
        FOR_EACH (node, group.nodes)
            group_of[node] = block->groups.count;
        VEC_PUSH(block->groups,
                 (AstGroup){bindings_at(block, group.nodes), .recursive = group.cyclic});
    }
    Components units = graph_components(&renamer->scratch, graph->unsigned_edges, count);
    FOR_EACH (unit, units)
        VEC_PUSH(block->groups.items[group_of[unit.nodes.items[0]]].units,
                 bindings_at(block, unit.nodes));
}
