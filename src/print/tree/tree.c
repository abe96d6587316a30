/* Questions about trees. */
#include "print/tree/tree.h"

#include "core/query.h"

PrintedVar *
local_of(const Var *var)
{
    PrintedVar *local = printed_note(var);
    return local->same != NULL ? local->same : local;
}

PrintedVar *
plain_local(const Expr *expr)
{
    if (expr->kind != EXPR_VAR || expr->ref.var->global != NULL || expr->ref.types.count > 0 ||
        expr->ref.evidence.count > 0)
        return NULL;
    return local_of(expr->ref.var);
}

PrintedVar *
local_inside(PrintedVar *local)
{
    while (local->unwrapped != NULL)
        local = local->unwrapped;
    return local;
}

const TyCon *
tree_tycon(const Expr *expr)
{
    while (expr->kind == EXPR_CALL && expr->call.function->kind == EXPR_LAMBDA &&
           expr->call.function->lambda.params.count == expr->call.args.count)
        expr = expr->call.function->lambda.body;
    if (expr->kind == EXPR_LAMBDA)
        return universe->arrow;
    if (expr->kind == EXPR_CON)
        return expr->con.con->owner;
    const Expr *head = expr->kind == EXPR_CALL ? expr->call.function : expr;
    if (head->kind == EXPR_VAR && head->ref.types.count > 0) {
        const Type *type = type_body(head->ref.var->type);
        guint args = expr->kind == EXPR_CALL ? expr->call.args.count : 0;
        for (; args > 0 && type_is_function(type); args--)
            type = type->args.items[1];
        TyVars bound = type_bound_vars(head->ref.var->type);
        for (guint i = 0; type->kind == TYPE_VAR && i < bound.count; i++) {
            if (bound.items[i] == type->var) {
                type = head->ref.types.items[i];
                break;
            }
        }
        if (args == 0)
            return type->kind == TYPE_CON ? type->con : NULL;
    }
    const Type *type = expr_type(expr);
    return type->kind == TYPE_CON ? type->con : NULL;
}

bool
tree_is_unlifted(const Expr *expr)
{
    const TyCon *con = tree_tycon(expr);
    return con != NULL && con->unlifted;
}

bool
is_con(const Expr *expr, const DataCon *con)
{
    return expr->kind == EXPR_CON && expr->con.con == con;
}

const char *
exception_raised_by(const Var *var)
{
    static const char *const raisers[][2] = {
        {"patternFail", "PatternMatchFail"}, {"recordSelectFail", "RecSelError"},
        {"recordUpdateFail", "RecUpdError"}, {"missingField", "RecConError"},
        {"missingMethod", "NoMethodError"},  {"patternFailVerbatim", "PatternMatchFail"},
    };
    bool hidden =
        name_is_imported(&var->name) && var->global != NULL && var->name.public_module == NULL;
    for (gsize i = 0; hidden && i < G_N_ELEMENTS(raisers); i++)
        if (var_is_known(var, raisers[i][0]))
            return raisers[i][1];
    return NULL;
}

const Literal *
overloaded_literal(const Expr *expr)
{
    if (!is_call_of(expr, "fromInteger", 1) && !is_call_of(expr, "fromRational", 1))
        return NULL;
    const Expr *arg = expr->call.args.items[0];
    /* A minus would be a call of negate, which an instance may tell apart. */
    return arg->kind == EXPR_LITERAL && arg->literal->text->text[0] != '-' ? arg->literal : NULL;
}

int
selected_field(const Expr *expr)
{
    if (expr->kind != EXPR_CASE || expr->match.alts.count != 1 ||
        expr->match.scrutinee->kind != EXPR_VAR)
        return -1;
    const Alt *alt = &expr->match.alts.items[0];
    if (alt->con == NULL || alt->con->owner->constructors.count != 1 || alt->con->owner->unlifted ||
        alt->tyvars.count > 0 || alt->givens.count > 0 || alt->body->kind != EXPR_VAR)
        return -1;
    FOR_INDEX (i, alt->fields)
        if (alt->body->ref.var == alt->fields.items[i] &&
            alt->fields.items[i]->type->kind != TYPE_FORALL)
            return (int)i;
    return -1;
}

bool
is_infix_name(const Name *name)
{
    return symbol_is_operator(name->text) || name->fixity.precedence != 9;
}

static bool
types_are_printable(Types types)
{
    FOR_EACH (type, types)
        if (!type_is_printable(type))
            return false;
    return true;
}

bool
type_is_printable(const Type *type)
{
    if (type->kind == TYPE_FORALL)
        return types_are_printable(type->forall.context) && type_is_printable(type->forall.body);
    if (type->kind == TYPE_CON) {
        const TyCon *con = type->con;
        bool invented =
            con->name.module == NULL && con->sort == TYCON_DATA && con != universe->list;
        if (invented || (name_is_imported(&con->name) && con->name.public_module == NULL))
            return false;
    }
    return types_are_printable(type->args);
}

bool
type_holds_forall(const Type *type)
{
    if (type->kind == TYPE_FORALL)
        return true;
    /* Only an arrow can have one for an argument. */
    return type_is_function(type) &&
           (type_holds_forall(type->args.items[0]) || type_holds_forall(type->args.items[1]));
}
