/* Effect inference over Core. The variables of an effect are the parameters in scope, numbered by
 * depth. A let-bound thunk stands for the effect of evaluating it. */
#include "core/query.h"
#include "facts/demand.h"
#include "passes/shared/effects/effects.h"
#include "passes/shared/solver.h"

enum {
    MOST_STEPS = 20000, /* For one pass over one top-level binding. */
    MOST_LOCAL_ROUNDS = 10,
    HEAVIEST_LIBRARY_FUNCTION = 150, /* Of a heavier one, only the demands are read. */
};

typedef struct Function {
    Unknown unknown;
    Var *var;
    Expr *lambda;
    Effect effect;
} Function;

typedef struct EffectVar {
    Effect value; /* Of evaluating it. */
    bool is_parameter;
    /* For a function: one call, over the variables around it and `arity` more from `first` on. */
    Effect call;
    guint first, arity;
} EffectVar;

struct Effects {
    Arena arena;
    Solver solver;
    GHashTable *functions, *locals; /* From a Var. */
};

typedef struct Walk {
    Effects *effects;
    Arena *arena;
    int steps_left;
    GHashTable *found; /* If they are wanted: from the first Var of a Scoped to its index. */
    ScopedEffects scoped;
} Walk;

static Effect infer(Walk *walk, Expr *expr, guint depth);

static EffectVar *
local_of(const Walk *walk, const Var *var)
{
    return var != NULL && var->global == NULL ? g_hash_table_lookup(walk->effects->locals, var)
                                              : NULL;
}

static EffectVar *
enter_binder(Walk *walk, Var *var, Effect value)
{
    EffectVar *local = local_of(walk, var);
    if (local == NULL) {
        local = ARENA_NEW(walk->arena, EffectVar);
        g_hash_table_insert(walk->effects->locals, var, local);
    }
    *local = (EffectVar){.value = value};
    return local;
}

static Effect
atom_effect(const Walk *walk, const Expr *atom)
{
    const EffectVar *local = local_of(walk, atom_var(atom));
    return local != NULL ? local->value : effect_one();
}

static Effect
release_all(const Walk *walk, Exprs atoms)
{
    VariableSet released = 0;
    FOR_EACH (atom, atoms)
        released |= effect_mentions(atom_effect(walk, atom));
    return effect_release(walk->arena, released);
}

static Effect
chaos(Arena *arena, guint variables)
{
    Effect effect = effect_release(arena, variables_below(variables));
    effect.capped = true;
    return effect;
}

/* The effect of `body`, with `vars` as further variables if there is room for them. */
static Effect
infer_scope(Walk *walk, Scoped scoped, Expr *body, guint depth)
{
    guint count = depth + scoped.vars.count < EFFECT_VARIABLES ? scoped.vars.count : 0;
    FOR_EACH (var, scoped.vars) {
        bool tracked = count > 0 && !type_is_unlifted(var->type);
        enter_binder(walk, var,
                     tracked ? effect_evaluate(walk->arena, depth + var_at) : effect_one())
            ->is_parameter = scoped.con == NULL;
    }
    Effect effect = infer(walk, body, depth + count);
    if (walk->found == NULL || count == 0)
        return effect;
    guint number = GPOINTER_TO_UINT(g_hash_table_lookup(walk->found, scoped.vars.items[0]));
    if (number == 0) {
        VEC_PUSH_IN(walk->arena, walk->scoped, scoped);
        number = walk->scoped.count;
        g_hash_table_insert(walk->found, scoped.vars.items[0], GUINT_TO_POINTER(number));
    }
    walk->scoped.items[number - 1].effect = effect_project(walk->arena, effect, depth, count);
    return effect;
}

static Effect
infer_lambda(Walk *walk, Var *owner, const Expr *lambda, guint depth)
{
    return infer_scope(walk, (Scoped){.owner = owner, .vars = lambda->lambda.params},
                       lambda->lambda.body, depth);
}

/* Making a closure releases what its code mentions. */
static Effect
closure_effect(const Walk *walk, Effect call, guint depth)
{
    return effect_release(walk->arena, effect_mentions(call) & variables_below(depth));
}

/* Top-level functions */

static bool
improve_function(Unknown *unknown, void *data)
{
    Function *function = (Function *)unknown;
    Effects *effects = data;
    Walk walk = {.effects = effects, .arena = &effects->arena, .steps_left = MOST_STEPS};
    Effect old = function->effect;
    if (function->var->global != NULL)
        binding_prefetch(function->var->global->binding);
    function->effect =
        effect_either(walk.arena, old, infer_lambda(&walk, function->var, function->lambda, 0));
    return !effect_equal(old, function->effect);
}

static CallEffect
primitive_effect(Arena *arena, const Var *primitive)
{
    PrimitiveKind kind = primitive->global->primitive;
    bool evaluates = kind == PRIMITIVE_PURE || kind == PRIMITIVE_STRICT;
    CallEffect call = {effect_one(), 0};
    const Type *type = type_body(primitive->type);
    for (; type_is_function(type); type = type->args.items[1], call.arity++)
        call.effect = effect_then(arena, call.effect,
                                  evaluates ? effect_evaluate(arena, call.arity)
                                            : effect_release(arena, variable_bit(call.arity)));
    if (kind == PRIMITIVE_RAISE && !type_is_effect_result(type))
        call.effect = effect_then(arena, call.effect, effect_zero());
    return call;
}

