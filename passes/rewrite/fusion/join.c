/* Brings together a pipeline that runs through the user's own functions. GHC inlines
 * `evens n = filter even [1 .. n]` into `sum (evens n)`, and builds no list. It could not once we
 * had made a loop of either half alone. */
#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/pass.h"
#include "passes/rewrite/fusion/constants.h"
#include "passes/shared/list_forms.h"
#include "passes/shared/unfold.h"

enum {
    LARGEST_JOINED = 200, /* In nodes. */
    LARGEST_MOVED = 2000, /* GHC inlines a function that has one use, whatever its size. */
    MOST_JOINED = 12,     /* In one top-level binding. */
    DEEPEST_STAGE = 4,    /* Of the user's functions inside one another. */
};

typedef struct Joiner {
    const Turn *turn;
    GHashTable *mentions;            /* How many each of the user's top-level variables has. */
    GHashTable *local_functions;     /* The bindings of the small ones, by variable. */
    GHashTable *produced, *consumed; /* The lists with one use that a pipeline gives, and takes. */
    guint joined;
} Joiner;

static bool
is_about_lists(const Var *var, G_GNUC_UNUSED void *unused)
{
    if (name_is_imported(&var->name))
        return false;
    const Type *type = type_body(var->type);
    bool takes_list = false;
    for (; type_is_function(type); type = type->args.items[1])
        takes_list |= type_wraps_list(type->args.items[0]);
    return takes_list || type_wraps_list(type);
}

static bool
is_list_function(const Var *var)
{
    return type_is_function(type_body(var->type)) && is_about_lists(var, NULL);
}

static bool
may_move(const Joiner *joiner, Binding *top)
{
    guint nodes = binding_synopsis(top)->nodes;
    bool is_only_use = !top->var->global->exported &&
                       GPOINTER_TO_UINT(g_hash_table_lookup(joiner->mentions, top->var)) == 1;
    return is_only_use || (nodes <= LARGEST_JOINED && !binding_has(top, HAS_LOOP));
}

/* The function of the user's that GHC might copy to this call, or NULL. */
static Binding *
callee_of(const Joiner *joiner, const Expr *call)
{
    if (call->kind != EXPR_CALL || call->call.function->kind != EXPR_VAR)
        return NULL;
    Binding *top = global_callee(call, LARGEST_MOVED);
    if (top != NULL)
        return top != joiner->turn->top && may_move(joiner, top) ? top : NULL;
    return g_hash_table_lookup(joiner->local_functions, call->call.function->ref.var);
}

