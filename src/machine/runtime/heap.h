/* The heap: a nursery, and an old generation that is copied between two spaces. */
#pragma once

#include "machine/runtime/cells.h"

/* Allocation always succeeds, because the nursery has room far beyond its limit. The collector
 * runs only where an instruction finds that the limit has been passed. */
typedef struct Heap {
    Value *next, *limit; /* The interpreter keeps its own `next`, and stores it before calling C. */
    Value *nursery;
    gsize space_words; /* The room in each space. The nursery lies between the two old ones. */
    Value *old, *old_next;
    gsize most_words;   /* What may be live, the stack included. */
    gsize live_words;   /* After the last full collection, the stack included. */
    guint epoch;        /* The number of full collections. */
    GPtrArray *written; /* Places in old objects that may point into the nursery. */
    GPtrArray *roots;   /* Cells that live for the whole run. */
    GPtrArray *units;   /* The user's constants. */
    GPtrArray *pinned;  /* Units that dictionaries may reach. */
    Cells cells;
} Heap;

/* `most_bytes` is 0 for the default. Returns false if the system has no room. */
bool heap_create(Heap *heap, gsize most_bytes);
void heap_destroy(Heap *heap);

/* Address space that is backed by memory only once it is touched. NULL if there is none. */
Value *reserve_words(gsize count);
void release_words(Value *start, gsize count);
/* Spares a space most of its page faults, once it has grown past its first few megabytes. */
void prefer_large_pages(Value *space, gsize count);

/* Stops the machine if so many words could never fit. */
void heap_require(Machine *machine, gsize words);
G_NORETURN void heap_exhausted(Machine *machine);
Object *heap_allocate(Machine *machine, const Info *info, gsize payload_words);
Value heap_box(Machine *machine, gint64 number);
/* An unevaluated top-level constant. */
Value heap_constant(Machine *machine, const Info *thunk);
Value *heap_new_root(Machine *machine, Value value);

/* `resume` describes the running frame, which starts at `frame`. */
void heap_collect(Machine *machine, Value *frame, const Resume *resume);

/* Takes a last census, for a run that cannot start a frame at `frame`. */
void heap_profile_overflow(Machine *machine, Value *frame);

static inline double
megabytes(gsize words)
{
    return (double)(words * sizeof(Value)) / (1 << 20);
}

static inline bool
heap_is_young(const Heap *heap, Value value)
{
    return value - (Value)heap->nursery < heap->space_words * sizeof(Value);
}

/* Stores a pointer in an object that may be old. */
static inline void
heap_write(Heap *heap, Value *place, Value value)
{
    if (G_UNLIKELY(!heap_is_young(heap, (Value)place)) && heap_is_young(heap, value))
        g_ptr_array_add(heap->written, place);
    *place = value;
}
