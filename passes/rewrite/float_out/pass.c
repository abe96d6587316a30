/* Keeps costly invariants out of loops. In `[x - mean xs | x <- xs]`, GHC -O computes `mean xs`
 * once. It no longer could after we had made that a local loop, or unboxed its arguments inside the
 * lambda, and the program would be quadratic.
 *
 * A number is moved out here: it is no larger than the closure that held its ingredients. Anything
 * else might be large, so it only gets a NOINLINE binding, which GHC may float as it would have. */
#include "entities/note.h"
#include "facts/failure.h"
#include "passes/rewrite/float_out/floating.h"
#include "passes/shared/list_forms.h"
#include "passes/shared/unfold.h"

/* The scopes around a place, the outermost lowest. */
typedef guint64 Scopes;

enum {
    MOST_SCOPES = 63,
    LARGEST_RANGE = 60, /* In nodes. */
};

typedef struct Reliance {
    Scopes on;     /* As GHC sees it, which floats the lets that it needs along with it. */
    Scopes inside; /* Those that bind its free variables. */
    bool is_costly;
    bool multiplies; /* Too cheap to protect, but worth moving. */
} Reliance;

DEFINE_VAR_NOTE(Reliance, reliance)

/* A lambda that may be called many times. */
typedef struct Loop {
    Scopes scope;
    Exprs *hoisted;  /* Lets that will stand in front of it; NULL if none can. */
    bool exits_once; /* All its calls are tail calls. */
} Loop;

typedef struct Floater {
    PassContext *context;
    GHashTable *costly; /* The program's functions that loop. */
    Binding *top;
    Arena arena;
    Loop loops[MOST_SCOPES];
    guint depth, scopes;
    guint floor; /* No code may leave so many loops, as it may mention a type bound within. */
} Floater;

static Reliance rely(Floater *floater, Expr **place, bool is_tail);

/* How many of the loops it varies with. */
static guint
level_of(const Floater *floater, Scopes scopes)
{
    guint level = floater->depth;
    while (level > 0 && scopes < floater->loops[level - 1].scope)
        level--;
    return level;
}

static Scopes
innermost_loop(const Floater *floater)
{
    return floater->depth > 0 ? floater->loops[floater->depth - 1].scope : 0;
}

static void
include(Reliance *whole, Reliance part)
{
    whole->on |= part.on;
    whole->inside |= part.inside;
    whole->is_costly |= part.is_costly;
    whole->multiplies |= part.multiplies;
}

static void
note(Floater *floater, Var *var, Reliance reliance)
{
    reliance.is_costly &= type_is_callable(type_body(var->type)) && !var->occurrence.join_point;
    reliance.multiplies = false;
    set_reliance_note(var, arena_copy(&floater->arena, &reliance, sizeof reliance));
}

/* For what is bound to a value. It needs one of its own only if the whole may yet move. */
static Scopes
open_scope(Floater *floater, Reliance value)
{
    bool stays = value.on >= innermost_loop(floater) || floater->scopes == MOST_SCOPES;
    return stays ? innermost_loop(floater) : (Scopes)1 << floater->scopes++;
}

static Reliance
close_scopes(Floater *floater, guint outer, Reliance reliance)
{
    floater->scopes = outer;
    reliance.on &= ((Scopes)1 << outer) - 1;
    reliance.inside &= ((Scopes)1 << outer) - 1;
    return reliance;
}

/* `fib 30` is one call whatever becomes of `fib`. */
static bool
has_only_literals(const Expr *expr)
{
    bool holds = expr->kind == EXPR_CALL && expr->call.function->kind == EXPR_VAR &&
                 expr->call.function->ref.var->global != NULL;
    for (guint i = 0; holds && i < expr->call.args.count; i++)
        holds = expr_is_constant(expr->call.args.items[i]);
    return holds;
}

/* GHC works out `0.5` as it compiles. */
static bool
is_fractional_literal(const Expr *call)
{
    return is_call_of(call, "fromRational", 1) && call->call.args.items[0]->kind == EXPR_LITERAL &&
           type_is_box(expr_type(call));
}

/* A function of the user's that only names a range. GHC counts through it, and never builds it. */
static bool
gives_range(const Expr *call)
{
    Binding *callee = global_callee(call, LARGEST_RANGE);
    const Expr *result = callee != NULL ? unfolding_for(callee, call)->lambda.body : call;
    return form_is_range(form_of(expr_outcome(result)));
}

/* A list that GHC might fuse with its consumer is left for it to choose. */
static bool
needs_protection(const Expr *expr, const Type *type)
{
    if (type_is_unlifted(type) || type->kind == TYPE_FORALL || type_is_callable(type) ||
        (type_is_small(type) && has_only_literals(expr)))
        return false;
    while (expr->kind == EXPR_LET)
        expr = expr->let.body;
    const Var *callee = expr->kind == EXPR_CALL ? atom_var(expr->call.function) : NULL;
    if (expr->kind == EXPR_CON || expr_is_atom(expr) ||
        (callee != NULL && var_never_returns(callee, &(guint){0})))
        return false;
    return !type_has_con(type, universe->list) ||
           (callee != NULL && !only_ghc_fuses(expr) && !gives_range(expr) &&
            !(name_is_imported(&callee->name) && form_produces(form_of(expr))));
}

