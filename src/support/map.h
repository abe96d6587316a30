/* A hash table from numbers to pointers that lives in an arena, so that it can be part of the
 * embedded library, and costs nothing to set up or free. A zeroed Map is empty. */
#pragma once

#include "support/arena.h"

typedef struct MapEntry {
    guint64 key;
    void *value; /* NULL in an empty slot. */
} MapEntry;

typedef struct Map {
    MapEntry *entries;
    guint count, capacity;
} Map;

static inline MapEntry *
map_slot(const Map *map, guint64 key)
{
    guint mask = map->capacity - 1;
    guint index = (guint)(((key ^ key >> 29) * 0x9E3779B97F4A7C15U) >> 32) & mask;
    while (map->entries[index].value != NULL && map->entries[index].key != key)
        index = (index + 1) & mask;
    return &map->entries[index];
}

/* Returns NULL for a missing key. */
static inline void *
map_get(const Map *map, guint64 key)
{
    return map->count == 0 ? NULL : map_slot(map, key)->value;
}

/* Adds or replaces; `value` is not NULL. */
void map_put(Map *map, guint64 key, const void *value);
/* The same, for a temporary table. */
void map_put_in(Arena *arena, Map *map, guint64 key, const void *value);
/* Makes room for this many entries in all. */
void map_reserve(Arena *arena, Map *map, guint count);

static inline guint64
map_pair_key(guint first, guint second)
{
    return (guint64)first << 32 | second;
}

/* Only for a temporary table, since the embedded library moves. */
static inline guint64
map_address_key(const void *address)
{
    return (gsize)address;
}
