/* Propagates labels. A node holds a bounded number of them, which keeps the cost near-linear. */
#include "passes/shared/closures/closures.h"

enum {
    MOST_LABELS = 48,
    LARGEST_TYPE = 200,
};

void
flow_graph_start(FlowGraph *graph)
{
    *graph = (FlowGraph){.nodes = g_hash_table_new(NULL, NULL),
                         .holders = g_hash_table_new(NULL, NULL),
                         .shared = g_hash_table_new(NULL, NULL),
                         .unknown = {.kind = LABEL_UNKNOWN},
                         .thunk = {.kind = LABEL_THUNK},
                         .to_outside = {.full = true}};
    node_add_label(graph, &graph->from_outside, &graph->unknown);
}

void
flow_graph_clear(FlowGraph *graph)
{
    g_hash_table_unref(graph->nodes);
    g_hash_table_unref(graph->holders);
    g_hash_table_unref(graph->shared);
    arena_clear(&graph->arena);
}

/* Whether a field of this type can hold a function whatever its datatype's arguments are. */
static bool
field_holds_function(const Type *type, GHashTable *seen)
{
    if (type->kind == TYPE_FORALL || (type->kind == TYPE_CON && type->con->sort == TYCON_BUILT_IN))
        return true;
    FOR_EACH (arg, type->args)
        if (field_holds_function(arg, seen))
            return true;
    if (type->kind != TYPE_CON || !g_hash_table_add(seen, type->con))
        return false;
    FOR_EACH (con, type->con->constructors)
        FOR_EACH (field, con->fields)
            if (con->existentials.count > 0 || field_holds_function(field.type, seen))
                return true;
    return false;
}

bool
type_holds_function(FlowGraph *graph, const Type *type)
{
    if (type->kind != TYPE_CON || type->con->sort == TYCON_BUILT_IN || type->size > LARGEST_TYPE)
        return true;
    FOR_EACH (arg, type->args)
        if (type_holds_function(graph, arg))
            return !type_is_known(type, "State#");
    void *holds = NULL;
    if (!g_hash_table_lookup_extended(graph->holders, type->con, NULL, &holds)) {
        g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
        holds = GINT_TO_POINTER(field_holds_function(type->con->bare, seen));
        g_hash_table_insert(graph->holders, type->con, holds);
    }
    return holds != NULL;
}

Node *
node_new(FlowGraph *graph)
{
    return ARENA_NEW(&graph->arena, Node);
}

Node *
node_for_type(FlowGraph *graph, const Type *type)
{
    return type_holds_function(graph, type) ? node_new(graph) : NULL;
}

Label *
label_new(FlowGraph *graph, Label label)
{
    return arena_copy(&graph->arena, &label, sizeof label);
}

static void
escape(FlowGraph *graph, Label *label)
{
    if (label->escaped)
        return;
    label->escaped = true;
    node_add_label(graph, label->param, &graph->unknown);
    node_copy(graph, label->result, &graph->to_outside);
    for (guint i = 0; label->kind == LABEL_DATA && i < label->con->fields.count; i++)
        node_copy(graph, label->fields[i], &graph->to_outside);
}

void
node_add_label(FlowGraph *graph, Node *node, Label *label)
{
    if (node == NULL)
        return;
    FOR_EACH (held, node->labels)
        if (held == label)
            return;
    if (!node->full && node->labels.count == MOST_LABELS) {
        node_add_label(graph, &graph->to_outside, label);
        node->full = true;
        FOR_EACH (held, node->labels)
            if (held == &graph->unknown)
                return;
        label = &graph->unknown;
    } else if (node->full) {
        escape(graph, label);
        return;
    }
    if (node->delivered == node->labels.count)
        VEC_PUSH_IN(&graph->arena, graph->pending, node);
    VEC_PUSH_IN(&graph->arena, node->labels, label);
}

static void
deliver(FlowGraph *graph, Label *label, Use use)
{
    bool unknown = label->kind == LABEL_UNKNOWN;
    switch (use.kind) {
    case USE_COPY:
        node_add_label(graph, use.result, label);
        return;
    case USE_CALL:
        label->lent |= use.by_library;
        node_copy(graph, use.argument, unknown ? &graph->to_outside : label->param);
        node_copy(graph, unknown ? &graph->from_outside : label->result, use.result);
        return;
    case USE_MATCH:
        for (guint i = 0; (unknown || label->con == use.con) && i < use.con->fields.count; i++)
            node_copy(graph, unknown ? &graph->from_outside : label->fields[i], use.fields[i]);
        return;
    }
}

void
node_add_use(FlowGraph *graph, Node *node, Use use)
{
    if (node == NULL)
        return;
    use.next = node->uses;
    node->uses = arena_copy(&graph->arena, &use, sizeof use);
    for (guint i = 0; i < node->delivered; i++)
        deliver(graph, node->labels.items[i], use);
}

void
node_copy(FlowGraph *graph, Node *from, Node *to)
{
    if (from == &graph->from_outside)
        node_add_label(graph, to, &graph->unknown);
    else if (to != NULL && from != to)
        node_add_use(graph, from, (Use){.kind = USE_COPY, .result = to});
}

void
flow_graph_solve(FlowGraph *graph)
{
    while (graph->pending.count > 0) {
        Node *node = graph->pending.items[--graph->pending.count];
        while (node->delivered < node->labels.count) {
            /* A use that is added meanwhile gets the label as it is added. */
            Label *label = node->labels.items[node->delivered++];
            for (const Use *use = node->uses; use != NULL; use = use->next)
                deliver(graph, label, *use);
        }
    }
}
