#include "core/core.h"

Arena *core_arena = &lasting_arena;

static inline Expr *
new_expr(ExprKind kind, Span span)
{
    Expr *expr = arena_alloc(core_arena, expr_bytes(kind));
    expr->kind = kind;
    expr->span = span;
    return expr;
}

Expr *
expr_ref(Span span, Var *var, Types types, Evidences evidence)
{
    Expr *expr = new_expr(EXPR_VAR, span);
    expr->ref.var = var;
    expr->ref.types = types;
    expr->ref.evidence = evidence;
    return expr;
}

Expr *
expr_var(Span span, Var *var)
{
    return expr_ref(span, var, (Types){0}, (Evidences){0});
}

Expr *
expr_literal(Span span, Literal *literal)
{
    Expr *expr = new_expr(EXPR_LITERAL, span);
    expr->literal = literal;
    return expr;
}

Expr *
expr_con(Span span, DataCon *con, Types types, Exprs args)
{
    Expr *expr = new_expr(EXPR_CON, span);
    expr->con.con = con;
    expr->con.types = types;
    expr->con.args = args;
    return expr;
}

Expr *
expr_unit(Span span)
{
    return expr_con(span, tuple_tycon(0)->constructors.items[0], (Types){0}, (Exprs){0});
}

Expr *
expr_call(Span span, Expr *function, Exprs args)
{
    if (args.count == 0)
        return function;
    Expr *expr = new_expr(EXPR_CALL, span);
    expr->call.function = function;
    expr->call.args = args;
    if (function->kind == EXPR_CALL) {
        expr->call.function = function->call.function;
        expr->call.args = VEC_FROM(function->call.args, 0);
        VEC_APPEND(expr->call.args, args);
    }
    return expr;
}

Expr *
expr_lambda(Span span, Vars params, Expr *body)
{
    if (params.count == 0)
        return body;
    Expr *expr = new_expr(EXPR_LAMBDA, span);
    expr->lambda.params = params;
    expr->lambda.body = body;
    return expr;
}

Expr *
expr_let_group(Span span, Bindings bindings, bool recursive, Expr *body)
{
    Expr *expr = new_expr(EXPR_LET, span);
    expr->let.bindings = bindings;
    expr->let.recursive = recursive;
    expr->let.body = body;
    return expr;
}

Expr *
expr_let(Span span, Var *var, Expr *value, Expr *body)
{
    Binding *binding = binding_new(var, (TyVars){0}, (Givens){0}, value);
    return expr_let_group(span, VEC_OF_IN(core_arena, Bindings, binding), false, body);
}

Expr *
expr_case(Span span, Expr *scrutinee, Var *binder, Alts alts, Type *type)
{
    Expr *expr = new_expr(EXPR_CASE, span);
    expr->match.scrutinee = scrutinee;
    expr->match.binder = binder;
    expr->match.alts = alts;
    expr->match.type = type;
    return expr;
}

Expr *
expr_force(Span span, Var *binder, Expr *value, Expr *body)
{
    return expr_case(span, value, binder, VEC_OF(Alts, {.body = body}), expr_type(body));
}

Expr *
expr_cast(Span span, CastKind kind, DataCon *con, Type *type, Expr *operand)
{
    Expr *expr = new_expr(EXPR_CAST, span);
    expr->cast.kind = kind;
    expr->cast.con = con;
    expr->cast.type = type;
    expr->cast.operand = operand;
    return expr;
}

Expr *
expr_wrap(Span span, Type *newtype, Expr *operand)
{
    return expr_cast(span, CAST_WRAP, newtype->con->constructors.items[0], newtype, operand);
}

Expr *
expr_unwrap(Span span, Expr *operand)
{
    Type *newtype = expr_type(operand);
    DataCon *con = newtype->con->constructors.items[0];
    return expr_cast(span, CAST_UNWRAP, con, datacon_field_type(con, 0, newtype->args), operand);
}

Expr *
expr_coerce(Span span, Type *type, Expr *operand)
{
    return expr_cast(span, CAST_COERCE, NULL, type, operand);
}

Binding *
binding_new(Var *var, TyVars tyvars, Givens givens, Expr *value)
{
    Binding *binding =
        ARENA_NEW_WITH(var->global != NULL ? &lasting_arena : core_arena, Binding, .var = var,
                       .tyvars = tyvars, .givens = givens, .value = value);
    if (var->global != NULL)
        var->global->binding = binding;
    return binding;
}

Type *
expr_type(const Expr *expr)
{
    while (expr->kind == EXPR_LET)
        expr = expr->let.body;
    switch (expr->kind) {
    case EXPR_VAR:
        if (expr->ref.types.count == 0 && expr->ref.evidence.count == 0)
            return expr->ref.var->type;
        return type_instantiate(expr->ref.var->type, expr->ref.types);
    case EXPR_LITERAL:
        return expr->literal->type;
    case EXPR_CON: {
        TyCon *owner = expr->con.con->owner;
        return type_con(owner, VEC_SLICE(expr->con.types, 0, owner->params.count));
    }
    case EXPR_CALL: {
        Type *type = expr_type(expr->call.function);
        FOR_INDEX (i, expr->call.args) {
            g_assert(type_is_function(type));
            type = type->args.items[1];
        }
        return type;
    }
    case EXPR_LAMBDA: {
        Type *type = expr_type(expr->lambda.body);
        FOR_EACH_REVERSED (param, expr->lambda.params)
            type = type_function(param->type, type);
        return type;
    }
    case EXPR_CASE:
        return expr->match.type;
    case EXPR_CAST:
        return expr->cast.type;
    case EXPR_LET:
        break;
    }
    g_assert_not_reached();
}

Expr *
expr_resolve_method(Expr *expr)
{
    if (expr->kind != EXPR_VAR || !var_has_role(expr->ref.var, ROLE_METHOD) ||
        expr->ref.evidence.count == 0 || expr->ref.evidence.items[0]->kind != EVIDENCE_INSTANCE)
        return expr;
    const Global *method = expr->ref.var->global;
    const Evidence *dictionary = expr->ref.evidence.items[0];
    Types types = VEC_FROM(dictionary->types, 0);
    VEC_APPEND(types, VEC_FROM(expr->ref.types, method->owner->params.count));
    Evidences evidence = VEC_FROM(dictionary->args, 0);
    VEC_APPEND(evidence, VEC_FROM(expr->ref.evidence, 1));
    return expr_ref(expr->span, dictionary->instance->methods.items[method->method_index], types,
                    evidence);
}
