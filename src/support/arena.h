/* Region allocation: many small objects, freed together or never. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <string.h>

typedef struct ArenaBlock {
    struct ArenaBlock *previous;
    gsize size;
} ArenaBlock;

/* A zeroed Arena is empty and ready for use. */
typedef struct Arena {
    char *next, *limit;
    ArenaBlock *blocks;
    gsize reserved;
    GArray *starts; /* When set, gets the address of every allocation. */
} Arena;

/* Holds whatever outlives a phase: names, syntax, types and Core.
 *
 * The embedded library is a copy of what is reachable in this arena after compiling lib/. So an
 * object in it may point only at others in it (no string literal, function, malloc block or GLib
 * container), and must not hash or order by address. embed-library checks the first rule. */
extern Arena lasting_arena;

void *arena_alloc_slowly(Arena *arena, gsize size);

/* Returns zeroed memory, aligned for pointers. */
static inline void *
arena_alloc(Arena *arena, gsize size)
{
#ifndef __SANITIZE_ADDRESS__
    gsize rounded = (MAX(size, 1) + 7) & ~(gsize)7;
    if (G_LIKELY(rounded <= (gsize)(arena->limit - arena->next) && arena->starts == NULL)) {
        arena->next += rounded;
        return arena->next - rounded;
    }
#endif
    return arena_alloc_slowly(arena, size);
}

static inline void *
arena_copy(Arena *arena, const void *bytes, gsize size)
{
    void *copy = arena_alloc(arena, size);
    return size == 0 ? copy : memcpy(copy, bytes, size);
}

void arena_clear(Arena *arena);

/* Makes sure that this many bytes will lie in one block. */
void arena_reserve(Arena *arena, gsize size);
/* Frees what was allocated since `mark` was copied from the arena. */
void arena_rewind(Arena *arena, const Arena *mark);

static inline bool
arena_holds(const Arena *arena, const void *object)
{
    for (const ArenaBlock *block = arena->blocks; block != NULL; block = block->previous)
        if ((gsize)object - (gsize)block < block->size)
            return true;
    return false;
}

/* Makes the arena allocate from `memory`, which is zeroed, and record where objects start. */
void arena_record_in(Arena *arena, void *memory, gsize size);

/* Padding is copied along with a structure, and stray bytes there could pass for a pointer. */
#if __has_builtin(__builtin_clear_padding)
#define CLEAR_PADDING(pointer) __builtin_clear_padding(pointer)
#else
#define CLEAR_PADDING(pointer) ((void)0)
#endif

#define ARENA_NEW_ARRAY(arena, T, count) ((T *)arena_alloc((arena), sizeof(T) * (gsize)(count)))
#define ARENA_NEW(arena, T) ARENA_NEW_ARRAY(arena, T, 1)
#define NEW_ARRAY(T, count) ARENA_NEW_ARRAY(&lasting_arena, T, count)
#define NEW(T) NEW_ARRAY(T, 1)
/* NEW_WITH(Given, .id = 1) allocates and initialises. */
#define NEW_WITH(T, ...) ARENA_NEW_WITH(&lasting_arena, T, __VA_ARGS__)
#define NEW_COPY(T, original) ARENA_NEW_COPY(&lasting_arena, T, original)
#define ARENA_NEW_WITH(arena, T, ...) ARENA_NEW_COPY(arena, T, (&(T){__VA_ARGS__}))
#define ARENA_NEW_COPY(arena, T, original)                                                         \
    ({                                                                                             \
        T *copied_ = arena_copy((arena), (original), sizeof(T));                                   \
        CLEAR_PADDING(copied_);                                                                    \
        copied_;                                                                                   \
    })

/* NUL-terminated strings in the lasting arena. */
char *lasting_string(const char *text, gsize length);
char *lasting_printf(const char *format, ...) G_GNUC_PRINTF(1, 2);
char *lasting_vprintf(const char *format, va_list arguments) G_GNUC_PRINTF(1, 0);
