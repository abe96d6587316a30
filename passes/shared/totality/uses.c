/* Notes how functions and actions are used, for sharing.c. Only a program with actions pays for it.
 */
#include "core/query.h"
#include "passes/shared/totality/inquiry.h"

enum {
    DEEPEST_LAMBDA = 63,
};

bool
counts_uses_of(const Inquiry *inquiry, const Type *type)
{
    return inquiry->has_actions &&
           (type->kind != TYPE_CON || type->con->sort == TYCON_NEWTYPE || type_is_function(type));
}

/* It is used as often as the closures from that depth inwards are called. */
static void
capture(Inquiry *inquiry, guint depth, Node node)
{
    if (inquiry->closures.count > DEEPEST_LAMBDA) {
        node_flag(&inquiry->graph, node, NODE_SHARED);
        return;
    }
    for (guint i = depth; i < inquiry->closures.count; i++)
        node_link(&inquiry->graph, inquiry->closures.items[i], LINK_CAPTURES, node);
}

guint64
current_depth(const Inquiry *inquiry)
{
    return (guint64)1 << MIN(inquiry->closures.count, DEEPEST_LAMBDA);
}

Slot
note_use(Inquiry *inquiry, const Var *var, Local *local, Slot slot)
{
    Graph *graph = &inquiry->graph;
    inquiry->depths |= local->depths;
    if (!counts_uses_of(inquiry, var->type) || local->slot.cost == FREE)
        return slot;
    if (local->is_used)
        node_flag(graph, local->slot.cost, NODE_SHARED);
    local->is_used = true;
    capture(inquiry, local->depth, local->slot.cost);
    if (slot.cost == FREE) {
        slot.cost = node_in(graph, slot.web);
        node_link(graph, slot.cost, LINK_HOLDS, local->slot.cost);
    }
    return slot;
}

/* -O moves `step table` out of a loop over other things, and so shares the action. */
void
note_floating(Inquiry *inquiry, const Expr *call, Node result)
{
    const Var *callee = atom_var(call->call.function);
    if (!inquiry->has_actions || inquiry->visit->entry != NULL ||
        (callee != NULL && name_is_imported(&callee->name)) ||
        !counts_uses_of(inquiry, expr_type(call)))
        return;
    const Local *local = local_of(inquiry, callee);
    guint64 depths = local != NULL ? local->depths : 0;
    FOR_EACH (arg, call->call.args)
        if ((local = local_of(inquiry, atom_var(arg))) != NULL)
            depths |= local->depths;
    capture(inquiry, depths == 0 ? 0 : g_bit_storage(depths) - 1, result);
}

bool
type_is_action(const Type *type)
{
    return type->kind == TYPE_CON && type->con->sort == TYCON_NEWTYPE && type->args.count > 0 &&
           type_is_callable(type) && !type_is_known(type, "IO") && !type_is_known(type, "ST");
}

bool
var_makes_action(const Var *var)
{
    const Type *type = type_body(var->type);
    while (type_is_function(type))
        type = type->args.items[1];
    return type_is_action(type);
}

void
note_maker(Inquiry *inquiry, const Binding *binding, Slot slot)
{
    if (!inquiry->has_actions || inquiry->visit->entry != NULL || !var_makes_action(binding->var))
        return;
    for (const Type *type = type_body(binding->var->type); type_is_function(type);
         type = type->args.items[1])
        slot = web_result(&inquiry->graph, slot.web);
    VEC_PUSH_IN(&inquiry->graph.arena, inquiry->makers, (Maker){binding->var, slot});
}
