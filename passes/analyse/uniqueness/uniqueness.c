/* The uniqueness pass: solves the engine's clauses over references, and records the facts. */
#include "facts/memory.h"
#include "passes/analyse/uniqueness/reasons.h"

/* Why the record's value may have another reference; CERTAIN if it has none. */
static Proposition
sharing_of(const Clauses *clauses, const Record *record)
{
    if (!record->type.layout->has_cell)
        return many(ALWAYS_MANY);
    if (holds(clauses, many(record->references)))
        return many(record->references);
    return holds(clauses, many(record->type.first)) ? many(record->type.first) : CERTAIN;
}

static void
record_uniqueness(Counting *counting, G_GNUC_UNUSED Program *program)
{
    const Clauses *clauses = &counting->clauses;
    bool has_thunks = counting->layouts.subject == COUNT_ALL_REFERENCES;
    FOR_EACH (record, counting->records) {
        bool is_thunk = has_thunks && record.is_let;
        if (record.var->global == NULL && (record.type.layout->has_cell || is_thunk)) {
            memory_record(record.var)->unique = true;
            memory_record(record.var)->unique_thunk |= is_thunk;
        }
    }
    Tracer tracer = clauses->with_reasons ? tracer_new(counting) : (Tracer){0};
    FOR_EACH (record, counting->records) {
        Memory *memory = facts_details(&record.var->facts)->memory;
        if (memory == NULL || record.var->global != NULL)
            continue;
        Proposition shared = sharing_of(clauses, &record);
        memory->unique &= shared == CERTAIN;
        memory->unique_thunk &= !record.is_let || !holds(clauses, many(record.demand));
        if (clauses->with_reasons && memory->sharing == NULL && shared != many(ALWAYS_MANY))
            memory->sharing = trace_sharing(&tracer, shared);
    }
    g_clear_pointer(&tracer.callees, g_hash_table_unref);
}

static void
find_unique_values(PassContext *context, Program *program)
{
    PassContext own = *context;
    own.wants_reasons &= context->target->explains;
    own.journal = NEW(Journal); /* `count` has reported the limits, which are the same. */
    with_solved_counts(&own, program,
                       context->target->manages_cells ? COUNT_ALL_REFERENCES : COUNT_REFERENCES,
                       false, record_uniqueness);
}

const Pass pass_uniqueness = {
    .name = "uniqueness",
    .summary = "finds the values to which there is only one reference",
    .gives = FACT_UNIQUENESS,
    .run = find_unique_values,
};
