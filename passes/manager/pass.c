#include "passes/manager/pass.h"

static void record(PassContext *context, JournalEntries *entries, Span span, const char *format,
                   va_list values) G_GNUC_PRINTF(4, 0);

static void
record(PassContext *context, JournalEntries *entries, Span span, const char *format, va_list values)
{
    if (span_is_users(span))
        VEC_PUSH(*entries,
                 (JournalEntry){pass_label(context->pass), span, lasting_vprintf(format, values)});
}

void
pass_report(PassContext *context, Binding *top, Span span, const char *format, ...)
{
    if (top != NULL)
        binding_mark_changed(top);
    if (top != NULL && top->unused)
        return;
    va_list values;
    va_start(values, format);
    record(context, &context->journal->rewrites, span, format, values);
    va_end(values);
}

void
pass_report_limit(PassContext *context, Span span, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    record(context, &context->journal->limits, span, format, values);
    va_end(values);
}

typedef struct RepeatWalk {
    const Binding *top;
    RepeatVisitor *visit;
    void *data;
    bool repeats;
} RepeatWalk;

static void
walk_places(Expr **place, void *data)
{
    RepeatWalk *walk = data;
    bool repeated = walk->repeats;
    walk->visit(place, repeated, walk->data);
    walk->repeats = repeated || lambda_repeats(walk->top, *place);
    expr_visit_children(*place, walk_places, walk);
    walk->repeats = repeated;
}

void
binding_each_place(Binding *top, RepeatVisitor *visit, void *data)
{
    walk_places(&top->value, &(RepeatWalk){top, visit, data, false});
}

bool
pass_unboxes(const PassContext *context)
{
    return context->target->has_unboxed_types && !context->no_unbox;
}

bool
target_is_compiled(const PassContext *context)
{
    return context->target->is_compiled;
}
