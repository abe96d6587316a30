/* The effects pass as a rewrite: uses a callee's effect on the thunks made for the call. */
#include "passes/shared/effects/effects.h"
#include "core/clone.h"
#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/shared/effects/forcing.h"
#include "passes/shared/waiting/waiting.h"

enum {
    LARGEST_INLINED = 60, /* In nodes. */
    MOST_INLINED = 8,     /* In one top-level binding. */
    MOST_LETS = 16,       /* Between a thunk and its call. */
};

typedef struct Rewriter {
    PassContext *context;
    Effects *effects;
    Program *program;
    Waiting **waiting;       /* Holds NULL until it is needed. */
    GHashTable *uninlinable; /* Callees that are too large, or loop. */
    Binding *top;
    GHashTable *forced; /* In `top`; NULL until it is asked for. */
    bool counted;       /* Its occurrences are up to date. */
    bool repeats;       /* Inside a function, where a saving adds up. */
    guint inlined;
} Rewriter;

/* A thunk, and the call that follows it. */
typedef struct Argument {
    Expr **let, **call;
    Binding *thunk;
    Var *callee;
    VariableSet positions;
    CallEffect effect;
} Argument;

static Expr **
call_after(Expr *let)
{
    Expr **place = &let->let.body;
    for (guint i = 0; i < MOST_LETS && (*place)->kind == EXPR_LET; i++)
        place = &(*place)->let.body;
    if ((*place)->kind == EXPR_CASE)
        place = &(*place)->match.scrutinee;
    return (*place)->kind == EXPR_CALL && (*place)->call.function->kind == EXPR_VAR ? place : NULL;
}

/* In `let x = e in (first 1 x, x)`, what `first` does with `x` is not all that happens to it. */
static bool
is_only_for_the_call(Rewriter *rewriter, const Argument *argument)
{
    if (!rewriter->counted)
        count_occurrences(rewriter->top);
    rewriter->counted = true;
    return argument->thunk->var->occurrence.count ==
           (guint)__builtin_popcountll(argument->positions);
}

static const char *
callee_name(const Argument *argument)
{
    return argument->callee->name.text->text;
}

static bool
drop_absent_argument(Rewriter *rewriter, const Argument *argument)
{
    Binding *thunk = argument->thunk;
    if ((effect_mentions(argument->effect.effect) & argument->positions) != 0 ||
        !is_only_for_the_call(rewriter, argument))
        return false;
    thunk->value = absent_value(thunk->value->span, thunk->var->type);
    pass_report(rewriter->context, rewriter->top, thunk->value->span,
                "no longer computes this argument, which `%s` never evaluates",
                callee_name(argument));
    return true;
}

static bool
is_forced_in_top(Rewriter *rewriter, const Var *var)
{
    if (rewriter->forced == NULL)
        rewriter->forced = forced_vars(rewriter->top->value);
    return g_hash_table_contains(rewriter->forced, var);
}

/* Implicational strictness. */
static void
drop_implied_forcings(Rewriter *rewriter, const Argument *argument)
{
    VariableSet earlier = ~(VariableSet)0;
    for (guint i = 0; i < argument->effect.arity; i++)
        if (argument->positions & variable_bit(i))
            earlier &= effect_predecessors(argument->effect.effect, i);
    for (guint i = 0; i < argument->effect.arity; i++) {
        const Var *var = atom_var((*argument->call)->call.args.items[i]);
        if ((earlier & variable_bit(i)) && is_forced_in_top(rewriter, var) &&
            is_only_for_the_call(rewriter, argument) && drop_forcings(&argument->thunk->value, var))
            pass_report(rewriter->context, rewriter->top, (*argument->call)->span,
                        "no longer forces `%s` in a later argument, since `%s` evaluates it first",
                        var->name.text->text, callee_name(argument));
    }
}

/* `demand` sees each parameter by itself, and so misses a value that is needed through one or
 * another. */
static bool
evaluate_eagerly(Rewriter *rewriter, const Argument *argument)
{
    Effect effect = argument->effect.effect;
    Var *var = argument->thunk->var;
    for (guint i = 0; i < argument->effect.arity; i++)
        if ((argument->positions & variable_bit(i)) && effect_needs_any(effect, variable_bit(i)))
            return false;
    if (!effect_needs_any(effect, argument->positions) || type_is_callable(var->type) ||
        !rewriter->context->target->is_compiled)
        return false;
    if (*rewriter->waiting == NULL)
        *rewriter->waiting = waiting_new(rewriter->context, rewriter->program);
    if (must_wait(*rewriter->waiting, var))
        return false;
    Expr *let = *argument->let;
    *argument->let = expr_force(let->span, var, argument->thunk->value, let->let.body);
    pass_report(rewriter->context, rewriter->top, var->name.span,
                "evaluates `%s` at once, since `%s` needs it through one parameter or another",
                var->name.text->text, callee_name(argument));
    return true;
}

static void
find_recursion(Expr *expr, void *data)
{
    const Var **function = data;
    if ((expr->kind == EXPR_VAR && expr->ref.var == *function) ||
        (expr->kind == EXPR_LET && expr->let.recursive))
        *function = NULL;
}

static bool
is_small_and_straight(const Var *callee)
{
    Expr *value = callee->global->binding->value;
    if (value->kind != EXPR_LAMBDA || expr_node_count(value) > LARGEST_INLINED)
        return false;
    FOR_EACH (param, value->lambda.params)
        if (type_is_unlifted(param->type) || param->type->kind == TYPE_FORALL)
            return false;
    expr_each_node(value, find_recursion, &callee);
    return callee != NULL;
}

