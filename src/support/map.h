/* A hash table from ids to pointers that lives in the lasting arena, so that it can be part of
 * the embedded library. A zeroed Map is empty. For temporary tables, use GLib's. */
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

/* Returns NULL for a missing key. */
void *map_get(const Map *map, guint64 key);
/* Adds or replaces; `value` is not NULL. */
void map_put(Map *map, guint64 key, const void *value);
/* The same, for a temporary table. */
void map_put_in(Arena *arena, Map *map, guint64 key, const void *value);

static inline guint64
map_pair_key(guint first, guint second)
{
    return (guint64)first << 32 | second;
}
