/* The regions pass: walks the program, solves the lifetimes, and records the facts. */
#include "passes/analyse/regions/regions.h"

#include "core/walk.h"

enum {
    BASE_BUDGET = 100000,
    BUDGET_FOR_EACH_NODE = 8,
};

static void
record_bounds(Inference *inference, const Subject *subject)
{
    Version *version = subject->version;
    Vars params = version->given.function->params;
    Cost cost = version_cost(inference, version);
    Memory *memory = memory_record(subject->var);
    memory->footprint = NEW_COPY(Footprint, &cost.footprint);
    memory->regions = local_regions(inference, version);
    if (subject->is_lambda) {
        memory->params = params;
        memory_record(params.items[0])->function = subject->var;
    }
}

static void
infer_regions(PassContext *context, Program *program)
{
    g_autoptr(GHashTable) functions = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) reported = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) tables =
        g_ptr_array_new_with_free_func((GDestroyNotify)g_hash_table_unref);
    Inference inference = {.clock = 1,
                           .functions = functions,
                           .reported = reported,
                           .tables = tables,
                           .budget = BASE_BUDGET};
    inference.solver =
        (Solver){.improve = improve_cost, .data = &inference, .arena = &inference.arena};
    lifetimes_init(&inference.lifetimes);
    FOR_EACH (binding, program->bindings) {
        g_hash_table_add(reported, binding);
        inference.budget += (gint64)BUDGET_FOR_EACH_NODE * expr_node_count(binding->value);
    }
    FOR_EACH (binding, program->bindings) {
        Known whole = {.function = top_level_function(&inference, binding)};
        const Version *version = version_for(&inference, &whole);
        bool is_lambda = whole.function->params.count > 0;
        add_subject(&inference, binding->var, is_lambda ? &whole : version->result, is_lambda);
    }
    if (inference.budget <= 0 && context->target->explains)
        pass_report_limit(context, VEC_LAST(program->bindings)->var->name.span,
                          "ran out of budget, so some functions that are passed count as unknown");
    lifetimes_solve(&inference.lifetimes);

    FOR_EACH (tenant, inference.tenants)
        if (end_of(&inference.lifetimes, tenant.lifetime) < tenant.deadline)
            memory_record(tenant.var)->on_stack = true;
    find_hosted_results(program);
    FOR_INDEX (i, inference.subjects)
        record_bounds(&inference, &inference.subjects.items[i]);
    FOR_EACH (subject, inference.subjects) {
        Memory *memory = memory_record(subject.var);
        memory->recursive = subject.version->recursive;
        memory->widened = subject.version->widened;
        memory->abandoned = subject.version->unknown.abandoned;
    }
    lifetimes_clear(&inference.lifetimes);
    arena_clear(&inference.arena);
}

const Pass pass_regions = {
    .name = "regions",
    .summary = "bounds what each call allocates, and puts cells that die early on the stack",
    .gives = FACT_REGIONS,
    .run = infer_regions,
};
