/* The count pass: finds the program's roots, solves the clauses, and records the facts. */
#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"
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
    FOR_EACH (binding, program->bindings) {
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

static void
note_reached(gpointer unit, G_GNUC_UNUSED gpointer same, gpointer reached)
{
    g_hash_table_add(reached, ((Unit *)unit)->variant.binding);
}

/* The report covers code that nothing uses, too. */
static void
add_unreached(Counting *counting, const Program *program)
{
    g_autoptr(GHashTable) reached = g_hash_table_new(NULL, NULL);
    g_hash_table_foreach(counting->units, note_reached, reached);
    FOR_EACH (binding, program->bindings)
        if (!binding->var->global->generated && !g_hash_table_contains(reached, binding))
            add_root(counting, binding->var);
}

static void
note_users_instance(Instance *instance, void *found)
{
    *(bool *)found |= span_is_users(instance->span);
}

/* In printed code the library's binders get no facts, so what its callers do matters only if it
 * calls the user's methods. */
static bool
leads_to_facts(const Counting *counting, const Unit *unit)
{
    bool leads =
        counting->context->purpose != FOR_PRINTING || !unit->variant.binding->var->name.in_library;
    FOR_EACH (evidence, unit->variant.evidence)
        if (!leads)
            evidence_each_instance(evidence, note_users_instance, &leads);
    return leads;
}

static void
pass_requests_down(Counting *counting)
{
    Clauses *clauses = &counting->clauses;
    FOR_EACH (request, counting->requests) {
        const Unit *unit = request.unit;
        if (!leads_to_facts(counting, unit))
            continue;
        because(clauses, (Why){.kind = WHY_CALLER,
                               .span = request.mention->span,
                               .name = &unit->variant.binding->var->name});
        flow(clauses, request.demand, unit->demand);
        for (guint i = 0; i < unit->type.layout->size; i++)
            if (unit->type.layout->roles[i] != SLOT_SUPPLIED)
                flow(clauses, request.first + i, unit->type.first + i);
    }
}

static void
solve(Counting *counting, const Program *program)
{
    Clauses *clauses = &counting->clauses;
    Unit *entry =
        program->main != NULL ? root_unit(counting, program->main->global->binding) : NULL;
    find_roots(counting, program);
    FOR_EACH (root, counting->roots)
        root_unit(counting, root);
    if (counting->context->purpose == FOR_EXPLAINING)
        add_unreached(counting, program);
    FOR_EACH (root, counting->roots)
        root_unit(counting, root);

    pass_requests_down(counting);
    FOR_EACH (root, counting->roots) {
        const Unit *unit = root_unit(counting, root);
        flow(clauses, ALWAYS_ONCE, unit->demand);
        escape(clauses, CERTAIN, unit->type, root->var->name.span);
    }
    if (entry == NULL)
        return;
    /* The action runs once, and nothing looks at its result. */
    flow(clauses, ALWAYS_ONCE, entry->demand);
    if (entry->type.layout->kind == LAYOUT_FUNCTION && program->main->type->kind != TYPE_FORALL)
        flow(clauses, ALWAYS_ONCE, entry->type.first + SLOT_CALLS);
    else
        escape(clauses, CERTAIN, entry->type, program->main->name.span);
}

/* What all of a binder's records allow. */
typedef struct Verdict {
    bool absent, once, one_shot;
    guint unforced, called_once;
    Proposition shared; /* Why it is not used once. */
} Verdict;

/* Counts the arguments, beyond its own parameters, that are given without anyone looking between.
 */
static void
judge_arity(const Clauses *clauses, const Record *record, Verdict *verdict)
{
    Annotated level = record->type;
    for (const Expr *value = record->value;
         value != NULL && (value = expr_without_casts(value))->kind == EXPR_LAMBDA;
         value = value->lambda.body)
        FOR_INDEX (i, value->lambda.params)
            if (level.layout->kind == LAYOUT_FUNCTION)
                level = annotated_part(level, &level.layout->result);
    guint unforced = 0, called_once = 0;
    for (;
         level.layout->kind == LAYOUT_FUNCTION && !holds(clauses, used(level.first + SLOT_FORCED));
         unforced++) {
        called_once += called_once == unforced && !holds(clauses, many(level.first + SLOT_CALLS));
        level = annotated_part(level, &level.layout->result);
    }
    verdict->unforced = MIN(verdict->unforced, unforced);
    verdict->called_once = MIN(verdict->called_once, called_once);
}

static void
claim(Var *var, Claim kind, bool proved)
{
    if (proved && var->facts.proved[kind] == UNPROVED)
        var->facts.proved[kind] = BY_COUNT;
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
    Facts *facts = &record->var->facts;
    g_autoptr(GString) text = g_string_new(NULL);
    append_annotated_type(text, record->var->type, &(Part){NO_SLOT, 0, record->type.layout}, false,
                          solved_label, &(Labelling){counting, record});
    if (facts->annotated_type == NULL)
        facts->annotated_type = lasting_string(text->str, text->len);
    else if (strstr(facts->annotated_type, text->str) == NULL &&
             strlen(facts->annotated_type) < 400)
        facts->annotated_type = lasting_printf("%s; %s", facts->annotated_type, text->str);
}

static void
record_facts(Counting *counting, G_GNUC_UNUSED Program *program)
{
    const Clauses *clauses = &counting->clauses;
    FOR_EACH (record, counting->records)
        record.var->scratch = NULL;
    FOR_EACH (record, counting->records) {
        if (record.var->scratch == NULL)
            record.var->scratch = arena_copy(
                &counting->arena,
                &(Verdict){true, true, true, MOST_EXTRA_ARGUMENTS, MOST_EXTRA_ARGUMENTS, 0},
                sizeof(Verdict));
        Verdict *verdict = record.var->scratch;
        if (verdict->once && holds(clauses, many(record.demand)))
            verdict->shared = many(record.demand);
        verdict->absent &= !holds(clauses, used(record.demand));
        verdict->once &= !holds(clauses, many(record.demand));
        verdict->one_shot &= !holds(clauses, many(record.calls));
        judge_arity(clauses, &record, verdict);
    }
    FOR_EACH (record, counting->records) {
        Var *var = record.var;
        const Verdict *verdict = var->scratch;
        bool lifted = !type_is_unlifted(var->type);
        claim(var, CLAIM_ABSENT, verdict->absent && lifted);
        claim(var, CLAIM_ONCE, verdict->once && lifted);
        claim(var, CLAIM_ONE_SHOT, verdict->one_shot);
        var->facts.own_arguments = record.value != NULL ? expr_leading_params(record.value) : 0;
        var->facts.unforced_arguments = verdict->unforced;
        var->facts.one_shot_arguments = verdict->called_once;
        if (clauses->with_reasons && !verdict->once && var->facts.reason == NULL)
            var->facts.reason = reason_for(clauses, verdict->shared);
        if (counting->context->purpose == FOR_EXPLAINING && clauses->with_reasons && var->written &&
            record.value != NULL && record.type.layout->kind == LAYOUT_FUNCTION)
            describe_type(counting, &record);
    }
}

typedef struct Survey {
    Counting *counting;
    const Var *top;
} Survey;

/* Sets the budget, and counts the mentions of the user's top-level variables by other bindings. */
static void
survey_node(Expr *expr, void *data)
{
    const Survey *survey = data;
    survey->counting->budget += BUDGET_FOR_EACH_NODE;
    Var *var = expr->kind == EXPR_VAR ? expr->ref.var : NULL;
    if (var != NULL && var->global != NULL && !var->name.in_library && var != survey->top)
        var->occurrence.count++;
}

void
with_solved_counts(PassContext *context, Program *program, Subject subject, bool wants_clones,
                   CountsUser *use)
{
    g_autoptr(GHashTable) units = g_hash_table_new(variant_hash, variants_equal);
    g_autoptr(GHashTable) escaped = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) reported = g_hash_table_new(NULL, NULL);
    Counting counting = {.context = context,
                         .units = units,
                         .escaped = escaped,
                         .reported = reported,
                         .wants_clones = wants_clones,
                         .budget = BASE_BUDGET};
    FOR_EACH (binding, program->bindings) {
        g_hash_table_add(reported, binding);
        binding->var->occurrence.count = 0;
    }
    FOR_EACH (binding, program->bindings) {
        count_occurrences(binding);
        expr_each_node(binding->value, survey_node, &(Survey){&counting, binding->var});
    }
    layouts_init(&counting.layouts);
    counting.layouts.subject = subject;
    clauses_init(&counting.clauses, context->wants_reasons);
    counting.projection.clauses = &counting.clauses;
    solve(&counting, program);
    projection_clear(&counting.projection);
    use(&counting, program);
    clauses_clear(&counting.clauses);
    layouts_clear(&counting.layouts);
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
