/* Trees as expressions. */
#include "core/query.h"
#include "print/layout/naming.h"
#include "print/rebuild/rebuilder.h"

#include <math.h>

enum {
    FEWEST_FIELDS_TO_LABEL = 4,
};

Symbol *
local_name(const PrintedVar *local)
{
    if (local->hint != NULL)
        return local->hint;
    return local->var->written ? local->var->name.text : variable_name(local->var->name.text);
}

void
name_after_field(PrintedVar *local, const DataCon *con, guint index)
{
    const Var *selector = con->fields.items[index].selector;
    if (selector != NULL && local->hint == NULL && !local->var->written)
        local->hint = symbol(draft_joined(variable_name(selector->name.text)->text, "'", ""));
}

AstExpr *
local_expr(PrintedVar *local)
{
    local->mentioned = true;
    return build_var(NOWHERE, local->var);
}

static AstExpr *
var_expr(Rebuilder *rebuilder, Var *var, Span span)
{
    if (var_is_known(var, "comprehend"))
        return comprehend_function();
    if (exception_raised_by(var) != NULL)
        return build_infix(NOWHERE, known_expr(rebuilder, "throw"), known_expr(rebuilder, "."),
                           con_expr(rebuilder, known_con(exception_raised_by(var))));
    if (var->global != NULL) {
        AstExpr *mention = global_expr(rebuilder, var);
        mention->name.span = span;
        return mention;
    }
    /* Each clause may have its own name for a parameter. */
    PrintedVar *local = local_of(var);
    if (var->written && (local->var == var || local->hint == NULL))
        local->hint = var->name.text;
    if (var->written && (var->name.text->text[strcspn(var->name.text->text, "#")] == '#'))
        need_extension(rebuilder, EXT_MAGIC_HASH);
    return local_expr(local);
}

static AstExprs
tree_exprs(Rebuilder *rebuilder, Exprs exprs)
{
    AstExprs syntax = DRAFT_SIZED(AstExprs, exprs.count);
    FOR_INDEX (i, exprs)
        syntax.items[i] = tree_expr(rebuilder, exprs.items[i]);
    return syntax;
}

AstExpr *
apply_syntax(AstExpr *function, AstExprs args)
{
    bool infix = function->kind == AST_CON
                     ? function->name.con->is_infix
                     : function->kind == AST_VAR && is_infix_name(function->name.entity) &&
                           !var_is_made(function->name.var) &&
                           (function->name.var->global != NULL || function->name.var->written);
    if (!infix || args.count < 2)
        return build_apply(NOWHERE, function, args);
    return build_apply(NOWHERE, build_infix(NOWHERE, args.items[0], function, args.items[1]),
                       VEC_FROM(args, 2));
}

/* No literal stands for NaN, nor for an unboxed negative zero. */
static AstExpr *
literal_expr(Rebuilder *rebuilder, const Literal *literal)
{
    bool floating = literal->kind == LITERAL_FLOATING, unlifted = type_is_unlifted(literal->type);
    bool single = type_is_known(literal->type, "Float#");
    if (floating && (isnan(literal->floating) ||
                     (unlifted && literal->floating == 0 && signbit(literal->floating)))) {
        AstExpr *zero = literal_expr(rebuilder, literal_floating(literal->type, 0));
        if (!isnan(literal->floating))
            return apply_syntax(known_expr(rebuilder, single ? "negateFloat#" : "negateDouble#"),
                                DRAFT_OF(AstExprs, zero));
        return apply_syntax(known_expr(rebuilder, !unlifted ? "/"
                                                  : single  ? "divideFloat#"
                                                            : "/##"),
                            DRAFT_OF(AstExprs, zero, zero));
    }
    return build_literal(NOWHERE, literal_syntax(rebuilder, literal));
}

static AstExpr *
list_expr(Rebuilder *rebuilder, Expr *expr)
{
    AstExprs items = {0};
    for (; is_con(expr, universe->cons); expr = expr->con.args.items[1])
        DRAFT_PUSH(items, tree_expr(rebuilder, expr->con.args.items[0]));
    if (is_con(expr, universe->nil))
        return build_list(NOWHERE, items);
    AstExpr *list = tree_expr(rebuilder, expr);
    FOR_EACH_REVERSED (item, items)
        list = build_infix(NOWHERE, item, build_con(NOWHERE, universe->cons), list);
    return list;
}

static AstFieldValue
field_value(Rebuilder *rebuilder, const Expr *construction, guint index)
{
    Var *selector = construction->con.con->fields.items[index].selector;
    return (AstFieldValue){ident_of(NOWHERE, &selector->name), index,
                           tree_expr(rebuilder, construction->con.args.items[index])};
}

