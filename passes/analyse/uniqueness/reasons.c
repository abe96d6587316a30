/* Follows a shared value back to where it got its second reference. */
#include "passes/analyse/uniqueness/reasons.h"

enum {
    LONGEST_TRACE = 2000,
};

Tracer
tracer_new(const Counting *counting)
{
    Tracer tracer = {counting, g_hash_table_new(NULL, NULL)};
    FOR_EACH (request, counting->requests) {
        Annotated type = request.unit->type;
        for (guint i = 0; i < type.layout->size; i++)
            if (type.layout->roles[i] == SLOT_SUPPLIED &&
                holds(&counting->clauses, many(request.first + i)))
                g_hash_table_insert(tracer.callees, GUINT_TO_POINTER(request.first + i),
                                    GUINT_TO_POINTER(type.first + i));
    }
    return tracer;
}

static const char *
step_text(const Why *why, bool is_first)
{
    switch (why->kind) {
    case WHY_TWICE:
        return lasting_printf("%s at %s and again at %s",
                              is_first ? "used" : "in a function that is used",
                              place_text(why->span), place_text(why->other));
    case WHY_REPEATED:
        return lasting_printf("held at %s by a function that may run more than once",
                              place_text(why->span));
    case WHY_UNSEEN:
        return lasting_printf("handled at %s by code that is not followed", place_text(why->span));
    case WHY_SHARED:
        return lasting_printf("part of the constant %s%sat %s, which all its uses share",
                              why->name != NULL ? why->name->text->text : "",
                              why->name != NULL ? " " : "", place_text(why->span));
    case WHY_NOTHING_TO_SAY:
    case WHY_STORED:
    case WHY_PASSED:
    case WHY_CALLER:
        break;
    }
    return NULL;
}

static bool
is_cause(const Why *why)
{
    return why->kind == WHY_TWICE || why->kind == WHY_REPEATED || why->kind == WHY_UNSEEN ||
           why->kind == WHY_SHARED;
}

/* Keeps the first cause on the way, and the last. */
const Reason *
trace_sharing(const Tracer *tracer, Proposition shared)
{
    const Clauses *clauses = &tracer->counting->clauses;
    const Why *first = NULL, *last = NULL;
    for (guint i = 0; i < LONGEST_TRACE && shared & 1 && holds(clauses, shared); i++) {
        Cause cause = clauses->causes.items[shared];
        const Why *why = &clauses->whys.items[cause.why];
        if (is_cause(why)) {
            first = first != NULL ? first : why;
            last = why;
        }
        Counter inside =
            GPOINTER_TO_UINT(g_hash_table_lookup(tracer->callees, GUINT_TO_POINTER(shared / 2)));
        bool ends = !(cause.premise & 1);
        shared = ends && !is_cause(why) && inside != 0 ? many(inside) : cause.premise;
    }
    if (first == NULL)
        return NULL;
    const Reason *then =
        last != first && last->kind == WHY_TWICE
            ? NEW_WITH(Reason, step_text(last, false), NULL, last->span, last->other)
            : NULL;
    return NEW_WITH(Reason, step_text(first, true), then, first->span,
                    first->kind == WHY_TWICE ? first->other : (Span){0});
}
