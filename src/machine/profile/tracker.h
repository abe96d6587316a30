/* Knows the cost centre of every object and frame while a profiled program runs.
 *
 * The user's code names its centre before it allocates or calls. The library's code has none of its
 * own: a function takes its caller's, and a thunk or closure that of whoever made it. */
#pragma once

#include "machine/profile/profile.h"
#include "machine/runtime/object.h"

typedef struct Tracker {
    Profile *profile;     /* NULL unless the run is profiled. */
    GHashTable *by_start; /* From the start of a span to its CostCentre. */
    guint current;
    const Value *heap_start, *stack_start;
    gsize heap_words, stack_words;
    const Value *marked;    /* The nursery's objects before this have their centres. */
    guint32 *of_objects;    /* One for each two words, which hold at most one header. */
    guint32 *of_frames;     /* One for each word. */
    guint64 sampled_at;     /* The words allocated by the last census. */
    guint64 sample_words;   /* Censuses closer than this make one sample. */
    GArray *longest_chains; /* By centre, the most words that it ever had in chains. */
} Tracker;

/* After the heap and the stack. Returns false if the system has no room. */
bool tracker_create(Machine *machine);
void tracker_destroy(Machine *machine);
const CostCentre *tracker_centre_at(Tracker *tracker, Span span, const Var *binder,
                                    const Var *function);

static inline guint32 *
centre_of_object(const Tracker *tracker, const void *object)
{
    return &tracker->of_objects[((const Value *)object - tracker->heap_start) / 2];
}

static inline guint32 *
centre_of_frame(const Tracker *tracker, const Value *frame)
{
    return &tracker->of_frames[frame - tracker->stack_start];
}

/* Charges what was allocated since the last call, up to `next`, to the current centre. */
static inline void
tracker_settle(Tracker *tracker, const Value *next)
{
    if (next == tracker->marked)
        return;
    guint32 current = tracker->current, *last = centre_of_object(tracker, next - 1);
    for (guint32 *centre = centre_of_object(tracker, tracker->marked); centre <= last; centre++)
        *centre = current;
    tracker->profile->centres.items[current]->words += (guint64)(next - tracker->marked);
    tracker->marked = next;
}

/* Zero for what is not in the heap. */
static inline guint
tracker_maker_of(const Tracker *tracker, Value value)
{
    while (!is_evaluated(value) && object_of(value)->info == &indirection_info)
        value = object_of(value)->payload[0];
    bool in_heap = value - (Value)tracker->heap_start < tracker->heap_words * sizeof(Value);
    return in_heap && !is_immediate(value) ? *centre_of_object(tracker, object_of(value)) : 0;
}