static const Update *
update_for(const Expr *construction)
{
    FOR_EACH (arg, construction->con.args) {
        const PrintedVar *local = plain_local(arg);
        for (const Update *update = local != NULL ? local->updates : NULL; update != NULL;
             update = update->next)
            if (update->construction == construction)
                return update;
    }
    return NULL;
}

static AstExpr *
update_expr(Rebuilder *rebuilder, const Update *update, AstExpr *record)
{
    AstExpr *syntax = NEW_EXPR(AST_UPDATE, NOWHERE, .record.subject = record);
    FOR_INDEX (i, update->fields)
        if (plain_local(update->construction->con.args.items[i]) !=
            local_of(update->fields.items[i]))
            DRAFT_PUSH(syntax->record.fields, field_value(rebuilder, update->construction, i));
    return syntax;
}

/* Returns NULL unless the case is there only for the update that it ends in. */
static AstExpr *
whole_update_expr(Rebuilder *rebuilder, Expr *match)
{
    const PrintedVar *binder = printed_note(match->match.binder);
    const Alt *alt = match->match.alts.count == 1 ? &match->match.alts.items[0] : NULL;
    const Update *update =
        alt != NULL && alt->body->kind == EXPR_CON ? update_for(alt->body) : NULL;
    if (update == NULL || update->fields.items != alt->fields.items ||
        (binder->same == NULL && binder->uses > 0))
        return NULL;
    FOR_INDEX (i, alt->fields) {
        const PrintedVar *field = local_of(alt->fields.items[i]);
        if (field->uses != (plain_local(alt->body->con.args.items[i]) == field) ||
            field->unwrapped != NULL)
            return NULL;
    }
    return update_expr(rebuilder, update, subject_expr(rebuilder, match));
}

static bool
reads_better_labelled(const Expr *construction)
{
    const DataCon *con = construction->con.con;
    bool all_named = true;
    FOR_EACH (arg, construction->con.args)
        all_named &= arg->kind == EXPR_VAR;
    return con->is_record && !name_is_imported(&con->name) && !all_named &&
           con->fields.count >= FEWEST_FIELDS_TO_LABEL;
}

static AstExpr *
construction_expr(Rebuilder *rebuilder, Expr *expr)
{
    DataCon *con = expr->con.con;
    AstExpr *name = con_expr(rebuilder, con);
    if (con == universe->cons)
        return list_expr(rebuilder, expr);
    const Update *update = update_for(expr);
    if (update != NULL)
        return update_expr(rebuilder, update, local_expr(update->record));
    if (reads_better_labelled(expr)) {
        AstExpr *record = NEW_EXPR(AST_CONSTRUCT, NOWHERE, .record.subject = name);
        FOR_INDEX (i, con->fields)
            DRAFT_PUSH(record->record.fields, field_value(rebuilder, expr, i));
        return record;
    }
    AstExprs args = tree_exprs(rebuilder, expr->con.args);
    if (con->owner->sort == TYCON_TUPLE)
        return build_tuple(NOWHERE, args);
    if (con->owner->sort == TYCON_UNBOXED_TUPLE)
        return NEW_EXPR(AST_UNBOXED_TUPLE, NOWHERE, .items = args);
    return apply_syntax(name, args);
}

/* `case wrapped of N x -> x args` */
static AstExpr *
unwrapping_expr(Rebuilder *rebuilder, const Expr *cast, AstExprs args)
{
    DataCon *con = cast->cast.con;
    AstExpr *wrapped = tree_expr(rebuilder, cast->cast.operand);
    Var *selector = con->fields.items[0].selector;
    if (selector != NULL) {
        AstExprs all = DRAFT_OF(AstExprs, wrapped);
        DRAFT_APPEND(all, args);
        return apply_syntax(global_expr(rebuilder, selector), all);
    }
    mention_global(rebuilder, SPACE_CON, &con->name);
    Var *inside = var_new(symbol(args.count > 0 ? "run" : "x"), NOWHERE, NULL);
    AstPat *pattern =
        build_con_pattern(NOWHERE, con, DRAFT_OF(AstPats, build_var_pattern(NOWHERE, inside)));
    AstClause *alt = build_clause(NOWHERE, DRAFT_OF(AstPats, pattern),
                                  build_apply(NOWHERE, build_var(NOWHERE, inside), args));
    return build_case(NOWHERE, wrapped, DRAFT_OF(AstClauses, alt));
}

