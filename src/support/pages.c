#include "support/pages.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    CHUNK = 2 << 20,
    STATUS_OUT_OF_MEMORY = 70,
};

static void *
or_give_up(void *memory)
{
    if (memory != NULL && memory != MAP_FAILED)
        return memory;
    fputs("thunkwise: error: out of memory\n", stderr);
    _exit(STATUS_OUT_OF_MEMORY);
}

gsize
pages_size_for(gsize bytes)
{
    if (bytes > CHUNK)
        return (bytes + CHUNK - 1) / CHUNK * CHUNK;
    return bytes <= SMALLEST_SPAN ? SMALLEST_SPAN : (gsize)1 << g_bit_storage(bytes - 1);
}

#ifdef __SANITIZE_ADDRESS__

/* The sanitiser watches only what comes from malloc. */
void *
pages_take(gsize size)
{
    return or_give_up(g_try_malloc0(size));
}

void
pages_give_back(void *span, G_GNUC_UNUSED gsize size, G_GNUC_UNUSED gsize used)
{
    g_free(span);
}

#else

/* Spans below a chunk are cut from one, and kept for reuse by their size. */
static struct {
    char *next, *limit;
    void *spare[32];
} small;

/* Huge pages are several times cheaper to fault in, but a short run would not fill the first. */
static void *
map_pages(gsize size)
{
    static bool has_mapped;
    void *pages =
        or_give_up(mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
#ifdef MADV_HUGEPAGE
    if (has_mapped)
        madvise(pages, size, MADV_HUGEPAGE);
#endif
    has_mapped = true;
    return pages;
}

static void
keep_spare(void *span, gsize size)
{
    void **spare = &small.spare[g_bit_storage(size)];
    *(void **)span = *spare;
    *spare = span;
}

void *
pages_take(gsize size)
{
    if (size >= CHUNK)
        return map_pages(size);
    void **spare = &small.spare[g_bit_storage(size)], **span = *spare;
    if (span != NULL) {
        *spare = g_steal_pointer(span);
        return span;
    }
    if (size > (gsize)(small.limit - small.next)) {
        for (gsize left; (left = small.limit - small.next) > 0; small.next += left & -left)
            keep_spare(small.next, left & -left);
        small.next = map_pages(CHUNK);
        small.limit = small.next + CHUNK;
    }
    small.next += size;
    return small.next - size;
}

void
pages_give_back(void *span, gsize size, gsize used)
{
    if (size >= CHUNK) {
        munmap(span, size);
    } else if (span != NULL) {
        memset(span, 0, used);
        keep_spare(span, size);
    }
}

#endif

void *
pages_grow(void *span, gsize *size, gsize needed)
{
    gsize old_size = *size;
    *size = pages_size_for(MAX(needed, 2 * old_size));
#if defined(MREMAP_MAYMOVE) && !defined(__SANITIZE_ADDRESS__)
    if (old_size >= CHUNK)
        return or_give_up(mremap(span, old_size, *size, MREMAP_MAYMOVE));
#endif
    void *grown = pages_take(*size);
    if (old_size > 0)
        memcpy(grown, span, old_size);
    pages_give_back(span, old_size, old_size);
    return grown;
}
