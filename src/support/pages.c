#include "support/pages.h"

#include "support/exhaustion.h"

#include <stdbool.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    CHUNK = 2 << 20,
    MOST_LARGE_SPARES = 64,
};

static void *
or_give_up(void *memory)
{
    if (memory == NULL || memory == MAP_FAILED)
        out_of_memory(NULL);
    return memory;
}

gsize
pages_size_for(gsize bytes)
{
    if (bytes > CHUNK)
        return (bytes + CHUNK - 1) / CHUNK * CHUNK;
    return bytes <= SMALLEST_SPAN ? SMALLEST_SPAN : (gsize)1 << g_bit_storage(bytes - 1);
}

static void *
move_span(void *span, gsize size, void *larger)
{
    if (size > 0)
        memcpy(larger, span, size);
    pages_give_back(span, size, size);
    return larger;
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

void *
pages_grow(void *span, gsize *size, gsize needed)
{
    gsize old_size = *size;
    *size = pages_size_for(MAX(needed, 2 * old_size));
    return move_span(span, old_size, pages_take(*size));
}

#else

/* Spans below a chunk are cut from one, and kept for reuse by their size. */
static struct {
    char *next, *limit;
    void *spare[32];
} small;

typedef struct Spare {
    char *start;
    gsize size;
} Spare;

/* Whole chunks that were given back. */
static struct {
    Spare spares[MOST_LARGE_SPARES];
    guint count;
} large;

/* Huge pages are several times cheaper to fault in, but a short run would not fill the first. */
static void *
map_pages(gsize size)
{
    void *pages = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED)
        return NULL;
#ifdef MADV_HUGEPAGE
    static bool has_mapped;
    if (has_mapped)
        madvise(pages, size, MADV_HUGEPAGE);
    has_mapped = true;
#endif
    return pages;
}

/* The smallest or the largest of at least this size, or NULL. */
static Spare *
find_spare(gsize size, bool largest)
{
    Spare *best = NULL;
    for (Spare *spare = large.spares; spare < large.spares + large.count; spare++)
        if (spare->size >= size && (best == NULL || (spare->size > best->size) == largest))
            best = spare;
    return best;
}

static void *
cut_from(Spare *spare, gsize size)
{
    char *start = spare->start;
    *spare = spare->size > size ? (Spare){start + size, spare->size - size}
                                : large.spares[--large.count];
    return start;
}

static void *
take_chunks(gsize size)
{
    Spare *spare = find_spare(size, false);
    return spare != NULL ? cut_from(spare, size) : or_give_up(map_pages(size));
}

static void
give_back_chunks(char *span, gsize size, gsize used)
{
    gsize kept = large.count < MOST_LARGE_SPARES ? MIN(size, pages_size_for(MAX(used, CHUNK))) : 0;
    if (kept < size)
        munmap(span + kept, size - kept);
    if (kept > 0)
        large.spares[large.count++] = (Spare){memset(span, 0, kept), kept};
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
        return take_chunks(size);
    void **spare = &small.spare[g_bit_storage(size)], **span = *spare;
    if (span != NULL) {
        *spare = g_steal_pointer(span);
        return span;
    }
    if (size > (gsize)(small.limit - small.next)) {
        for (gsize left; (left = small.limit - small.next) > 0; small.next += left & -left)
            keep_spare(small.next, left & -left);
        small.next = take_chunks(CHUNK);
        small.limit = small.next + CHUNK;
    }
    small.next += size;
    return small.next - size;
}

void
pages_give_back(void *span, gsize size, gsize used)
{
    if (size >= CHUNK) {
        give_back_chunks(span, size, used);
    } else if (span != NULL) {
        memset(span, 0, used);
        keep_spare(span, size);
    }
}

/* What has grown large is likely to go on, so it gets the largest spare whole. */
void *
pages_grow(void *span, gsize *size, gsize needed)
{
    gsize old_size = *size;
    *size = pages_size_for(MAX(needed, 2 * old_size));
    Spare *spare = *size >= CHUNK ? find_spare(*size, true) : NULL;
    if (spare != NULL) {
        *size = spare->size;
        return move_span(span, old_size, cut_from(spare, *size));
    }
#ifdef MREMAP_MAYMOVE
    if (old_size >= CHUNK)
        return or_give_up(mremap(span, old_size, *size, MREMAP_MAYMOVE));
#endif
    return move_span(span, old_size, pages_take(*size));
}

#endif

void
pages_give_back_grown(void *span, gsize size, gsize in_use)
{
    pages_give_back(span, size, size >= CHUNK ? in_use : size);
}
