/* Typed growable arrays in an arena. A zeroed vector is empty. Vectors are passed by value, and
 * copies share their items, so only the owner pushes. */
#pragma once

#include "support/arena.h"

#define VEC(T)                                                                                     \
    struct {                                                                                       \
        T *items;                                                                                  \
        guint count, capacity;                                                                     \
    }

void *vec_grow(Arena *arena, void *items, guint count, guint *capacity, gsize item_size);

#define VEC_PUSH_IN(arena, vec, ...)                                                               \
    do {                                                                                           \
        __typeof__(*(vec).items) pushed_ = (__VA_ARGS__);                                          \
        if ((vec).count >= (vec).capacity)                                                         \
            (vec).items =                                                                          \
                vec_grow((arena), (vec).items, (vec).count, &(vec).capacity, sizeof pushed_);      \
        (vec).items[(vec).count++] = pushed_;                                                      \
        CLEAR_PADDING(&VEC_LAST(vec));                                                             \
    } while (0)
#define VEC_PUSH(vec, ...) VEC_PUSH_IN(&lasting_arena, vec, __VA_ARGS__)
#define VEC_APPEND(vec, more)                                                                      \
    do {                                                                                           \
        FOR_EACH (appended_, more)                                                                 \
            VEC_PUSH(vec, appended_);                                                              \
    } while (0)

#define VEC_ITEM_TYPE(V) __typeof__(*((V *)NULL)->items)
/* A vector of type V with `n` zeroed items. */
#define VEC_SIZED_IN(arena, V, n)                                                                  \
    ((V){(n) ? ARENA_NEW_ARRAY(arena, VEC_ITEM_TYPE(V), n) : NULL, (n), (n)})
#define VEC_SIZED(V, n) VEC_SIZED_IN(&lasting_arena, V, n)
/* VEC_OF(Types, a, b) */
#define VEC_OF(V, ...) VEC_OF_IN(&lasting_arena, V, __VA_ARGS__)
#define VEC_OF_IN(arena, V, ...)                                                                   \
    ({                                                                                             \
        VEC_ITEM_TYPE(V) listed_[] = {__VA_ARGS__};                                                \
        (V){arena_copy((arena), listed_, sizeof listed_), G_N_ELEMENTS(listed_), 0};               \
    })
/* A vector whose items can be replaced. */
#define VEC_COPY_IN(arena, vec)                                                                    \
    ((__typeof__(vec)){arena_copy((arena), (vec).items, (vec).count * sizeof *(vec).items),        \
                       (vec).count, 0})
#define VEC_COPY(vec) VEC_COPY_IN(&lasting_arena, vec)
/* Shares the items from index `from` up to `to`. Pushing onto a slice copies it first. */
#define VEC_SLICE(vec, from, to)                                                                   \
    ((__typeof__(vec)){(to) != (from) ? (vec).items + (from) : NULL, (to) - (from), 0})
#define VEC_FROM(vec, from) VEC_SLICE(vec, from, (vec).count)
#define VEC_SORT(vec, compare)                                                                     \
    ((vec).count > 1 ? qsort((vec).items, (vec).count, sizeof *(vec).items, compare) : (void)0)
#define VEC_LAST(vec) ((vec).items[(vec).count - 1])

#define FOR_INDEX(i, vec) for (guint i = 0; i < (vec).count; i++)

/* Declares `item` as a copy of each element in turn; `break` and `continue` work as usual. `vec`
 * is evaluated on every turn, so it may grow, and must not be a call. */
#define FOR_EACH(item, vec)                                                                        \
    for (guint item##_at = 0, item##_go = 1; item##_go && item##_at < (vec).count; item##_at++)    \
        for (__typeof__(*(vec).items) item = (item##_go = 0, (vec).items[item##_at]); !item##_go;  \
             item##_go = 1)
#define FOR_EACH_REVERSED(item, vec)                                                               \
    for (guint item##_at = (vec).count, item##_go = 1; item##_go && item##_at-- > 0;)              \
        for (__typeof__(*(vec).items) item = (item##_go = 0, (vec).items[item##_at]); !item##_go;  \
             item##_go = 1)

typedef VEC(guint) Indices;
typedef VEC(const char *) Strings;

bool strings_have(Strings strings, const char *wanted);
