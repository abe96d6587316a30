/* The simplifier's traversal: variables, calls, lambdas and casts. */
#include "core/occurrences.h"
#include "core/query.h"
#include "facts/failure.h"
#include "passes/rewrite/simplify/simplifier.h"

enum {
    MOST_MERGED_PARAMS = 128, /* A deep nest of lambdas would copy them all at each level. */
};

Known *
enter_binder(Simplifier *simplifier, Var *var)
{
    Known *known = set_known_note(var, ARENA_NEW(&simplifier->arena, Known));
    known->evaluated = type_is_unlifted(var->type) ? var : NULL;
    return known;
}

Block
block_open(const Simplifier *simplifier)
{
    return (Block){.trail_mark = simplifier->trail.count};
}

void
block_add(Simplifier *simplifier, Block *block, Expr *floated)
{
    VEC_PUSH_IN(&simplifier->arena, block->floats, floated);
}

/* Whether `case e of p -> tail` only gives back e. */
static bool
gives_back_scrutinee(const Expr *match, const Expr *tail)
{
    const Alt *alt = &match->match.alts.items[0];
    if (tail->kind == EXPR_VAR)
        return tail->ref.var == match->match.binder ||
               (match->match.scrutinee->kind == EXPR_VAR && tail->ref.types.count == 0 &&
                tail->ref.var == match->match.scrutinee->ref.var);
    return tail->kind == EXPR_CON && tail->con.con == alt->con && alt->tyvars.count == 0 &&
           args_are_vars(tail->con.args, alt->fields) &&
           type_equal(expr_type(tail), match->match.binder->type);
}

Expr *
block_close(Simplifier *simplifier, Block *block, Expr *tail)
{
    while (simplifier->trail.count > block->trail_mark) {
        Refinement undone = simplifier->trail.items[--simplifier->trail.count];
        *undone.known = undone.before;
    }
    Type *type = NULL;
    FOR_EACH_REVERSED (floated, block->floats) {
        if (floated->kind == EXPR_LET) {
            floated->let.body = tail;
        } else if (gives_back_scrutinee(floated, tail)) {
            floated = floated->match.scrutinee;
        } else {
            floated->match.type = type = type != NULL ? type : expr_type(tail);
            floated->match.alts.items[0].body = tail;
        }
        tail = floated;
    }
    return tail;
}

Expr *
simplify_apart(Simplifier *simplifier, Expr *expr, const Cont *cont)
{
    Block block = block_open(simplifier);
    return block_close(simplifier, &block, simplify_into(simplifier, &block, expr, cont));
}

Cont *
cont_new(Simplifier *simplifier, ContKind kind, Expr *node, const Cont *next)
{
    return arena_copy(&simplifier->arena, &(Cont){.kind = kind, .node = node, .next = next},
                      sizeof(Cont));
}

/* Whether `outer` undoes `inner`. */
static bool
casts_cancel(const Expr *outer, const Expr *inner)
{
    if (outer->cast.kind == CAST_UNWRAP && inner->cast.kind == CAST_WRAP)
        return true;
    return inner->cast.kind != CAST_WRAP && expr_is_atom(inner) &&
           type_equal(outer->cast.type, expr_type(inner->cast.operand));
}

static Expr *
recast(const Expr *cast, Expr *operand)
{
    if (operand->kind == EXPR_CAST && casts_cancel(cast, operand))
        return operand->cast.operand;
    return expr_cast(cast->span, cast->cast.kind, cast->cast.con, cast->cast.type, operand);
}

/* Puts in what the variable stands for, if anything. */
static Expr *
substituted(Expr *mention)
{
    const Var *var = mention->ref.var;
    Expr *replacement = var->global == NULL ? known_of(var)->replacement : NULL;
    if (replacement == NULL)
        return mention;
    if (mention->ref.types.count == 0 && mention->ref.evidence.count == 0)
        return replacement;
    return expr_resolve_method(
        expr_ref(mention->span, replacement->ref.var, mention->ref.types, mention->ref.evidence));
}

static const Unfolding *
unfolding_of(Simplifier *simplifier, const Expr *mention)
{
    const Var *var = mention->ref.var;
    if (mention->ref.types.count + mention->ref.evidence.count == 0 &&
        var->type->kind == TYPE_FORALL)
        return NULL;
    return var->global != NULL ? global_unfolding(simplifier, mention) : known_of(var)->unfolding;
}

