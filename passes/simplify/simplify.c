/* The simplify pass: takes each top-level binding after those that it mentions, and simplifies it
 * until nothing changes. */
#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/library.h"
#include "passes/simplify/simplifier.h"

enum {
    MOST_ROUNDS = 8,
    BASE_FUEL = 400,
    FUEL_FOR_EACH_NODE = 8,
    MOST_NAMES_REPORTED = 6,
    FEWEST_NODES_PACKED = 10000,
};

typedef struct Progress {
    bool finished;
    bool breaks_loop; /* It was mentioned while being simplified, so inlining it would not end. */
    const Unfolding *unfolding;
} Progress;

void
note_inlined(Simplifier *simplifier, Var *var)
{
    simplifier->progressed = true;
    if (var->global == NULL) {
        simplifier->improved |= var->written || var->inlining == INLINE_WRAPPER;
        return;
    }
    simplifier->improved = true;
    Var *named = var->global->method != NULL ? var->global->method : var;
    FOR_EACH (listed, simplifier->inlined)
        if (listed == named)
            return;
    if (simplifier->inlined.count <= MOST_NAMES_REPORTED && var_is_nameable(named) &&
        var->inlining != INLINE_WRAPPER)
        VEC_PUSH(simplifier->inlined, named);
}

static void
report_inlining(PassContext *context, const Simplifier *simplifier, Binding *top)
{
    top->changed |= simplifier->improved;
    if (simplifier->inlined.count == 0)
        return;
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < MIN(simplifier->inlined.count, MOST_NAMES_REPORTED); i++)
        g_string_append_printf(names, "%s`%s`", i > 0 ? ", " : "",
                               simplifier->inlined.items[i]->name.text->text);
    pass_report(context, top, top->var->name.span, "inlined %s%s in `%s`", names->str,
                simplifier->inlined.count > MOST_NAMES_REPORTED ? " and more" : "",
                top->var->name.text->text);
}

/* Follows the spine of a `do` block in IO. */
static void
find_continuations(Expr *expr, void *continuations)
{
    if (expr->kind != EXPR_LET || expr->let.bindings.items[0]->value->kind != EXPR_LAMBDA)
        return;
    const Binding *binding = expr->let.bindings.items[0];
    const Expr *call = expr->let.body;
    if (call->kind != EXPR_CALL || call->call.args.count != 2 ||
        atom_var(call->call.args.items[1]) != binding->var)
        return;
    const Var *bind = atom_var(call->call.function);
    if (bind != NULL && var_has_role(bind, ROLE_INSTANCE_METHOD) &&
        var_is_known(bind->global->method, ">>=") &&
        type_is_known(bind->global->instance->head->args.items[0], "IO"))
        g_hash_table_add(continuations, binding->value);
}

/* A copy lies in memory in the order in which passes read it. That counts once a binding has
 * outgrown the cache. */
static void
pack(Binding *top)
{
    g_auto(Cloner) cloner = cloner_new();
    top->value = clone_expr(&cloner, top->value);
    top->packed = true;
}

static void
simplify_top(Sweep *sweep, Binding *top)
{
    g_autoptr(GHashTable) continuations = g_hash_table_new(NULL, NULL);
    guint nodes = 0;
    top->value = prune_and_measure(top->value, &nodes);
    Simplifier simplifier = {.sweep = sweep,
                             .continuations = continuations,
                             .progressed = true,
                             .fuel = BASE_FUEL + FUEL_FOR_EACH_NODE * (int)nodes};
    Type *type = type_body(top->var->type);
    bool runs_once = sweep->context->purpose == FOR_PRINTING && top->givens.count == 0 &&
                     !top->var->name.in_library &&
                     (type_is_known(type, "IO") || !type_is_callable(type));
    if (runs_once)
        expr_each_node(top->value, find_continuations, continuations);
    if (top->var->name.in_library)
        expr_each_binder(top->value, var_forget_facts, NULL);
    for (guint round = 0; round < MOST_ROUNDS && simplifier.progressed; round++) {
        simplifier.progressed = false;
        simplifier.cold = runs_once;
        top->value = prune_and_count(simplify_apart(&simplifier, top->value, NULL));
        simplifier.trail = (__typeof__(simplifier.trail)){0};
        arena_clear(&simplifier.arena);
    }
    if (nodes > FEWEST_NODES_PACKED && !top->packed)
        pack(top);
    if (simplifier.fuel <= 0)
        pass_report_limit(sweep->context, top->var->name.span,
                          "stopped inlining in `%s`, which had grown enough",
                          top->var->name.text->text);
    if (pass_may_rewrite(sweep->context, top))
        report_inlining(sweep->context, &simplifier, top);
}

static const Unfolding *
loop_unfolding(Sweep *sweep, Binding *top)
{
    guint64 fixed = 0;
    Binding *loop = top->var->inlining != INLINE_NEVER ? as_local_loop(top, &fixed) : NULL;
    Unfolding *unfolding = loop != NULL ? unfolding_new(&sweep->arena, loop) : NULL;
    if (unfolding != NULL)
        unfolding->fixed = fixed;
    return unfolding;
}

static const Progress *
visit(Sweep *sweep, Binding *top)
{
    Progress *progress = g_hash_table_lookup(sweep->progress, top->var);
    if (progress != NULL) {
        progress->breaks_loop |= !progress->finished;
        return progress;
    }
    progress = ARENA_NEW(&sweep->arena, Progress);
    g_hash_table_insert(sweep->progress, top->var, progress);
    if (top->var->inlining == INLINE_WRAPPER)
        top->value = prune_and_count(top->value);
    else
        simplify_top(sweep, top);
    progress->finished = true;
    progress->unfolding =
        progress->breaks_loop ? loop_unfolding(sweep, top) : unfolding_new(&sweep->arena, top);
    return progress;
}

const Unfolding *
global_unfolding(Simplifier *simplifier, const Expr *mention)
{
    Binding *top = mention->ref.var->global->binding;
    if (top == NULL || !may_inline_global(simplifier, mention))
        return NULL;
    return visit(simplifier->sweep, top)->unfolding;
}

static void
simplify(PassContext *context, Program *program)
{
    g_autoptr(GHashTable) progress = g_hash_table_new(NULL, NULL);
    Sweep sweep = {.context = context, .progress = progress};
    if (context->purpose == FOR_PRINTING)
        survey_generated(program);
    FOR_EACH (binding, program->bindings)
        if (pass_may_rewrite(context, binding) && !binding->settled)
            visit(&sweep, binding);
    FOR_EACH (binding, program->bindings)
        binding->settled = false;
    arena_clear(&sweep.arena);
}

const Pass pass_simplify = {
    .name = "simplify",
    .summary = "inlines, picks known branches, folds constants and removes dead code",
    .rewrites = true,
    .run = simplify,
};
