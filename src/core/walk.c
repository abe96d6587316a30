#include "core/walk.h"

#include "core/cache/synopsis.h"
#include "support/graph.h"

typedef struct Walk {
    ExprVisitor *visit;
    VarVisitor *visit_binder;
    void *data;
    guint nodes_left;
} Walk;

static void
walk_node(Expr **place, void *data)
{
    const Walk *walk = data;
    walk->visit(*place, walk->data);
    expr_visit_children(*place, walk_node, data);
}

void
expr_each_node(Expr *expr, ExprVisitor *visit, void *data)
{
    walk_node(&expr, &(Walk){.visit = visit, .data = data});
}

static void
walk_mentions(Expr **place, void *data)
{
    const Walk *walk = data;
    if ((*place)->kind == EXPR_VAR)
        walk->visit(*place, walk->data);
    else
        expr_visit_children(*place, walk_mentions, data);
}

void
expr_each_mention(Expr *expr, ExprVisitor *visit, void *data)
{
    walk_mentions(&expr, &(Walk){.visit = visit, .data = data});
}

static void
walk_early_mentions(Expr **place, void *data)
{
    Walk *walk = data;
    if (walk->nodes_left == 0 || --walk->nodes_left == 0)
        return;
    if ((*place)->kind == EXPR_VAR)
        walk->visit(*place, walk->data);
    else
        expr_visit_children(*place, walk_early_mentions, data);
}

bool
expr_each_early_mention(Expr *expr, guint most_nodes, ExprVisitor *visit, void *data)
{
    Walk walk = {.visit = visit, .data = data, .nodes_left = most_nodes + 1};
    walk_early_mentions(&expr, &walk);
    return walk.nodes_left > 0;
}

static void
visit_own_binders(Expr *expr, void *data)
{
    const Walk *walk = data;
    if (expr->kind == EXPR_LAMBDA) {
        FOR_EACH (param, expr->lambda.params)
            walk->visit_binder(param, walk->data);
    } else if (expr->kind == EXPR_LET) {
        FOR_EACH (binding, expr->let.bindings)
            walk->visit_binder(binding->var, walk->data);
    } else if (expr->kind == EXPR_CASE) {
        walk->visit_binder(expr->match.binder, walk->data);
        FOR_EACH (alt, expr->match.alts)
            FOR_EACH (field, alt.fields)
                walk->visit_binder(field, walk->data);
    }
}

void
expr_each_binder(Expr *expr, VarVisitor *visit, void *data)
{
    expr_each_node(expr, visit_own_binders, &(Walk){.visit_binder = visit, .data = data});
}

void
expr_each_own_binder(Expr *expr, VarVisitor *visit, void *data)
{
    visit_own_binders(expr, &(Walk){.visit_binder = visit, .data = data});
}

typedef struct FreeWalk {
    Walk walk;
    GHashTable *bound;
} FreeWalk;

static void
add_bound(Var *var, void *bound)
{
    g_hash_table_add(bound, var);
}

static void
visit_if_free(Expr *mention, void *data)
{
    const FreeWalk *free_walk = data;
    if (!g_hash_table_contains(free_walk->bound, mention->ref.var))
        free_walk->walk.visit(mention, free_walk->walk.data);
}

void
expr_each_free_mention(Expr *expr, ExprVisitor *visit, void *data)
{
    g_autoptr(GHashTable) bound = g_hash_table_new(NULL, NULL);
    expr_each_binder(expr, add_bound, bound);
    expr_each_mention(expr, visit_if_free, &(FreeWalk){{.visit = visit, .data = data}, bound});
}

void
var_forget_facts(Var *var, G_GNUC_UNUSED void *unused)
{
    var->facts = (Facts){0};
}

static void
count_node(G_GNUC_UNUSED Expr *expr, void *count)
{
    ++*(guint *)count;
}

guint
expr_node_count(Expr *expr)
{
    guint count = 0;
    expr_each_node(expr, count_node, &count);
    return count;
}

