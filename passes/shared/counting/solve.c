/* Finds the program's roots, and solves the clauses for all that they reach. */
#include "passes/shared/counting/counting.h"

enum {
    BASE_BUDGET = 8000000, /* In steps of summarising. */
    BUDGET_FOR_EACH_NODE = 200,
};

static Unit *
root_unit(Counting *counting, Binding *binding)
{
    return unit_for(counting,
                    variant_for(counting, binding, expr_var((Span){0}, binding->var), true));
}

static void
add_root(Counting *counting, const Var *var)
{
    VEC_PUSH_IN(&counting->arena, counting->roots, var->global->binding);
}

static void
find_roots(Counting *counting, const Program *program)
{
    const Target *target = counting->context->target;
    if (target->owns_library) {
        add_root(counting, known_var("runMain"));
        add_root(counting, known_var("faultException"));
    }
    FOR_EACH_TOP (binding, program->bindings) {
        const Global *global = binding->var->global;
        /* GHC's library may call other methods of an instance than ours does. */
        bool is_open = target->is_printed && global->instance != NULL &&
                       name_is_imported(&global->instance->class->con->name);
        if (is_open || (global->exported && !name_is_imported(&binding->var->name) &&
                        binding->var != program->main))
            add_root(counting, binding->var);
        /* The users of a library may use all its instances and default methods. */
        if (program->main == NULL && global->method != NULL)
            add_root(counting, binding->var);
    }
}

/* The report covers code that nothing uses, too. */
static void
add_unreached(Counting *counting, const Program *program)
{
    FOR_EACH (binding, program->bindings)
        if (!binding->var->global->generated && !member_named(counting, binding->var)->is_reached)
            add_root(counting, binding->var);
}

static void
pass_request_down(Clauses *clauses, const Request *request)
{
    const Unit *unit = request->unit;
    because(clauses, (Why){.kind = WHY_CALLER,
                           .span = request->mention->span,
                           .name = &unit->variant.binding->var->name});
    flow(clauses, request->demand, unit->demand);
    for (guint i = 0; i < unit->type.layout->size; i++)
        if (unit->type.layout->roles[i] != SLOT_SUPPLIED)
            flow(clauses, request->first + i, unit->type.first + i);
}

static void
use_roots(Counting *counting, const Program *program)
{
    Clauses *clauses = &counting->clauses;
    FOR_EACH (root, counting->roots) {
        const Unit *unit = root_unit(counting, root);
        flow(clauses, ALWAYS_ONCE, unit->demand);
        escape(clauses, CERTAIN, unit->type, root->var->name.span);
    }
    if (program->main == NULL)
        return;
    /* The action runs once, and nothing looks at its result. */
    const Unit *entry = root_unit(counting, program->main->global->binding);
    flow(clauses, ALWAYS_ONCE, entry->demand);
    if (entry->type.layout->kind == LAYOUT_FUNCTION && program->main->type->kind != TYPE_FORALL)
        flow(clauses, ALWAYS_ONCE, entry->type.first + SLOT_CALLS);
    else
        escape(clauses, CERTAIN, entry->type, program->main->name.span);
}

static void
solve(Counting *counting, const Program *program)
{
    if (program->main != NULL)
        root_unit(counting, program->main->global->binding);
    find_roots(counting, program);
    FOR_EACH (root, counting->roots)
        root_unit(counting, root);
    if (counting->context->target->explains)
        add_unreached(counting, program);
    FOR_EACH (root, counting->roots)
        root_unit(counting, root);

    /* The order changes no fact. Reasons are shortest if all paths are there from the start, and
     * the work stays in one place at a time if callers go before their callees. */
    Clauses *clauses = &counting->clauses;
    clauses_expect_misses(clauses);
    if (clauses->with_reasons) {
        FOR_EACH (request, counting->requests)
            pass_request_down(clauses, &request);
        use_roots(counting, program);
    } else {
        use_roots(counting, program);
        FOR_EACH_REVERSED (request, counting->requests)
            pass_request_down(clauses, &request);
    }
}

/* Also sets the budget. */
static void
enrol_members(Counting *counting, const Program *program)
{
    Member *members = ARENA_NEW_ARRAY(&counting->arena, Member, program->bindings.count);
    map_reserve(&counting->arena, &counting->members, program->bindings.count);
    FOR_EACH_TOP (binding, program->bindings)
        map_put_in(&counting->arena, &counting->members, map_address_key(binding->var),
                   &members[binding_at]);
    FOR_EACH_TOP (binding, program->bindings) {
        members[binding_at].is_polymorphic = binding->tyvars.count + binding->givens.count > 0;
        const Synopsis *synopsis = binding_synopsis(binding);
        counting->budget += (gint64)BUDGET_FOR_EACH_NODE * synopsis->nodes;
        FOR_EACH (var, synopsis->globals) {
            Member *member = var != binding->var ? member_named(counting, var) : NULL;
            if (member != NULL)
                member->mentions++;
        }
    }
}

void
with_solved_counts(PassContext *context, Program *program, Subject subject, bool wants_clones,
                   CountsUser *use)
{
    Counting counting = {.context = context, .wants_clones = wants_clones, .budget = BASE_BUDGET};
    units_init(&counting);
    enrol_members(&counting, program);
    layouts_init(&counting.layouts);
    counting.layouts.subject = subject;
    clauses_init(&counting.clauses, context->wants_reasons);
    counting.projection.clauses = &counting.clauses;
    solve(&counting, program);
    projection_clear(&counting.projection);
    use(&counting, program);
    clauses_clear(&counting.clauses);
    layouts_clear(&counting.layouts);
    units_clear(&counting);
    TABLE_FREE(counting.requests);
    TABLE_FREE(counting.records);
    arena_clear(&counting.arena);
}
