#include "core/query.h"

#include "core/walk.h"

enum {
    LONGEST_CHAIN = 16, /* Of aliases or of newtypes, which may be cyclic. */
};

Exprs
vars_as_args(Span span, Vars vars)
{
    Exprs args = VEC_SIZED(Exprs, vars.count);
    FOR_INDEX (i, vars)
        args.items[i] = expr_var(span, vars.items[i]);
    return args;
}

bool
args_are_vars(Exprs args, Vars vars)
{
    if (args.count != vars.count)
        return false;
    FOR_INDEX (i, args)
        if (args.items[i]->kind != EXPR_VAR || args.items[i]->ref.var != vars.items[i])
            return false;
    return true;
}

Expr *
own_mention(Span span, Var *var, TyVars tyvars, Givens givens)
{
    Evidences evidence = {0};
    FOR_EACH (given, givens)
        VEC_PUSH(evidence, evidence_given(given));
    return expr_ref(span, var, types_of_tyvars(tyvars), evidence);
}

Type *
abstracted_type(TyVars tyvars, Givens givens, Type *body)
{
    Types context = {0};
    FOR_EACH (given, givens)
        VEC_PUSH(context, given->predicate);
    return type_forall(tyvars, context, body);
}

bool
expr_is_constant(const Expr *expr)
{
    expr = expr_without_casts(expr);
    if (expr->kind == EXPR_LITERAL)
        return expr->literal->kind != LITERAL_STRING && expr->literal->kind != LITERAL_RATIONAL;
    return expr->kind == EXPR_CON && expr_is_atom(expr);
}

bool
expr_is_pure_operation(const Expr *expr)
{
    if (expr->kind != EXPR_CALL || expr->call.function->kind != EXPR_VAR)
        return false;
    const Var *callee = expr->call.function->ref.var;
    if (!var_has_role(callee, ROLE_PRIMITIVE) ||
        expr->call.args.count != type_arrow_count(callee->type))
        return false;
    const Expr *last = VEC_LAST(expr->call.args);
    return callee->global->primitive == PRIMITIVE_PURE ||
           ((symbol_is(callee->name.text, "quotInt#") || symbol_is(callee->name.text, "remInt#")) &&
            last->kind == EXPR_LITERAL && last->literal->integer > 0);
}

bool
expr_is_unboxed_operation(const Expr *expr)
{
    if (!expr_is_pure_operation(expr))
        return false;
    FOR_EACH (arg, expr->call.args)
        if (!type_is_unlifted(expr_type(arg)))
            return false;
    return true;
}

guint
expr_leading_params(const Expr *expr)
{
    guint count = 0;
    for (; (expr = expr_without_casts(expr))->kind == EXPR_LAMBDA; expr = expr->lambda.body)
        count += expr->lambda.params.count;
    return count;
}

/* Inlining gives a thunk of the user's the library's code, but leaves its binder. */
Span
thunk_span(const Var *var, const Expr *value)
{
    bool by_binder = var->written || (span_is_users(var->name.span) && !span_is_users(value->span));
    return by_binder ? var->name.span : value->span;
}

guint
var_arity(const Var *var)
{
    for (guint step = 0; step < LONGEST_CHAIN && var != NULL && var->global != NULL; step++) {
        if (var->global->role == ROLE_PRIMITIVE)
            return type_arrow_count(var->type);
        if (var->global->binding == NULL)
            break;
        const Expr *value = expr_without_casts(var->global->binding->value);
        var = atom_var(value);
        guint arity = 0;
        for (; value->kind == EXPR_LAMBDA; value = expr_without_casts(value->lambda.body))
            arity += value->lambda.params.count;
        if (var == NULL)
            return arity;
    }
    return 0;
}

bool
expr_is_partial_application(const Expr *expr)
{
    const Var *callee = atom_var(expr->kind == EXPR_CALL ? expr->call.function : expr);
    return callee != NULL &&
           (expr->kind == EXPR_CALL ? expr->call.args.count : 0) < var_arity(callee);
}

bool
expr_is_selector(const Expr *expr)
{
    expr = expr_without_casts(expr);
    if (expr->kind != EXPR_CASE || !expr_is_atom(expr->match.scrutinee) ||
        expr->match.alts.count != 1)
        return false;
    const Alt *alt = &expr->match.alts.items[0];
    FOR_EACH (field, alt->fields)
        if (atom_var(alt->body) == field)
            return alt->fields.count > 1;
    return false;
}

