/* Questions about syntax that the type checker and the desugarer must answer alike. */
#include "types/typed.h"

Spine
spine_of(const AstExpr *expr)
{
    if (expr->kind != AST_APPLY && expr->kind != AST_TYPE_APPLY)
        return (Spine){.head = (AstExpr *)expr};
    bool as_written = expr->typed == NULL || expr->typed->spine.head == NULL;
    return as_written ? (Spine){expr->apply.function, expr->apply.args} : expr->typed->spine;
}

bool
is_string_type(const Type *type)
{
    return type_has_con(type, universe->list) && type_is_known(type->args.items[0], "Char");
}

bool
number_is_direct(const AstLiteral *literal, const Type *type)
{
    if (literal->hashes > 0 || type_is_known(type, "Double") || type_is_known(type, "Float"))
        return true;
    if (type_is_known(type, "Ratio"))
        return type->args.count == 1 && type_is_known(type->args.items[0], "Integer");
    return literal->kind == LIT_INTEGER &&
           (type_is_known(type, "Int") || type_is_known(type, "Integer"));
}

bool
pattern_can_fail(const AstPat *pattern)
{
    if (pattern->kind == PAT_LAZY)
        return false;
    if (pattern->kind == PAT_LITERAL || pattern->kind == PAT_LIST)
        return true;
    const DataCon *con = pattern->kind == PAT_CON      ? pattern->con.name.con
                         : pattern->kind == PAT_RECORD ? pattern->record.name.con
                                                       : NULL;
    if (con != NULL && (con->owner->constructors.count > 1 || con->synonym != NULL))
        return true;
    AstPats parts = pattern_parts(pattern);
    FOR_EACH (part, parts)
        if (pattern_can_fail(part))
            return true;
    return false;
}

Map
update_values_by_selector(const AstExpr *update)
{
    Map values = {0};
    FOR_EACH (field, update->record.fields)
        map_put(&values, field.field.var->name.id, field.value);
    return values;
}

bool
constructor_has_fields(const DataCon *con, const Map *values_by_selector)
{
    guint found = 0;
    FOR_EACH (field, con->fields)
        found +=
            field.selector != NULL && map_get(values_by_selector, field.selector->name.id) != NULL;
    return found == values_by_selector->count;
}
