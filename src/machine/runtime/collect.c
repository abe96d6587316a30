/* Cheney's copying collector. On the way it removes indirections, evaluates selector thunks, and
 * frees the top-level constants that no live code refers to. */
#include "machine/runtime/collect.h"

#include "machine/runtime/claims.h"
#include "machine/runtime/state.h"

enum {
    FORWARDED_BIT = 1,  /* In a header, beside the address of the copy. */
    DEEPEST_RECORD = 16 /* How far to follow selections from selections. */
};

typedef struct Selection {
    Object *thunk;
    const Info *info;
} Selection;

typedef struct Collector {
    Machine *machine;
    const Tracker *tracker; /* NULL unless the run is profiled. */
    bool full;
    Value from, from_bytes; /* The condemned addresses. */
    Value *next;
    GPtrArray *reached; /* Units whose references are not yet marked. */
    GArray *selections; /* Thunks that are being evaluated, and are black holes meanwhile. */
    guint64 registers;  /* Those that some frame will still read. */
} Collector;

static inline bool
is_condemned(const Collector *collector, Value value)
{
    return value - collector->from < collector->from_bytes;
}

static inline bool
is_forwarded(const Object *object)
{
    return ((Value)object->info & FORWARDED_BIT) != 0;
}

/* The object, or its copy if it has one. */
static inline Object *
current_object(Value value)
{
    Object *object = object_of(value);
    return is_forwarded(object) ? object_of((Value)object->info) : object;
}

static inline void
mark_unit(Collector *collector, Unit *unit)
{
    if (unit == NULL || !collector->full || unit->marked_in == collector->machine->heap.epoch)
        return;
    unit->marked_in = collector->machine->heap.epoch;
    g_ptr_array_add(collector->reached, unit);
}

static inline Value
copy(Collector *collector, Object *object)
{
    gsize size = payload_words(object);
    Object *moved = (Object *)collector->next;
    collector->next += 1 + size;
    moved->info = object->info;
    copy_words(moved->payload, object->payload, size);
    if (G_UNLIKELY(collector->tracker != NULL))
        *centre_of_object(collector->tracker, moved) =
            *centre_of_object(collector->tracker, object);
    object->info = (const Info *)((Value)moved | FORWARDED_BIT);
    return (Value)moved;
}

/* Selector thunks */

static void evaluate_selector(Collector *collector, Object *thunk, guint depth);

static bool
is_selector(const Collector *collector, Value value)
{
    if (is_evaluated(value) || !is_condemned(collector, value))
        return false;
    const Object *object = object_of(value);
    return !is_forwarded(object) && object->info->selected != NULL;
}

/* Whether it only stands for payload[0]. */
static inline bool
is_link(const Object *object)
{
    ObjectKind kind = object->info->kind;
    return kind == OBJECT_INDIRECTION || kind == OBJECT_WATCHED || kind == OBJECT_PROBE;
}

static Value
past_indirections(Value value)
{
    while (!is_evaluated(value)) {
        const Object *object = current_object(value);
        if (!is_link(object))
            break;
        value = object->payload[0];
    }
    return value;
}

/* Returns false if the record that a selector picks from is not there yet. */
static bool
find_field(Collector *collector, const Selection *selection, guint depth, Value *field)
{
    Value record = selection->thunk->payload[0];
    if (selection->info->forwards) {
        *field = record;
        return true;
    }
    record = past_indirections(record);
    if (is_selector(collector, record) && depth < DEEPEST_RECORD) {
        evaluate_selector(collector, object_of(record), depth + 1);
        record = past_indirections(record);
    }
    Object *counted = NULL;
    if (!is_evaluated(record) && current_object(record)->info->kind == OBJECT_COUNTED) {
        counted = current_object(record);
        record = past_indirections(counted->payload[0]);
    }
    if ((record & TAG_BITS) != EVALUATED_BIT ||
        current_object(record)->info != selection->info->selects_from)
        return false;
    if (counted != NULL)
        count_second_entry(counted);
    *field = current_object(record)->payload[selection->info->selects_field];
    return true;
}

static const Info *
forwarder_for(const Info *selector, bool is_shared)
{
    if (selector->selected_once != NULL && !is_shared)
        return selector->selected_once;
    /* A marked thunk that will be updated after all is counted as an unmarked one. */
    Site *site = selector->site, *unmarked = selector->selected->site;
    if (site != unmarked) {
        site->thunks--;
        unmarked->thunks++;
    }
    return selector->selected;
}

