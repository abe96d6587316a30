#include "support/vec.h"

void *
vec_grow(Arena *arena, void *items, guint count, guint *capacity, gsize item_size)
{
    *capacity = MAX(2, count * 2);
    void *grown = arena_alloc(arena, *capacity * item_size);
    return count == 0 ? grown : memcpy(grown, items, count * item_size);
}

bool
strings_have(Strings strings, const char *wanted)
{
    FOR_EACH (string, strings)
        if (strcmp(string, wanted) == 0)
            return true;
    return false;
}
