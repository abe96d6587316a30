/* Where the parts of an expression lie in memory. Fetching them all at once is far faster than
 * waiting for each in turn. It is only a hint, so it may be out of date. */
#pragma once

#include "core/core.h"
#include "support/prefetch.h"

enum {
    MOST_LOCATED_PAGES = 128, /* More would not stay in the cache. */
    RECENT_PAGES = 64,
};

typedef struct PageLines {
    const char *start;
    guint64 lines; /* A bit for each cache line that is wanted. */
} PageLines;

typedef struct Locator {
    PageLines pages[MOST_LOCATED_PAGES + 1]; /* The last takes what there is no room for. */
    guint count;
    guint8 recent[RECENT_PAGES]; /* Indices of pages, by a hash of their address. */
} Locator;

void locator_start(Locator *locator);
/* Notes the node with its arrays and binders, but not its children. */
void locate_node(Locator *locator, const Expr *expr);

void prefetch_pages(const PageLines *pages, guint count);
