#include "support/map.h"

static MapEntry *
slot_for(const Map *map, guint64 key)
{
    guint mask = map->capacity - 1;
    guint index = (guint)(((key ^ key >> 29) * 0x9E3779B97F4A7C15U) >> 32) & mask;
    while (map->entries[index].value != NULL && map->entries[index].key != key)
        index = (index + 1) & mask;
    return &map->entries[index];
}

static void
grow(Arena *arena, Map *map)
{
    Map old = *map;
    map->capacity = MAX(8, old.capacity * 2);
    map->entries = ARENA_NEW_ARRAY(arena, MapEntry, map->capacity);
    for (guint i = 0; i < old.capacity; i++)
        if (old.entries[i].value != NULL)
            *slot_for(map, old.entries[i].key) = old.entries[i];
}

void *
map_get(const Map *map, guint64 key)
{
    return map->count == 0 ? NULL : slot_for(map, key)->value;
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
        grow(arena, map);
    MapEntry *slot = slot_for(map, key);
    map->count += slot->value == NULL;
    *slot = (MapEntry){key, (void *)value};
}