/* `name` is the variable that it is bound to, or NULL. `varying` is the level of its surroundings.
 */
static void
protect(Floater *floater, Expr **place, Var *name, Reliance reliance, guint varying)
{
    Expr *value = *place;
    guint level = level_of(floater, reliance.on);
    if (!(reliance.is_costly || reliance.multiplies) || level >= varying ||
        !needs_protection(value, expr_type(value)))
        return;
    Type *type = expr_type(value);
    guint home = type_is_small(type) ? MAX(level_of(floater, reliance.inside), floater->floor)
                                     : floater->depth;
    bool moves = home < floater->depth;
    if (!reliance.is_costly && (!moves || level < home))
        return;
    if (!moves && name != NULL) {
        name->inlining = INLINE_NEVER;
        binding_touch(floater->top);
        return;
    }
    Var *var = var_new(name != NULL && name->written ? name->name.text : symbol("invariant"),
                       value->span, type);
    var->inlining = level < home ? INLINE_NEVER : INLINE_UNSPECIFIED;
    *place = expr_var(value->span, var);
    if (!moves) {
        *place = expr_let(value->span, var, value, *place);
        binding_touch(floater->top);
        return;
    }
    VEC_PUSH_IN(&floater->arena, *floater->loops[home].hoisted,
                expr_let(value->span, var, value, NULL));
    pass_report(floater->context, floater->top, value->span,
                "computes this once, since it is the same at each call of the function around it");
}

/* A way out of a loop is taken once. And a constant that is a function's result keeps its shape. */
static void
protect_part(Floater *floater, Expr **place, Reliance reliance, guint varying, bool is_tail)
{
    if (!is_tail || !(reliance.on == 0 || floater->loops[floater->depth - 1].exits_once))
        protect(floater, place, NULL, reliance, varying);
}

/* `loop` is NULL for a lambda that is called once for each closure. */
static Reliance
rely_on_lambda(Floater *floater, Expr *lambda, const Loop *loop, bool is_tail)
{
    guint depth = floater->depth, floor = floater->floor;
    if (loop != NULL) {
        floater->loops[floater->depth++] = *loop;
        floater->floor = loop->hoisted == NULL ? floater->depth : floor;
        is_tail = true;
    }
    Scopes own = innermost_loop(floater);
    for (;; lambda = lambda->lambda.body) {
        FOR_EACH (param, lambda->lambda.params)
            note(floater, param, (Reliance){own, .inside = own});
        if (lambda->lambda.body->kind != EXPR_LAMBDA)
            break;
    }
    Reliance body = rely(floater, &lambda->lambda.body, is_tail);
    if (floater->depth > 0)
        protect_part(floater, &lambda->lambda.body, body, floater->depth, is_tail);
    floater->depth = depth;
    floater->floor = floor;
    return body;
}

/* Whether the let binds a join point, or the rest of a `do` block. */
static bool
binds_continuation(const Expr *let)
{
    const Var *var = let->let.bindings.items[0]->var;
    const Expr *call = let->let.body;
    if (let->let.recursive || var->occurrence.join_point)
        return !let->let.recursive;
    const Var *callee = call->kind == EXPR_CALL ? atom_var(call->call.function) : NULL;
    if (callee != NULL && callee->global != NULL && callee->global->method != NULL)
        callee = callee->global->method;
    return callee != NULL && var_is_known(callee, ">>=") &&
           atom_var(VEC_LAST(call->call.args)) == var &&
           !type_has_con(expr_type(call), universe->list);
}

static Reliance
rely_on_values(Floater *floater, Expr *let, Exprs *hoisted, bool is_tail)
{
    guint outer = floater->scopes, floor = floater->floor;
    bool repeats = !binds_continuation(let) && outer < MOST_SCOPES;
    Scopes own = repeats ? (Scopes)1 << floater->scopes++ : innermost_loop(floater);
    Reliance all = {.is_costly = let->let.recursive};
    for (guint i = 0; let->let.recursive && i < let->let.bindings.count; i++)
        note(floater, let->let.bindings.items[i]->var, (Reliance){own, own, .is_costly = true});
    FOR_EACH (binding, let->let.bindings) {
        bool abstracts = binding->tyvars.count + binding->givens.count > 0;
        bool joins = binding->var->occurrence.join_point;
        Loop loop = {own, abstracts ? NULL : hoisted, joins};
        floater->floor = abstracts ? floater->depth : floor;
        include(&all, binding->value->kind == EXPR_LAMBDA
                          ? rely_on_lambda(floater, binding->value, repeats ? &loop : NULL,
                                           is_tail && joins)
                          : rely(floater, &binding->value, false));
    }
    floater->floor = floor;
    return close_scopes(floater, outer, all);
}