static Expr *
simplify_atom(Simplifier *simplifier, Expr *atom)
{
    if (atom->kind == EXPR_CAST) {
        Expr *operand = simplify_atom(simplifier, atom->cast.operand);
        return operand == atom->cast.operand && operand->kind != EXPR_CAST ? atom
                                                                           : recast(atom, operand);
    }
    if (atom->kind != EXPR_VAR)
        return atom;
    Expr *replaced = substituted(atom);
    if (replaced != atom)
        return simplify_atom(simplifier, replaced);
    const Unfolding *unfolding = unfolding_of(simplifier, atom);
    if (unfolding == NULL || !expr_is_atom(unfolding->binding->value) ||
        !should_inline(simplifier, atom, unfolding, NULL))
        return atom;
    note_inlined(simplifier, atom->ref.var);
    return simplify_atom(simplifier, clone_value_at(unfolding->binding, atom));
}

/* Copies the array only if an atom changes. */
static Exprs
simplify_atoms(Simplifier *simplifier, Exprs atoms)
{
    Exprs result = atoms;
    FOR_INDEX (i, atoms) {
        Expr *atom = simplify_atom(simplifier, atoms.items[i]);
        if (atom == atoms.items[i])
            continue;
        if (result.items == atoms.items)
            result = VEC_COPY_IN(core_arena, atoms);
        result.items[i] = atom;
    }
    return result;
}

/* A call that never returns can give any type, so what would be done with its result can go. */
static Expr *
without_continuation(Simplifier *simplifier, const Expr *mention, const Cont *cont)
{
    Exprs args = {0};
    if (!var_never_returns(mention->ref.var, &args.count))
        return NULL;
    if (args.count > 0) {
        if (cont == NULL || cont->kind != CONT_APPLY || cont->args.count != args.count)
            return NULL;
        args = cont->args;
        cont = cont->next;
    }
    if (cont == NULL)
        return NULL;
    Type *type = cont_result_type(expr_type(expr_call(mention->span, (Expr *)mention, args)), cont);
    bool printed = simplifier->sweep->context->target->is_printed;
    return failure_at_type(mention, args, type, printed);
}

static Expr *
simplify_variable(Simplifier *simplifier, Block *block, Expr *mention, const Cont *cont)
{
    Expr *replaced = substituted(mention);
    if (replaced != mention)
        return simplify_into(simplifier, block, replaced, cont);
    Var *var = mention->ref.var;
    Known *known = var->global == NULL ? known_of(var) : NULL;
    if (known != NULL && known->pending != NULL) {
        const Binding *moved = known->pending;
        bool abstracts = moved->tyvars.count + moved->givens.count > 0;
        simplifier->progressed = true;
        return simplify_into(simplifier, block,
                             abstracts ? clone_value_at(moved, mention) : moved->value, cont);
    }
    if (known != NULL && known->absorbed) {
        Cont *jump = cont_new(simplifier, CONT_APPLY, cont->node, NULL);
        jump->args = cont->args;
        cont = jump;
    }
    if (known == NULL) {
        Expr *failure = without_continuation(simplifier, mention, cont);
        if (failure != NULL)
            return failure;
        Expr *folded =
            cont != NULL && cont->kind == CONT_APPLY ? fold_call(simplifier, mention, cont) : NULL;
        if (folded != NULL) {
            simplifier->progressed = true;
            return simplify_into(simplifier, block, prune_and_count(folded), cont->next);
        }
    }

    const Unfolding *unfolding = unfolding_of(simplifier, mention);
    if (unfolding == NULL || !should_inline(simplifier, mention, unfolding, cont))
        return rebuild(simplifier, block, mention, cont);
    note_inlined(simplifier, var);
    Expr *copy = clone_value_at(unfolding->binding, mention);
    return simplify_into(simplifier, block, known != NULL ? prune_and_count(copy) : copy, cont);
}