/* Demands say what is evaluated, and not in which order. */
static CallEffect
signature_effect(Arena *arena, const Signature *signature)
{
    if (signature == NULL || signature->args.count >= EFFECT_VARIABLES)
        return (CallEffect){0};
    Effect effect = effect_release(arena, variables_below(signature->args.count));
    FOR_EACH (demand, signature->args)
        if (demand->strict && !signature->diverges)
            effect = effect_then(arena, effect, effect_evaluate(arena, demand_at));
    return (CallEffect){signature->diverges ? effect_then(arena, effect, effect_zero()) : effect,
                        signature->args.count};
}

static CallEffect
global_effect(Effects *effects, Var *var)
{
    Arena *arena = &effects->arena;
    if (var_has_role(var, ROLE_PRIMITIVE))
        return primitive_effect(arena, var);
    Expr *lambda = var->global->binding != NULL ? binding_lambda(var->global->binding) : NULL;
    if (name_is_imported(&var->name) &&
        (lambda == NULL || var->global->weight > HEAVIEST_LIBRARY_FUNCTION))
        return signature_effect(arena, var->facts.signature);
    if (lambda == NULL || lambda->lambda.params.count >= EFFECT_VARIABLES)
        return (CallEffect){0};

    Function *function = g_hash_table_lookup(effects->functions, var);
    if (function == NULL) {
        binding_prefetch(var->global->binding);
        function = ARENA_NEW(arena, Function);
        *function = (Function){.var = var, .lambda = lambda, .effect = effect_zero()};
        g_hash_table_insert(effects->functions, var, function);
    }
    solver_demand(&effects->solver, &function->unknown);
    guint arity = lambda->lambda.params.count;
    return (CallEffect){function->unknown.abandoned ? chaos(arena, arity) : function->effect,
                        arity};
}

/* Expressions */

static Effect
apply(Walk *walk, CallEffect call, guint first, Exprs args)
{
    Effect *effects = ARENA_NEW_ARRAY(walk->arena, Effect, call.arity);
    for (guint i = 0; i < call.arity; i++)
        effects[i] = atom_effect(walk, args.items[i]);
    return effect_then(walk->arena,
                       effect_substitute(walk->arena, call.effect, first, effects, call.arity),
                       release_all(walk, VEC_FROM(args, call.arity)));
}

static Effect
infer_call(Walk *walk, Expr *function, Exprs args, guint depth)
{
    Var *var = atom_var(function);
    const EffectVar *local = local_of(walk, var);
    if (local != NULL && local->arity > 0 && local->arity <= args.count)
        return apply(walk, (CallEffect){local->call, local->arity}, local->first, args);
    if (var != NULL && var->global != NULL && (args.count > 0 || var_arity(var) == 0)) {
        CallEffect call = global_effect(walk->effects, var);
        if (call.effect.count > 0 && call.arity <= args.count)
            return apply(walk, call, 0, args);
    }
    CallEffect common = signature_effect(walk->arena, var != NULL ? flow_of(var)->common : NULL);
    return effect_then(walk->arena,
                       var != NULL ? atom_effect(walk, function) : infer(walk, function, depth),
                       common.arity > 0 && common.arity <= args.count ? apply(walk, common, 0, args)
                                                                      : release_all(walk, args));
}

/* Returns whether what is known of the binding changed. */
static bool
infer_binding(Walk *walk, const Binding *binding, guint depth, bool recursive)
{
    const Expr *lambda = binding_lambda(binding);
    EffectVar *local = local_of(walk, binding->var);
    EffectVar old = *local;
    if (lambda == NULL) {
        Effect value = infer(walk, binding->value, depth);
        local->value =
            recursive ? closure_effect(walk, effect_either(walk->arena, old.value, value), depth)
                      : value;
        return !effect_equal(old.value, local->value);
    }
    guint arity = lambda->lambda.params.count;
    local->call =
        effect_either(walk->arena, old.call, infer_lambda(walk, binding->var, lambda, depth));
    local->value = closure_effect(walk, local->call, depth);
    local->arity = depth + arity < EFFECT_VARIABLES ? arity : 0;
    return !effect_equal(old.call, local->call);
}

static void
start_group(Walk *walk, Bindings bindings, guint depth, bool give_up)
{
    FOR_EACH (binding, bindings) {
        const Expr *lambda = binding_lambda(binding);
        guint arity = lambda != NULL ? lambda->lambda.params.count : 0;
        EffectVar *local =
            enter_binder(walk, binding->var, give_up ? chaos(walk->arena, depth) : effect_one());
        local->first = depth;
        local->arity = depth + arity < EFFECT_VARIABLES ? arity : 0;
        local->call = give_up ? chaos(walk->arena, depth + local->arity) : effect_zero();
    }
}

