#include "support/arena.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#define RED_ZONE 8
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
#define RED_ZONE 0
#endif

enum {
    SMALLEST_BLOCK = 4 << 10,
    LARGEST_BLOCK = 4 << 20,
};

struct ArenaBlock {
    ArenaBlock *previous;
};

Arena lasting_arena;

static void
add_block(Arena *arena, gsize needed)
{
    g_assert(arena->starts == NULL);
    gsize size = MAX(needed, CLAMP(arena->reserved, SMALLEST_BLOCK, LARGEST_BLOCK));
    ArenaBlock *block = g_malloc0(sizeof *block + size);
    block->previous = arena->blocks;
    arena->blocks = block;
    arena->reserved += size;
    arena->next = (char *)(block + 1);
    arena->limit = arena->next + size;
    ASAN_POISON_MEMORY_REGION(arena->next, size);
}

void *
arena_alloc(Arena *arena, gsize size)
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

void *
arena_copy(Arena *arena, const void *bytes, gsize size)
{
    void *copy = arena_alloc(arena, size);
    return size == 0 ? copy : memcpy(copy, bytes, size);
}

void
arena_clear(Arena *arena)
{
    while (arena->blocks != NULL) {
        ArenaBlock *previous = arena->blocks->previous;
        g_free(arena->blocks);
        arena->blocks = previous;
    }
    *arena = (Arena){0};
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
