/* Simplifies lets: moves what is used once, and learns what it can from the rest. */
#include "core/query.h"
#include "core/walk.h"
#include "passes/rewrite/simplify/simplifier.h"
#include "passes/shared/list_forms.h"

enum {
    MOST_SPECULATED = 6, /* Operations done early to save one thunk. */
    MOST_FLOATED = 256,  /* A deep nest would copy them all at each level. */
    MOST_STEPS = 16,     /* From a let to the first evaluation in its scope. */
};

static bool
abstracts(const Binding *binding)
{
    return binding->tyvars.count + binding->givens.count > 0;
}

static void
emit_let(Simplifier *simplifier, Block *block, Expr *let)
{
    block_add(simplifier, block, let);
    Binding *binding = let->let.bindings.items[0];
    Known *known = known_of(binding->var);
    ExprKind kind = binding->value->kind;
    if (!abstracts(binding) && (kind == EXPR_CON || kind == EXPR_LAMBDA))
        known->evaluated = binding->var;
    if (!abstracts(binding) && kind == EXPR_CON)
        known->value = binding->value;
    else if (abstracts(binding) || binding->var->type->kind != TYPE_FORALL)
        known->unfolding = unfolding_new(&simplifier->arena, binding);
}

void
bind_to_value(Simplifier *simplifier, Block *block, Var *var, Expr *value)
{
    enter_binder(simplifier, var);
    emit_let(simplifier, block, expr_let(var->name.span, var, value, NULL));
}

/* Only a variable can be instantiated, so nothing else may stand for a polymorphic one. */
static bool
can_stand_for(const Expr *atom, const Var *var)
{
    return var->type->kind != TYPE_FORALL || atom->kind == EXPR_VAR;
}

/* When two variables become one, the user's name is the one to keep. */
static void
hand_over_name(const Var *from, const Expr *atom)
{
    Var *to = atom->kind == EXPR_VAR ? atom->ref.var : NULL;
    if (to != NULL && to->global == NULL && !to->written && from->written &&
        span_is_users(from->name.span)) {
        to->name.text = from->name.text;
        to->name.span = from->name.span;
        to->name.fixity = from->name.fixity;
        to->written = true;
    }
}

void
bind_to_atom(Simplifier *simplifier, Block *block, Var *var, Expr *atom)
{
    if (can_stand_for(atom, var))
        enter_binder(simplifier, var)->replacement = atom;
    else
        bind_to_value(simplifier, block, var, atom);
}

/* One mention is not one evaluation: `let t = e in \x -> t + x` would compute `e` at each call. */
static bool
moves_to_its_use(const Binding *binding)
{
    const Var *var = binding->var;
    if (var->occurrence.count != 1 || var->occurrence.as_argument ||
        var->inlining == INLINE_NEVER || (var->type->kind == TYPE_FORALL && !abstracts(binding)))
        return false;
    if (binding->givens.count > 0 || expr_without_casts(binding->value)->kind == EXPR_LAMBDA)
        return true;
    return !var->occurrence.under_lambda && !binding_selects(binding);
}

/* A worker is bound just before its wrapper. Moved there, it would be copied to every call. */
static bool
is_shared_worker(const Expr *let)
{
    const Expr *next = let->let.body;
    const Var *var = next->kind == EXPR_LET ? next->let.bindings.items[0]->var : NULL;
    return var != NULL && var->inlining == INLINE_WRAPPER && var->occurrence.count > 1 &&
           let->let.bindings.items[0]->value->kind == EXPR_LAMBDA;
}

static bool
is_evaluated(const Expr *atom)
{
    const Var *var = atom_var(atom);
    if (var == NULL)
        return expr_is_constant(atom);
    return var->global == NULL && known_of(var)->evaluated != NULL;
}

static bool
is_cheap_and_total(const Expr *expr)
{
    if (expr_is_atom(expr))
        return is_evaluated(expr);
    if (!expr_is_pure_operation(expr))
        return false;
    FOR_EACH (arg, expr->call.args)
        if (!is_evaluated(arg))
            return false;
    return true;
}

/* `let y = case x of I# n -> I# (n +# 1#)` may lose its thunk only if `x` is evaluated, since `x`
 * may be `undefined` where `y` is never needed. */