static AstExpr *
range_expr(Rebuilder *rebuilder, Expr *call)
{
    bool then = is_call_of(call, "enumFromThen", 2) || is_call_of(call, "enumFromThenTo", 3);
    bool to = is_call_of(call, "enumFromTo", 2) || is_call_of(call, "enumFromThenTo", 3);
    if (!then && !to && !is_call_of(call, "enumFrom", 1))
        return NULL;
    AstExprs bounds = tree_exprs(rebuilder, call->call.args);
    return NEW_EXPR(
        AST_RANGE, NOWHERE,
        .range = {bounds.items[0], then ? bounds.items[1] : NULL, to ? VEC_LAST(bounds) : NULL});
}

static AstExpr *
call_expr(Rebuilder *rebuilder, Expr *expr)
{
    if (overloaded_literal(expr) != NULL)
        return literal_expr(rebuilder, overloaded_literal(expr));
    if (is_do_block(expr))
        return do_syntax(rebuilder, expr);
    if (is_call_of(expr, "comprehend", 2))
        return comprehension_syntax(rebuilder, expr);
    AstExpr *range = range_expr(rebuilder, expr);
    if (range != NULL)
        return range;

    Expr *function = expr->call.function;
    AstExprs args = tree_exprs(rebuilder, expr->call.args);
    const PrintedVar *local = plain_local(function);
    if (is_call_of(expr, "negate", 1))
        return NEW_EXPR(AST_NEGATE, NOWHERE, .negated = args.items[0]);
    if (local != NULL && local->is_jump && !local->is_signed)
        args = VEC_FROM(args, 1);
    if (function->kind == EXPR_CAST && function->cast.kind == CAST_UNWRAP)
        return unwrapping_expr(rebuilder, function, args);
    if (function->kind == EXPR_VAR && exception_raised_by(function->ref.var) != NULL) {
        DataCon *exception = known_con(exception_raised_by(function->ref.var));
        args.items[0] =
            build_apply(NOWHERE, con_expr(rebuilder, exception), DRAFT_OF(AstExprs, args.items[0]));
        return build_apply(NOWHERE, known_expr(rebuilder, "throw"), args);
    }
    return apply_syntax(tree_expr(rebuilder, function), args);
}

static AstExpr *
section_expr(Rebuilder *rebuilder, const Expr *lambda)
{
    Expr *body = lambda->lambda.body;
    bool is_call = body->kind == EXPR_CALL;
    Exprs args = is_call ? body->call.args : body->con.args;
    bool right = plain_local(args.items[0]) == local_of(lambda->lambda.params.items[0]);
    AstExpr *name =
        is_call ? tree_expr(rebuilder, body->call.function) : con_expr(rebuilder, body->con.con);
    return NEW_EXPR(right ? AST_RIGHT_SECTION : AST_LEFT_SECTION, NOWHERE,
                    .section = {name, tree_expr(rebuilder, args.items[right])});
}

/* The constructor that a lambda only passes its parameters to, or NULL. One that is given other
 * arguments stays a lambda, since GHC may evaluate those at each call. */
static DataCon *
applied_constructor(const Expr *lambda)
{
    Vars params = lambda->lambda.params;
    Expr *body = lambda->lambda.body;
    bool wraps = body->kind == EXPR_CAST && body->cast.kind == CAST_WRAP;
    if (!wraps && (body->kind != EXPR_CON || body->con.con->owner->unlifted))
        return NULL;
    Exprs args = wraps ? DRAFT_OF(Exprs, body->cast.operand) : body->con.args;
    if (args.count != params.count)
        return NULL;
    FOR_INDEX (i, params) {
        const PrintedVar *param = local_of(params.items[i]);
        if (plain_local(args.items[i]) != param || param->var->written || param->is_signed)
            return NULL;
    }
    return wraps ? body->cast.con : body->con.con;
}

static AstExpr *
annotated(AstExpr *expr, AstType *type)
{
    return NEW_EXPR(AST_ANNOTATED, NOWHERE, .annotated = {expr, type});
}

static AstExpr *
polymorphic_argument(Rebuilder *rebuilder, const Binding *binding)
{
    AstExpr *value = tree_expr(rebuilder, binding->value);
    if (!any_tyvar_mentioned(rebuilder, binding->tyvars))
        return value;
    return annotated(value, signature_syntax(rebuilder, binding_type(binding, 0, 0), true));
}