static bool
may_inline(const Rewriter *rewriter, const Argument *argument)
{
    Var *callee = argument->callee;
    if (!rewriter->repeats || rewriter->inlined == MOST_INLINED || callee == rewriter->top->var ||
        callee->inlining != INLINE_UNSPECIFIED || callee->global->generated ||
        (*argument->call)->call.args.count != argument->effect.arity ||
        g_hash_table_contains(rewriter->uninlinable, callee))
        return false;
    if (is_small_and_straight(callee))
        return true;
    g_hash_table_add(rewriter->uninlinable, callee);
    return false;
}

/* The thunk can then move into the branches that need it, and be evaluated there at once. */
static void
inline_to_expose(Rewriter *rewriter, const Argument *argument)
{
    guint position = (guint)__builtin_ctzll(argument->positions);
    if (!effect_sometimes_needs(argument->effect.effect, position) ||
        !may_inline(rewriter, argument) || !is_only_for_the_call(rewriter, argument))
        return;
    const Expr *call = *argument->call;
    Expr *lambda = clone_value_at(argument->callee->global->binding, call->call.function);
    g_auto(Cloner) cloner = cloner_new();
    Expr *body = lambda->lambda.body;
    FOR_EACH (param, lambda->lambda.params) {
        Expr *arg = call->call.args.items[param_at];
        if (arg->kind == EXPR_VAR && arg->ref.var->type->kind != TYPE_FORALL)
            cloner_replace_var(&cloner, param, arg->ref.var);
        else
            body = expr_let(call->span, param, arg, body);
    }
    *argument->call = clone_expr(&cloner, body);
    rewriter->inlined++;
    rewriter->counted = false;
    pass_report(rewriter->context, rewriter->top, call->span,
                "inlined `%s`, which needs `%s` only on some paths", callee_name(argument),
                name_or_position(lambda->lambda.params, position));
}

/* Then the callee always needs it, and before any other: no effect has more to say. */
static bool
is_matched_first(const Argument *argument)
{
    const Binding *callee = argument->callee->global->binding;
    const Expr *lambda = callee != NULL ? binding_lambda(callee) : NULL;
    if (lambda == NULL)
        return false;
    const Expr *body = lambda->lambda.body;
    for (guint i = 0; i < MOST_LETS && body->kind == EXPR_LET; i++)
        body = body->let.body;
    guint position = (guint)__builtin_ctzll(argument->positions);
    return body->kind == EXPR_CASE && position < lambda->lambda.params.count &&
           atom_var(body->match.scrutinee) == lambda->lambda.params.items[position];
}

static void
improve_argument(Rewriter *rewriter, Expr **let)
{
    Argument argument = {
        .let = let, .call = call_after(*let), .thunk = (*let)->let.bindings.items[0]};
    if (argument.call == NULL || (*let)->let.recursive)
        return;
    const Expr *call = *argument.call;
    argument.callee = call->call.function->ref.var;
    if (argument.callee->global == NULL || name_is_imported(&argument.callee->name) ||
        call->call.args.count >= EFFECT_VARIABLES)
        return;
    FOR_EACH (arg, call->call.args)
        if (atom_var(arg) == argument.thunk->var)
            argument.positions |= variable_bit(arg_at);
    if (argument.positions == 0 || !binding_is_thunk(argument.thunk) ||
        argument.thunk->tyvars.count > 0 || binding_selects(argument.thunk) ||
        is_matched_first(&argument))
        return;
    argument.effect = effect_of_call(rewriter->effects, call);
    if (argument.effect.effect.count == 0 || argument.positions >> argument.effect.arity != 0 ||
        !effect_returns(argument.effect.effect) || drop_absent_argument(rewriter, &argument))
        return;
    drop_implied_forcings(rewriter, &argument);
    if (!evaluate_eagerly(rewriter, &argument))
        inline_to_expose(rewriter, &argument);
}

static void
improve_within(Expr **place, void *data)
{
    Rewriter *rewriter = data;
    bool repeated = rewriter->repeats;
    rewriter->repeats |= (*place)->kind == EXPR_LAMBDA;
    expr_visit_code(*place, improve_within, data);
    rewriter->repeats = repeated;
    if ((*place)->kind == EXPR_LET)
        improve_argument(rewriter, place);
}

static bool
is_the_programs(const Var *global, G_GNUC_UNUSED void *unused)
{
    return !name_is_imported(&global->name);
}

static bool
calls_the_program(const Turn *turn)
{
    return binding_has(turn->top, HAS_LET) &&
           binding_mentions_any(turn->top, is_the_programs, NULL);
}

static void
improve_binding(const Turn *turn)
{
    Rewriter rewriter = *(const Rewriter *)turn->state;
    rewriter.top = turn->top;
    improve_within(&turn->top->value, &rewriter);
    g_clear_pointer(&rewriter.forced, g_hash_table_unref);
}

static void
use_effects(PassContext *context, Program *program)
{
    g_autoptr(Effects) effects = effects_new();
    g_autoptr(GHashTable) uninlinable = g_hash_table_new(NULL, NULL);
    g_autoptr(Waiting) waiting = NULL;
    Rewriter fresh = {.context = context,
                      .effects = effects,
                      .program = program,
                      .waiting = &waiting,
                      .uninlinable = uninlinable,
                      .counted = true};
    take_turns(context, program, (Turns){calls_the_program, improve_binding}, &fresh);
}

const Pass pass_use_effects = {
    .name = "use-effects",
    .family = "effects",
    .summary = "saves thunks by the order in which a callee evaluates its arguments",
    .rewrites = true,
    .run = use_effects,
};
