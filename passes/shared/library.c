#include "passes/shared/library.h"

#include "core/cache/synopsis.h"
#include "core/walk.h"

static bool
is_nameable(const Name *name)
{
    return !name_is_imported(name) || name->public_module != NULL;
}

bool
var_is_nameable(const Var *var)
{
    /* The printer turns these back into syntax. */
    static const char *const sugar[] = {"comprehend",       "eqString",           "patternFail",
                                        "recordSelectFail", "recordUpdateFail",   "missingField",
                                        "missingMethod",    "patternFailVerbatim"};
    if (is_nameable(&var_as_named(var)->name))
        return true;
    for (gsize i = 0; i < G_N_ELEMENTS(sugar); i++)
        if (var_is_known(var, sugar[i]))
            return true;
    return false;
}

/* Only tailored forms look inside an array: the rest of our code for it is not GHC's. */
bool
con_is_nameable(const DataCon *con)
{
    return is_nameable(&con->name) && !type_is_known(con->owner->bare, "Array");
}

static bool
types_are_nameable(Types types)
{
    FOR_EACH (type, types)
        if (!type_is_nameable(type))
            return false;
    return true;
}

bool
type_is_nameable(const Type *type)
{
    if (type->kind == TYPE_FORALL)
        return types_are_nameable(type->forall.context) && type_is_nameable(type->forall.body);
    return (type->kind != TYPE_CON || is_nameable(&type->con->name)) &&
           types_are_nameable(type->args);
}

typedef struct Assessment {
    bool copyable, loops;
    guint weight, heaviest_callee;
} Assessment;

static void
assess_node(Expr *expr, void *data)
{
    Assessment *assessment = data;
    assessment->weight++;
    switch (expr->kind) {
    case EXPR_VAR: {
        const Global *global = expr->ref.var->global;
        assessment->copyable &=
            types_are_nameable(expr->ref.types) &&
            (global == NULL || var_is_nameable(expr->ref.var) || global->copyable);
        assessment->loops |= global != NULL && global->loops;
        assessment->heaviest_callee =
            MAX(assessment->heaviest_callee, global != NULL ? global->weight : 0U);
        return;
    }
    case EXPR_CON:
        assessment->copyable &= con_is_nameable(expr->con.con);
        return;
    case EXPR_LET:
        assessment->loops |= expr->let.recursive;
        return;
    case EXPR_CASE:
        FOR_EACH (alt, expr->match.alts)
            assessment->copyable &= alt.con == NULL || con_is_nameable(alt.con);
        return;
    case EXPR_CAST:
        assessment->copyable &= expr->cast.con != NULL && con_is_nameable(expr->cast.con);
        return;
    case EXPR_LITERAL:
    case EXPR_CALL:
    case EXPR_LAMBDA:
        return;
    }
}

static void
record_assessment(Bindings bindings, Assessment assessment)
{
    FOR_EACH (binding, bindings) {
        binding->var->global->copyable = assessment.copyable;
        binding->var->global->loops = assessment.loops;
        binding->var->global->weight =
            MIN(assessment.weight + assessment.heaviest_callee, G_MAXUINT16);
    }
}

void
assess_library(Program *library)
{
    BindingGroups groups = binding_groups(library->bindings);
    FOR_EACH (group, groups) {
        Assessment assessment = {.copyable = true, .loops = group.recursive};
        record_assessment(group.bindings, assessment);
        FOR_EACH (binding, group.bindings) {
            assessment.copyable &= type_is_nameable(binding->var->type) &&
                                   (binding->var->inlining != INLINE_NEVER ||
                                    var_has_trait(binding->var, TRAIT_TRUE_UNDER_O));
            expr_each_node(binding->value, assess_node, &assessment);
        }
        record_assessment(group.bindings, assessment);
    }
}

bool
expr_is_copyable(Expr *expr)
{
    Assessment assessment = {.copyable = true};
    expr_each_node(expr, assess_node, &assessment);
    return assessment.copyable;
}

void
assess_generated(Program *program)
{
    FOR_EACH_TOP (binding, program->bindings) {
        Global *global = binding->var->global;
        if (!global->generated || global->copyable ||
            (global->instance != NULL && global->instance->derived))
            continue;
        global->copyable = expr_is_copyable(binding->value);
    }
}

bool
evidence_is_copyable(const Evidence *evidence)
{
    const Type *type = evidence->predicate->args.items[0];
    /* A writer's log is only appended to, and a monad's state or error only handed on. */
    if (type_is_known(evidence->predicate, "Monoid") || evidence->predicate->args.count > 1)
        return true;
    /* Strings have an equality that needs no dictionary. */
    if (type_has_con(type, universe->list) && type_is_known(evidence->predicate, "Eq"))
        return type_is_known(type->args.items[0], "Char");
    return !type_has_con(type, universe->list) && !type_is_known(evidence->predicate, "Show") &&
           !type_is_known(evidence->predicate, "Read");
}
