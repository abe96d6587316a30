#include "passes/rewrite/data/field_needs.h"

#include "core/query.h"

enum {
    MOST_STEPS = 2000,
};

/* Asks whether one variable is needed, or one field of it. */
typedef struct Question {
    const Map *values;
    const Var *whole;
    int index;                    /* Of the field, or -1. */
    const Var *part;              /* That field, where a case has named it. */
    const struct Question *outer; /* The same question, under the names that it had before. */
    int *steps;
} Question;

FieldSet
strict_fields_of(const Demand *demand)
{
    FieldSet fields = 0;
    for (guint i = 0; demand != NULL && demand->strict && i < demand->fields.count; i++)
        if (demand->fields.items[i]->strict && demand->fields.items[i]->uses != NEVER)
            fields |= field_bit(i);
    return fields;
}

static const Expr *
value_of(const Question *question, const Var *var)
{
    const Binding *binding = var->global == NULL ? map_get(question->values, var->name.id)
                             : name_is_imported(&var->name) ? NULL
                                                            : var->global->binding;
    return binding != NULL ? binding->value : NULL;
}

static bool needs(const Question *question, const Expr *expr, FieldSet fields);

static bool
is_whole(const Question *question, const Expr *expr)
{
    if (expr->kind != EXPR_VAR)
        return false;
    for (const Question *asked = question; asked != NULL; asked = asked->outer)
        if (asked->whole == expr->ref.var)
            return true;
    const Expr *value = expr->ref.var->global == NULL ? value_of(question, expr->ref.var) : NULL;
    return value != NULL && is_whole(question, value);
}

static bool
var_needs(const Question *question, const Expr *mention, FieldSet fields)
{
    if (is_whole(question, mention))
        return question->index < 0 || (fields & field_bit(question->index)) != 0;
    for (const Question *asked = question; asked != NULL; asked = asked->outer)
        if (asked->part == mention->ref.var)
            return true;
    const Var *var = mention->ref.var;
    const Expr *value = var->global == NULL ? value_of(question, var) : NULL;
    return value != NULL && needs(question, value, fields);
}

static bool
call_needs(const Question *question, const Expr *call, FieldSet fields)
{
    const Var *callee = atom_var(call->call.function);
    const Signature *signature = callee != NULL ? callee->facts.signature : NULL;
    if (signature == NULL || signature->args.count > call->call.args.count)
        return false;
    FOR_EACH (demand, signature->args)
        if (demand->strict &&
            needs(question, call->call.args.items[demand_at], strict_fields_of(demand)))
            return true;
    const Expr *lambda = value_of(question, callee);
    if (signature->diverges || lambda == NULL || lambda->kind != EXPR_LAMBDA ||
        lambda->lambda.params.count != call->call.args.count)
        return signature->diverges;
    if (callee->global == NULL && needs(question, lambda->lambda.body, fields))
        return true;
    FOR_EACH (param, lambda->lambda.params) {
        const Expr *arg = call->call.args.items[param_at];
        Question inner = {question->values, param, is_whole(question, arg) ? question->index : -1,
                          .steps = question->steps};
        if ((inner.index >= 0 || needs(question, arg, 0)) &&
            needs(&inner, lambda->lambda.body, fields))
            return true;
    }
    return false;
}

static bool
case_needs(const Question *question, const Expr *match, FieldSet fields)
{
    if (needs(question, match->match.scrutinee, 0))
        return true;
    bool opens = question->index >= 0 && is_whole(question, match->match.scrutinee);
    FOR_EACH (alt, match->match.alts) {
        Question inner = *question;
        inner.whole = match->match.binder;
        inner.part = opens && alt.con != NULL ? alt.fields.items[question->index] : NULL;
        inner.outer = question;
        if (!needs(opens ? &inner : question, alt.body, fields))
            return false;
    }
    return true;
}

/* Whether evaluating the expression, and then those fields of it, surely evaluates what is asked
 * about, or else fails. */
static bool
needs(const Question *question, const Expr *expr, FieldSet fields)
{
    if (--*question->steps < 0)
        return false;
    switch (expr->kind) {
    case EXPR_VAR:
        return var_needs(question, expr, fields);
    case EXPR_CON:
        FOR_EACH (arg, expr->con.args)
            if ((fields & field_bit(arg_at)) != 0 && needs(question, arg, 0))
                return true;
        return false;
    case EXPR_CALL:
        return call_needs(question, expr, fields);
    case EXPR_LET:
        return needs(question, expr->let.body, fields);
    case EXPR_CASE:
        return case_needs(question, expr, fields);
    case EXPR_LITERAL:
    case EXPR_LAMBDA:
    case EXPR_CAST:
        return false;
    }
    g_assert_not_reached();
}

/* In `\(a, b) x -> (b, x)` the first needs the second, but the second needs nothing: so neither is
 * needed at every turn. */
FieldSet
fields_needed_throughout(const Map *values, const Expr *step, FieldSet fields)
{
    for (FieldSet before = 0; fields != before;) {
        before = fields;
        for (int i = 0; i < MOST_NEEDED_FIELDS; i++) {
            Question question = {values, step->lambda.params.items[0], i,
                                 .steps = &(int){MOST_STEPS}};
            if ((fields & field_bit(i)) != 0 && !needs(&question, step->lambda.body, before))
                fields &= ~field_bit(i);
        }
    }
    return fields;
}

bool
value_is_needed(const Map *values, const Var *var, const Expr *expr, FieldSet fields)
{
    return needs(&(Question){values, var, -1, .steps = &(int){MOST_STEPS}}, expr, fields);
}