/* Follows a chain of selectors, each of which picks the next, and makes them all stand for its
 * end. The last stays a thunk, since the field may be one that must not be entered twice. So do
 * those whose entries are counted. */
static void
evaluate_selector(Collector *collector, Object *thunk, guint depth)
{
    GArray *chain = collector->selections;
    guint first = chain->len;
    Value end = 0;
    for (Value next = (Value)thunk; is_selector(collector, next); next = past_indirections(end)) {
        Selection selection = {object_of(next), object_of(next)->info};
        selection.thunk->info = &black_hole_info;
        if (!find_field(collector, &selection, depth, &end)) {
            selection.thunk->info = selection.info;
            break;
        }
        g_array_append_val(chain, selection);
    }
    if (chain->len == first)
        return;

    if (is_evaluated(past_indirections(end)))
        end = past_indirections(end);
    for (guint i = chain->len; i-- > first;) {
        Selection link = g_array_index(chain, Selection, i);
        bool shields_end = i + 1 == chain->len && !is_evaluated(end);
        bool stays = shields_end || link.info->site != NULL;
        bool is_shared = shields_end && i > first;
        link.thunk->info = stays ? forwarder_for(link.info, is_shared) : &indirection_info;
        link.thunk->payload[0] = end;
        if (shields_end)
            end = (Value)link.thunk;
    }
    g_array_set_size(chain, first);
}

/* Copying */

static bool
is_condemned_link(const Collector *collector, Value value)
{
    if (is_evaluated(value) || !is_condemned(collector, value) || is_forwarded(object_of(value)))
        return false;
    return is_link(object_of(value));
}

/* A loop that passes a value along wraps it once on each turn. Each wrapper keeps its own check,
 * and loses those beneath it. */
static void
shorten_watchers(const Collector *collector, Value first)
{
    Value end = first;
    while (is_condemned_link(collector, end))
        end = object_of(end)->payload[0];
    for (Value link = first; link != end;) {
        Object *object = object_of(link);
        link = object->payload[0];
        if (object->info->kind == OBJECT_WATCHED)
            object->payload[0] = end;
    }
}

static Value evacuate_thunk(Collector *collector, Object *object);

static inline Value
evacuate(Collector *collector, Value value)
{
    if (is_immediate(value))
        return value;
    Object *object = object_of(value);
    if (!is_condemned(collector, value)) {
        if (collector->full && value != 0)
            mark_unit(collector, object->info->unit);
        return value;
    }
    if (is_forwarded(object))
        return (Value)object_of((Value)object->info) | (value & EVALUATED_BIT);
    if (is_evaluated(value))
        return copy(collector, object) | EVALUATED_BIT;
    return evacuate_thunk(collector, object);
}

static Value
evacuate_thunk(Collector *collector, Object *object)
{
    if (object->info->selected != NULL)
        evaluate_selector(collector, object, 0);
    if (object->info->kind == OBJECT_WATCHED) {
        shorten_watchers(collector, (Value)object);
        if (is_evaluated(object->payload[0]))
            object->info = &indirection_info;
    }
    if (object->info->kind == OBJECT_INDIRECTION || object->info->kind == OBJECT_PROBE)
        return evacuate(collector, object->payload[0]);
    return copy(collector, object);
}

static inline void
evacuate_all(Collector *collector, Value *places, gsize count)
{
    for (gsize i = 0; i < count; i++)
        places[i] = evacuate(collector, places[i]);
}

static void
scan_partial(Collector *collector, Object *partial)
{
    evacuate_all(collector, &partial->payload[1], 1);
    const guint64 *pointers = object_of(partial->payload[1])->info->parameters->pointers;
    for (guint i = 0; i < partial->payload[0]; i++)
        if (bit_is_set(pointers, i))
            evacuate_all(collector, &partial->payload[2 + i], 1);
}

/* Returns where it stopped, which is the end of what has been copied. */
static Value *
scan_copies(Collector *collector, Value *from)
{
    while (from < collector->next) {
        Object *object = (Object *)from;
        const Info *info = object->info;
        from += 1 + payload_words(object);
        evacuate_all(collector, object->payload, info->pointers);
        mark_unit(collector, info->unit);
        if (G_UNLIKELY(info->kind == OBJECT_PARTIAL))
            scan_partial(collector, object);
        else if (G_UNLIKELY(info->kind == OBJECT_ARRAY))
            evacuate_all(collector, &object->payload[1], object->payload[0]);
    }
    return from;
}

