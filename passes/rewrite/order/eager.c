/* Only a number or an enumeration is computed early, and only from others: its value is no larger
 * than its thunk, and computing it walks no structure sooner than before. So the live heap does not
 * grow. A top-level producer may have other callers, so those who need everything get a copy. */
#include "passes/rewrite/order/eager.h"

#include "core/clone.h"
#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/placement.h"
#include "passes/rewrite/order/runs.h"
#include "passes/shared/waiting/waiting.h"

enum {
    MOST_LETS = 8, /* Between an element and its constructor. */
};

typedef struct Builder {
    PassContext *context;
    Needs needs;
    const Waiting *waiting;
    GHashTable *producers; /* From a top-level Var to its copy's Binding, or else to itself. */
    GHashTable *wanted;    /* From a producer to the Need for which it is copied. */
    Bindings visited;
    Binding *top;
    bool gains; /* The copy at hand has an element that is needed. */
} Builder;

/* Computing the element of `length ys : rest` early would walk `ys`, and keep it whole for whoever
 * streams it. */
static void
find_non_scalar(Expr *mention, void *found)
{
    const Var *var = mention->ref.var;
    *(bool *)found |= !type_is_scalar(var->type) && !type_is_unlifted(var->type) &&
                      !type_is_known(var->type, "Integer") &&
                      (var->global == NULL || var_arity(var) == 0);
}

static bool
holds(const Expr *cell, const Var *var)
{
    FOR_EACH (arg, cell->con.args)
        if (atom_var(arg) == var)
            return true;
    return false;
}

static bool
has_spine(const Expr *cell)
{
    FOR_EACH (arg, cell->con.args)
        if (field_is_spine(cell->con.con, arg_at) && atom_var(arg) != NULL)
            return true;
    return false;
}

/* Whether the scope is a cell of a recursive type that holds the variable, perhaps inside a tuple
 * or the like. */
static bool
is_element_of(const Var *var, const Expr *scope)
{
    const Var *holder = var;
    for (guint i = 0; i < MOST_LETS && scope->kind == EXPR_LET; i++, scope = scope->let.body) {
        const Binding *binding = scope->let.bindings.items[0];
        if (binding->value->kind == EXPR_CON && holds(binding->value, holder))
            holder = binding->var;
    }
    return scope->kind == EXPR_CON && has_spine(scope) &&
           (holds(scope, var) || holds(scope, holder));
}

bool
is_lazy_element(const Expr *let)
{
    if (let->kind != EXPR_LET || let->let.recursive)
        return false;
    Binding *binding = let->let.bindings.items[0];
    if (!is_element_of(binding->var, let->let.body) || !binding_is_thunk(binding) ||
        !type_is_scalar(binding->var->type))
        return false;
    bool too_wide = false;
    expr_each_free_mention(binding->value, find_non_scalar, &too_wide);
    return !too_wide;
}

static Var *
called_producer(const Builder *builder, const Expr *expr)
{
    if (expr->kind != EXPR_CALL || expr->call.function->kind != EXPR_VAR)
        return NULL;
    Var *var = expr->call.function->ref.var;
    return var->global != NULL && g_hash_table_contains(builder->producers, var) &&
                   binding_lambda(var->global->binding)->lambda.params.count ==
                       expr->call.args.count
               ? var
               : NULL;
}

static void
find_needed_element(Expr *expr, void *data)
{
    Builder *builder = data;
    builder->gains |=
        is_lazy_element(expr) &&
        need_has(observed_need(&builder->needs, expr->let.bindings.items[0]->var), NEED_VALUE);
}

typedef struct Search {
    const Waiting *waiting;
    bool found;
} Search;

static void
find_waiting_number(Expr *mention, void *data)
{
    Search *search = data;
    const Var *var = mention->ref.var;
    search->found |= type_is_scalar(var->type) && must_wait(search->waiting, var);
}

/* In `case cells (length xs) of y : ys -> head xs + sum ys`, the length must not come sooner. */
static bool
may_hurry(const Builder *builder, Expr *expr)
{
    Search search = {builder->waiting, false};
    expr_each_mention(expr, find_waiting_number, &search);
    return !search.found;
}

/* `sum (squares n)` does; `length (squares n)` must not fail on an element. */
static bool
needs_everything(const Builder *builder, Expr *call)
{
    return need_has(observed_need(&builder->needs, call), NEED_WHOLE) && may_hurry(builder, call);
}

static Need
wanted_need(const Builder *builder, const Var *producer)
{
    return (Need)GPOINTER_TO_UINT(g_hash_table_lookup(builder->wanted, producer));
}

/* One copy serves all the calls that need everything, so it goes as deep as they all do. */
static void
note_wanted_need(Expr *call, void *data)
{
    Builder *builder = data;
    Var *producer = called_producer(builder, call);
    if (producer == NULL || !needs_everything(builder, call))
        return;
    Need need = observed_need(&builder->needs, call), before = wanted_need(builder, producer);
    g_hash_table_insert(builder->wanted, producer,
                        GUINT_TO_POINTER(before != 0 ? need_either(before, need) : need));
}

