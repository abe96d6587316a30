/* Bang patterns that force nothing. */
#include "advice/advice.h"
#include "core/query.h"
#include "types/typed.h"

static void
warn(Warnings *warnings, const AstPat *bang, const char *why)
{
    Span mark = {bang->span.start, bang->span.start + 1};
    warning_add(warnings, WARNING_REDUNDANT_BANG, mark, "This bang does nothing: %s.", why)
        ->remedy = "remove the `!`.";
}

static DataCon *
constructor_in(const AstPat *pattern)
{
    return pattern->kind == PAT_CON      ? pattern->con.name.con
           : pattern->kind == PAT_RECORD ? pattern->record.name.con
                                         : NULL;
}

static bool
forces_by_itself(AstPat *pattern)
{
    pattern = pattern_without_annotations(pattern);
    if (pattern->kind == PAT_AS)
        return forces_by_itself(pattern->as.pattern);
    if (constructor_in(pattern) != NULL)
        return constructor_in(pattern)->owner->sort != TYCON_NEWTYPE;
    return pattern->kind == PAT_BANG || pattern->kind == PAT_TUPLE || pattern->kind == PAT_LIST ||
           (pattern->kind == PAT_LITERAL && pattern->literal->kind == LIT_CHAR);
}

/* Whether `!x = e` has an `e` that is a value already. */
static bool
binds_a_value(const BinderIndex *binder_index, const AstBinding *binding)
{
    const AstPat *inner = binding->pattern->inner;
    const Home *home = inner->kind == PAT_VAR ? home_of(binder_index, inner->name.var) : NULL;
    if (home == NULL || home->kind != HOME_CASE_BINDER)
        return false;
    const Expr *value = expr_without_casts(home->node->match.scrutinee);
    return value->kind == EXPR_LAMBDA || expr_is_constant(value);
}

static void
check_strict_fields(Warnings *warnings, AstPat *pattern)
{
    const DataCon *con = constructor_in(pattern);
    AstPats parts = pattern_parts(pattern);
    FOR_INDEX (i, parts) {
        guint field = pattern->kind == PAT_RECORD ? pattern->record.fields.items[i].index : i;
        const AstPat *part = parts.items[i];
        if (part->kind == PAT_BANG && con->fields.items[field].strict &&
            !forces_by_itself(part->inner))
            warn(warnings, part,
                 lasting_printf("this field of `%s` is strict, so it is evaluated already",
                                con->name.text->text));
    }
}

void
find_redundant_bangs(const BinderIndex *binder_index, Warnings *warnings)
{
    FOR_EACH (bang, binder_index->written.bangs) {
        const Var *var = bang->inner->kind == PAT_VAR ? bang->inner->name.var : NULL;
        if (forces_by_itself(bang->inner))
            warn(warnings, bang, "matching the pattern evaluates the value anyway");
        else if (home_of(binder_index, var) != NULL && type_is_unlifted(var->type))
            warn(warnings, bang, "a value of an unlifted type is never a thunk");
    }
    FOR_EACH (pattern, binder_index->written.constructors)
        check_strict_fields(warnings, pattern);
    FOR_EACH (binding, binder_index->written.strict_bindings)
        if (binds_a_value(binder_index, binding))
            warn(warnings, binding->pattern, "what it binds is a value already");
}