static Reliance
rely_on_let(Floater *floater, Expr **place, bool is_tail)
{
    Expr *let = *place;
    Exprs hoisted = {0};
    guint outer = floater->scopes;
    Reliance values = rely_on_values(floater, let, &hoisted, is_tail), whole = values;
    Scopes own = open_scope(floater, values);
    FOR_EACH (binding, let->let.bindings)
        note(floater, binding->var, (Reliance){values.on, own, .is_costly = values.is_costly});
    Reliance body = rely(floater, &let->let.body, is_tail);
    include(&whole, body);
    guint varying = level_of(floater, whole.on);
    /* In an invariant `Just (product xs)`, nothing protects the whole, so the part needs it. */
    if (varying < floater->depth && values.is_costly && !needs_protection(let, expr_type(let)))
        varying = floater->depth;
    Binding *first = let->let.bindings.items[0];
    if (!let->let.recursive && first->var->type->kind != TYPE_FORALL)
        protect(floater, &first->value, first->var, values, varying);
    if (varying > 0)
        protect_part(floater, &let->let.body, body, varying, is_tail);
    FOR_EACH_REVERSED (outside, hoisted) {
        outside->let.body = *place;
        *place = outside;
    }
    return close_scopes(floater, outer, whole);
}

static Reliance
rely_on_case(Floater *floater, Expr *match, bool is_tail)
{
    guint outer = floater->scopes, floor = floater->floor;
    Reliance scrutinee = rely(floater, &match->match.scrutinee, false), whole = scrutinee;
    Scopes own = open_scope(floater, scrutinee);
    Reliance bound = {scrutinee.on | own, .inside = own};
    note(floater, match->match.binder, bound);
    Reliance *bodies = ARENA_NEW_ARRAY(&floater->arena, Reliance, match->match.alts.count + 1);
    FOR_INDEX (i, match->match.alts) {
        Alt *alt = &match->match.alts.items[i];
        if (alt->tyvars.count + alt->givens.count > 0)
            floater->floor = floater->depth;
        FOR_EACH (field, alt->fields)
            note(floater, field, bound);
        include(&whole, bodies[i] = rely(floater, &alt->body, is_tail));
    }
    guint varying = level_of(floater, close_scopes(floater, outer, whole).on);
    for (guint i = 0; varying > 0 && i < match->match.alts.count; i++)
        protect_part(floater, &match->match.alts.items[i].body, bodies[i], varying, is_tail);
    floater->floor = floor;
    protect(floater, &match->match.scrutinee, NULL, scrutinee, varying);
    return close_scopes(floater, outer, whole);
}

static Reliance
rely(Floater *floater, Expr **place, bool is_tail)
{
    Expr *expr = *place;
    Reliance whole = {0};
    switch (expr->kind) {
    case EXPR_VAR:
        if (expr->ref.var->global == NULL)
            return *reliance_note(expr->ref.var);
        return (Reliance){.is_costly = is_costly_to_call(expr->ref.var, floater->costly),
                          .multiplies =
                              var_is_known(expr->ref.var->global->method ?: expr->ref.var, "*")};
    case EXPR_LITERAL:
        return whole;
    case EXPR_CON:
        FOR_INDEX (i, expr->con.args)
            include(&whole, rely(floater, &expr->con.args.items[i], false));
        return whole;
    case EXPR_CALL:
        if (is_fractional_literal(expr))
            return whole;
        whole = rely(floater, &expr->call.function, false);
        FOR_INDEX (i, expr->call.args)
            include(&whole, rely(floater, &expr->call.args.items[i], false));
        return whole;
    case EXPR_LAMBDA:
        return rely_on_lambda(floater, expr, NULL, false);
    case EXPR_LET:
        return rely_on_let(floater, place, is_tail);
    case EXPR_CASE:
        return rely_on_case(floater, expr, is_tail);
    case EXPR_CAST:
        return rely(floater, &expr->cast.operand, is_tail);
    }
    g_assert_not_reached();
}

static void
float_out_of(Floater *floater, Binding *top)
{
    floater->top = top;
    binding_open(top);
    if (top->value->kind == EXPR_LAMBDA) {
        floater->scopes = 1;
        rely_on_lambda(floater, top->value, &(Loop){.scope = 1}, true);
    } else {
        floater->scopes = 0;
        rely(floater, &top->value, false);
    }
    arena_clear(&floater->arena);
}

static void
float_out(PassContext *context, Program *program)
{
    BindingGroups groups = binding_groups(program->bindings);
    g_autoptr(GHashTable) costly = costly_functions(groups);
    expose_invariants(context, groups, costly);
    Floater floater = {.context = context, .costly = costly};
    FOR_EACH (top, program->bindings)
        if (pass_may_rewrite(context, top) &&
            (binding_has(top, HAS_LOOP) || binding_mentions_any(top, is_costly_to_call, costly)))
            float_out_of(&floater, top);
}

static bool
is_floated_again(const PassContext *context)
{
    return context->target->is_optimised_again && context->target->is_compiled;
}

const Pass pass_float_out = {
    .name = "float-out",
    .summary = "keeps out of a loop what is costly and the same at each turn",
    .rewrites = true,
    .applies = is_floated_again,
    .run = float_out,
};