/* Roots */

static void
scan_frame(Collector *collector, Value *frame, const Resume *resume)
{
    guint references = collector->full && resume->unit != NULL ? resume->unit->references.count : 0;
    guint bits = resume->slots + references;
    collector->registers |= resume->registers;
    for (guint i = 0; i < resume->live_words; i++) {
        for (guint64 word = resume->live[i].bits; word != 0; word &= word - 1) {
            guint index = resume->live[i].base + (guint)__builtin_ctzll(word);
            if (index < resume->slots)
                evacuate_all(collector, &frame[index], 1);
            else if (index < bits)
                mark_unit(collector, resume->unit->references.items[index - resume->slots]);
        }
    }
}

static void
scan_stack(Collector *collector, Value *top, const Resume *resume)
{
    Stack *stack = &collector->machine->stack;
    const Value *clean = stack_lift_barrier(stack);
    const Value *last = collector->full ? stack->base : clean;
    if (collector->machine->verifying)
        claims_forget_evaluated(stack, top, last);
    scan_frame(collector, top, resume);
    for (Value *frame = top; frame > last;) {
        resume = frame_resume(frame);
        frame -= resume->size;
        scan_frame(collector, frame, resume);
    }
    for (guint64 live = collector->registers; live != 0; live &= live - 1)
        evacuate_all(collector, &collector->machine->registers[__builtin_ctzll(live)].value, 1);
    stack_set_barrier(stack, top);
}

static void
scan_cells(Collector *collector, const GPtrArray *cells)
{
    for (guint i = 0; i < cells->len; i++)
        evacuate_all(collector, cells->pdata[i], 1);
}

/* Returns false if there was nothing to do. */
static bool
scan_reached_units(Collector *collector)
{
    GPtrArray *reached = collector->reached;
    bool any = reached->len > 0;
    while (reached->len > 0) {
        Unit *unit = g_ptr_array_steal_index_fast(reached, reached->len - 1);
        if (unit->cell != NULL)
            evacuate_all(collector, unit->cell, 1);
        FOR_EACH (reference, unit->references)
            mark_unit(collector, reference);
    }
    return any;
}

/* Nothing can reach these again, but their cells must hold something that is well formed. */
static void
reset_dead_constants(Collector *collector)
{
    const Heap *heap = &collector->machine->heap;
    for (guint i = 0; i < heap->units->len; i++) {
        const Unit *unit = heap->units->pdata[i];
        if (unit->marked_in == heap->epoch)
            continue;
        *unit->cell = (Value)collector->next;
        ((Object *)collector->next)->info = unit->initial;
        collector->next += 2;
    }
}

void
collect(Machine *machine, Value *frame, const Resume *resume, bool full)
{
    Heap *heap = &machine->heap;
    g_autoptr(GPtrArray) reached = g_ptr_array_new();
    g_autoptr(GArray) selections = g_array_new(false, false, sizeof(Selection));
    Collector collector = {.machine = machine,
                           .tracker = machine->tracker.profile != NULL ? &machine->tracker : NULL,
                           .full = full,
                           .from = (Value)(full ? MIN(heap->old, heap->nursery) : heap->nursery),
                           .from_bytes = (full ? 2 : 1) * heap->space_words * sizeof(Value),
                           .reached = reached,
                           .selections = selections};
    if (full) {
        heap->epoch++;
        heap->old_next = heap->old = heap->nursery + (heap->nursery - heap->old);
    }
    Value *scanned = collector.next = heap->old_next;

    scan_stack(&collector, frame, resume);
    scan_cells(&collector, heap->roots);
    if (full) {
        for (guint i = 0; i < heap->pinned->len; i++)
            mark_unit(&collector, heap->pinned->pdata[i]);
    } else {
        scan_cells(&collector, heap->written);
        for (guint i = 0; i < heap->units->len; i++)
            evacuate_all(&collector, ((Unit *)heap->units->pdata[i])->cell, 1);
    }
    do
        scanned = scan_copies(&collector, scanned);
    while (scan_reached_units(&collector));

    if (full)
        reset_dead_constants(&collector);
    g_ptr_array_set_size(heap->written, 0);
    heap->old_next = collector.next;
}
