/* Applications of functions and constructors. */
#include "passes/desugar/desugarer.h"

Expr *
open_call(Desugarer *desugarer, Span span, Expr *function, Exprs args)
{
    FOR_INDEX (i, args)
        args.items[i] = atom_of(desugarer, NULL, args.items[i]);
    return expr_call(span, function, args);
}

static Expr *
atom_evaluated(Desugarer *desugarer, Symbol *name, Expr *value)
{
    if ((value->kind == EXPR_LITERAL && value->literal->kind != LITERAL_STRING) ||
        (value->kind == EXPR_CON && expr_is_atom(value)))
        return value;
    if (name == NULL && value->kind == EXPR_VAR)
        name = value->ref.var->name.text;
    Var *var = temporary(name, value->span, expr_type(value));
    push_force(desugarer, var, value);
    return expr_var(value->span, var);
}

static Symbol *
field_name(const DataCon *con, guint index)
{
    const Var *selector = con->fields.items[index].selector;
    return selector != NULL ? selector->name.text : NULL;
}

static Expr *
open_saturated(Desugarer *desugarer, Span span, DataCon *con, Types types, Evidences evidence,
               Exprs args)
{
    if (con->synonym != NULL)
        return open_call(desugarer, span, expr_ref(span, con->synonym->builder, types, evidence),
                         args);
    if (con->owner->sort == TYCON_NEWTYPE)
        return expr_wrap(span, type_con(con->owner, types), args.items[0]);
    FOR_INDEX (i, args) {
        Field field = con->fields.items[i];
        /* A field with a class context is a function of its evidence, which has no effect. */
        bool strict =
            field.strict && !type_is_unlifted(field.type) && field.type->kind != TYPE_FORALL;
        args.items[i] =
            (strict ? atom_evaluated : atom_of)(desugarer, field_name(con, i), args.items[i]);
    }
    Expr *expr = expr_con(span, con, types, args);
    expr->con.evidence = evidence;
    return expr;
}

Expr *
open_construction(Desugarer *desugarer, Span span, DataCon *con, Types types, Evidences evidence,
                  Exprs args)
{
    guint arity = con->fields.count;
    if (args.count == arity)
        return open_saturated(desugarer, span, con, types, evidence, args);
    Exprs all = VEC_SIZED(Exprs, arity);
    Vars params = {0};
    FOR_INDEX (i, all) {
        if (i < args.count) {
            all.items[i] = atom_of(desugarer, field_name(con, i), args.items[i]);
        } else {
            VEC_PUSH(params,
                     temporary(field_name(con, i), span, datacon_field_type(con, i, types)));
            all.items[i] = expr_var(span, VEC_LAST(params));
        }
    }
    guint mark = desugarer->pending.count;
    Expr *body = open_saturated(desugarer, span, con, types, evidence, all);
    return expr_lambda(span, params, close_pending(desugarer, mark, body));
}

const Typed *
instantiation(const AstExpr *head)
{
    static const Typed nothing;
    return head->typed != NULL ? head->typed : &nothing;
}

static Expr *
open_head(Desugarer *desugarer, const AstExpr *head)
{
    if (head->kind != AST_VAR && head->kind != AST_ANNOTATED)
        return desugar_expr(desugarer, head);
    const Typed *typed = instantiation(head);
    Var *var;
    if (head->kind == AST_VAR) {
        var = head->name.var;
        if (var_has_role(var, ROLE_SELECTOR))
            require_selector(desugarer, var);
    } else if (instantiation(head->annotated.expr)->scheme != NULL) {
        var = atom_var(open_argument(desugarer, head->annotated.expr));
    } else {
        return open_expr(desugarer, head->annotated.expr);
    }
    return expr_resolve_method(expr_ref(head->span, var, core_types(desugarer, typed->types),
                                        core_evidences(desugarer, typed->evidence)));
}

static bool
is_library_function(const AstExpr *head, const char *name)
{
    return head->kind == AST_VAR && var_is_known(head->name.var, name);
}

Expr *
open_application(Desugarer *desugarer, Span span, const AstExpr *head, Exprs args)
{
    if (head->kind == AST_CON) {
        DataCon *con = head->name.con;
        const Typed *typed = instantiation(head);
        guint given = MIN(args.count, con->fields.count);
        return open_construction(desugarer, span, con, core_types(desugarer, typed->types),
                                 core_evidences(desugarer, typed->evidence),
                                 VEC_SLICE(args, 0, given));
    }
    if ((args.count >= 1 && is_library_function(head, "oneShot")) ||
        (args.count >= 2 && is_library_function(head, "$")))
        return open_call(desugarer, span, args.items[0], VEC_FROM(args, 1));
    if (args.count >= 2 && is_library_function(head, "$!")) {
        args.items[1] = atom_evaluated(desugarer, NULL, args.items[1]);
        return open_call(desugarer, span, args.items[0], VEC_FROM(args, 1));
    }
    if (args.count >= 2 && is_library_function(head, "seq")) {
        atom_evaluated(desugarer, NULL, args.items[0]);
        return open_call(desugarer, span, args.items[1], VEC_FROM(args, 2));
    }
    return open_call(desugarer, span, open_head(desugarer, head), args);
}

/* `f $! x` calls f with the value of x, so f's own arguments are allocated after x is evaluated. */
static Expr *
open_strict_call(Desugarer *desugarer, Span span, const AstExpr *function, const AstExpr *argument)
{
    Expr *value = atom_evaluated(desugarer, NULL, open_expr(desugarer, argument));
    Spine spine = spine_of(function);
    Exprs args = {0};
    FOR_EACH (arg, spine.args)
        VEC_PUSH(args, open_argument(desugarer, arg));
    VEC_PUSH(args, value);
    return open_application(desugarer, span, spine.head, args);
}

Expr *
open_spine(Desugarer *desugarer, Span span, Spine spine)
{
    if (spine.args.count == 2 && is_library_function(spine.head, "seq")) {
        atom_evaluated(desugarer, NULL, open_expr(desugarer, spine.args.items[0]));
        return open_expr(desugarer, spine.args.items[1]);
    }
    if (spine.args.count == 2 && is_library_function(spine.head, "$!"))
        return open_strict_call(desugarer, span, spine.args.items[0], spine.args.items[1]);
    Exprs args = VEC_SIZED(Exprs, spine.args.count);
    FOR_INDEX (i, args)
        args.items[i] = open_argument(desugarer, spine.args.items[i]);
    return open_application(desugarer, span, spine.head, args);
}
