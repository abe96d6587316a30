/* The effects pass as a rewrite: uses a callee's effect on the thunks made for the call. */
#include "core/occurrences.h"
#include "core/query.h"
#include "passes/rewrite/effects/expose.h"
#include "passes/rewrite/effects/loops.h"
#include "passes/shared/effects/forcing.h"
#include "passes/shared/effects/past.h"
#include "passes/shared/waiting/waiting.h"

enum {
    MOST_EXPOSED = 8, /* In one top-level binding. */
    MOST_LETS = 16,   /* Before a callee's first match. */
};

typedef struct Rewriter {
    PassContext *context;
    Effects *effects;
    Program *program;
    Waiting **waiting; /* Holds NULL until it is needed. */
    Binding *top;
    bool counted; /* Its occurrences are up to date. */
    bool repeats; /* Inside a function, where a saving adds up. */
    guint exposed;
} Rewriter;

/* A thunk, and the call that follows it. */
typedef struct Argument {
    Expr **let, **call;
    Binding *thunk;
    Var *callee;
    VariableSet positions;
    CallEffect effect;
} Argument;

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
has_to_wait(Rewriter *rewriter, const Var *var)
{
    if (*rewriter->waiting == NULL)
        *rewriter->waiting = waiting_new(rewriter->context, rewriter->program);
    return must_wait(*rewriter->waiting, var);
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
    if (has_to_wait(rewriter, var))
        return false;
    Expr *let = *argument->let;
    *argument->let = expr_force(let->span, var, argument->thunk->value, let->let.body);
    pass_report(rewriter->context, rewriter->top, var->name.span,
                "evaluates `%s` at once, since `%s` needs it through one parameter or another",
                var->name.text->text, callee_name(argument));
    return true;
}

static void
inline_to_expose(Rewriter *rewriter, const Argument *argument)
{
    const Var *var = argument->thunk->var;
    guint position = (guint)__builtin_ctzll(argument->positions);
    if (!effect_sometimes_needs(argument->effect.effect, position) || !rewriter->repeats ||
        rewriter->exposed == MOST_EXPOSED || var->inlining == INLINE_NEVER ||
        type_is_callable(var->type) || !is_only_for_the_call(rewriter, argument))
        return;
    Expr *call = *argument->call;
    Exposure exposure = expose_thunk(rewriter->context->target, rewriter->effects, rewriter->top,
                                     argument->thunk, call);
    if (exposure.call == NULL || exposure.inlined.count == 0 || has_to_wait(rewriter, var))
        return;
    *argument->call = exposure.call;
    *argument->let = (*argument->let)->let.body;
    rewriter->exposed++;
    rewriter->counted = false;
    g_autoptr(GString) names = g_string_new(NULL);
    FOR_EACH (callee, exposure.inlined)
        g_string_append_printf(names, "%s`%s`", callee_at > 0 ? " and then " : "",
                               callee->name.text->text);
    pass_report(rewriter->context, rewriter->top, call->span,
                "inlined %s, so `%s` is made only on the paths that need it", names->str,
                name_or_position(binding_lambda(argument->callee->global->binding)->lambda.params,
                                 position));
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
    argument.positions = argument_positions(call, argument.thunk->var);
    if (argument.positions == 0 || !binding_is_thunk(argument.thunk) ||
        argument.thunk->tyvars.count > 0 || binding_selects(argument.thunk) ||
        is_matched_first(&argument))
        return;
    argument.effect = effect_of_call(rewriter->effects, call);
    if (argument.effect.effect.count == 0 || argument.positions >> argument.effect.arity != 0 ||
        !effect_returns(argument.effect.effect) || drop_absent_argument(rewriter, &argument))
        return;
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
    else if ((*place)->kind == EXPR_CALL &&
             replace_idle_loop(rewriter->context, rewriter->effects, rewriter->top, place))
        rewriter->counted = false;
}

static bool
is_the_programs(const Var *global, G_GNUC_UNUSED void *unused)
{
    return !name_is_imported(&global->name);
}

static bool
calls_the_program(const Turn *turn)
{
    return binding_mentions_any(turn->top, is_the_programs, NULL);
}

static void
improve_binding(const Turn *turn)
{
    Rewriter rewriter = *(const Rewriter *)turn->state;
    rewriter.top = turn->top;
    if (binding_has(turn->top, HAS_LET))
        drop_needless_forcings(turn->context, rewriter.effects, turn->top,
                               FORCINGS_IN_LATER_ARGUMENTS);
    improve_within(&turn->top->value, &rewriter);
}

static void
use_effects(PassContext *context, Program *program)
{
    g_autoptr(Effects) effects = effects_new();
    g_autoptr(Waiting) waiting = NULL;
    Rewriter fresh = {
        .context = context, .effects = effects, .program = program, .waiting = &waiting};
    take_turns(context, program, (Turns){calls_the_program, improve_binding}, &fresh);
}

const Pass pass_use_effects = {
    .name = "use-effects",
    .family = "effects",
    .summary = "saves thunks by the order in which a callee evaluates its arguments",
    .rewrites = true,
    .run = use_effects,
};