void
join_point_returns(Binding *binding, Type *result)
{
    FOR_EACH_REVERSED (param, binding->value->lambda.params)
        result = type_function(param->type, result);
    binding->var->type = result;
}

void
expr_replace_tails(Expr **expr, Type *result, ChildVisitor *visit, void *data)
{
    for (; (*expr)->kind == EXPR_LET; expr = &(*expr)->let.body) {
        FOR_EACH (binding, (*expr)->let.bindings) {
            if (!binding->var->occurrence.join_point)
                continue;
            if (result != NULL)
                join_point_returns(binding, result);
            expr_replace_tails(&binding->value->lambda.body, result, visit, data);
        }
    }
    if ((*expr)->kind == EXPR_CASE) {
        (*expr)->match.type = result != NULL ? result : (*expr)->match.type;
        FOR_INDEX (i, (*expr)->match.alts)
            expr_replace_tails(&(*expr)->match.alts.items[i].body, result, visit, data);
        return;
    }
    const Var *callee = (*expr)->kind == EXPR_CALL ? atom_var((*expr)->call.function) : NULL;
    if (callee == NULL || !callee->occurrence.join_point)
        visit(expr, data);
}

void
expr_each_tail(Expr **expr, ChildVisitor *visit, void *data)
{
    expr_replace_tails(expr, NULL, visit, data);
}

void
evidence_each_instance(const Evidence *evidence, InstanceVisitor *visit, void *data)
{
    FOR_EACH (arg, evidence->args)
        evidence_each_instance(arg, visit, data);
    if (evidence->kind != EVIDENCE_INSTANCE)
        return;
    visit(evidence->instance, data);
    FOR_EACH (super, evidence->instance->supers)
        evidence_each_instance(super, visit, data);
}

bool
evidence_is_closed(const Evidence *evidence)
{
    FOR_EACH (arg, evidence->args)
        if (!evidence_is_closed(arg))
            return false;
    return evidence->kind != EVIDENCE_GIVEN;
}

typedef struct Dependencies {
    Arena *arena;
    Map numbers; /* From a Var to its binding's index plus one. */
    Indices *found;
} Dependencies;

static void
depend_on(Dependencies *dependencies, const Var *var)
{
    guint number = GPOINTER_TO_UINT(map_get(&dependencies->numbers, map_address_key(var)));
    if (number != 0)
        VEC_PUSH_IN(dependencies->arena, *dependencies->found, number - 1);
}

static void
depend_on_mention(Expr *mention, void *dependencies)
{
    depend_on(dependencies, mention->ref.var);
}

Indices *
binding_graph(Arena *arena, Bindings bindings)
{
    Dependencies dependencies = {.arena = arena};
    map_reserve(arena, &dependencies.numbers, bindings.count);
    FOR_INDEX (i, bindings)
        map_put_in(arena, &dependencies.numbers, map_address_key(bindings.items[i]->var),
                   GUINT_TO_POINTER(i + 1));
    Indices *edges = ARENA_NEW_ARRAY(arena, Indices, bindings.count);
    FOR_EACH_TOP (binding, bindings) {
        dependencies.found = &edges[binding_at];
        if (binding->synopsis == NULL) {
            expr_each_mention(binding->value, depend_on_mention, &dependencies);
            continue;
        }
        Vars globals = binding_synopsis(binding)->globals;
        FOR_EACH (var, globals)
            depend_on(&dependencies, var);
    }
    return edges;
}

BindingGroups
binding_groups(Bindings bindings)
{
    Arena arena = {0};
    Components components =
        graph_components(&arena, binding_graph(&arena, bindings), bindings.count);
    BindingGroups groups = VEC_SIZED(BindingGroups, components.count);
    Bindings sorted = VEC_SIZED(Bindings, bindings.count);
    guint done = 0;
    FOR_EACH (component, components) {
        groups.items[component_at] =
            (BindingGroup){VEC_SLICE(sorted, done, done + component.nodes.count), component.cyclic};
        FOR_EACH (member, component.nodes)
            sorted.items[done++] = bindings.items[member];
    }
    arena_clear(&arena);
    return groups;
}
