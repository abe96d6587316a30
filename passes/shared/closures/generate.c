/* Builds the flow graph of a program. */
#include "core/query.h"
#include "passes/shared/closures/closures.h"

typedef struct Builder {
    FlowGraph *graph;
    Binding *top;
    bool abstracted;       /* A type or evidence is bound around this place. */
    GHashTable *functions; /* The local Vars that are bound to lambdas. */
} Builder;

static void flow_into(Builder *builder, Expr *expr, Node *target);

static Node *
enter_binder(Builder *builder, Var *var)
{
    Node *node = node_for_type(builder->graph, var->type);
    if (node != NULL)
        g_hash_table_insert(builder->graph->nodes, var, node);
    return node;
}

static Node *
node_of(const Builder *builder, const Var *var)
{
    return g_hash_table_lookup(builder->graph->nodes, var);
}

static bool
is_foreign(const Builder *builder, const Var *var)
{
    return var->global != NULL && (name_is_imported(&var->name) || node_of(builder, var) == NULL);
}

static Node *
atom_node(Builder *builder, Expr *atom)
{
    atom = expr_without_casts(atom);
    if (atom->kind != EXPR_VAR)
        return NULL;
    return is_foreign(builder, atom->ref.var) ? foreign_value(builder->graph, atom)
                                              : node_of(builder, atom->ref.var);
}

static Node **
atom_nodes(Builder *builder, Exprs atoms, bool *any)
{
    Node **nodes = ARENA_NEW_ARRAY(&builder->graph->arena, Node *, atoms.count);
    FOR_EACH (atom, atoms) {
        nodes[atom_at] = atom_node(builder, atom);
        *any |= nodes[atom_at] != NULL;
    }
    return nodes;
}

static void
flow_from_lambda(Builder *builder, Expr *lambda, const Var *name, Node *target)
{
    FlowGraph *graph = builder->graph;
    FOR_EACH (param, lambda->lambda.params) {
        Label *label =
            label_new(graph, (Label){.kind = LABEL_FUNCTION,
                                     .param = enter_binder(builder, param),
                                     .result = node_new(graph),
                                     .callee = {lambda, name, param_at},
                                     .inside = builder->abstracted ? NULL : builder->top});
        VEC_PUSH_IN(&graph->arena, graph->functions, label);
        node_add_label(graph, target, label);
        target = label->result;
    }
    flow_into(builder, lambda->lambda.body, target);
}

static void
flow_from_call(Builder *builder, Expr *call, Node *target)
{
    FlowGraph *graph = builder->graph;
    Expr *function = expr_without_casts(call->call.function);
    if (function->kind == EXPR_VAR && function->ref.var->global == NULL &&
        !g_hash_table_contains(builder->functions, function->ref.var))
        VEC_PUSH_IN(&graph->arena, graph->calls,
                    (IndirectCall){call, function->ref.var, builder->top});
    bool matters = target != NULL;
    Node **args = atom_nodes(builder, call->call.args, &matters);
    Node *callee = NULL;
    if (function->kind != EXPR_VAR)
        flow_into(builder, function, callee = node_new(graph));
    else if (matters)
        callee = atom_node(builder, function);
    for (guint i = 0; callee != NULL && i < call->call.args.count; i++) {
        Node *result = i + 1 < call->call.args.count ? node_new(graph) : target;
        node_add_use(graph, callee, (Use){.kind = USE_CALL, .argument = args[i], .result = result});
        callee = result;
    }
}

static void
flow_from_binding(Builder *builder, const Binding *binding)
{
    Node *node = node_of(builder, binding->var);
    bool abstracted = builder->abstracted;
    builder->abstracted |= binding->tyvars.count + binding->givens.count > 0;
    Expr *lambda = binding_lambda(binding);
    if (lambda != NULL)
        flow_from_lambda(builder, lambda, binding->var, node);
    else
        flow_into(builder, binding->value, node);
    builder->abstracted = abstracted;
    /* A variable may also be an alias of itself. */
    if (lambda == NULL && (binding->var->global != NULL || !expr_is_atom(binding->value)))
        node_add_label(builder->graph, node, &builder->graph->thunk);
}

static void
flow_from_let(Builder *builder, const Expr *let, Node *target)
{
    FOR_EACH (binding, let->let.bindings) {
        Node *node = enter_binder(builder, binding->var);
        if (binding_lambda(binding) != NULL)
            g_hash_table_add(builder->functions, binding->var);
        else if (let->let.recursive)
            node_add_label(builder->graph, node, &builder->graph->thunk);
    }
    FOR_EACH (binding, let->let.bindings)
        flow_from_binding(builder, binding);
    flow_into(builder, let->let.body, target);
}

static void
flow_from_case(Builder *builder, const Expr *match, Node *target)
{
    FlowGraph *graph = builder->graph;
    Node *scrutinee = enter_binder(builder, match->match.binder);
    flow_into(builder, match->match.scrutinee, scrutinee);
    FOR_EACH (alt, match->match.alts) {
        Node **fields = ARENA_NEW_ARRAY(&graph->arena, Node *, alt.fields.count);
        FOR_EACH (field, alt.fields)
            fields[field_at] = enter_binder(builder, field);
        if (alt.fields.count > 0)
            node_add_use(graph, scrutinee,
                         (Use){.kind = USE_MATCH, .con = alt.con, .fields = fields});
        bool abstracted = builder->abstracted;
        builder->abstracted |= alt.tyvars.count + alt.givens.count > 0;
        flow_into(builder, alt.body, target);
        builder->abstracted = abstracted;
    }
}

static void
flow_from_constructor(Builder *builder, const Expr *expr, Node *target)
{
    bool matters = false;
    Node **fields = target != NULL ? atom_nodes(builder, expr->con.args, &matters) : NULL;
    if (matters)
        node_add_label(
            builder->graph, target,
            label_new(builder->graph,
                      (Label){.kind = LABEL_DATA, .con = expr->con.con, .fields = fields}));
}

static void
flow_into(Builder *builder, Expr *expr, Node *target)
{
    switch (expr->kind) {
    case EXPR_VAR:
        if (target != NULL)
            node_copy(builder->graph, atom_node(builder, expr), target);
        return;
    case EXPR_LITERAL:
        return;
    case EXPR_CON:
        flow_from_constructor(builder, expr, target);
        return;
    case EXPR_CALL:
        flow_from_call(builder, expr, target);
        return;
    case EXPR_LAMBDA:
        flow_from_lambda(builder, expr, NULL, target);
        return;
    case EXPR_LET:
        flow_from_let(builder, expr, target);
        return;
    case EXPR_CASE:
        flow_from_case(builder, expr, target);
        return;
    case EXPR_CAST:
        flow_into(builder, expr->cast.operand, target);
        return;
    }
}

void
flow_graph_build(FlowGraph *graph, const Program *program, Bindings bindings)
{
    g_autoptr(GHashTable) functions = g_hash_table_new(NULL, NULL);
    Builder builder = {.graph = graph, .functions = functions};
    FOR_EACH (binding, bindings) {
        Node *node = enter_binder(&builder, binding->var);
        if (var_is_called_from_outside(program, binding->var))
            node_copy(graph, node, &graph->to_outside);
    }
    FOR_EACH_TOP (binding, bindings) {
        binding_prefetch(binding);
        builder.top = binding;
        flow_from_binding(&builder, binding);
    }
    flow_graph_solve(graph);
}