static bool
may_run_early(Exprs floats)
{
    guint operations = 0;
    if (floats.count > MOST_FLOATED)
        return false;
    FOR_EACH (floated, floats) {
        if (floated->kind == EXPR_LET)
            continue;
        /* Each case has made its own scrutinee count as evaluated, so ask what was known before. */
        const Expr *scrutinee = floated->match.scrutinee;
        if (expr_is_atom(scrutinee) ? !known_of(floated->match.binder)->was_evaluated
                                    : !is_cheap_and_total(scrutinee))
            return false;
        if (floated->match.alts.items[0].tyvars.count > 0 || ++operations > MOST_SPECULATED)
            return false;
    }
    return true;
}

/* Such as `length . words`, which may be called many times wherever it is made. */
static bool
is_pure_function(const Type *type)
{
    return type_is_function(type) && !type_is_known(type->args.items[1], "IO");
}

static void
simplify_monomorphic(Simplifier *simplifier, Block *block, Expr *let)
{
    Binding *binding = let->let.bindings.items[0];
    Var *var = binding->var;
    Block inner = block_open(simplifier);
    bool was_cold = simplifier->cold;
    simplifier->cold &= !is_pure_function(var->type);
    Expr *tail = simplify_into(simplifier, &inner, binding->value, NULL);
    simplifier->cold = was_cold;
    Expr *content = expr_without_casts(tail);
    bool is_value = content->kind == EXPR_CON || content->kind == EXPR_LAMBDA ||
                    expr_is_partial_application(content);
    bool is_operation = tail->kind == EXPR_CALL && is_cheap_and_total(tail);
    bool is_atom = expr_is_atom(tail) && can_stand_for(tail, var);
    if (!(is_value || is_atom || is_operation) || var->inlining == INLINE_NEVER ||
        !may_run_early(inner.floats)) {
        binding->value = block_close(simplifier, &inner, tail);
        enter_binder(simplifier, var)->may_fuse =
            simplifier->sweep->context->target->is_optimised_again &&
            type_has_con(var->type, universe->list) && gives_fusible_list(tail);
        emit_let(simplifier, block, let);
        return;
    }

    FOR_EACH (floated, inner.floats)
        block_add(simplifier, block, floated);
    if (is_atom) {
        hand_over_name(var, tail);
        enter_binder(simplifier, var)->replacement = tail;
        simplifier->progressed = true;
    } else if (is_operation) {
        enter_binder(simplifier, var)->evaluated = var;
        block_add(simplifier, block, expr_case(let->span, tail, var, VEC_SIZED(Alts, 1), NULL));
    } else if (content != tail && var->type->kind != TYPE_FORALL) {
        /* With the value named inside its newtype, a later unwrapping finds it. */
        Var *inside = var_new(var->name.text, var->name.span, expr_type(content));
        bind_to_value(simplifier, block, inside, content);
        Expr *cast = tail;
        while (cast->cast.operand != content)
            cast = cast->cast.operand;
        cast->cast.operand = expr_var(content->span, inside);
        enter_binder(simplifier, var)->replacement = tail;
    } else {
        binding->value = tail;
        enter_binder(simplifier, var);
        emit_let(simplifier, block, let);
    }
}

static void
simplify_join_body(Simplifier *simplifier, Binding *binding, const Cont *cont)
{
    Expr *lambda = binding->value;
    FOR_EACH (param, lambda->lambda.params)
        enter_binder(simplifier, param);
    lambda->lambda.body = simplify_apart(simplifier, lambda->lambda.body, cont);
}

void
bind_join_point(Simplifier *simplifier, Block *block, Binding *binding, const Cont *cont)
{
    simplify_join_body(simplifier, binding, cont);
    binding->var->type = expr_type(binding->value);
    enter_binder(simplifier, binding->var)->absorbed = true;
    emit_let(simplifier, block,
             expr_let_group(binding->value->span, VEC_OF(Bindings, binding), false, NULL));
}

static void
bind_loop(Simplifier *simplifier, Block *block, Expr *let, const Cont *cont)
{
    if (cont != NULL) {
        /* Once for all: a body that jumps to a retyped join point has the new type already. */
        const Expr *first = let->let.bindings.items[0]->value->lambda.body;
        Type *result = cont_result_type(expr_type(first), cont);
        FOR_EACH (binding, let->let.bindings)
            join_point_returns(binding, result);
    }
    bool was_cold = simplifier->cold;
    simplifier->cold = false;
    FOR_EACH (binding, let->let.bindings)
        enter_binder(simplifier, binding->var)->absorbed = true;
    FOR_EACH (binding, let->let.bindings)
        simplify_join_body(simplifier, binding, cont);
    simplifier->cold = was_cold;
    block_add(simplifier, block, let);
}

