/* Builds a worker and its wrapper. The worker puts its arguments together again and runs the old
 * body; the simplifier then cancels that against the body's own cases. */
#include "core/clone.h"
#include "core/query.h"
#include "passes/manager/placement.h"
#include "passes/rewrite/worker_wrapper/split.h"

enum {
    MOST_STEPS = 200, /* Of a body, that are searched for its order of evaluation. */
};

static Var *
field_var(const Var *whole, const DataCon *con, guint index)
{
    const Field *field = &con->fields.items[index];
    Symbol *name = field->selector != NULL ? field->selector->name.text : whole->name.text;
    if (type_is_unlifted(field->type))
        name = unboxed_name(name);
    return var_new(name, whole->name.span, datacon_field_type(con, index, whole->type->args));
}

static Vars
field_vars(const Var *whole)
{
    const DataCon *con = whole->type->con->constructors.items[0];
    Vars fields = VEC_SIZED(Vars, con->fields.count);
    FOR_INDEX (i, fields)
        fields.items[i] = field_var(whole, con, i);
    return fields;
}

static Var *
var_like(const Var *var)
{
    return var_new(var->name.text, var->name.span, var->type);
}

/* Code under construction: a run of lets and cases whose innermost body is still to come. */
typedef struct Steps {
    Exprs steps;
    Vars passed;
} Steps;

static void
add_match(Steps *steps, Expr *scrutinee, Var *binder, DataCon *con, Vars fields)
{
    VEC_PUSH(steps->steps, expr_case(scrutinee->span, scrutinee, binder,
                                     VEC_OF(Alts, {.con = con, .fields = fields}), NULL));
}

static Expr *
finish(const Steps *steps, Expr *body)
{
    Type *type = expr_type(body);
    FOR_EACH_REVERSED (step, steps->steps) {
        if (step->kind == EXPR_LET) {
            step->let.body = body;
        } else {
            step->match.alts.items[0].body = body;
            step->match.type = type;
        }
        body = step;
    }
    return body;
}

static void
take_apart(Steps *steps, Var *var, Plan plan)
{
    if (plan.passing == PASS_AS_IT_IS)
        VEC_PUSH(steps->passed, var);
    if (plan.passing != PASS_ITS_FIELDS)
        return;
    Vars fields = field_vars(var);
    add_match(steps, expr_var(var->name.span, var), var_like(var),
              var->type->con->constructors.items[0], fields);
    FOR_INDEX (i, fields)
        take_apart(steps, fields.items[i], plan.fields.items[i]);
}

/* Strict fields are given evaluated values. */
static Expr *
construct(Steps *steps, Span span, const Type *type, Vars fields)
{
    DataCon *con = type->con->constructors.items[0];
    Exprs args = vars_as_args(span, fields);
    FOR_INDEX (i, fields) {
        if (!con->fields.items[i].strict || type_is_unlifted(fields.items[i]->type))
            continue;
        Var *value = var_like(fields.items[i]);
        add_match(steps, args.items[i], value, NULL, (Vars){0});
        args.items[i] = expr_var(span, value);
    }
    return expr_con(span, con, type->args, args);
}

static void
put_together(Steps *steps, Var *var, Plan plan)
{
    Span span = var->name.span;
    if (plan.passing == PASS_AS_IT_IS) {
        VEC_PUSH(steps->passed, var);
    } else if (plan.passing == PASS_NOT_AT_ALL) {
        VEC_PUSH(steps->steps, expr_let(span, var, absent_value(span, var->type), NULL));
    } else {
        Vars fields = field_vars(var);
        FOR_INDEX (i, fields)
            put_together(steps, fields.items[i], plan.fields.items[i]);
        Expr *value = construct(steps, span, var->type, fields);
        VEC_PUSH(steps->steps, expr_let(span, var, value, NULL));
    }
}

static Expr *
fields_as_result(Span span, Vars fields)
{
    if (fields.count == 1)
        return expr_var(span, fields.items[0]);
    Types types = {0};
    FOR_EACH (field, fields)
        VEC_PUSH(types, field->type);
    return expr_con(span, unboxed_tuple_tycon(fields.count)->constructors.items[0], types,
                    vars_as_args(span, fields));
}

