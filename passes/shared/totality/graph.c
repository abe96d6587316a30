/* Nodes, and the unification of webs. */
#include "passes/shared/totality/graph.h"

enum {
    FEW_PARTS = 8, /* More than these are found through a table. */
};

typedef enum PartKind {
    PART_PARAMETER,
    PART_RESULT,
    PART_CELL,
    PART_PRESENCE,
    PART_FIELD,
} PartKind;

typedef struct Part {
    struct Part *next;
    const DataCon *con; /* Of a field. */
    guint key;          /* A PartKind, plus the index of a field. */
    Slot slot;
} Part;

typedef VEC(Web *) Webs;

struct Web {
    Web *parent;
    Part *parts;
    Map *index;
    Webs *heirs; /* Those that are endless if it is. */
    guint part_count;
    guint8 marks, spread;
};

void
graph_start(Graph *graph, const Program *program)
{
    *graph = (Graph){.program = program};
    node_fresh(graph); /* FREE */
}

void
graph_clear(Graph *graph)
{
    TABLE_FREE(graph->nodes);
    TABLE_FREE(graph->edges);
    TABLE_FREE(graph->conditions);
    TABLE_FREE(graph->marked);
    arena_clear(&graph->arena);
}

Node
node_fresh(Graph *graph)
{
    TABLE_PUSH(graph->nodes, (NodeState){.parent = graph->nodes.count});
    return graph->nodes.count - 1;
}

Node
node_in(Graph *graph, Web *web)
{
    Node node = node_fresh(graph);
    graph->nodes.items[node].web = web;
    return node;
}

Slot
slot_fresh(Graph *graph)
{
    Web *web = web_new(graph);
    return (Slot){node_in(graph, web), web};
}

Slot
thunk_new(Graph *graph)
{
    Slot slot = slot_fresh(graph);
    graph->nodes.items[slot.cost].is_thunk = true;
    return slot;
}

void
node_flag(Graph *graph, Node node, NodeFlag flags)
{
    graph->nodes.items[node_root(graph, node)].flags |= flags;
}

Node
node_root(Graph *graph, Node node)
{
    NodeState *nodes = graph->nodes.items;
    while (nodes[node].parent != node)
        node = nodes[node].parent = nodes[nodes[node].parent].parent;
    return node;
}

void
node_raise(Graph *graph, Node node, Cost cost)
{
    NodeState *state = &graph->nodes.items[node_root(graph, node)];
    state->cost = MAX(state->cost, cost);
}

void
node_add_work(Graph *graph, Node node, guint steps)
{
    if (graph->is_searching)
        return;
    NodeState *state = &graph->nodes.items[node_root(graph, node)];
    state->work = MIN(state->work + steps, G_MAXUINT16);
}

Cost
node_cost(Graph *graph, Node node)
{
    return graph->nodes.items[node_root(graph, node)].cost;
}

void
node_link(Graph *graph, Node from, Link link, Node to)
{
    if (to != FREE)
        TABLE_PUSH(graph->edges, (Edge){from, to, link});
}

static void
merge_nodes(Graph *graph, Node kept, Node merged)
{
    kept = node_root(graph, kept);
    merged = node_root(graph, merged);
    if (kept == merged)
        return;
    NodeState old = graph->nodes.items[merged];
    graph->nodes.items[merged].parent = kept;
    node_raise(graph, kept, old.cost);
    node_flag(graph, kept, old.flags);
    graph->nodes.items[kept].work = MIN(graph->nodes.items[kept].work + old.work, G_MAXUINT16);
}

Web *
web_new(Graph *graph)
{
    return ARENA_NEW(&graph->arena, Web);
}

static Web *
web_root(Web *web)
{
    for (; web->parent != NULL; web = web->parent)
        if (web->parent->parent != NULL)
            web->parent = web->parent->parent;
    return web;
}

static guint64
index_key(const DataCon *con, guint key)
{
    return map_pair_key(con != NULL ? con->name.id : 0, key);
}

static Part *
find_part(const Web *web, const DataCon *con, guint key)
{
    if (web->index != NULL)
        return map_get(web->index, index_key(con, key));
    Part *part = web->parts;
    while (part != NULL && (part->con != con || part->key != key))
        part = part->next;
    return part;
}

static void
add_part(Graph *graph, Web *web, Part *part)
{
    part->next = web->parts;
    web->parts = part;
    if (++web->part_count <= FEW_PARTS)
        return;
    const Part *indexed = web->index != NULL ? part->next : NULL;
    if (web->index == NULL)
        web->index = ARENA_NEW(&graph->arena, Map);
    for (; part != indexed; part = part->next)
        map_put_in(&graph->arena, web->index, index_key(part->con, part->key), part);
}

static Slot
part_of(Graph *graph, Web *web, const DataCon *con, guint key)
{
    web = web_root(web);
    Part *part = find_part(web, con, key);
    if (part == NULL) {
        part =
            ARENA_NEW_WITH(&graph->arena, Part, .con = con, .key = key, .slot = slot_fresh(graph));
        add_part(graph, web, part);
    }
    return part->slot;
}

