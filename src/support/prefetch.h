#pragma once

enum {
    CACHE_LINE = 64,
};

/* Starts to load the cache line. Any address will do. */
static inline void
prefetch(const void *address)
{
    __builtin_prefetch(address);
    __asm__ volatile(""); /* Or else GCC takes a function that only prefetches for dead code. */
}

static inline void
prefetch_between(const void *start, const void *end)
{
    for (const char *line = start; line < (const char *)end; line += CACHE_LINE)
        prefetch(line);
}
