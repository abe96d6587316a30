/* Typed arrays that grow large and are freed alone; unlike a VEC, they leave no old copies behind.
 * A zeroed table is empty, and so are the items that it grows by. */
#pragma once

#include "support/pages.h"

#define TABLE(T)                                                                                   \
    struct {                                                                                       \
        T *items;                                                                                  \
        guint count;                                                                               \
        gsize bytes;                                                                               \
    }

#define TABLE_EXTEND(table, more)                                                                  \
    do {                                                                                           \
        gsize needed_ = (gsize)((table).count += (more)) * sizeof *(table).items;                  \
        if (G_UNLIKELY(needed_ > (table).bytes))                                                   \
            (table).items = pages_grow((table).items, &(table).bytes, needed_);                    \
    } while (0)

/* After `count` was lowered, this is the only way to add items. */
#define TABLE_PUSH(table, ...)                                                                     \
    do {                                                                                           \
        __typeof__(*(table).items) pushed_ = (__VA_ARGS__);                                        \
        TABLE_EXTEND(table, 1);                                                                    \
        (table).items[(table).count - 1] = pushed_;                                                \
    } while (0)

#define TABLE_FREE(table)                                                                          \
    pages_give_back_grown((table).items, (table).bytes, (table).count * sizeof *(table).items)
