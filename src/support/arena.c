#include "support/arena.h"

#include "support/pages.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#define RED_ZONE 8
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
#define RED_ZONE 0
#endif

enum {
    LARGEST_BLOCK = 4 << 20,
};

Arena lasting_arena;

static void
add_block(Arena *arena, gsize needed)
{
    g_assert(arena->starts == NULL);
    gsize size =
        pages_size_for(MAX(sizeof(ArenaBlock) + needed, MIN(arena->reserved, LARGEST_BLOCK)));
    ArenaBlock *block = pages_take(size);
    *block = (ArenaBlock){arena->blocks, size};
    arena->blocks = block;
    arena->reserved += size;
    arena->next = (char *)(block + 1);
    arena->limit = (char *)block + size;
    ASAN_POISON_MEMORY_REGION(arena->next, size - sizeof *block);
}

void *
arena_alloc_slowly(Arena *arena, gsize size)
{
    gsize rounded = ((MAX(size, 1) + 7) & ~(gsize)7) + RED_ZONE;
    if (G_UNLIKELY(rounded > (gsize)(arena->limit - arena->next)))
        add_block(arena, rounded);
    void *object = arena->next;
    arena->next += rounded;
    if (G_UNLIKELY(arena->starts != NULL))
        g_array_append_val(arena->starts, object);
    ASAN_UNPOISON_MEMORY_REGION(object, size);
    return object;
}

void
arena_reserve(Arena *arena, gsize size)
{
    if (size > (gsize)(arena->limit - arena->next))
        add_block(arena, size);
}

void
arena_rewind(Arena *arena, const Arena *mark)
{
    char *end = arena->next;
    for (ArenaBlock *block = arena->blocks, *previous; block != mark->blocks; block = previous) {
        previous = block->previous;
        pages_give_back(block, block->size, end - (char *)block);
        end = previous != NULL ? (char *)previous + previous->size : NULL;
    }
    if (mark->blocks != NULL) {
        ASAN_UNPOISON_MEMORY_REGION(mark->next, end - mark->next);
        memset(mark->next, 0, end - mark->next);
        ASAN_POISON_MEMORY_REGION(mark->next, end - mark->next);
    }
    *arena = *mark;
}

void
arena_clear(Arena *arena)
{
    arena_rewind(arena, &(Arena){0});
}

void
arena_record_in(Arena *arena, void *memory, gsize size)
{
    arena->next = memory;
    arena->limit = arena->next + size;
    arena->starts = g_array_new(FALSE, FALSE, sizeof(void *));
}

char *
lasting_string(const char *text, gsize length)
{
    char *copy = NEW_ARRAY(char, length + 1);
    return length == 0 ? copy : memcpy(copy, text, length);
}

char *
lasting_vprintf(const char *format, va_list arguments)
{
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    return lasting_string(text, strlen(text));
}

char *
lasting_printf(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = lasting_vprintf(format, arguments);
    va_end(arguments);
    return text;
}