Slot
web_parameter(Graph *graph, Web *web)
{
    return part_of(graph, web, NULL, PART_PARAMETER);
}

Slot
web_result(Graph *graph, Web *web)
{
    return part_of(graph, web, NULL, PART_RESULT);
}

Node
web_presence(Graph *graph, Web *web, const DataCon *con)
{
    return part_of(graph, web, con, PART_PRESENCE).cost;
}

void
note_construction(Graph *graph, Web *web, const DataCon *con)
{
    if (con->owner->constructors.count > 1)
        node_raise(graph, web_presence(graph, web, con), COST_UNKNOWN);
}

Slot
web_cell(Graph *graph, Web *web)
{
    return part_of(graph, web, NULL, PART_CELL);
}

Slot
web_field(Graph *graph, Web *web, const DataCon *con, guint index)
{
    return part_of(graph, web, con, PART_FIELD + index);
}

void
web_unify(Graph *graph, Web *left, Web *right)
{
    Web *kept = web_root(left), *merged = web_root(right);
    if (kept == merged)
        return;
    if (kept->part_count < merged->part_count) {
        Web *larger = merged;
        merged = kept;
        kept = larger;
    }
    merged->parent = kept;
    kept->marks |= merged->marks;
    for (Part *part = merged->parts, *next = NULL; part != NULL; part = next) {
        next = part->next;
        kept = web_root(kept);
        const Part *same = find_part(kept, part->con, part->key);
        if (same == NULL) {
            add_part(graph, kept, part);
        } else {
            merge_nodes(graph, same->slot.cost, part->slot.cost);
            web_unify(graph, same->slot.web, part->slot.web);
        }
    }
}

void
web_mark(Graph *graph, Web *web, Mark marks)
{
    web = web_root(web);
    if (marks & FOREIGN)
        marks |= ENDLESS | COMPUTED | UNSIGNED;
    if (marks & ~web->marks & (ANYTHING | ENDLESS))
        TABLE_PUSH(graph->marked, web);
    web->marks |= marks;
}

Node
field_stores(Graph *graph, const Field *field)
{
    Node node = GPOINTER_TO_UINT(map_get(&graph->stores, map_address_key(field)));
    if (node == FREE) {
        node = node_fresh(graph);
        map_put_in(&graph->arena, &graph->stores, map_address_key(field), GUINT_TO_POINTER(node));
    }
    return node;
}

void
slot_flow(Graph *graph, Slot from, Slot to)
{
    node_link(graph, to.cost, LINK_NEEDS, from.cost);
    web_unify(graph, from.web, to.web);
}

void
graph_add_condition(Graph *graph, Condition condition)
{
    TABLE_PUSH(graph->conditions, condition);
}

/* Foreign code can only hand back the values of a private type that the program built. */
static void
fill_from_outside(Graph *graph, const Part *part)
{
    if (part->key >= PART_FIELD && datatype_is_private(graph->program, part->con->owner))
        node_link(graph, part->slot.cost, LINK_NEEDS,
                  field_stores(graph, &part->con->fields.items[part->key - PART_FIELD]));
    else
        node_raise(graph, part->slot.cost, COST_UNKNOWN);
    if (part->key == PART_RESULT)
        node_flag(graph, part->slot.cost, NODE_LABOURS);
}

static void
spread_marks(Graph *graph, Web *web)
{
    Mark news = web->marks & ~web->spread;
    web->spread = web->marks;
    for (guint i = 0; (news & ENDLESS) && web->heirs != NULL && i < web->heirs->count; i++)
        web_mark(graph, web->heirs->items[i], ENDLESS);
    news &= ANYTHING;
    for (const Part *part = web->parts; news != 0 && part != NULL; part = part->next) {
        Mark marks = news;
        if (part->key == PART_CELL)
            marks = ANYTHING;
        else if (part->key == PART_PARAMETER && news != ANYTHING)
            marks = ANYTHING & ~news;
        if (marks & FOREIGN)
            fill_from_outside(graph, part);
        web_mark(graph, part->slot.web, marks);
    }
}

bool
web_has_mark(Web *web, Mark marks)
{
    return (web_root(web)->marks & marks) != 0;
}

bool
webs_are_one(Web *left, Web *right)
{
    return web_root(left) == web_root(right);
}

bool
web_is_function(Web *web)
{
    return find_part(web_root(web), NULL, PART_RESULT) != NULL;
}

void
graph_settle_webs(Graph *graph)
{
    FOR_EACH (condition, graph->conditions) {
        if (condition.heir == NULL)
            continue;
        Web *web = web_root(condition.web);
        if (web->heirs == NULL)
            web->heirs = ARENA_NEW(&graph->arena, Webs);
        VEC_PUSH_IN(&graph->arena, *web->heirs, condition.heir);
    }
    FOR_EACH (web, graph->marked)
        spread_marks(graph, web_root(web));
    FOR_EACH (condition, graph->conditions)
        if (condition.heir == NULL && web_has_mark(condition.web, condition.mark) &&
            (condition.other == NULL || web_has_mark(condition.other, condition.mark)))
            node_raise(graph, condition.node, condition.cost);
}
