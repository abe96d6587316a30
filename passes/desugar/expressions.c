/* Expressions. */
#include "passes/desugar/desugarer.h"
#include "syntax/trivia.h"

static Expr *
open_negation(Desugarer *desugarer, const AstExpr *syntax)
{
    const AstExpr *operand = syntax->negated;
    if (operand->kind == AST_LITERAL && operand->literal->kind <= LIT_FRACTIONAL) {
        Literal *literal =
            direct_literal(operand->literal, core_type(desugarer, operand->typed->type), true);
        if (literal != NULL)
            return expr_literal(syntax->span, literal);
    }
    Expr *negate =
        known_ref(desugarer, syntax->span, "negate", syntax->typed->types, syntax->typed->evidence);
    return open_call(desugarer, syntax->span, negate,
                     VEC_OF(Exprs, open_argument(desugarer, operand)));
}

/* Without PostfixOperators, both kinds of section are lambdas, so `seq` does not reach the
 * operator. */
static Expr *
open_section(Desugarer *desugarer, const AstExpr *syntax)
{
    Span span = syntax->span;
    Expr *operand = atom_expr(desugarer, syntax->section.operand);
    if (syntax->kind == AST_LEFT_SECTION && module_has(desugarer->module, EXT_POSTFIX_OPERATORS)) {
        /* The output keeps a language that has the extension. */
        desugarer->reinterpreted |=
            !is_modern_language(desugarer->module->syntax->trivia->other_extensions);
        return open_application(desugarer, span, syntax->section.operator, VEC_OF(Exprs, operand));
    }
    Var *param = temporary(NULL, span, core_type(desugarer, syntax->typed->type)->args.items[0]);
    Exprs args = syntax->kind == AST_LEFT_SECTION ? VEC_OF(Exprs, operand, expr_var(span, param))
                                                  : VEC_OF(Exprs, expr_var(span, param), operand);
    guint mark = desugarer->pending.count;
    Expr *body = open_application(desugarer, span, syntax->section.operator, args);
    return expr_lambda(span, VEC_OF(Vars, param), close_pending(desugarer, mark, body));
}

/* GHC builds a tuple section's given items anew at each call, so they stay inside the lambda. */
static Expr *
open_tuple(Desugarer *desugarer, const AstExpr *syntax)
{
    Type *type = core_type(desugarer, syntax->typed->type);
    guint mark = desugarer->pending.count;
    Vars params = {0};
    Exprs args = VEC_SIZED(Exprs, syntax->items.count);
    FOR_INDEX (i, args) {
        if (syntax->items.items[i] != NULL) {
            args.items[i] = atom_expr(desugarer, syntax->items.items[i]);
            continue;
        }
        VEC_PUSH(params, temporary(NULL, syntax->span, type->args.items[0]));
        args.items[i] = expr_var(syntax->span, VEC_LAST(params));
        type = type->args.items[1];
    }
    Expr *tuple = expr_con(syntax->span, type->con->constructors.items[0], type->args, args);
    if (params.count == 0)
        return tuple;
    return expr_lambda(syntax->span, params, close_pending(desugarer, mark, tuple));
}

static Expr *
open_list(Desugarer *desugarer, const AstExpr *syntax)
{
    Types element = core_type(desugarer, syntax->typed->type)->args;
    Exprs items = {0};
    FOR_EACH (item, syntax->items)
        VEC_PUSH_IN(&desugarer->scratch, items, atom_expr(desugarer, item));
    Expr *list = expr_con(syntax->span, universe->nil, element, (Exprs){0});
    FOR_EACH_REVERSED (item, items) {
        Expr *tail = atom_of(desugarer, NULL, list);
        list = expr_con(span_join(item->span, syntax->span), universe->cons, element,
                        VEC_OF(Exprs, item, tail));
    }
    list->span = syntax->span;
    return list;
}

static Expr *
open_range(Desugarer *desugarer, const AstExpr *syntax)
{
    static const char *const methods[2][2] = {{"enumFrom", "enumFromTo"},
                                              {"enumFromThen", "enumFromThenTo"}};
    const AstExpr *bounds[] = {syntax->range.from, syntax->range.then, syntax->range.to};
    Exprs args = {0};
    for (guint i = 0; i < G_N_ELEMENTS(bounds); i++)
        if (bounds[i] != NULL)
            VEC_PUSH(args, atom_expr(desugarer, bounds[i]));
    Expr *method = known_ref(desugarer, syntax->span, methods[bounds[1] != NULL][bounds[2] != NULL],
                             syntax->typed->types, syntax->typed->evidence);
    return expr_call(syntax->span, method, args);
}