static void
mark_if_selector(Expr *expr, G_GNUC_UNUSED void *unused)
{
    for (guint i = 0; expr->kind == EXPR_LET && i < expr->let.bindings.count; i++)
        expr->let.bindings.items[i]->var->selects =
            expr_is_selector(expr->let.bindings.items[i]->value);
}

void
mark_selectors(Binding *top)
{
    expr_each_node(top->value, mark_if_selector, NULL);
}

bool
binding_selects(const Binding *binding)
{
    return binding->var->selects && expr_is_selector(binding->value);
}

bool
binding_is_thunk(const Binding *binding)
{
    const Expr *value = expr_without_casts(binding->value);
    return binding->givens.count == 0 && value->kind != EXPR_LAMBDA && value->kind != EXPR_CON &&
           !expr_is_atom(value);
}

Expr *
absent_value(Span span, Type *type)
{
    return expr_ref(span, known_var("undefined"), VEC_OF(Types, type), (Evidences){0});
}

Var *
expr_first_evaluated(const Expr *expr, guint most_steps)
{
    bool is_scrutinee = false;
    for (guint i = 0; i < most_steps && (expr->kind == EXPR_LET || expr->kind == EXPR_CASE); i++) {
        is_scrutinee |= expr->kind == EXPR_CASE;
        expr = expr->kind == EXPR_LET ? expr->let.body : expr->match.scrutinee;
    }
    return is_scrutinee ? atom_var(expr) : NULL;
}

Expr *
expr_continuation(const Expr *expr)
{
    if (expr->kind == EXPR_LET)
        return expr->let.body;
    return expr->kind == EXPR_CASE && expr->match.alts.count == 1 ? expr->match.alts.items[0].body
                                                                  : NULL;
}

const Expr *
expr_outcome(const Expr *expr)
{
    while (expr_continuation(expr) != NULL)
        expr = expr_continuation(expr);
    return expr;
}

bool
is_call_of(const Expr *expr, const char *name, guint count)
{
    return expr->kind == EXPR_CALL && expr->call.args.count == count &&
           expr->call.function->kind == EXPR_VAR &&
           var_is_known(var_as_named(expr->call.function->ref.var), name);
}

bool
literal_is_power_of_two(const Literal *literal)
{
    return literal->kind == LITERAL_INT && literal->integer > 0 &&
           __builtin_popcountll(literal->integer) == 1;
}

bool
var_is_called_from_outside(const Program *program, const Var *var)
{
    return var == program->main || name_is_imported(&var->name) || var->global->method != NULL ||
           var->global->exported || var->global->has_unlinked_callers;
}

bool
type_is_effect_result(const Type *type)
{
    if (type->kind == TYPE_CON && type->con->sort == TYCON_UNBOXED_TUPLE && type->args.count > 0)
        type = type->args.items[0];
    return type_is_known(type, "State#");
}

bool
type_is_unboxed_tuple(const Type *type)
{
    return type->kind == TYPE_CON && type->con->sort == TYCON_UNBOXED_TUPLE;
}

bool
type_is_callable(const Type *type)
{
    for (guint step = 0; step < LONGEST_CHAIN; step++) {
        if (type->kind != TYPE_CON || type->con->sort != TYCON_NEWTYPE ||
            type->args.count != type->con->params.count)
            break;
        type = type_body(datacon_field_type(type->con->constructors.items[0], 0, type->args));
    }
    return type_is_function(type);
}

bool
type_is_box(const Type *type)
{
    if (type->kind != TYPE_CON || type->con->sort != TYCON_DATA ||
        type->con->constructors.count != 1)
        return false;
    const DataCon *con = type->con->constructors.items[0];
    return type->args.count == 0 && con->fields.count == 1 &&
           type_is_unlifted(con->fields.items[0].type);
}

Literal *
literal_at_type(const Literal *literal, Type *type)
{
    Literal *copy = NEW_COPY(Literal, literal);
    copy->type = type;
    return copy;
}

Symbol *
unboxed_name(const Symbol *name)
{
    if (symbol_is_operator(name))
        return symbol("n#");
    return name->text[name->length - 1] == '#' ? (Symbol *)name : symbol_with_suffix(name, "#");
}