/* A copy may be the first to need all of another producer. */
static void
note_new_need(Expr *call, void *data)
{
    const Var *producer = called_producer(data, call);
    if (producer != NULL && wanted_need(data, producer) == 0)
        note_wanted_need(call, data);
}

/* Copies each producer that some call needs all of, and keeps the copies that gain from it. */
static void
copy_producers(Expr *call, void *data)
{
    Builder *builder = data;
    Var *producer = called_producer(builder, call);
    if (producer == NULL || g_hash_table_lookup(builder->producers, producer) != producer ||
        !needs_everything(builder, call))
        return;
    const Binding *original = producer->global->binding;
    g_auto(Cloner) cloner = cloner_new();
    TyVars tyvars = clone_tyvars(&cloner, original->tyvars);
    Givens givens = clone_givens(&cloner, original->givens);
    Binding *copy = binding_new(derived_var(producer, "Eager", producer->type), tyvars, givens,
                                clone_expr(&cloner, original->value));
    needs_visit(&builder->needs, copy, wanted_need(builder, producer));
    builder->gains = gains_from_runs(copy, producer, &builder->needs);
    expr_each_node(copy->value, find_needed_element, builder);
    if (!builder->gains) {
        g_hash_table_remove(builder->producers, producer);
        return;
    }
    g_hash_table_insert(builder->producers, producer, copy);
    expr_each_node(copy->value, note_new_need, builder);
    VEC_PUSH(builder->visited, copy);
}

static void
make_eager(Expr **place, void *data)
{
    Builder *builder = data;
    Expr *expr = *place;
    Var *producer = called_producer(builder, expr);
    const Binding *copy =
        producer != NULL ? g_hash_table_lookup(builder->producers, producer) : NULL;
    if (copy != NULL && (void *)copy != producer && may_hurry(builder, expr) &&
        need_has(observed_need(&builder->needs, expr), wanted_need(builder, producer))) {
        const Expr *old = expr->call.function;
        expr->call.function = expr_ref(old->span, copy->var, old->ref.types, old->ref.evidence);
        binding_mark_changed(builder->top);
    }
    Binding *element = is_lazy_element(expr) ? expr->let.bindings.items[0] : NULL;
    expr_visit_children(expr, make_eager, data);
    if (element == NULL || !need_has(observed_need(&builder->needs, element->var), NEED_VALUE))
        return;
    *place = expr_force(expr->span, element->var, element->value, expr->let.body);
    pass_report(builder->context, builder->top, element->var->name.span,
                "computes this element at once, where the whole structure is needed");
}

static void
run_local_loop(Expr *let, void *data)
{
    Builder *builder = data;
    if (let->kind != EXPR_LET || !let->let.recursive || let->let.bindings.count > 1)
        return;
    Binding *loop = let->let.bindings.items[0];
    if (gains_from_runs(loop, loop->var, &builder->needs) && may_hurry(builder, let))
        build_in_runs(builder->context, builder->top, loop);
}

static void
rewrite_visited(Builder *builder, Program *program)
{
    Placement placement = {0};
    FOR_EACH (top, program->bindings) {
        Binding *copy = g_hash_table_lookup(builder->producers, top->var);
        if (copy != NULL && (void *)copy != top->var)
            placement_add(&placement, top, copy);
    }
    FOR_EACH (top, builder->visited) {
        builder->top = top;
        make_eager(&top->value, builder);
        count_occurrences(top);
        expr_each_node(top->value, run_local_loop, builder);
        if (gains_from_runs(top, top->var, &builder->needs))
            build_in_runs(builder->context, top, top);
    }
    placement_apply(&placement, program);
}

static bool
is_among(const Var *var, void *vars)
{
    return g_hash_table_contains(vars, var);
}

void
build_elements_eagerly(PassContext *context, Program *program, Bindings builders)
{
    g_autoptr(GHashTable) producers = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) wanted = g_hash_table_new(NULL, NULL);
    g_autoptr(Waiting) waiting = waiting_new(context, program);
    Builder builder = {
        .context = context, .waiting = waiting, .producers = producers, .wanted = wanted};
    FOR_EACH (top, builders)
        if (binding_lambda(top) != NULL && top->var->inlining == INLINE_UNSPECIFIED)
            g_hash_table_add(producers, top->var);

    needs_start(&builder.needs, program, true);
    guint next_builder = 0;
    FOR_EACH_TOP (top, program->bindings) {
        bool builds = next_builder < builders.count && builders.items[next_builder] == top;
        next_builder += builds;
        if (builds || (binding_mentions_any(top, is_among, builder.producers) &&
                       pass_may_rewrite(context, top))) {
            binding_prefetch(top);
            needs_visit(&builder.needs, top, NEED_VALUE);
            VEC_PUSH(builder.visited, top);
        }
    }
    FOR_EACH (top, builder.visited)
        expr_each_node(top->value, note_wanted_need, &builder);
    FOR_EACH (top, builder.visited)
        expr_each_node(top->value, copy_producers, &builder);
    if (needs_are_exact(&builder.needs))
        rewrite_visited(&builder, program);
    else
        pass_report_limit(context, builder.visited.items[0]->var->name.span,
                          "ran out of steps, so every element stays lazy");
    needs_clear(&builder.needs);
}