static Expr *
worker_value(const Split *split, Expr *body)
{
    Span span = body->span;
    Steps steps = {0};
    FOR_INDEX (i, split->params)
        put_together(&steps, split->params.items[i], split->plans.items[i]);
    /* Without an argument it would become a constant, and keep its value alive. */
    if (steps.passed.count == 0)
        VEC_PUSH(steps.passed, var_new(symbol("u"), span, tuple_tycon(0)->bare));
    if (split->result != NULL) {
        Var *result = var_new(symbol("r"), span, expr_type(body));
        Vars fields = field_vars(result);
        add_match(&steps, body, result, split->result, fields);
        body = fields_as_result(span, fields);
    }
    return expr_lambda(span, steps.passed, finish(&steps, body));
}

typedef VEC(guint) Positions;

static void
add_position(Positions *order, guint position)
{
    FOR_EACH (known, *order)
        if (known == position)
            return;
    VEC_PUSH(*order, position);
}

/* The parameters in the order in which the body first evaluates them, and then the others. A caller
 * outside the program may pass `head xs` and `length xs`, of which the second must not come first.
 */
typedef struct Order {
    Vars params;
    Positions positions;
} Order;

static void
note_evaluation(Order *order, const Expr *match)
{
    FOR_INDEX (i, order->params)
        if (atom_var(match->match.scrutinee) == order->params.items[i])
            add_position(&order->positions, i);
}

/* A thunk's evaluations come later than those of its scope, if at all. */
static void
note_evaluations(Order *order, Expr *expr, guint *steps)
{
    for (; expr->kind == EXPR_LET && *steps > 0; --*steps)
        expr = expr->let.body;
    if (expr->kind != EXPR_CASE || *steps == 0)
        return;
    --*steps;
    note_evaluation(order, expr);
    note_evaluations(order, expr->match.scrutinee, steps);
    FOR_EACH (alt, expr->match.alts)
        note_evaluations(order, alt.body, steps);
}

static Positions
evaluation_order(Vars params, Expr *body)
{
    Order order = {.params = params};
    note_evaluations(&order, body, &(guint){MOST_STEPS});
    FOR_INDEX (i, params)
        add_position(&order.positions, i);
    return order.positions;
}

static Expr *
wrapper_body(const Split *split, Vars params, Positions order, Expr *worker, Type *type)
{
    Span span = worker->span;
    Steps steps = {0};
    g_autofree Steps *each = g_new0(Steps, params.count);
    FOR_INDEX (i, params) {
        take_apart(&each[i], params.items[i], split->plans.items[i]);
        VEC_APPEND(steps.passed, each[i].passed);
    }
    FOR_EACH (position, order)
        VEC_APPEND(steps.steps, each[position].steps);
    Expr *call = expr_call(span, worker,
                           steps.passed.count > 0 ? vars_as_args(span, steps.passed)
                                                  : VEC_OF(Exprs, expr_unit(span)));
    if (split->result == NULL)
        return finish(&steps, call);
    Vars fields = field_vars(var_new(symbol("r"), span, type));
    if (fields.count == 1)
        add_match(&steps, call, fields.items[0], NULL, (Vars){0});
    else
        add_match(&steps, call, var_new(symbol("r"), span, expr_type(call)),
                  unboxed_tuple_tycon(fields.count)->constructors.items[0], fields);
    Expr *value = construct(&steps, span, type, fields);
    return finish(&steps, value);
}

Binding *
carry_out_split(Binding *binding, const Split *split)
{
    Expr *body = *split->body;
    Type *type = expr_type(body);
    Positions order = evaluation_order(split->params, body);

    /* The wrapper is a copy of the lambdas alone, at types and givens of its own. */
    *split->body = expr_unit(body->span);
    g_auto(Cloner) cloner = cloner_new();
    Binding old = *binding;
    binding->tyvars = clone_tyvars(&cloner, old.tyvars);
    binding->givens = clone_givens(&cloner, old.givens);
    binding->value = clone_expr(&cloner, old.value);

    Expr *value = worker_value(split, body);
    Var *worker =
        derived_var(old.var, "'", abstracted_type(old.tyvars, old.givens, expr_type(value)));
    Vars params = {0};
    Expr *lambda = NULL;
    for (Expr *inside = binding->value; params.count < split->params.count;
         inside = lambda->lambda.body) {
        lambda = expr_without_casts(inside);
        VEC_APPEND(params, lambda->lambda.params);
    }
    lambda->lambda.body =
        wrapper_body(split, params, order,
                     own_mention(old.var->name.span, worker, binding->tyvars, binding->givens),
                     clone_type(&cloner, type));
    binding->var->inlining = INLINE_WRAPPER;
    Binding *made = binding_new(worker, old.tyvars, old.givens, value);
    made->overgrown = old.overgrown;
    return made;
}