static Expr *
simplify_lambda(Simplifier *simplifier, Block *block, Expr *lambda, const Cont *cont)
{
    Vars params = lambda->lambda.params;
    while (params.count > 0 && cont != NULL && cont->kind == CONT_APPLY) {
        guint count = MIN(params.count, cont->args.count);
        for (guint i = 0; i < count; i++)
            bind_to_atom(simplifier, block, params.items[i], cont->args.items[i]);
        params = VEC_FROM(params, count);
        simplifier->progressed = true;
        if (count == cont->args.count) {
            cont = cont->next;
        } else {
            Cont *remaining = cont_new(simplifier, CONT_APPLY, cont->node, cont->next);
            remaining->args = VEC_FROM(cont->args, count);
            remaining->duplicable = cont->duplicable;
            cont = remaining;
        }
    }
    if (params.count == 0)
        return simplify_into(simplifier, block, lambda->lambda.body, cont);

    FOR_EACH (param, params)
        enter_binder(simplifier, param);
    bool was_cold = simplifier->cold;
    simplifier->cold =
        was_cold && map_get(&simplifier->continuations, map_address_key(lambda)) != NULL;
    Expr *body = simplify_apart(simplifier, lambda->lambda.body, NULL);
    simplifier->cold = was_cold;
    if (body->kind == EXPR_LAMBDA && body->lambda.params.count < MOST_MERGED_PARAMS) {
        params = VEC_FROM(params, 0);
        VEC_APPEND(params, body->lambda.params);
        body = body->lambda.body;
    }
    lambda->lambda.params = params;
    lambda->lambda.body = body;
    return rebuild(simplifier, block, lambda, cont);
}

static Expr *
simplify_con(Simplifier *simplifier, Block *block, Expr *con, const Cont *cont)
{
    if (con->con.args.count == 0)
        return rebuild(simplifier, block, con, cont);
    con->con.args = simplify_atoms(simplifier, con->con.args);
    Expr *same = fold_box(con);
    Var *existing =
        same == NULL && (cont == NULL || cont->kind != CONT_SELECT) ? existing_value(con) : NULL;
    if (existing != NULL)
        same = simplify_atom(simplifier, expr_var(con->span, existing));
    return rebuild(simplifier, block, same != NULL ? same : con, cont);
}

Expr *
simplify_into(Simplifier *simplifier, Block *block, Expr *expr, const Cont *cont)
{
    switch (expr->kind) {
    case EXPR_VAR:
        return simplify_variable(simplifier, block, expr, cont);
    case EXPR_LITERAL:
        return rebuild(simplifier, block, expr, cont);
    case EXPR_CON:
        return simplify_con(simplifier, block, expr, cont);
    case EXPR_CALL: {
        Cont *apply = cont_new(simplifier, CONT_APPLY, expr, cont);
        apply->args = simplify_atoms(simplifier, expr->call.args);
        return simplify_into(simplifier, block, expr->call.function, apply);
    }
    case EXPR_LAMBDA:
        return simplify_lambda(simplifier, block, expr, cont);
    case EXPR_LET:
        return simplify_let(simplifier, block, expr, cont);
    case EXPR_CASE:
        prepare_case(simplifier, expr);
        return simplify_into(simplifier, block, expr->match.scrutinee,
                             cont_new(simplifier, CONT_SELECT, expr, cont));
    case EXPR_CAST:
        if (cont != NULL && cont->kind == CONT_CAST && casts_cancel(cont->node, expr))
            return simplify_into(simplifier, block, expr->cast.operand, cont->next);
        return simplify_into(simplifier, block, expr->cast.operand,
                             cont_new(simplifier, CONT_CAST, expr, cont));
    }
    g_assert_not_reached();
}

static Expr *
rebuild_call(Expr *function, const Cont *apply)
{
    Expr *call = apply->node;
    if (apply->duplicable || function->kind == EXPR_CALL)
        return expr_call(call->span, function, apply->args);
    call->call.function = function;
    call->call.args = apply->args;
    return call;
}

Expr *
rebuild(Simplifier *simplifier, Block *block, Expr *done, const Cont *cont)
{
    for (; cont != NULL; cont = cont->next) {
        switch (cont->kind) {
        case CONT_APPLY:
            done = rebuild_call(done, cont);
            break;
        case CONT_CAST:
            done = recast(cont->node, done);
            break;
        case CONT_SELECT:
            return rebuild_case(simplifier, block, done, cont);
        }
    }
    return done;
}