static Expr *
desugar_lambda_case(Desugarer *desugarer, const AstExpr *syntax)
{
    Span span = syntax->span;
    Type *type = core_type(desugarer, syntax->typed->type);
    if (syntax->match.alts.count > 0)
        return desugar_clauses(desugarer, span, syntax->match.alts, type, "case");
    Var *param = temporary(NULL, span, type->args.items[0]);
    return expr_lambda(span, VEC_OF(Vars, param),
                       desugar_case(desugarer, span, expr_var(span, param), syntax->match.alts,
                                    type->args.items[1]));
}

static Expr *
desugar_if(Desugarer *desugarer, const AstExpr *syntax)
{
    Expr *condition = desugar_expr(desugarer, syntax->branch.condition);
    Expr *then = desugar_expr(desugarer, syntax->branch.then);
    return branch(syntax->span, condition, then, desugar_expr(desugarer, syntax->branch.otherwise),
                  core_type(desugarer, syntax->typed->type));
}

static Expr *
continue_with_expr(Desugarer *desugarer, const void *syntax, Failure *failure G_GNUC_UNUSED)
{
    return desugar_expr(desugarer, syntax);
}

Expr *
open_expr(Desugarer *desugarer, const AstExpr *syntax)
{
    Span span = syntax->span;
    switch (syntax->kind) {
    case AST_VAR:
    case AST_CON:
    case AST_APPLY:
    case AST_TYPE_APPLY:
    case AST_ANNOTATED:
        return open_spine(desugarer, span, spine_of(syntax));
    case AST_LITERAL:
        return open_literal(desugarer, span, syntax->literal, syntax->typed);
    case AST_NEGATE:
        return open_negation(desugarer, syntax);
    case AST_LEFT_SECTION:
    case AST_RIGHT_SECTION:
        return open_section(desugarer, syntax);
    case AST_LAMBDA:
        return desugar_clauses(desugarer, span, VEC_OF(AstClauses, syntax->lambda),
                               core_type(desugarer, syntax->typed->type), "lambda");
    case AST_LAMBDA_CASE:
        return desugar_lambda_case(desugarer, syntax);
    case AST_CASE:
        return desugar_case(desugarer, span, open_argument(desugarer, syntax->match.scrutinee),
                            syntax->match.alts, core_type(desugarer, syntax->typed->type));
    case AST_LET:
        return desugar_block(desugarer, syntax->let.block, continue_with_expr, syntax->let.body,
                             NULL);
    case AST_IF:
        return desugar_if(desugarer, syntax);
    case AST_MULTI_IF:
        return desugar_multi_if(desugarer, syntax);
    case AST_DO:
        return desugar_do(desugarer, syntax);
    case AST_COMPREHENSION:
        return desugar_comprehension(desugarer, syntax);
    case AST_TUPLE:
    case AST_UNBOXED_TUPLE:
        return open_tuple(desugarer, syntax);
    case AST_LIST:
        return open_list(desugarer, syntax);
    case AST_RANGE:
        return open_range(desugarer, syntax);
    case AST_CONSTRUCT:
        return open_record_construction(desugarer, syntax);
    case AST_UPDATE:
        return open_record_update(desugarer, syntax);
    case AST_CHAIN:
    case AST_PATTERN:
        break;
    }
    g_assert_not_reached();
}

Expr *
desugar_expr(Desugarer *desugarer, const AstExpr *syntax)
{
    guint mark = desugarer->pending.count;
    return close_pending(desugarer, mark, open_expr(desugarer, syntax));
}

Expr *
open_argument(Desugarer *desugarer, const AstExpr *syntax)
{
    const Scheme *scheme = syntax->typed != NULL ? syntax->typed->scheme : NULL;
    if (scheme == NULL) {
        guint mark = desugarer->pending.count;
        return close_unless_value(desugarer, mark, open_expr(desugarer, syntax));
    }
    Var *var = temporary(NULL, syntax->span, core_type(desugarer, scheme->type));
    enter_abstraction(desugarer, scheme);
    push_binding(desugarer, binding_with_scheme(var, scheme, desugar_expr(desugarer, syntax)));
    return expr_var(syntax->span, var);
}

Expr *
atom_expr(Desugarer *desugarer, const AstExpr *syntax)
{
    return atom_of(desugarer, NULL, open_argument(desugarer, syntax));
}