/* Its lambda, or NULL. */
static const Expr *
copyable_callee(const Joiner *joiner, const Expr *call)
{
    Binding *callee = callee_of(joiner, call);
    const Expr *lambda = callee != NULL ? unfolding_for(callee, call) : NULL;
    return lambda != NULL && lambda->lambda.params.count == call->call.args.count ? lambda : NULL;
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

/* For a generator's function, that is of its result. */
static bool
produces(const Joiner *joiner, const Expr *expr, guint depth)
{
    expr = expr_without_casts(expr_outcome(expr));
    if (expr->kind == EXPR_LAMBDA)
        return produces(joiner, expr->lambda.body, depth);
    if (expr->kind == EXPR_CASE) {
        FOR_EACH (alt, expr->match.alts)
            if (produces(joiner, alt.body, depth))
                return true;
        return false;
    }
    const Expr *callee = depth > 0 ? copyable_callee(joiner, expr) : NULL;
    return callee != NULL ? produces(joiner, callee->lambda.body, depth - 1)
                          : gives_fusible_list(expr) || is_written_out(expr);
}

static bool consumes(const Joiner *joiner, const Expr *call, guint index, guint depth);

typedef struct Search {
    const Joiner *joiner;
    const Var *list;
    guint depth;
    bool found;
} Search;

static void
find_consumer(Expr *expr, void *data)
{
    Search *search = data;
    for (guint i = 0; expr->kind == EXPR_CALL && i < expr->call.args.count; i++)
        search->found |= atom_var(expr->call.args.items[i]) == search->list &&
                         consumes(search->joiner, expr, i, search->depth);
}

static bool
is_walked_once(const Var *var)
{
    return type_wraps_list(var->type) && var->occurrence.count == 1 &&
           !var->occurrence.under_lambda;
}

static bool
consumes(const Joiner *joiner, const Expr *call, guint index, guint depth)
{
    const Expr *callee = depth > 0 ? copyable_callee(joiner, call) : NULL;
    if (callee == NULL) {
        const Var *function = atom_var(call->call.function);
        return function != NULL && ghc_may_fuse_with(function);
    }
    /* It may be under a lambda: GHC sees through those of a `do` block. */
    Search search = {joiner, callee->lambda.params.items[index], depth - 1, false};
    if (type_wraps_list(search.list->type) && search.list->occurrence.count == 1)
        expr_each_node(callee->lambda.body, find_consumer, &search);
    return search.found;
}

static void
inline_call(Joiner *joiner, Expr **place)
{
    const Expr *call = *place;
    const Var *callee = call->call.function->ref.var;
    *place = unfolded_call(callee_of(joiner, call), call);
    joiner->joined++;
    pass_report(joiner->turn->context, joiner->turn->top, call->span,
                "inlined `%s`, which is part of a pipeline", callee->name.text->text);
}

static bool
continues_pipeline(const Joiner *joiner, const Expr *call, const Var *name)
{
    if (g_hash_table_contains(joiner->consumed, name) && produces(joiner, call, DEEPEST_STAGE))
        return true;
    FOR_EACH (arg, call->call.args)
        if (g_hash_table_contains(joiner->produced, atom_var(arg)) &&
            consumes(joiner, call, arg_at, DEEPEST_STAGE))
            return true;
    return false;
}

static void join_in(Joiner *joiner, Expr **place, const Var *name);

static void
join_in_child(Expr **place, void *joiner)
{
    join_in(joiner, place, NULL);
}

/* What the function of `concatMap f xs` gives is consumed too. It gets a lambda, to inline into. */
static void
open_generator(Joiner *joiner, Expr **place)
{
    Expr *call = *place;
    Form form = form_of(call);
    Expr *function = form.kind == FORM_GENERATOR ? form_generator_function(call, form) : NULL;
    if (function == NULL || function->kind != EXPR_VAR)
        return;
    Var *var = function->ref.var;
    if (var->global == NULL && var->occurrence.count == 1) {
        g_hash_table_add(joiner->consumed, var);
        return;
    }
    Expr *lambda = eta_expanded(function);
    if (copyable_callee(joiner, lambda->lambda.body) == NULL ||
        !produces(joiner, lambda, DEEPEST_STAGE))
        return;
    var = var_new(var->name.text, function->span, expr_type(function));
    var->occurrence.count = 1;
    call->call.args.items[1 - form.input] = expr_var(function->span, var);
    *place = expr_let(call->span, var, lambda, call);
}

static void
join_in_let(Joiner *joiner, Expr *let, const Var *name)
{
    Binding *first = let->let.bindings.items[0];
    if (!let->let.recursive && is_list_function(first->var) && !first->var->occurrence.join_point &&
        first->var->occurrence.count > 1 && expr_node_count(first->value) <= LARGEST_JOINED) {
        spell_out_last_argument(&first->value);
        g_hash_table_insert(joiner->local_functions, first->var, first);
    }
    FOR_EACH (binding, let->let.bindings)
        if (is_walked_once(binding->var) && binding->var->inlining != INLINE_NEVER &&
            produces(joiner, binding->value, DEEPEST_STAGE))
            g_hash_table_add(joiner->produced, binding->var);
    join_in(joiner, &let->let.body, name);
    FOR_EACH (binding, let->let.bindings) {
        const Var *var = binding->var;
        bool generates =
            !type_wraps_list(var->type) && g_hash_table_contains(joiner->consumed, var);
        if (generates)
            spell_out_last_argument(&binding->value);
        join_in(joiner, &binding->value,
                generates || g_hash_table_contains(joiner->produced, var) ? var : NULL);
    }
}

/* A consumer comes before what it consumes. `name` is the variable that the result is bound to. */
static void
join_in(Joiner *joiner, Expr **place, const Var *name)
{
    while (joiner->joined < MOST_JOINED && (*place)->kind == EXPR_CALL &&
           copyable_callee(joiner, *place) != NULL && continues_pipeline(joiner, *place, name))
        inline_call(joiner, place);
    open_generator(joiner, place);
    Expr *expr = *place;
    if (expr->kind == EXPR_CALL) {
        FOR_EACH (arg, expr->call.args) {
            Var *var = atom_var(arg);
            if (var != NULL && var->global == NULL && is_walked_once(var) &&
                consumes(joiner, expr, arg_at, 0))
                g_hash_table_add(joiner->consumed, var);
        }
    }
    if (expr->kind == EXPR_LET) {
        join_in_let(joiner, expr, name);
    } else if (expr->kind == EXPR_LAMBDA) {
        join_in(joiner, &expr->lambda.body, name);
    } else if (expr->kind == EXPR_CAST) {
        join_in(joiner, &expr->cast.operand, name);
    } else if (expr->kind == EXPR_CASE) {
        join_in(joiner, &expr->match.scrutinee, NULL);
        FOR_INDEX (i, expr->match.alts)
            join_in(joiner, &expr->match.alts.items[i].body, name);
    } else {
        expr_visit_children(expr, join_in_child, joiner);
    }
}

static bool
calls_a_list_function(const Turn *turn)
{
    return binding_has(turn->top, HAS_LET) &&
           (binding_mentions_any(turn->top, is_about_lists, NULL) ||
            binding_has_let(turn->top, is_list_function));
}

static void
join_in_binding(const Turn *turn)
{
    g_autoptr(GHashTable) produced = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) consumed = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) local_functions = g_hash_table_new(NULL, NULL);
    join_in(&(Joiner){turn, turn->state, local_functions, produced, consumed, 0}, &turn->top->value,
            NULL);
}

static void
count_mention(Expr *expr, void *mentions)
{
    Var *var = expr->kind == EXPR_VAR ? expr->ref.var : NULL;
    if (var != NULL && var->global != NULL && !name_is_imported(&var->name))
        g_hash_table_insert(
            mentions, var,
            GUINT_TO_POINTER(GPOINTER_TO_UINT(g_hash_table_lookup(mentions, var)) + 1));
}

static void
join_pipelines(PassContext *context, Program *program)
{
    g_autoptr(GHashTable) mentions = g_hash_table_new(NULL, NULL);
    FOR_EACH_TOP (top, program->bindings) {
        if (pass_may_rewrite(context, top) && is_list_function(top->var) &&
            top->var->inlining == INLINE_UNSPECIFIED && spell_out_last_argument(&top->value))
            binding_touch(top);
        if (!top->unused && !name_is_imported(&top->var->name))
            expr_each_node(top->value, count_mention, mentions);
    }
    move_constant_lists(context, program, mentions);
    take_turns(context, program, (Turns){calls_a_list_function, join_in_binding}, mentions);
}

const Pass pass_join_pipelines = {
    .name = "join-pipelines",
    .summary = "inlines the functions through which a pipeline of lists runs",
    .rewrites = true,
    .applies = target_is_compiled,
    .run = join_pipelines,
};
