/* Brings together a pipeline that runs through the user's own functions. GHC inlines
 * `evens n = filter even [1 .. n]` into `sum (evens n)`, and builds no list. It could not once we
 * had made a loop of either half alone. */
#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/pass.h"
#include "passes/shared/list_forms.h"
#include "passes/shared/unfold.h"

enum {
    LARGEST_JOINED = 200, /* In nodes. */
    MOST_JOINED = 12,     /* In one top-level binding. */
    DEEPEST_STAGE = 4,    /* Of the user's functions inside one another. */
};

typedef struct Joiner {
    const Turn *turn;
    GHashTable *produced, *consumed; /* The lists with one use that a pipeline gives, and takes. */
    guint joined;
} Joiner;

static bool
is_list(const Type *type)
{
    return type_has_con(type, universe->list);
}

/* The lambda of a function of the user's that may be copied to this call, or NULL. */
static const Expr *
copyable_callee(const Expr *call)
{
    const Expr *lambda = unfolding_for(call, LARGEST_JOINED);
    if (lambda == NULL || lambda->lambda.params.count != call->call.args.count ||
        binding_has(call->call.function->ref.var->global->binding, HAS_LOOP))
        return NULL;
    return lambda;
}

/* GHC unrolls a consumer over `[x, y]`. The rest of such a list has no name in the source. */
static bool
is_written_out(const Expr *expr)
{
    if (expr->kind != EXPR_CON || expr->con.con != universe->cons)
        return false;
    const Expr *rest = expr->con.args.items[1];
    return atom_var(rest) == NULL || (atom_var(rest)->global == NULL && !atom_var(rest)->written);
}

static bool
produces(const Expr *expr, guint depth)
{
    while (expr->kind == EXPR_LET)
        expr = expr->let.body;
    const Expr *callee = depth > 0 ? copyable_callee(expr) : NULL;
    return callee != NULL
               ? produces(callee->lambda.body, depth - 1)
               : form_produces(form_of(expr)) || only_ghc_fuses(expr) || is_written_out(expr);
}

static bool consumes(const Expr *call, guint index, guint depth);

typedef struct Search {
    const Var *list;
    guint depth;
    bool found;
} Search;

static void
find_consumer(Expr *expr, void *data)
{
    Search *search = data;
    for (guint i = 0; expr->kind == EXPR_CALL && i < expr->call.args.count; i++)
        search->found |=
            atom_var(expr->call.args.items[i]) == search->list && consumes(expr, i, search->depth);
}

static bool
is_walked_once(const Var *var)
{
    return is_list(var->type) && var->occurrence.count == 1 && !var->occurrence.under_lambda;
}

static bool
consumes(const Expr *call, guint index, guint depth)
{
    const Expr *callee = depth > 0 ? copyable_callee(call) : NULL;
    if (callee == NULL) {
        const Var *function = atom_var(call->call.function);
        return function != NULL && ghc_may_fuse_with(function);
    }
    Search search = {callee->lambda.params.items[index], depth - 1, false};
    if (is_walked_once(search.list))
        expr_each_node(callee->lambda.body, find_consumer, &search);
    return search.found;
}

static void
inline_call(Joiner *joiner, Expr **place)
{
    const Expr *call = *place;
    const Var *callee = call->call.function->ref.var;
    *place = unfolded_call(call);
    joiner->joined++;
    pass_report(joiner->turn->context, joiner->turn->top, call->span,
                "inlined `%s`, which is part of a pipeline", callee->name.text->text);
}

static bool
continues_pipeline(const Joiner *joiner, const Expr *call, const Var *name)
{
    if (g_hash_table_contains(joiner->consumed, name) && produces(call, DEEPEST_STAGE))
        return true;
    FOR_EACH (arg, call->call.args)
        if (g_hash_table_contains(joiner->produced, atom_var(arg)) &&
            consumes(call, arg_at, DEEPEST_STAGE))
            return true;
    return false;
}

static void join_in(Joiner *joiner, Expr **place, const Var *name);

static void
join_in_child(Expr **place, void *joiner)
{
    join_in(joiner, place, NULL);
}

/* A consumer comes before what it consumes. `name` is the variable that the result is bound to. */
static void
join_in(Joiner *joiner, Expr **place, const Var *name)
{
    while (joiner->joined < MOST_JOINED && (*place)->kind == EXPR_CALL &&
           atom_var((*place)->call.function) != joiner->turn->top->var &&
           copyable_callee(*place) != NULL && continues_pipeline(joiner, *place, name))
        inline_call(joiner, place);
    Expr *expr = *place;
    for (guint i = 0; expr->kind == EXPR_CALL && i < expr->call.args.count; i++) {
        Var *arg = atom_var(expr->call.args.items[i]);
        if (arg != NULL && arg->global == NULL && is_walked_once(arg) && consumes(expr, i, 0))
            g_hash_table_add(joiner->consumed, arg);
    }
    if (expr->kind != EXPR_LET) {
        expr_visit_children(expr, join_in_child, joiner);
        return;
    }
    FOR_EACH (binding, expr->let.bindings)
        if (is_walked_once(binding->var) && binding->var->inlining != INLINE_NEVER &&
            produces(binding->value, DEEPEST_STAGE))
            g_hash_table_add(joiner->produced, binding->var);
    join_in(joiner, &expr->let.body, name);
    FOR_EACH (binding, expr->let.bindings)
        join_in(joiner, &binding->value,
                g_hash_table_contains(joiner->produced, binding->var) ? binding->var : NULL);
}

static bool
is_about_lists(const Var *var, G_GNUC_UNUSED void *unused)
{
    if (name_is_imported(&var->name))
        return false;
    const Type *type = type_body(var->type);
    bool takes_list = false;
    for (; type_is_function(type); type = type->args.items[1])
        takes_list |= is_list(type->args.items[0]);
    return takes_list || is_list(type);
}

static bool
calls_a_list_function(const Turn *turn)
{
    return binding_has(turn->top, HAS_LET) && binding_mentions_any(turn->top, is_about_lists, NULL);
}

static void
join_pipelines(const Turn *turn)
{
    g_autoptr(GHashTable) produced = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) consumed = g_hash_table_new(NULL, NULL);
    join_in(&(Joiner){turn, produced, consumed, 0}, &turn->top->value, NULL);
}

const Pass pass_join_pipelines = {
    .name = "join-pipelines",
    .summary = "inlines the small functions through which a pipeline of lists runs",
    .rewrites = true,
    .applies = target_is_compiled,
    .turns = {calls_a_list_function, join_pipelines},
};
