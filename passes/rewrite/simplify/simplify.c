/* The simplify pass: takes each top-level binding after those that it mentions, and simplifies it
 * until nothing changes. It skips those for which nothing has changed since the last time. */
#include "core/cache/nursery.h"
#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/rewrite/simplify/simplifier.h"
#include "passes/shared/library.h"
#include "passes/shared/static_arguments.h"

enum {
    MOST_ROUNDS = 8,
    BASE_FUEL = 400,
    FUEL_FOR_EACH_NODE = 8,
    MOST_NAMES_REPORTED = 6,
    MOST_CALLEES_FOLLOWED = 200,
    FEWEST_NODES_PACKED = 10000,
};

typedef struct Progress {
    bool finished;
    bool breaks_loop;   /* It was mentioned while being simplified, so inlining it would not end. */
    bool differs;       /* From what its callers saw when they were last simplified. */
    bool has_unfolding; /* It was looked for. */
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
find_continuations(Expr *expr, void *data)
{
    Simplifier *simplifier = data;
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
        map_put_in(&simplifier->sweep->arena, &simplifier->continuations,
                   map_address_key(binding->value), binding);
}

/* Returns whether it found anything to do. */
static bool
simplify_top(Sweep *sweep, Binding *top)
{
    binding_prefetch(top);
    guint nodes = 0, round = 0;
    top->value = prune_and_measure(top->value, &nodes);
    /* Growth would otherwise multiply from one run of the pass to the next. */
    int fuel = BASE_FUEL + (top->overgrown ? 0 : FUEL_FOR_EACH_NODE * (int)nodes);
    Simplifier simplifier = {.sweep = sweep, .progressed = true, .fuel = fuel};
    Type *type = type_body(top->var->type);
    bool runs_once = sweep->context->target->is_printed && top->givens.count == 0 &&
                     !name_is_imported(&top->var->name) &&
                     (type_is_known(type, "IO") || !type_is_callable(type));
    if (runs_once)
        expr_each_node(top->value, find_continuations, &simplifier);
    if (name_is_imported(&top->var->name))
        expr_each_binder(top->value, var_forget_facts, NULL);
    for (; round < MOST_ROUNDS && simplifier.progressed; round++) {
        simplifier.progressed = false;
        simplifier.cold = runs_once;
        top->value = prune_and_count(simplify_apart(&simplifier, top->value, NULL));
        simplifier.trail = (__typeof__(simplifier.trail)){0};
        arena_clear(&simplifier.arena);
    }
    top->overgrown |= simplifier.fuel <= 0;
    if (simplifier.fuel <= 0)
        pass_report_limit(sweep->context, top->var->name.span,
                          "stopped inlining in `%s`, which had grown enough",
                          top->var->name.text->text);
    if (pass_may_rewrite(sweep->context, top))
        report_inlining(sweep->context, &simplifier, top);
    return round > 1;
}

static const Unfolding *unfolding_for(Sweep *sweep, Binding *top, Progress *progress);

/* Whether inlining what `from` calls could bring up a call of `loop`. */
static bool
leads_back(Sweep *sweep, Binding *from, const Binding *loop, guint *steps)
{
    Vars globals = binding_synopsis(from)->globals;
    FOR_EACH (var, globals) {
        Binding *callee = var->global->binding;
        if (callee == NULL || callee == from)
            continue;
        if (callee == loop)
            return true;
        Progress *progress = map_get(&sweep->progress, map_address_key(callee));
        if (progress != NULL && ++*steps < MOST_CALLEES_FOLLOWED &&
            unfolding_for(sweep, callee, progress) != NULL &&
            leads_back(sweep, callee, loop, steps))
            return true;
    }
    return false;
}

static const Unfolding *
loop_unfolding(Sweep *sweep, Binding *top)
{
    guint64 fixed = 0;
    Nursery nursery = nursery_open();
    Binding *loop = top->var->inlining != INLINE_NEVER ? as_local_loop(top, &fixed) : NULL;
    Expr *value = nursery_close(&nursery, loop != NULL ? loop->value : NULL);
    if (loop == NULL)
        return NULL;
    loop->value = value;
    Unfolding *unfolding = unfolding_new(&sweep->arena, loop);
    if (unfolding == NULL || leads_back(sweep, top, top, &(guint){0}))
        return NULL;
    unfolding->fixed = fixed;
    return unfolding;
}

/* Returns whether it found anything to do. */
G_GNUC_NO_INLINE static bool
renew(Sweep *sweep, Binding *top)
{
    Nursery nursery = nursery_open();
    bool progressed = false;
    if (top->var->inlining == INLINE_WRAPPER)
        top->value = prune_and_count(top->value);
    else
        progressed = simplify_top(sweep, top);
    /* Prefetching is no help to a binding that has outgrown the cache. */
    bool packs = top->synopsis != NULL && top->synopsis->nodes > FEWEST_NODES_PACKED &&
                 (progressed || !top->packed);
    if (packs)
        top->value = expr_packed(top->value);
    top->packed |= packs;
    top->value = nursery_close(&nursery, top->value);
    binding_review(top, progressed || packs);
    top->simplified = true;
    return progressed;
}

static Progress *visit(Sweep *sweep, Binding *top);

static const Unfolding *
unfolding_for(Sweep *sweep, Binding *top, Progress *progress)
{
    if (progress->finished && !progress->has_unfolding) {
        progress->has_unfolding = true;
        binding_prefetch(top);
        progress->unfolding =
            progress->breaks_loop ? loop_unfolding(sweep, top) : unfolding_new(&sweep->arena, top);
    }
    return progress->unfolding;
}

/* Returns whether any of them has something new to inline. */
static bool
visit_callees(Sweep *sweep, Binding *top)
{
    bool has_news = false;
    Vars globals = binding_synopsis(top)->globals;
    FOR_EACH (var, globals) {
        Binding *callee = var->global->binding;
        if (callee == NULL || !pass_may_rewrite(sweep->context, callee))
            continue;
        Progress *progress = visit(sweep, callee);
        if (var->inlining == INLINE_WRAPPER && top->var->inlining != INLINE_WRAPPER)
            visit_callees(sweep, callee);
        has_news |=
            top->simplified && progress->differs && unfolding_for(sweep, callee, progress) != NULL;
    }
    return has_news;
}

static Progress *
visit(Sweep *sweep, Binding *top)
{
    Progress *progress = map_get(&sweep->progress, map_address_key(top));
    if (progress != NULL) {
        progress->breaks_loop |= !progress->finished;
        return progress;
    }
    progress = ARENA_NEW_WITH(&sweep->arena, Progress, .differs = !top->simplified);
    map_put_in(&sweep->arena, &sweep->progress, map_address_key(top), progress);
    /* What the library calls is left until it is wanted, and nothing is inlined into a wrapper. */
    bool looks_ahead = top->var->inlining != INLINE_WRAPPER &&
                       (top->simplified || !name_is_imported(&top->var->name));
    if ((looks_ahead && visit_callees(sweep, top)) || !top->simplified)
        progress->differs |= renew(sweep, top);
    progress->finished = true;
    return progress;
}

const Unfolding *
global_unfolding(Simplifier *simplifier, const Expr *mention)
{
    Binding *top = mention->ref.var->global->binding;
    if (top == NULL || !may_inline_global(simplifier, mention))
        return NULL;
    return unfolding_for(simplifier->sweep, top, visit(simplifier->sweep, top));
}

static void
simplify(PassContext *context, Program *program)
{
    Sweep sweep = {.context = context};
    map_reserve(&sweep.arena, &sweep.progress, program->bindings.count);
    if (context->target->is_printed)
        assess_generated(program);
    FOR_EACH_TOP (binding, program->bindings)
        if (pass_may_rewrite(context, binding))
            visit(&sweep, binding);
    arena_clear(&sweep.arena);
}

const Pass pass_simplify = {
    .name = "simplify",
    .summary = "inlines, picks known branches, folds constants and removes dead code",
    .rewrites = true,
    .run = simplify,
};
