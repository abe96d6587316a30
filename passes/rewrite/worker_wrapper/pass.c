/* The worker-wrapper pass. A function becomes a worker that takes only what it uses, in the form in
 * which it uses it, and a wrapper that the simplifier inlines at each call. */
#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/placement.h"
#include "passes/rewrite/worker_wrapper/split.h"

typedef struct Splitter {
    PassContext *context;
    const Waiting *waiting;
    GHashTable *splits;
    GHashTable *called; /* Without a direct call, a wrapper would only be in the way. */
    GHashTable *scrutinised;
    Binding *top;
} Splitter;

static Var *
callee_of(const Expr *expr)
{
    while (expr->kind == EXPR_LET)
        expr = expr->let.body;
    if (expr->kind != EXPR_CALL)
        return NULL;
    while (expr->kind == EXPR_CALL)
        expr = expr_without_casts(expr->call.function);
    return atom_var(expr);
}

static void
note_call(Expr *expr, void *data)
{
    const Splitter *splitter = data;
    Var *callee = expr->kind == EXPR_CALL ? callee_of(expr) : NULL;
    if (callee != NULL &&
        (!name_is_imported(&callee->name) || splitter->context->target->owns_library))
        g_hash_table_add(splitter->called, callee);
    if (expr->kind == EXPR_CASE && expr->match.alts.count > 0 &&
        expr->match.alts.items[0].con != NULL)
        g_hash_table_add(splitter->scrutinised, callee_of(expr->match.scrutinee));
}

static void
plan_group(Splitter *splitter, Bindings group)
{
    Bindings candidates = {0};
    FOR_EACH (binding, group) {
        const Global *global = binding->var->global;
        if ((global == NULL || pass_may_rewrite(splitter->context, binding)) &&
            (g_hash_table_contains(splitter->called, binding->var) ||
             (global != NULL && global->exported)))
            VEC_PUSH(candidates, binding);
    }
    plan_splits(splitter->context, splitter->waiting, candidates, splitter->scrutinised,
                splitter->splits);
}

static void
plan_locals(Expr *expr, void *splitter)
{
    if (expr->kind == EXPR_LET)
        plan_group(splitter, expr->let.bindings);
}

static void
describe(GString *out, Plan plan, const char *name, const Type *type)
{
    if (plan.passing == PASS_NOT_AT_ALL)
        g_string_append_printf(out, ", drops %s", name);
    if (plan.passing != PASS_ITS_FIELDS)
        return;
    g_string_append_printf(out, type_is_box(type) ? ", unboxes %s" : ", unpacks %s", name);
    guint dropped = 0;
    FOR_EACH (field, plan.fields)
        dropped += field.passing == PASS_NOT_AT_ALL;
    if (dropped > 0)
        g_string_append_printf(out, " without %u unused field%s", dropped, dropped == 1 ? "" : "s");
}

/* Returns the worker, or NULL if the binding stays as it is. */
static Binding *
split_binding(Splitter *splitter, Binding *binding)
{
    const Split *split = g_hash_table_lookup(splitter->splits, binding->var);
    if (split == NULL || !(split->drops || split->unpacks || split->result != NULL))
        return NULL;
    binding_prefetch(binding);
    g_autoptr(GString) text = g_string_new(NULL);
    FOR_INDEX (i, split->params) {
        const Var *param = split->params.items[i];
        describe(text, split->plans.items[i],
                 param->written ? lasting_printf("`%s`", param->name.text->text)
                                : lasting_printf("argument %u", i + 1),
                 param->type);
    }
    if (split->result != NULL)
        g_string_append(text, ", returns its result unboxed");
    Var *var = binding->var;
    if (var->global != NULL || var->written)
        pass_report(splitter->context, splitter->top, var->name.span, "`%s`%s",
                    var->name.text->text, text->str + 1);
    binding_mark_changed(splitter->top);
    if (var->global != NULL)
        var->global->drops_arguments = split->drops;
    return carry_out_split(binding, split);
}

static void
split_locals(Expr **place, void *splitter)
{
    Expr *expr = *place;
    expr_visit_children(expr, split_locals, splitter);
    Bindings bindings = expr->kind == EXPR_LET ? expr->let.bindings : (Bindings){0};
    FOR_EACH (binding, bindings) {
        Binding *worker = split_binding(splitter, binding);
        if (worker != NULL) {
            VEC_PUSH(expr->let.bindings, worker);
            expr->let.recursive = true;
        }
    }
}

static void
split_functions(PassContext *context, Program *program)
{
    g_autoptr(GHashTable) splits = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) called = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) scrutinised = g_hash_table_new(NULL, NULL);
    g_autoptr(Waiting) waiting = waiting_new(context, program);
    Splitter splitter = {context, waiting, splits, called, scrutinised, NULL};
    FOR_EACH_TOP (binding, program->bindings) {
        if (binding->unused)
            continue;
        binding_open(binding);
        expr_each_node(binding->value, note_call, &splitter);
    }
    g_autoptr(GHashTable) hosts = g_hash_table_new(NULL, NULL); /* Of local splits. */
    BindingGroups groups = binding_groups(program->bindings);
    FOR_EACH (group, groups) {
        FOR_EACH (binding, group.bindings) {
            if (!binding_has(binding, HAS_FUNCTION) || !pass_may_rewrite(context, binding))
                continue;
            guint planned = g_hash_table_size(splits);
            binding_open(binding);
            expr_each_node(binding->value, plan_locals, &splitter);
            if (g_hash_table_size(splits) > planned)
                g_hash_table_add(hosts, binding);
        }
        plan_group(&splitter, group.bindings);
    }

    Placement placement = {0};
    FOR_EACH_TOP (binding, program->bindings) {
        if (!pass_may_rewrite(context, binding))
            continue;
        splitter.top = binding;
        if (g_hash_table_contains(hosts, binding)) {
            binding_open(binding);
            split_locals(&binding->value, &splitter);
        }
        Binding *worker = split_binding(&splitter, binding);
        if (worker != NULL)
            placement_add(&placement, binding, worker);
    }
    placement_apply(&placement, program);
}

const Pass pass_worker_wrapper = {
    .name = "worker-wrapper",
    .summary = "drops absent arguments and fields, and unboxes strict arguments and results",
    .rewrites = true,
    .needs = FACT_DEMANDS,
    .run = split_functions,
};
