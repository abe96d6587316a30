#pragma once

/* Starts to load the cache line. Any address will do. */
static inline void
prefetch(const void *address)
{
    __builtin_prefetch(address);
    __asm__ volatile(""); /* Or else GCC takes a function that only prefetches for dead code. */
}
