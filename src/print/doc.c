/* Each document knows its widths from when it was made, so no choice needs to look ahead. */
#include "print/doc.h"

enum {
    STEP = 2,
    TOO_WIDE = 10000, /* Widths stop growing here. */
};

typedef enum DocKind {
    DOC_TEXT,
    DOC_LINE,
    DOC_PADDING,
    DOC_CONCAT,
    DOC_NEST,
    DOC_ALIGN,
    DOC_GROUP,
    DOC_HANG,
    DOC_BLOCK,
    DOC_ALIGNED_BLOCK,
} DocKind;

typedef struct Extent {
    guint16 opening; /* The width up to the first forced line, or to the end. */
    guint16 lead;    /* The width up to the first line of any kind, or to the end. */
    bool forced, breakable;
} Extent;

struct Doc {
    DocKind kind : 8;
    Extent extent;
    union {
        const char *text;
        Doc *inner;
        Docs parts;
    };
};

typedef struct Frame {
    guint indent;
    guint least_indent; /* Anything less would end the item of the enclosing block. */
    guint trailing;     /* The width of what must follow on the same line. */
    bool flat;
    bool braced; /* A semicolon may follow, which a block without braces would take. */
} Frame;

typedef struct Page {
    GString *out;
    guint column;
} Page;

static const Extent forced_line = {.forced = true, .breakable = true};

static Extent
extent_of(Doc *doc)
{
    return doc != NULL ? doc->extent : (Extent){0};
}

static Extent
extent_then(Extent first, Extent second)
{
    return (Extent){
        first.forced ? first.opening : MIN(first.opening + second.opening, TOO_WIDE),
        first.breakable ? first.lead : MIN(first.lead + second.lead, TOO_WIDE),
        first.forced || second.forced,
        first.breakable || second.breakable,
    };
}

Doc *
doc_text(const char *text)
{
    guint16 width = MIN(g_utf8_strlen(text, -1), TOO_WIDE);
    return DRAFT_WITH(struct Doc, DOC_TEXT, {width, .lead = width}, .text = text);
}

Doc *
doc_line(void)
{
    static Doc doc = {DOC_LINE, {1, .breakable = true}, .text = " "};
    return &doc;
}

Doc *
doc_break(void)
{
    static Doc doc = {DOC_LINE, {0, .breakable = true}, .text = ""};
    return &doc;
}

Doc *
doc_newline(void)
{
    static Doc doc = {DOC_LINE, {0, .forced = true, .breakable = true}, .text = ""};
    return &doc;
}

Doc *
doc_padding(void)
{
    static Doc doc = {DOC_PADDING, .text = " "};
    return &doc;
}

Doc *
doc_concat(Docs parts)
{
    Extent extent = {0};
    FOR_EACH (part, parts)
        extent = extent_then(extent, extent_of(part));
    return DRAFT_WITH(struct Doc, DOC_CONCAT, extent, .parts = parts);
}

Doc *
doc_join(Docs parts, Doc *separator)
{
    Docs joined = DRAFT_SIZED(Docs, parts.count > 0 ? 2 * parts.count - 1 : 0);
    FOR_INDEX (i, joined)
        joined.items[i] = i % 2 == 0 ? parts.items[i / 2] : separator;
    return doc_concat(joined);
}

static Doc *
wrap(DocKind kind, Doc *inner)
{
    return DRAFT_WITH(struct Doc, kind, extent_of(inner), .inner = inner);
}

Doc *
doc_nest(Doc *inner)
{
    return wrap(DOC_NEST, inner);
}

Doc *
doc_align(Doc *inner)
{
    return wrap(DOC_ALIGN, inner);
}

Doc *
doc_group(Doc *inner)
{
    return wrap(DOC_GROUP, inner);
}

Doc *
doc_hang(Doc *inner)
{
    return wrap(DOC_HANG, inner);
}

Doc *
doc_block(Docs items)
{
    if (items.count == 0)
        return doc_text(" {}");
    Extent extent = forced_line;
    if (items.count == 1 && !doc_is_multiline(items.items[0]) &&
        items.items[0]->extent.opening < PAGE_WIDTH / 2)
        extent = extent_then(doc_line()->extent, items.items[0]->extent);
    return DRAFT_WITH(struct Doc, DOC_BLOCK, extent, .parts = items);
}

Doc *
doc_aligned_block(Docs items)
{
    if (items.count == 0)
        return doc_text("{}");
    Extent extent =
        extent_then(extent_of(items.items[0]), items.count > 1 ? forced_line : (Extent){0});
    return DRAFT_WITH(struct Doc, DOC_ALIGNED_BLOCK, extent, .parts = items);
}

