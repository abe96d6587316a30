/* Turns list comprehensions into loops that build their result directly. Only the machine wants
 * this: GHC does it itself, and fuses as well. */
#include "core/occurrences.h"
#include "core/query.h"
#include "passes/pass.h"

typedef struct Expander {
    GHashTable *lambdas; /* From a Var that is mentioned once to its Binding. */
} Expander;

/* The binding of the lambda in `comprehend xs lambda`, or NULL for any other expression. */
static Binding *
generator_of(const Expander *expander, const Expr *expr)
{
    if (expr->kind != EXPR_CALL || expr->call.args.count != 2 || expr->call.function->kind != EXPR_VAR ||
        !var_is_known(expr->call.function->ref.var, "comprehend"))
        return NULL;
    return g_hash_table_lookup(expander->lambdas, atom_var(expr->call.args.items[1]));
}

static void
note_lambda(Expander *expander, const Expr *let)
{
    Binding *binding = let->let.bindings.items[0];
    if (!let->let.recursive && binding->value->kind == EXPR_LAMBDA && binding->value->lambda.params.count == 1 &&
        binding->var->occurrence.count == 1 && binding->var->type->kind != TYPE_FORALL)
        g_hash_table_insert(expander->lambdas, binding->var, binding);
}

static Expr *followed_by(Expander *expander, Expr *list, Expr *tail);

/* let go = \ys -> case ys of { [] -> tail; y : more -> let rest = go more in body ++ rest } in go xs */
static Expr *
as_loop(Expander *expander, const Expr *call, Binding *generator, Expr *tail)
{
    Span span = call->span;
    Expr *lambda = generator->value;
    Var *element = lambda->lambda.params.items[0];
    Type *input = type_list(element->type), *output = expr_type(call);
    Var *loop = var_new(symbol("go"), span, type_function(input, output));
    Var *list = var_new(symbol("list"), span, input), *more = var_new(symbol("more"), span, input);
    Var *rest = var_new(symbol("rest"), span, output);
    Expr *next = expr_call(span, expr_var(span, loop), VEC_OF(Exprs, expr_var(span, more)));
    Alts alts = VEC_OF(Alts, {.con = universe->nil, .body = tail},
                       {.con = universe->cons, .fields = VEC_OF(Vars, element, more),
                        .body = expr_let(span, rest, next, followed_by(expander, lambda->lambda.body, expr_var(span, rest)))});
    Expr *value = expr_lambda(span, VEC_OF(Vars, list), expr_case(span, expr_var(span, list), var_new(symbol("list"), span, input), alts, output));
    generator->value = absent_value(span, generator->var->type);
    return expr_let_group(span, VEC_OF(Bindings, binding_new(loop, (TyVars){0}, (Givens){0}, value)), true,
                          expr_call(span, expr_var(span, loop), VEC_OF(Exprs, call->call.args.items[0])));
}

static bool
is_nil(const Expr *expr)
{
    return expr->kind == EXPR_CON && expr->con.con == universe->nil;
}

/* list ++ tail, where `tail` is an atom. */
static Expr *
followed_by(Expander *expander, Expr *list, Expr *tail)
{
    Binding *generator = generator_of(expander, list);
    if (generator != NULL)
        return as_loop(expander, list, generator, tail);
    if (is_nil(list))
        return tail;
    if (list->kind == EXPR_CON && is_nil(list->con.args.items[1]))
        return expr_con(list->span, universe->cons, list->con.types, VEC_OF(Exprs, list->con.args.items[0], tail));
    if (list->kind == EXPR_LET) {
        FOR_EACH (binding, list->let.bindings)
            if (binding->var->occurrence.join_point)
                binding->value->lambda.body = followed_by(expander, binding->value->lambda.body, tail);
        if (!list->let.bindings.items[0]->var->occurrence.join_point)
            note_lambda(expander, list);
        list->let.body = followed_by(expander, list->let.body, tail);
        return list;
    }
    if (list->kind == EXPR_CASE) {
        FOR_INDEX (i, list->match.alts)
            list->match.alts.items[i].body = followed_by(expander, list->match.alts.items[i].body, tail);
        return list;
    }
    const Var *callee = list->kind == EXPR_CALL ? atom_var(list->call.function) : NULL;
    if (callee != NULL && callee->occurrence.join_point)
        return list;
    Var *front = var_new(symbol("front"), list->span, expr_type(list));
    Expr *append = expr_ref(list->span, known_var("++"), front->type->args, (Evidences){0});
    return expr_let(list->span, front, list, expr_call(list->span, append, VEC_OF(Exprs, expr_var(list->span, front), tail)));
}

static void
expand_within(Expr **place, void *data)
{
    Expander *expander = data;
    Expr *expr = *place;
    Binding *generator = generator_of(expander, expr);
    if (generator != NULL)
        expr = *place = as_loop(expander, expr, generator, expr_con(expr->span, universe->nil, expr_type(expr)->args, (Exprs){0}));
    if (expr->kind != EXPR_LET) {
        expr_visit_children(expr, expand_within, data);
        return;
    }
    /* The body goes first, so that an outer generator takes the inner ones with it. */
    note_lambda(expander, expr);
    expand_within(&expr->let.body, data);
    FOR_EACH (binding, expr->let.bindings)
        expand_within(&binding->value, data);
}

static void
expand_comprehensions(G_GNUC_UNUSED PassContext *context, Program *program)
{
    FOR_EACH (binding, program->bindings) {
        g_autoptr(GHashTable) lambdas = g_hash_table_new(NULL, NULL);
        count_occurrences(binding);
        expand_within(&binding->value, &(Expander){lambdas});
        binding->value = prune_and_count(binding->value);
    }
}

const Pass pass_comprehensions = {
    .name = "comprehensions",
    .summary = "turns list comprehensions into loops, for the machine",
    .rewrites = true,
    .applies = pass_is_for_running,
    .run = expand_comprehensions,
};
