#include "passes/shared/unlinked.h"

#include "core/walk.h"

typedef struct Tracer {
    GHashTable *linked, *seen; /* Sets of Vars. */
    GPtrArray *pending;        /* Of unlinked Bindings. */
    bool is_in_linked_code;
} Tracer;

static void
reach(Tracer *tracer, Var *var)
{
    if (var == NULL || var->global == NULL)
        return;
    var = var->global->stand_in ?: var;
    if (g_hash_table_contains(tracer->linked, var))
        var->global->has_unlinked_callers |= !tracer->is_in_linked_code;
    else if (var->global->binding != NULL && g_hash_table_add(tracer->seen, var))
        g_ptr_array_add(tracer->pending, var->global->binding);
}

static void
reach_methods(Instance *instance, void *tracer)
{
    FOR_EACH (method, instance->methods)
        reach(tracer, method);
}

static void
trace_node(Expr *expr, void *tracer)
{
    if (expr->kind == EXPR_VAR)
        reach(tracer, expr->ref.var);
    Evidences evidences = expr->kind == EXPR_VAR   ? expr->ref.evidence
                          : expr->kind == EXPR_CON ? expr->con.evidence
                                                   : (Evidences){0};
    FOR_EACH (evidence, evidences)
        evidence_each_instance(evidence, reach_methods, tracer);
}

void
note_unlinked_callers(const Program *program)
{
    g_autoptr(GHashTable) linked = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    Tracer tracer = {linked, seen, pending, .is_in_linked_code = true};
    FOR_EACH (binding, program->bindings) {
        binding->var->global->has_unlinked_callers = false;
        g_hash_table_add(linked, binding->var);
    }
    FOR_EACH (binding, program->bindings)
        expr_each_node(binding->value, trace_node, &tracer);
    tracer.is_in_linked_code = false;
    reach(&tracer, known_var("runMain"));
    reach(&tracer, known_var("faultException"));
    for (guint i = 0; i < pending->len; i++)
        expr_each_node(((Binding *)pending->pdata[i])->value, trace_node, &tracer);
}
