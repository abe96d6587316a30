/* Memory for the declaration that is being printed. Its tree, syntax and documents are many times
 * the size of its text, so they live only until that is written.
 *
 * A type that is made from an array may keep it for good, so those arrays do not belong here. */
#pragma once

#include "support/vec.h"

extern Arena draft_arena;

/* Makes syntax/build.h allocate here too. */
void draft_begin(void);
/* Frees everything that is here. */
void draft_end(void);

#define DRAFT_NEW(T) ARENA_NEW(&draft_arena, T)
#define DRAFT_WITH(T, ...) ARENA_NEW_WITH(&draft_arena, T, __VA_ARGS__)
#define DRAFT_COPY(T, original) ARENA_NEW_COPY(&draft_arena, T, original)
#define DRAFT_OF(V, ...) VEC_OF_IN(&draft_arena, V, __VA_ARGS__)
#define DRAFT_SIZED(V, n) VEC_SIZED_IN(&draft_arena, V, n)
#define DRAFT_PUSH(vec, ...) VEC_PUSH_IN(&draft_arena, vec, __VA_ARGS__)
#define DRAFT_APPEND(vec, more)                                                                    \
    do {                                                                                           \
        FOR_EACH (appended_, more)                                                                 \
            DRAFT_PUSH(vec, appended_);                                                            \
    } while (0)

char *draft_string(const char *text, gsize length);
char *draft_joined(const char *first, const char *second, const char *third);
