#include "core/cache/location.h"

enum {
    PAGE = 64 * CACHE_LINE,
};

void
locator_start(Locator *locator)
{
    locator->count = 0;
    locator->pages[MOST_LOCATED_PAGES] = (PageLines){0};
    memset(locator->recent, MOST_LOCATED_PAGES, sizeof locator->recent);
}

/* What reaches into the next page is left out. `size` is not 0. */
static inline void
locate(Locator *locator, const void *start, gsize size)
{
    gsize offset = (gsize)start % PAGE;
    const char *page = (const char *)start - offset;
    guint8 *recent = &locator->recent[(gsize)start / PAGE % RECENT_PAGES];
    if (G_UNLIKELY(locator->pages[*recent].start != page)) {
        *recent = locator->count;
        locator->count += locator->count < MOST_LOCATED_PAGES;
        locator->pages[*recent] = (PageLines){page, 0};
    }
    guint further = MIN((offset % CACHE_LINE + size - 1) / CACHE_LINE, 62);
    locator->pages[*recent].lines |= (((guint64)2 << further) - 1) << offset / CACHE_LINE;
}

#define LOCATE_ITEMS(locator, vec)                                                                 \
    ((vec).count > 0 ? locate(locator, (vec).items, (vec).count * sizeof *(vec).items) : (void)0)

static void
locate_binder(Locator *locator, const Var *var)
{
    locate(locator, var, sizeof *var);
    locate(locator, var->type, 1);
}

static void
locate_binders(Locator *locator, Vars vars)
{
    LOCATE_ITEMS(locator, vars);
    FOR_EACH (var, vars)
        locate_binder(locator, var);
}

static void
locate_mention(Locator *locator, const Expr *mention)
{
    const Var *var = mention->ref.var;
    LOCATE_ITEMS(locator, mention->ref.types);
    if (var->global != NULL && !name_is_imported(&var->name)) {
        locate(locator, var, sizeof *var);
        locate(locator, var->global, sizeof *var->global);
    }
}

void
locate_node(Locator *locator, const Expr *expr)
{
    locate(locator, expr, expr_bytes(expr->kind));
    switch (expr->kind) {
    case EXPR_VAR:
        locate_mention(locator, expr);
        return;
    case EXPR_LITERAL:
        locate(locator, expr->literal, 1);
        return;
    case EXPR_CON:
        LOCATE_ITEMS(locator, expr->con.args);
        return;
    case EXPR_CALL:
        LOCATE_ITEMS(locator, expr->call.args);
        return;
    case EXPR_LAMBDA:
        locate_binders(locator, expr->lambda.params);
        return;
    case EXPR_LET:
        LOCATE_ITEMS(locator, expr->let.bindings);
        FOR_EACH (binding, expr->let.bindings) {
            locate(locator, binding, sizeof *binding);
            locate_binder(locator, binding->var);
        }
        return;
    case EXPR_CASE:
        LOCATE_ITEMS(locator, expr->match.alts);
        locate_binder(locator, expr->match.binder);
        FOR_EACH (alt, expr->match.alts)
            locate_binders(locator, alt.fields);
        return;
    case EXPR_CAST:
        return;
    }
}

void
prefetch_pages(const PageLines *pages, guint count)
{
    for (guint i = 0; i < count; i++)
        for (guint64 lines = pages[i].lines; lines != 0; lines &= lines - 1)
            prefetch(pages[i].start + (gsize)CACHE_LINE * __builtin_ctzll(lines));
}
