#include "support/pages.h"

#include "support/exhaustion.h"
#include "support/populate.h"

#include <stdbool.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    CHUNK = 2 << 20,
    MOST_LARGE_SPARES = 64,
    /* Past these sizes, pages are given ahead of need. Below them, too many would go unused. */
    LARGE_PROCESS = 160 << 20,
    LARGE_TABLE = 16 << 20,
    SHARE_AHEAD = 4, /* Of the size so far. */
    MOST_AHEAD = 16 << 20,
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

/* Chunks that were never used: those to take now, and those that are being faulted in. */
static struct {
    Spare ready, coming;
    gsize mapped;
} fresh;

/* Huge pages are several times cheaper to fault in, but a short run would not fill the first. */
static void *
map_pages(gsize size)
{
    void *pages = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED)
        return NULL;
#ifdef MADV_HUGEPAGE
    if (fresh.mapped > 0)
        madvise(pages, size, MADV_HUGEPAGE);
#endif
    fresh.mapped += size;
    return pages;
}

static gsize
share_ahead(gsize size)
{
    return pages_size_for(MIN(size / SHARE_AHEAD, MOST_AHEAD));
}

static Spare
map_ahead(void)
{
    gsize size = share_ahead(fresh.mapped);
    char *start = map_pages(size);
    if (start == NULL)
        return (Spare){0};
    populate_in_background(start, size, CHUNK);
    return (Spare){start, size};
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
take_fresh(gsize size)
{
    if (fresh.mapped >= LARGE_PROCESS && size > fresh.ready.size &&
        size <= share_ahead(fresh.mapped) && large.count < MOST_LARGE_SPARES) {
        if (fresh.ready.size > 0)
            large.spares[large.count++] = fresh.ready;
        fresh.ready = fresh.coming;
        fresh.coming = map_ahead();
    }
    if (size > fresh.ready.size)
        return or_give_up(map_pages(size));
    fresh.ready = (Spare){fresh.ready.start + size, fresh.ready.size - size};
    return fresh.ready.start - size;
}

static void *
take_chunks(gsize size)
{
    Spare *spare = find_spare(size, false);
    return spare != NULL ? cut_from(spare, size) : take_fresh(size);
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

#ifdef MREMAP_MAYMOVE
/* Nothing is copied, so a large span can grow by little, and all of that is worth faulting in. */
static void *
remap(void *span, gsize old_size, gsize *size, gsize needed)
{
    bool is_large = old_size >= LARGE_TABLE;
    if (is_large)
        *size = pages_size_for(MAX(needed, old_size + share_ahead(old_size)));
    char *grown = or_give_up(mremap(span, old_size, *size, MREMAP_MAYMOVE));
    if (is_large)
        populate_in_background(grown + old_size, share_ahead(old_size), CHUNK);
    return grown;
}
#endif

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
        return remap(span, old_size, size, needed);
#endif
    return move_span(span, old_size, pages_take(*size));
}

#endif

void
pages_give_back_grown(void *span, gsize size, gsize in_use)
{
    pages_give_back(span, size, size >= CHUNK ? in_use : size);
}
