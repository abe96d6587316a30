/* The count pass: reads the facts off the solved clauses. */
#include "passes/shared/counting/counting.h"
#include "passes/shared/counting/notation.h"

enum {
    MOST_EXTRA_ARGUMENTS = 8,
    LONGEST_VARIANTS = 400, /* In characters. */
};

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
add_variant(const char **all, const Record *record, const Notation *notation)
{
    g_autoptr(GString) text = g_string_new(NULL);
    append_annotated_type(text, record->var->type, &(Part){NO_SLOT, 0, record->type.layout}, false,
                          notation);
    if (*all == NULL)
        *all = lasting_string(text->str, text->len);
    else if (strstr(*all, text->str) == NULL && strlen(*all) < LONGEST_VARIANTS)
        *all = lasting_printf("%s; %s", *all, text->str);
}

static void
describe_type(Counting *counting, const Record *record)
{
    Details *details = facts_edit_details(&record->var->facts);
    Notation notation = {solved_label, &(Labelling){counting, record}, NULL};
    add_variant(&details->annotated_type, record, &notation);
    notation.naming = &counting->layouts;
    add_variant(&details->named_type, record, &notation);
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
explain_record(Counting *counting, const Record *record)
{
    Var *var = record->var;
    if (holds(&counting->clauses, many(record->demand)) &&
        facts_details(&var->facts)->reason == NULL)
        facts_edit_details(&var->facts)->reason =
            reason_for(&counting->clauses, many(record->demand));
    if (counting->context->target->explains && var->written && record->is_let &&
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