/* Returns NULL unless the case only evaluates something, and names nothing. */
static AstExpr *
seq_expr(Rebuilder *rebuilder, Expr *match)
{
    const Alt *alt = match->match.alts.count == 1 ? &match->match.alts.items[0] : NULL;
    const PrintedVar *binder = printed_note(match->match.binder);
    if (alt == NULL || alt->con != NULL || alt->literal != NULL ||
        (binder->same == NULL && (binder->uses > 0 || binder->unwrapped != NULL)) ||
        binder->is_signed || type_is_unlifted(binder->var->type) ||
        type_is_unlifted(match->match.type))
        return NULL;
    AstExpr *rest = tree_expr(rebuilder, alt->body);
    return build_infix(NOWHERE, subject_expr(rebuilder, match), known_expr(rebuilder, "seq"), rest);
}

AstExpr *
condition_expr(Rebuilder *rebuilder, Expr *match, bool negated)
{
    AstExpr *condition = tree_expr(rebuilder, match->match.scrutinee);
    if (type_is_unlifted(match->match.binder->type))
        condition = apply_syntax(known_expr(rebuilder, "isTrue#"), DRAFT_OF(AstExprs, condition));
    return negated ? apply_syntax(known_expr(rebuilder, "not"), DRAFT_OF(AstExprs, condition))
                   : condition;
}

/* A `let` or a case. */
static AstExpr *
binding_expr(Rebuilder *rebuilder, Expr *expr)
{
    Expr *then, *otherwise, *match, *rest = expr;
    if (expr->kind == EXPR_LET && local_of(expr->let.bindings.items[0]->var)->in_place)
        return polymorphic_argument(rebuilder, expr->let.bindings.items[0]);
    if (as_condition(expr, &then, &otherwise) && !is_call_of(otherwise, "patternFail", 1) &&
        !is_call_of(then, "patternFail", 1))
        return build_if(NOWHERE, tree_expr(rebuilder, expr->match.scrutinee),
                        tree_expr(rebuilder, then), tree_expr(rebuilder, otherwise));
    if (as_comparison(expr, &then, &otherwise) && is_con(then, known_con("True")) &&
        is_con(otherwise, known_con("False")))
        return condition_expr(rebuilder, expr, false);
    AstExpr *sugared = expr->kind == EXPR_CASE ? whole_update_expr(rebuilder, expr) : NULL;
    if (sugared != NULL)
        return sugared;

    Steps steps = take_steps(&rest);
    if (steps.count > 0 && is_do_block(after_steps(rest)))
        return do_syntax(rebuilder, expr);
    if (expr->kind == EXPR_CASE && steps.count <= 1)
        sugared = seq_expr(rebuilder, expr);
    if (sugared != NULL)
        return sugared;
    bool reads_as_case = steps.count == 1 && steps.items[0].tests != NULL &&
                         steps.items[0].tests->alt != NULL && !starts_with_step(rest);
    if (steps.count == 0 || reads_as_case) {
        Rows rows = case_rows(expr, &match);
        return case_expr(rebuilder, match, rows);
    }
    AstExpr *body = tree_expr(rebuilder, rest);
    return NEW_EXPR(AST_LET, NOWHERE, .let = {steps_block(rebuilder, steps), body});
}

static AstExpr *
cast_expr(Rebuilder *rebuilder, const Expr *expr)
{
    switch (expr->cast.kind) {
    case CAST_WRAP:
        return build_apply(NOWHERE, con_expr(rebuilder, expr->cast.con),
                           DRAFT_OF(AstExprs, tree_expr(rebuilder, expr->cast.operand)));
    case CAST_UNWRAP:
        return unwrapping_expr(rebuilder, expr, (AstExprs){0});
    case CAST_COERCE:
        return annotated(tree_expr(rebuilder, expr->cast.operand),
                         type_syntax(rebuilder, expr->cast.type));
    }
    g_assert_not_reached();
}

AstExpr *
tree_expr(Rebuilder *rebuilder, Expr *expr)
{
    switch (expr->kind) {
    case EXPR_VAR:
        return var_expr(rebuilder, expr->ref.var, expr->span);
    case EXPR_LITERAL:
        return literal_expr(rebuilder, expr->literal);
    case EXPR_CON:
        return construction_expr(rebuilder, expr);
    case EXPR_CALL:
        return call_expr(rebuilder, expr);
    case EXPR_LAMBDA:
        if (local_of(expr->lambda.params.items[0])->is_section)
            return section_expr(rebuilder, expr);
        if (applied_constructor(expr) != NULL)
            return con_expr(rebuilder, applied_constructor(expr));
        return lambda_expr(rebuilder, expr);
    case EXPR_LET:
    case EXPR_CASE:
        return binding_expr(rebuilder, expr);
    case EXPR_CAST:
        return cast_expr(rebuilder, expr);
    }
    g_assert_not_reached();
}