/* A jump leaves the continuation behind, so the join point has to carry it out. */
static Expr *
simplify_join_points(Simplifier *simplifier, Block *block, Expr *let, const Cont *cont)
{
    Block own = block_open(simplifier);
    Block *target = all_is_pushed(let, cont) ? block : &own;
    const Cont *rest = NULL;
    cont = make_duplicable(simplifier, target, let, cont, &rest);
    Expr *body = let->let.body;
    if (let->let.recursive)
        bind_loop(simplifier, target, let, cont);
    else
        bind_join_point(simplifier, target, let->let.bindings.items[0], cont);
    Expr *tail = simplify_into(simplifier, target, body, cont);
    return target == block ? tail
                           : rebuild(simplifier, block, block_close(simplifier, &own, tail), rest);
}

static void
simplify_recursive(Simplifier *simplifier, Block *block, Expr *let)
{
    FOR_EACH (binding, let->let.bindings)
        enter_binder(simplifier, binding->var);
    FOR_EACH (binding, let->let.bindings) {
        Var *var = binding->var;
        if (binding->value->kind == EXPR_LAMBDA && !abstracts(binding))
            known_of(var)->evaluated = var;
        if (var->inlining == INLINE_WRAPPER)
            known_of(var)->unfolding = unfolding_new(&simplifier->arena, binding);
    }
    FOR_EACH (binding, let->let.bindings)
        if (binding->var->inlining != INLINE_WRAPPER)
            binding->value = simplify_apart(simplifier, binding->value, NULL);
    block_add(simplifier, block, let);
}

/* Whether the first thing that `let` does is to evaluate some part of `whole`. */
static bool
starts_with_part_of(const Var *whole, const Expr *let)
{
    const Var *first = expr_first_evaluated(let, MOST_STEPS);
    for (guint i = 0; first != NULL && i < MOST_STEPS && let->kind == EXPR_LET;
         i++, let = let->let.body) {
        const Binding *binding = let->let.bindings.items[0];
        if (binding->var == first)
            return binding_selects(binding) &&
                   atom_var(expr_without_casts(binding->value)->match.scrutinee) == whole;
    }
    return false;
}

/* let (x, s) = m in case x of ...  ==>  case m of (x, s) -> case x of ...
 * Returns NULL if the pattern has to stay lazy. */
static Expr *
matched_at_once(Expr *let)
{
    Binding *binding = let->let.bindings.items[0];
    Expr *match = binding->value;
    if (let->let.recursive || abstracts(binding) || match->kind != EXPR_CASE ||
        !binding_selects(binding) || !starts_with_part_of(atom_var(match->match.scrutinee), let))
        return NULL;
    Alt *alt = &match->match.alts.items[0];
    binding->value = alt->body;
    alt->body = let;
    match->match.type = expr_type(let);
    return match;
}

Expr *
simplify_let(Simplifier *simplifier, Block *block, Expr *let, const Cont *cont)
{
    Binding *binding = let->let.bindings.items[0];
    Expr *body = let->let.body, *match = matched_at_once(let);
    if (match != NULL) {
        simplifier->progressed = true;
        return simplify_into(simplifier, block, match, cont);
    }
    bool moves = !let->let.recursive && moves_to_its_use(binding);
    bool is_worker = moves && is_shared_worker(let);
    if (moves && !is_worker) {
        enter_binder(simplifier, binding->var)->pending = binding;
    } else if (binding->var->occurrence.join_point) {
        return simplify_join_points(simplifier, block, let, cont);
    } else if (let->let.recursive) {
        simplify_recursive(simplifier, block, let);
    } else if (abstracts(binding)) {
        binding->value = simplify_apart(simplifier, binding->value, NULL);
        enter_binder(simplifier, binding->var);
        emit_let(simplifier, block, let);
    } else {
        simplify_monomorphic(simplifier, block, let);
    }
    if (is_worker)
        known_of(binding->var)->is_worker = true;
    return simplify_into(simplifier, block, body, cont);
}
