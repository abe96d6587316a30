/* Memory for arenas and large tables. What is given back is used again, since
 * faulting in fresh pages takes a quarter of a run. Not for use by several threads. */
#pragma once

#include <glib.h>

enum {
    SMALLEST_SPAN = 4 << 10,
};

/* The size of the span that holds this many bytes. */
gsize pages_size_for(gsize bytes);
/* Returns zeroed memory. `size` comes from pages_size_for. */
void *pages_take(gsize size);
/* Only the first `used` bytes were written. */
void pages_give_back(void *span, gsize size, gsize used);
/* Returns a span of at least `needed` bytes with the same contents, and zeroes after them. */
void *pages_grow(void *span, gsize *size, gsize needed);
/* Anything may have been written, but only `in_use` bytes are worth keeping for later. */
void pages_give_back_grown(void *span, gsize size, gsize in_use);
