#include "support/map.h"

void
map_reserve(Arena *arena, Map *map, guint count)
{
    Map old = *map;
    if (count * 3 < old.capacity * 2)
        return;
    map->capacity = MAX(8, 1U << g_bit_storage(count + count / 2));
    map->entries = ARENA_NEW_ARRAY(arena, MapEntry, map->capacity);
    for (guint i = 0; i < old.capacity; i++)
        if (old.entries[i].value != NULL)
            *map_slot(map, old.entries[i].key) = old.entries[i];
}

void
map_put(Map *map, guint64 key, const void *value)
{
    map_put_in(&lasting_arena, map, key, value);
}

void
map_put_in(Arena *arena, Map *map, guint64 key, const void *value)
{
    g_assert(value != NULL);
    if (map->count * 3 >= map->capacity * 2)
        map_reserve(arena, map, map->count);
    MapEntry *slot = map_slot(map, key);
    map->count += slot->value == NULL;
    *slot = (MapEntry){key, (void *)value};
}
