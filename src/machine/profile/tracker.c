#include "machine/runtime/state.h"

enum {
    CENTRES_IN_A_WORD = sizeof(Value) / sizeof(guint32),
};

static gsize
object_table_words(const Tracker *tracker)
{
    return tracker->heap_words / 2 / CENTRES_IN_A_WORD + 1;
}

static gsize
frame_table_words(const Tracker *tracker)
{
    return tracker->stack_words / CENTRES_IN_A_WORD + 1;
}

bool
tracker_create(Machine *machine)
{
    Tracker *tracker = &machine->tracker;
    const Heap *heap = &machine->heap;
    *tracker = (Tracker){.profile = machine->options->profile,
                         .by_start = g_hash_table_new(NULL, NULL),
                         .heap_start = heap->nursery - heap->space_words,
                         .heap_words = 3 * heap->space_words,
                         .stack_start = machine->stack.base,
                         .stack_words = (gsize)(machine->stack.limit - machine->stack.base) + 1,
                         .marked = heap->next,
                         .longest_chains = g_array_new(false, true, sizeof(guint64))};
    VEC_PUSH(tracker->profile->centres, NEW(CostCentre));
    tracker->of_objects = (guint32 *)reserve_words(object_table_words(tracker));
    tracker->of_frames = (guint32 *)reserve_words(frame_table_words(tracker));
    if (tracker->of_objects == NULL || tracker->of_frames == NULL)
        return false;
    for (guint i = 0; i < 3; i++)
        prefer_large_pages(
            (Value *)centre_of_object(tracker, tracker->heap_start + i * heap->space_words),
            heap->space_words / 2 / CENTRES_IN_A_WORD);
    return true;
}

void
tracker_destroy(Machine *machine)
{
    Tracker *tracker = &machine->tracker;
    if (tracker->profile == NULL)
        return;
    const Heap *heap = &machine->heap;
    if (tracker->of_objects != NULL)
        tracker_settle(tracker, heap->next);
    tracker->profile->allocated =
        machine->counters.words_allocated + (guint64)(heap->next - heap->nursery);
    release_words((Value *)tracker->of_objects, object_table_words(tracker));
    release_words((Value *)tracker->of_frames, frame_table_words(tracker));
    g_hash_table_unref(tracker->by_start);
    g_array_unref(tracker->longest_chains);
}

const CostCentre *
tracker_centre_at(Tracker *tracker, Span span, const Var *binder, const Var *function)
{
    CostCentre *centre = g_hash_table_lookup(tracker->by_start, GUINT_TO_POINTER(span.start));
    if (centre == NULL) {
        Position position = span_position(span);
        centre = NEW_WITH(CostCentre, .line_start = position.source->base + position.line_start,
                          .index = tracker->profile->centres.count, .span = span, .binder = binder,
                          .function = function);
        VEC_PUSH(tracker->profile->centres, centre);
        g_hash_table_insert(tracker->by_start, GUINT_TO_POINTER(span.start), centre);
    }
    return centre;
}