bool
doc_is_multiline(Doc *doc)
{
    return extent_of(doc).forced;
}

bool
doc_is_wide(Doc *doc)
{
    return extent_of(doc).opening > PAGE_WIDTH * 3 / 4;
}

static void render(Page *page, Doc *doc, Frame frame);

static void
put(Page *page, const char *text, guint width)
{
    g_string_append(page->out, text);
    page->column += width;
}

static void
start_line(Page *page, guint indent)
{
    g_string_append_c(page->out, '\n');
    for (page->column = 0; page->column < indent; page->column++)
        g_string_append_c(page->out, ' ');
}

static void
render_concat(Page *page, Docs parts, Frame frame)
{
    guint few[8];
    g_autofree guint *many = parts.count > G_N_ELEMENTS(few) ? g_new(guint, parts.count) : NULL;
    guint *trailing = many != NULL ? many : few;
    for (guint i = parts.count, after = frame.trailing; i-- > 0;) {
        trailing[i] = after;
        Extent extent = extent_of(parts.items[i]);
        after = extent.breakable ? extent.lead : MIN(after + extent.lead, (guint)TOO_WIDE);
    }
    FOR_INDEX (i, parts) {
        frame.trailing = trailing[i];
        render(page, parts.items[i], frame);
    }
}

static void
render_block(Page *page, Doc *block, Frame frame)
{
    bool below = block->kind == DOC_BLOCK;
    guint column = below ? frame.indent + STEP : page->column;
    bool braces = column >= DEEPEST_INDENT || frame.braced;
    Frame inside = {MIN(column, (guint)DEEPEST_INDENT), braces ? 0 : column + 1, .braced = braces};
    if (braces)
        put(page, below ? " {" : "{ ", 2);
    FOR_INDEX (i, block->parts) {
        if (i > 0 && braces)
            put(page, ";", 1);
        if (i > 0 || below)
            start_line(page, inside.indent);
        if (i + 1 == block->parts.count)
            inside.trailing = frame.trailing;
        render(page, block->parts.items[i], inside);
    }
    if (braces)
        put(page, " }", 2);
}

static void
render_short_block(Page *page, Doc *block, Frame frame)
{
    if (block->kind == DOC_BLOCK)
        put(page, " ", 1);
    if (frame.braced)
        put(page, "{ ", 2);
    render(page, block->parts.items[0], frame);
    if (frame.braced)
        put(page, " }", 2);
}

static bool
opening_fits(const Page *page, Doc *doc, Frame frame)
{
    return page->column + doc->extent.opening + (doc->extent.forced ? 0 : frame.trailing) <=
           PAGE_WIDTH;
}

static void
render(Page *page, Doc *doc, Frame frame)
{
    if (doc == NULL)
        return;
    guint nested = MIN(frame.indent + STEP, (guint)DEEPEST_INDENT);
    switch (doc->kind) {
    case DOC_TEXT:
        put(page, doc->text, doc->extent.opening);
        return;
    case DOC_LINE:
        if (frame.flat && !doc->extent.forced)
            put(page, doc->text, doc->extent.opening);
        else
            start_line(page, MAX(frame.indent, frame.least_indent));
        return;
    case DOC_PADDING:
        if (!frame.flat)
            put(page, doc->text, 1);
        return;
    case DOC_CONCAT:
        render_concat(page, doc->parts, frame);
        return;
    case DOC_BLOCK:
    case DOC_ALIGNED_BLOCK:
        if (doc->extent.forced || !opening_fits(page, doc, frame))
            render_block(page, doc, frame);
        else
            render_short_block(page, doc, frame);
        return;
    case DOC_NEST:
        frame.indent = nested;
        break;
    case DOC_ALIGN:
        frame.indent = MIN(page->column, (guint)DEEPEST_INDENT);
        break;
    case DOC_GROUP:
        frame.flat = !doc->extent.forced && opening_fits(page, doc, frame);
        break;
    case DOC_HANG:
        frame.flat = opening_fits(page, doc, frame);
        frame.indent = frame.flat ? frame.indent : nested;
        break;
    }
    render(page, doc->inner, frame);
}

void
doc_render(GString *out, Doc *doc, guint indent)
{
    Page page = {out, indent};
    g_string_append_printf(out, "%*s", (int)indent, "");
    render(&page, doc, (Frame){indent, .least_indent = indent + 1});
}
