#include "driver/printable.h"

#include "core/query.h"
#include "core/walk.h"
#include "rename/module.h"

typedef struct Inspection {
    Map visited; /* Type constructors, by id. */
    Printability found;
} Inspection;

static void inspect_type(Inspection *inspection, const Type *type);

static void
inspect_types(Inspection *inspection, Types types)
{
    FOR_EACH (type, types)
        inspect_type(inspection, type);
}

/* lib/ is written so that the printer gets by without what it hides. */
static bool
is_hidden(const Name *name)
{
    bool is_lib = name_is_modelled(name) && !span_is_users(name->span);
    return name_is_imported(name) && !is_lib && name->public_module == NULL;
}

/* A rewrite may take a value apart, and so come to name the types of its fields. */
static void
inspect_tycon(Inspection *inspection, const TyCon *con)
{
    if (con->name.module == NULL && !name_is_imported(&con->name))
        return;
    if (is_hidden(&con->name) || con->has_context ||
        (con->class != NULL && con->class->has_overlaps))
        inspection->found.cause = &con->name;
    if (name_is_imported(&con->name) && !span_is_users(con->name.span) &&
        con->name.origin != ORIGIN_FOREIGN)
        return;
    if (map_get(&inspection->visited, con->name.id) != NULL)
        return;
    map_put(&inspection->visited, con->name.id, con);
    FOR_EACH (constructor, con->constructors)
        FOR_EACH (field, constructor->fields) {
            const Name *selector = field.selector != NULL ? &field.selector->name : NULL;
            if (selector != NULL &&
                exports_find(&selector->module->defined, SPACE_VAR, selector->text) != selector)
                inspection->found.cause = selector;
            if (!is_hidden(&constructor->name))
                inspect_type(inspection, field.type);
        }
}

static void
inspect_type(Inspection *inspection, const Type *type)
{
    if (type->kind == TYPE_FORALL) {
        inspect_types(inspection, type->forall.context);
        inspect_type(inspection, type->forall.body);
        return;
    }
    if (type->kind == TYPE_CON)
        inspect_tycon(inspection, type->con);
    inspect_types(inspection, type->args);
}

/* Evidence is not printed. But GHC would build another call stack for moved code, and might choose
 * another of two overlapping instances. */
static void
inspect_evidence(Inspection *inspection, Evidences evidences)
{
    FOR_EACH (evidence, evidences) {
        const TyCon *class = evidence->predicate->con;
        if (class->class->has_overlaps || (outside != NULL && class == outside->call_stack))
            inspection->found.cause = &class->name;
        inspect_evidence(inspection, evidence->args);
    }
}

static void
inspect_constructor(Inspection *inspection, const DataCon *con)
{
    if (con != NULL && is_hidden(&con->name))
        inspection->found.cause = &con->name;
}

static void
inspect_node(Expr *expr, void *data)
{
    Inspection *inspection = data;
    switch (expr->kind) {
    case EXPR_VAR:
        if (expr->ref.var->global != NULL && expr->ref.var->global->method == NULL &&
            (is_hidden(&expr->ref.var->name) || expr->ref.var->global->is_of_synonym))
            inspection->found.cause = &expr->ref.var->name;
        inspect_type(inspection, expr_type(expr));
        inspect_evidence(inspection, expr->ref.evidence);
        return;
    case EXPR_LITERAL:
        inspection->found.has_string |= expr->literal->kind == LITERAL_STRING;
        return;
    case EXPR_CON:
        inspect_constructor(inspection, expr->con.con);
        inspect_types(inspection, expr->con.types);
        inspect_evidence(inspection, expr->con.evidence);
        return;
    case EXPR_LET:
        FOR_EACH (binding, expr->let.bindings)
            inspect_type(inspection, binding->var->type);
        return;
    case EXPR_CASE:
        FOR_EACH (alt, expr->match.alts)
            inspect_constructor(inspection, alt.con);
        return;
    case EXPR_CAST:
        inspect_constructor(inspection, expr->cast.con);
        inspect_type(inspection, expr->cast.type);
        return;
    case EXPR_CALL:
    case EXPR_LAMBDA:
        return;
    }
}

Printability
inspect_for_printing(const Binding *binding)
{
    Inspection inspection = {0};
    const Global *global = binding->var->global;
    inspect_type(&inspection, binding->var->type);
    if (global->instance != NULL && global->instance->class->has_overlaps)
        inspection.found.cause = &global->instance->class->con->name;
    expr_each_node(binding->value, inspect_node, &inspection);
    return inspection.found;
}
