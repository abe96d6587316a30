/* The count pass: finds the program's roots, solves the clauses, and records the facts. */
#include "passes/count/counting.h"

enum {
    BASE_BUDGET = 8000000, /* In steps of summarising. */
    BUDGET_FOR_EACH_NODE = 200,
    MOST_EXTRA_ARGUMENTS = 8,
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
    Purpose purpose = counting->context->purpose;
    if (purpose == FOR_RUNNING) {
        add_root(counting, known_var("runMain"));
        add_root(counting, known_var("faultException"));
    }
    FOR_EACH_TOP (binding, program->bindings) {
        const Global *global = binding->var->global;
        /* GHC's library may call other methods of an instance than ours does. */
        bool is_open = purpose == FOR_PRINTING && global->instance != NULL &&
                       global->instance->class->con->name.in_library;
        if (is_open ||
            (global->exported && !binding->var->name.in_library && binding->var != program->main))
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
    if (counting->context->purpose == FOR_EXPLAINING)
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

/* Counts the arguments, beyond its own parameters, that are given without anyone looking between.
 */
static void
judge_arity(const Clauses *clauses, const Record *record)
{
    Annotated level = record->type;
    for (guint i = 0; i < record->own_arguments && level.layout->kind == LAYOUT_FUNCTION; i++)
        level = annotated_part(level, &level.layout->result);
    guint unforced = 0, called_once = 0;
    for (;
         level.layout->kind == LAYOUT_FUNCTION && !holds(clauses, used(level.first + SLOT_FORCED));
         unforced++) {
        called_once += called_once == unforced && !holds(clauses, many(level.first + SLOT_CALLS));
        level = annotated_part(level, &level.layout->result);
    }
    Facts *facts = &record->var->facts;
    facts->own_arguments = MIN(record->own_arguments, G_MAXUINT8);
    facts->unforced_arguments = MIN(facts->unforced_arguments, unforced);
    facts->one_shot_arguments = MIN(facts->one_shot_arguments, called_once);
}

static void
claim(Var *var, Claim kind, bool proved)
{
    if (proved && var->facts.proved[kind] == UNPROVED)
        var->facts.proved[kind] = BY_COUNT;
}

static void
retract(Var *var, Claim kind, bool refuted)
{
    if (refuted && var->facts.proved[kind] == BY_COUNT)
        var->facts.proved[kind] = UNPROVED;
}

typedef struct Labelling {
    const Counting *counting;
    const Record *record;
} Labelling;

static const char *
solved_label(guint slot, void *data)
{
    const Labelling *labelling = data;
    Counter counter = labelling->record->type.first + slot;
    const Clauses *clauses = &labelling->counting->clauses;
    return holds(clauses, many(counter)) ? "w" : holds(clauses, used(counter)) ? "1" : "0";
}

/* A polymorphic function gets a line for each different variant. */
static void
describe_type(const Counting *counting, const Record *record)
{
    Details *details = facts_edit_details(&record->var->facts);
    g_autoptr(GString) text = g_string_new(NULL);
    append_annotated_type(text, record->var->type, &(Part){NO_SLOT, 0, record->type.layout}, false,
                          solved_label, &(Labelling){counting, record});
    if (details->annotated_type == NULL)
        details->annotated_type = lasting_string(text->str, text->len);
    else if (strstr(details->annotated_type, text->str) == NULL &&
             strlen(details->annotated_type) < 400)
        details->annotated_type = lasting_printf("%s; %s", details->annotated_type, text->str);
}

static const Record *
record_at(const Counting *counting, guint index)
{
    enum {
        AHEAD = 16
    };
    if (index + AHEAD < counting->records.count) {
        const Record *later = &counting->records.items[index + AHEAD];
        prefetch(&later->var->facts);
        prefetch(later->type.layout);
        prefetch(&counting->clauses.counters.items[later->demand]);
    }
    return &counting->records.items[index];
}

static void
explain_record(const Counting *counting, const Record *record)
{
    Var *var = record->var;
    if (holds(&counting->clauses, many(record->demand)) &&
        facts_details(&var->facts)->reason == NULL)
        facts_edit_details(&var->facts)->reason =
            reason_for(&counting->clauses, many(record->demand));
    if (counting->context->purpose == FOR_EXPLAINING && var->written && record->is_let &&
        record->type.layout->kind == LAYOUT_FUNCTION)
        describe_type(counting, record);
}

/* A binder has a record for each variant that it is in, and a claim must hold in all. */
static void
record_facts(Counting *counting, G_GNUC_UNUSED Program *program)
{
    const Clauses *clauses = &counting->clauses;
    FOR_INDEX (i, counting->records) {
        const Record *record = record_at(counting, i);
        Var *var = record->var;
        claim(var, CLAIM_ABSENT, record->is_lifted);
        claim(var, CLAIM_ONCE, record->is_lifted);
        claim(var, CLAIM_ONE_SHOT, true);
        var->facts.unforced_arguments = var->facts.one_shot_arguments = MOST_EXTRA_ARGUMENTS;
    }
    FOR_INDEX (i, counting->records) {
        const Record *record = record_at(counting, i);
        retract(record->var, CLAIM_ABSENT, holds(clauses, used(record->demand)));
        retract(record->var, CLAIM_ONCE, holds(clauses, many(record->demand)));
        retract(record->var, CLAIM_ONE_SHOT, holds(clauses, many(record->calls)));
        judge_arity(clauses, record);
        if (clauses->with_reasons)
            explain_record(counting, record);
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

static void
count(PassContext *context, Program *program)
{
    with_solved_counts(context, program, COUNT_USES, false, record_facts);
}

const Pass pass_count = {
    .name = "count",
    .summary = "counts the uses of every value, also inside data and through recursion",
    .gives = FACT_COUNTS,
    .run = count,
};
