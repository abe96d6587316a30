/* Subtyping between annotated types. */
#include "passes/shared/counting/counting.h"

enum {
    MOST_PAIRS = 16,
};

Annotated
annotated_new(Clauses *clauses, const Layout *layout)
{
    return (Annotated){layout, counters_new(clauses, layout->size)};
}

Annotated
annotated_part(Annotated whole, const Part *part)
{
    return (Annotated){part->layout, whole.first + part->offset};
}

static void
assume_the_worst(Clauses *clauses, Proposition gate, Annotated type, bool supplied, Span span)
{
    if (type.layout->size == 0)
        return;
    guint why = clauses->why;
    because(clauses, (Why){.kind = WHY_UNSEEN, .span = span});
    for (guint i = 0; i < type.layout->size; i++)
        if ((type.layout->roles[i] == SLOT_SUPPLIED) == supplied)
            make_many(clauses, gate, type.first + i);
    clauses->why = why;
}

void
escape(Clauses *clauses, Proposition gate, Annotated value, Span span)
{
    assume_the_worst(clauses, gate, value, false, span);
}

void
arrive(Clauses *clauses, Proposition gate, Annotated use, Span span)
{
    assume_the_worst(clauses, gate, use, true, span);
}

/* The pairs of rows that one connection has come to. A recursive field comes back to them. */
typedef struct Pairs {
    Annotated uses[MOST_PAIRS], values[MOST_PAIRS];
    guint count;
} Pairs;

static bool
are_one_datatype(Annotated use, Annotated value)
{
    return use.layout != value.layout && use.layout->kind == LAYOUT_DATA &&
           value.layout->kind == LAYOUT_DATA && use.layout->con == value.layout->con &&
           !use.layout->has_cell && use.layout->cells.count + value.layout->cells.count == 0;
}

static bool
same_row(Annotated left, Annotated right)
{
    return left.layout == right.layout && left.first == right.first;
}

/* Between a `[T]` with its own row, and the one inside a T. */
static void
connect_fields(Clauses *clauses, Proposition gate, Annotated use, Annotated value, Span span,
               Pairs *pairs)
{
    for (guint i = 0; i < pairs->count; i++)
        if (same_row(pairs->uses[i], use) && same_row(pairs->values[i], value))
            return;
    if (pairs->count == MOST_PAIRS) {
        escape(clauses, gate, value, span);
        arrive(clauses, gate, use, span);
        return;
    }
    pairs->uses[pairs->count] = use;
    pairs->values[pairs->count++] = value;
    FOR_EACH (con, use.layout->con->constructors) {
        FOR_INDEX (i, con->fields) {
            const Part *read = &use.layout->fields[con->tag][i],
                       *stored = &value.layout->fields[con->tag][i];
            if (stored->demand != NO_SLOT)
                flow(clauses, read->demand != NO_SLOT ? use.first + read->demand : ALWAYS_MANY,
                     value.first + stored->demand);
            Annotated inner_use = annotated_part(use, read), inner = annotated_part(value, stored);
            if (are_one_datatype(inner_use, inner))
                connect_fields(clauses, gate, inner_use, inner, span, pairs);
            else
                connect_use(clauses, gate, inner_use, inner, span);
        }
    }
}

void
connect_use(Clauses *clauses, Proposition gate, Annotated use, Annotated value, Span span)
{
    if (use.layout == value.layout) {
        for (guint i = 0; use.first != value.first && i < use.layout->size; i++) {
            if (use.layout->roles[i] == SLOT_SUPPLIED)
                flow(clauses, value.first + i, use.first + i);
            else
                flow(clauses, use.first + i, value.first + i);
        }
    } else if (use.layout->kind == LAYOUT_FUNCTION && value.layout->kind == LAYOUT_FUNCTION) {
        const Part *given = &use.layout->argument, *taken = &value.layout->argument;
        flow(clauses, use.first + SLOT_CALLS, value.first + SLOT_CALLS);
        flow(clauses, use.first + SLOT_FORCED, value.first + SLOT_FORCED);
        if (given->demand != NO_SLOT)
            flow(clauses, taken->demand != NO_SLOT ? value.first + taken->demand : ALWAYS_MANY,
                 use.first + given->demand);
        connect_use(clauses, gate, annotated_part(value, taken), annotated_part(use, given), span);
        connect_use(clauses, gate, annotated_part(use, &use.layout->result),
                    annotated_part(value, &value.layout->result), span);
    } else if (are_one_datatype(use, value)) {
        connect_fields(clauses, gate, use, value, span, &(Pairs){0});
    } else {
        escape(clauses, gate, value, span);
        arrive(clauses, gate, use, span);
    }
}

Annotated
adapt(Clauses *clauses, Proposition gate, Annotated use, const Layout *layout, Span span)
{
    if (use.layout == layout)
        return use;
    Annotated adapted = annotated_new(clauses, layout);
    connect_use(clauses, gate, use, adapted, span);
    return adapted;
}
