#include "passes/rewrite/fusion/compositions.h"

#include "core/query.h"
#include "passes/shared/moves.h"

enum {
    MOST_OPENED = 200, /* A chain is opened once for each of its links. */
};

typedef struct Opener {
    const Map *stages;
    Arena arena;
    Map partial; /* From the id of a let's variable to the stage, or composition, that it is. */
    guint opened;
} Opener;

static bool
calls_compose(const Expr *expr)
{
    return expr->kind == EXPR_CALL && expr->call.args.count >= 2 &&
           expr->call.function->kind == EXPR_VAR && var_is_known(expr->call.function->ref.var, ".");
}

static bool
names_stage(const Opener *opener, const Expr *atom)
{
    return atom->kind == EXPR_VAR &&
           (map_get(opener->stages, map_address_key(atom->ref.var)) != NULL ||
            map_get(&opener->partial, atom->ref.var->name.id) != NULL);
}

static bool
composes_stage(const Opener *opener, const Expr *expr)
{
    return calls_compose(expr) && opener->opened < MOST_OPENED &&
           (names_stage(opener, expr->call.args.items[0]) ||
            names_stage(opener, expr->call.args.items[1]));
}

/* It does no work until it has more arguments, so it may be written out at each call. */
static bool
awaits_arguments(const Opener *opener, const Expr *expr)
{
    const Expr *head = expr->kind == EXPR_CALL ? expr->call.function : expr;
    guint given = expr->kind == EXPR_CALL ? expr->call.args.count : 0;
    if (calls_compose(expr))
        return given == 2 && composes_stage(opener, expr);
    return head->kind == EXPR_VAR && head->ref.var->global != NULL &&
           !name_is_imported(&head->ref.var->name) && given < var_arity(head->ref.var);
}

static Expr *
applied(Opener *opener, Span span, Expr *function, Exprs args)
{
    const Expr *known =
        function->kind == EXPR_VAR ? map_get(&opener->partial, function->ref.var->name.id) : NULL;
    if (known != NULL && known->kind == EXPR_CALL) {
        Exprs all = VEC_COPY(known->call.args);
        VEC_APPEND(all, args);
        args = all;
        span = known->span;
    }
    if (known != NULL) {
        const Expr *head = known->kind == EXPR_CALL ? known->call.function : known;
        function = expr_ref(head->span, head->ref.var, head->ref.types, head->ref.evidence);
    }
    Expr *call = expr_call(span, function, args);
    if (!composes_stage(opener, call) || args.count == 2)
        return call;
    opener->opened++;
    Expr *inner = applied(opener, span, args.items[1], VEC_OF(Exprs, args.items[2]));
    Var *between = var_new(symbol("t"), span, expr_type(inner));
    Exprs rest = VEC_OF(Exprs, expr_var(span, between));
    VEC_APPEND(rest, VEC_FROM(args, 3));
    return expr_let(span, between, inner, applied(opener, span, args.items[0], rest));
}

static void
open_calls(Expr **place, void *data)
{
    Opener *opener = data;
    Binding *binding = plain_binding_of(*place);
    if (binding == NULL) {
        expr_visit_children(*place, open_calls, data);
        Expr *call = *place;
        if (call->kind == EXPR_CALL && call->call.function->kind == EXPR_VAR)
            *place = applied(opener, call->span, call->call.function, call->call.args);
        return;
    }
    open_calls(&binding->value, data);
    const Expr *value = binding->value;
    while (value->kind == EXPR_LET)
        value = value->let.body;
    if (awaits_arguments(opener, value)) {
        place = float_inner_lets(place);
        map_put_in(&opener->arena, &opener->partial, binding->var->name.id, value);
    }
    open_calls(&(*place)->let.body, data);
}

static void
expand_the_rest(Expr **place, void *data)
{
    Expr *expr = *place;
    expr_visit_children(expr, expand_the_rest, data);
    if (!composes_stage(data, expr) || expr->call.args.count > 2)
        return;
    Var *param = var_new(symbol("x"), expr->span, expr_type(expr)->args.items[0]);
    Exprs args = VEC_COPY(expr->call.args);
    VEC_PUSH(args, expr_var(expr->span, param));
    *place = expr_lambda(expr->span, VEC_OF(Vars, param),
                         applied(data, expr->span, expr->call.function, args));
}

void
open_compositions(Expr **place, const Map *stages)
{
    Opener opener = {.stages = stages};
    open_calls(place, &opener);
    expand_the_rest(place, &opener);
    arena_clear(&opener.arena);
}