static bool
infer_group(Walk *walk, const Expr *let, guint depth)
{
    bool changed = false;
    FOR_EACH (binding, let->let.bindings)
        changed |= infer_binding(walk, binding, depth, let->let.recursive);
    return changed && let->let.recursive;
}

static Effect
infer_let(Walk *walk, const Expr *let, guint depth)
{
    start_group(walk, let->let.bindings, depth, false);
    for (guint round = 1; infer_group(walk, let, depth); round++) {
        if (round < MOST_LOCAL_ROUNDS)
            continue;
        start_group(walk, let->let.bindings, depth, true);
        infer_group(walk, let, depth);
        break;
    }
    return infer(walk, let->let.body, depth);
}

static Effect
infer_alternative(Walk *walk, const Expr *match, const Alt *alt, guint depth)
{
    Var *matched = atom_var(match->match.scrutinee);
    const EffectVar *local = local_of(walk, matched);
    if (walk->found == NULL || local == NULL || !local->is_parameter || alt->fields.count == 0)
        return infer(walk, alt->body, depth);
    Effect effect =
        infer_scope(walk, (Scoped){matched, alt->con, alt->fields, {0}}, alt->body, depth);
    FOR_EACH (field, alt->fields)
        g_hash_table_remove(walk->effects->locals, field);
    return effect_project(walk->arena, effect, 0, depth);
}

static Effect
infer_case(Walk *walk, const Expr *match, guint depth)
{
    Effect scrutinee = infer(walk, match->match.scrutinee, depth);
    /* An action may end the program, and nothing may be evaluated in its place. */
    Effect alts = type_is_effect_result(match->match.binder->type) ? effect_one() : effect_zero();
    FOR_INDEX (i, match->match.alts)
        alts = effect_either(walk->arena, alts,
                             infer_alternative(walk, match, &match->match.alts.items[i], depth));
    return effect_then(walk->arena, scrutinee, alts);
}

static Effect
infer(Walk *walk, Expr *expr, guint depth)
{
    if (--walk->steps_left < 0)
        return chaos(walk->arena, depth);
    switch (expr->kind) {
    case EXPR_VAR:
        return infer_call(walk, expr, (Exprs){0}, depth);
    case EXPR_LITERAL:
        return effect_one();
    case EXPR_CON:
        return release_all(walk, expr->con.args);
    case EXPR_CALL:
        return infer_call(walk, expr->call.function, expr->call.args, depth);
    case EXPR_LAMBDA:
        return closure_effect(walk, infer_lambda(walk, NULL, expr, depth), depth);
    case EXPR_LET:
        return infer_let(walk, expr, depth);
    case EXPR_CASE:
        return infer_case(walk, expr, depth);
    case EXPR_CAST:
        return infer(walk, expr->cast.operand, depth);
    }
    g_assert_not_reached();
}

Effects *
effects_new(void)
{
    Effects *effects = g_new0(Effects, 1);
    effects->solver =
        (Solver){.improve = improve_function, .data = effects, .arena = &effects->arena};
    effects->functions = g_hash_table_new(NULL, NULL);
    effects->locals = g_hash_table_new(NULL, NULL);
    return effects;
}

void
effects_free(Effects *effects)
{
    g_hash_table_unref(effects->functions);
    g_hash_table_unref(effects->locals);
    arena_clear(&effects->arena);
    g_free(effects);
}

CallEffect
effect_of_call(Effects *effects, const Expr *call)
{
    Var *var = call->kind == EXPR_CALL ? atom_var(call->call.function) : NULL;
    if (var == NULL || var->global == NULL)
        return (CallEffect){0};
    CallEffect found = global_effect(effects, var);
    return found.arity <= call->call.args.count ? found : (CallEffect){0};
}

Effect
effect_on(Effects *effects, Expr *expr, Var *var)
{
    /* What earlier walks found for the other free variables is in terms of their parameters. */
    GHashTable *outer = effects->locals;
    g_autoptr(GHashTable) locals = effects->locals = g_hash_table_new(NULL, NULL);
    Walk walk = {.effects = effects, .arena = &effects->arena, .steps_left = MOST_STEPS};
    Effect effect = infer_scope(&walk, (Scoped){.vars = {&var, 1, 0}}, expr, 0);
    effects->locals = outer;
    return effect;
}

ScopedEffects
effects_within(Effects *effects, const Binding *top, bool *capped)
{
    /* Solving it from inside the walk would rebind the walk's own variables. */
    global_effect(effects, top->var);
    g_autoptr(GHashTable) found = g_hash_table_new(NULL, NULL);
    Walk walk = {
        .effects = effects, .arena = &effects->arena, .steps_left = MOST_STEPS, .found = found};
    const Expr *lambda = binding_lambda(top);
    if (lambda != NULL)
        infer_lambda(&walk, top->var, lambda, 0);
    else
        infer(&walk, top->value, 0);
    *capped = walk.steps_left < 0;
    return *capped ? (ScopedEffects){0} : walk.scoped;
}
