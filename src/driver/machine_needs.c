#include "driver/machine_needs.h"

#include "core/walk.h"
#include "rename/module.h"
#include "support/diagnostics.h"
#include "syntax/trivia.h"

typedef struct Search {
    Map seen;
    Vars found;
    Span place;
    const Var *lacking;
    Span lacking_at;
} Search;

static void
reach(Search *search, Var *var)
{
    if (var->global == NULL || name_is_modelled(&var->name) ||
        map_get(&search->seen, var->name.id) != NULL)
        return;
    map_put(&search->seen, var->name.id, var);
    if (var_code(var) != NULL) {
        VEC_PUSH(search->found, var);
    } else if (var->global->is_opaque && search->lacking == NULL) {
        search->lacking = var;
        search->lacking_at = search->place;
    }
}

static void
reach_instance(Instance *instance, void *search)
{
    FOR_EACH (method, instance->methods)
        reach(search, method);
    FOR_EACH (super, instance->supers)
        evidence_each_instance(super, reach_instance, search);
}

static void
search_node(Expr *expr, void *data)
{
    Search *search = data;
    search->place = expr->span;
    Evidences evidences = expr->kind == EXPR_VAR   ? expr->ref.evidence
                          : expr->kind == EXPR_CON ? expr->con.evidence
                                                   : (Evidences){0};
    if (expr->kind == EXPR_VAR)
        reach(search, expr->ref.var);
    if (expr->kind == EXPR_VAR && expr->ref.var->global != NULL &&
        expr->ref.var->global->instance != NULL)
        reach_instance(expr->ref.var->global->instance, search);
    FOR_EACH (evidence, evidences)
        evidence_each_instance(evidence, reach_instance, search);
}

static bool
report(Diagnostics *diagnostics)
{
    diagnostics_print(diagnostics, stderr);
    return diagnostics->errors.count == 0;
}

/* Only what `main` reaches counts, but the machine compiles every instance of the user's. */
bool
machine_has_all_code(const Program *program)
{
    Diagnostics diagnostics = {0};
    Search search = {0};
    if (outside == NULL)
        return true;
    if (program->main == NULL || program->main->global->is_opaque) {
        const Skips skips = VEC_LAST(program->modules)->syntax->trivia->skips;
        if (skips.count > 0)
            diagnostic_error(&diagnostics, skips.items[0].span,
                             "the machine cannot run this declaration: %s", skips.items[0].reason);
        return report(&diagnostics);
    }
    reach(&search, program->main);
    FOR_EACH (binding, program->bindings)
        if (binding->var->global->method != NULL)
            reach(&search, binding->var);
    FOR_EACH (var, search.found)
        expr_each_node(var_code(var)->value, search_node, &search);
    const Var *lacking = search.lacking;
    const Instance *instance = lacking != NULL ? lacking->global->instance : NULL;
    if (lacking != NULL)
        diagnostic_error(
            &diagnostics, search.lacking_at, "the machine cannot run this: %s is not supported",
            instance != NULL ? lasting_printf("the instance '%s'", type_show(instance->head))
                             : name_in_full(&lacking->name));
    return report(&diagnostics);
}
