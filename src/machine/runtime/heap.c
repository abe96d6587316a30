/* Lays out the heap, allocates from C, and decides when to collect what. */
#include "machine/profile/census.h"
#include "machine/runtime/collect.h"
#include "machine/runtime/state.h"

#include <sys/mman.h>
#include <unistd.h>

enum {
    SAMPLE_DISTANCE = 24, /* In multiples of what is live. */
    NURSERY_WORDS = 1 << 17,
    SPARE_WORDS = 1 << 23,    /* For what is allocated between two checks of the limit. */
    RESIDENT_WORDS = 1 << 19, /* So much of an emptied space is not given back to the system. */
};

Value *
reserve_words(gsize count)
{
    void *start = mmap(NULL, count * sizeof(Value), PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return start == MAP_FAILED ? NULL : start;
}

void
release_words(Value *start, gsize count)
{
    if (start != NULL)
        munmap(start, count * sizeof(Value));
}

void
prefer_large_pages(Value *space, gsize count)
{
    madvise(space + RESIDENT_WORDS, (count - RESIDENT_WORDS) * sizeof(Value), MADV_HUGEPAGE);
}

/* Copying needs a multiple of what is live, and the system should survive a runaway program. */
static gsize
default_bytes(void)
{
    gsize physical = (gsize)sysconf(_SC_PHYS_PAGES) * (gsize)sysconf(_SC_PAGESIZE);
    return MIN(physical / 6, (gsize)4 << 30);
}

bool
heap_create(Heap *heap, gsize most_bytes)
{
    heap->written = g_ptr_array_new();
    heap->roots = g_ptr_array_new();
    heap->units = g_ptr_array_new();
    heap->pinned = g_ptr_array_new();

    /* Where address space is limited, so is the heap. */
    heap->most_words = (most_bytes != 0 ? most_bytes : default_bytes()) / sizeof(Value);
    for (heap->most_words = MIN(heap->most_words, (gsize)1 << 40);; heap->most_words /= 2) {
        heap->space_words = (heap->most_words / SPARE_WORDS * 3 + 4) * SPARE_WORDS;
        heap->old = reserve_words(3 * heap->space_words);
        if (heap->old != NULL)
            break;
        if (heap->most_words < SPARE_WORDS)
            return false;
    }
    for (guint i = 0; i < 3; i++)
        prefer_large_pages(heap->old + i * heap->space_words, heap->space_words);
    heap->old_next = heap->old;
    heap->next = heap->nursery = heap->old + heap->space_words;
    heap->limit = heap->nursery + NURSERY_WORDS;
    cells_create(&heap->cells, heap->nursery, heap->space_words);
    return true;
}

void
heap_destroy(Heap *heap)
{
    if (heap->nursery != NULL)
        release_words(heap->nursery - heap->space_words, 3 * heap->space_words);
    g_ptr_array_unref(heap->written);
    g_ptr_array_unref(heap->roots);
    g_ptr_array_unref(heap->units);
    g_ptr_array_unref(heap->pinned);
    cells_destroy(&heap->cells);
}

void
heap_exhausted(Machine *machine)
{
    if (machine->tracker.profile != NULL)
        machine->tracker.profile->was_stopped = true;
    machine_stop(machine, STATUS_HEAP_OVERFLOW,
                 "heap exhausted: the program keeps more than %.4g MB alive (see --max-heap)",
                 megabytes(machine->heap.most_words));
}

void
heap_require(Machine *machine, gsize words)
{
    if (words > machine->heap.most_words)
        heap_exhausted(machine);
}

Object *
heap_allocate(Machine *machine, const Info *info, gsize payload_words)
{
    Heap *heap = &machine->heap;
    heap_require(machine, payload_words);
    if (heap->next + payload_words > heap->limit + heap->most_words)
        heap_exhausted(machine);
    Object *object = (Object *)heap->next;
    heap->next += 1 + payload_words;
    object->info = info;
    return object;
}

Value
heap_box(Machine *machine, gint64 number)
{
    if (fits_immediate(number))
        return immediate(number);
    Object *box = heap_allocate(machine, &big_int_info, 1);
    box->payload[0] = (Value)number;
    return evaluated_value(box);
}

Value
heap_constant(Machine *machine, const Info *thunk)
{
    return (Value)heap_allocate(machine, thunk, 1);
}

Value *
heap_new_root(Machine *machine, Value value)
{
    Value *cell = arena_copy(&machine->arena, &value, sizeof value);
    g_ptr_array_add(machine->heap.roots, cell);
    return cell;
}

static void
give_back(Value *space, const Value *end)
{
    if (end > space + RESIDENT_WORDS)
        madvise(space + RESIDENT_WORDS, (gsize)(end - space - RESIDENT_WORDS) * sizeof(Value),
                MADV_DONTNEED);
}

/* Whatever survives a collection is old at once, so a dead thunk of a stream can drag all that
 * follows it into the old generation. While little is live, a full collection is cheaper. */
static bool
wants_full_collection(const Machine *machine, gsize words_in_use)
{
    const Heap *heap = &machine->heap;
    gsize live = heap->live_words;
    if (live < NURSERY_WORDS / 16)
        return true;
    /* A profile is drawn from full collections, so it has one now and then in any case. */
    if (machine->tracker.profile != NULL &&
        machine->counters.words_allocated - machine->tracker.sampled_at > SAMPLE_DISTANCE * live)
        return true;
    /* The peak is measured at full collections, so counting makes them more frequent. */
    gsize grown = machine->counting                  ? live + live / 2
                  : machine->tracker.profile != NULL ? 2 * live
                                                     : 3 * live + NURSERY_WORDS;
    return words_in_use > MIN(grown, MAX(heap->most_words, live + live / 4));
}

static void
collect_and_measure(Machine *machine, Value *frame, const Resume *resume, bool full)
{
    Heap *heap = &machine->heap;
    Counters *counters = &machine->counters;
    Value *old = heap->old, *old_end = heap->old_next;
    bool is_profiled = machine->tracker.profile != NULL;
    if (is_profiled)
        tracker_settle(&machine->tracker, heap->next);

    counters->words_allocated += (gsize)(heap->next - heap->nursery);
    counters->collections++;
    collect(machine, frame, resume, full);
    give_back(heap->nursery, heap->next);
    machine->tracker.marked = heap->next = heap->nursery;
    cells_reset(&heap->cells);
    if (!full)
        return;

    heap->live_words = (gsize)(heap->old_next - heap->old) + (gsize)(frame - machine->stack.base);
    counters->peak_words = MAX(counters->peak_words, heap->live_words);
    if (is_profiled)
        census_take(machine, frame, resume);
    give_back(old, old_end);
}

void
heap_collect(Machine *machine, Value *frame, const Resume *resume)
{
    const Heap *heap = &machine->heap;
    gsize in_use = (gsize)(heap->old_next - heap->old) + (gsize)(frame - machine->stack.base) +
                   (gsize)MAX(heap->next - heap->limit, 0);
    collect_and_measure(machine, frame, resume, wants_full_collection(machine, in_use));
    heap_require(machine, heap->live_words);
}

void
heap_profile_overflow(Machine *machine, Value *frame)
{
    if (machine->tracker.profile == NULL)
        return;
    machine->tracker.profile->was_stopped = true;
    collect_and_measure(machine, frame, &(Resume){0}, true);
}
