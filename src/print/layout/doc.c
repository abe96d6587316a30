/* Each document knows its widths from when it was made, so no choice needs to look ahead. */
#include "print/layout/doc.h"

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
    guint count; /* Of the parts, or of the text's bytes. */
    union {
        const char *text;
        Doc *inner;
        Doc **parts;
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
    guint bytes = 0, characters = 0;
    for (; text[bytes] != '\0'; bytes++)
        characters += (text[bytes] & 0xC0) != 0x80;
    guint16 width = MIN(characters, (guint)TOO_WIDE);
    return DRAFT_WITH(struct Doc, DOC_TEXT, {width, .lead = width}, bytes, .text = text);
}

Doc *
doc_line(void)
{
    static Doc doc = {DOC_LINE, {1, .breakable = true}, 1, .text = " "};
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
    static Doc doc = {DOC_PADDING, .count = 1, .text = " "};
    return &doc;
}

Doc *
doc_concat(Docs parts)
{
    Extent extent = {0};
    for (guint i = 0; i < parts.count && !extent.forced; i++)
        extent = extent_then(extent, extent_of(parts.items[i]));
    return DRAFT_WITH(struct Doc, DOC_CONCAT, extent, parts.count, .parts = parts.items);
}

Doc *
doc_join(Docs parts, Doc *separator)
{
    if (parts.count == 1)
        return parts.items[0];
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
    return DRAFT_WITH(struct Doc, DOC_BLOCK, extent, items.count, .parts = items.items);
}

Doc *
doc_aligned_block(Docs items)
{
    if (items.count == 0)
        return doc_text("{}");
    Extent extent =
        extent_then(extent_of(items.items[0]), items.count > 1 ? forced_line : (Extent){0});
    return DRAFT_WITH(struct Doc, DOC_ALIGNED_BLOCK, extent, items.count, .parts = items.items);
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

/* Most texts are a few bytes, for which a call into GLib costs more than the copy. */
static inline void
put_bytes(Page *page, const char *text, gsize bytes, guint width)
{
    GString *out = page->out;
    gsize start = out->len;
    if (G_UNLIKELY(start + bytes >= out->allocated_len))
        g_string_set_size(out, start + bytes);
    char *to = out->str + start;
    for (gsize i = 0; i < bytes; i++)
        to[i] = text[i];
    to[bytes] = '\0';
    out->len = start + bytes;
    page->column += width;
}

static void
put(Page *page, const char *ascii)
{
    put_bytes(page, ascii, strlen(ascii), strlen(ascii));
}

static void
indent_to(Page *page, guint column)
{
    gsize start = page->out->len;
    memset(g_string_set_size(page->out, start + column)->str + start, ' ', column);
    page->column = column;
}

static void
start_line(Page *page, guint indent)
{
    put(page, "\n");
    indent_to(page, indent);
}

/* For a document that is known to fit on the line. */
static void
render_flat(Page *page, Doc *doc)
{
    switch (doc->kind) {
    case DOC_TEXT:
    case DOC_LINE:
        put_bytes(page, doc->text, doc->count, doc->extent.opening);
        return;
    case DOC_PADDING:
        return;
    case DOC_BLOCK:
        put(page, " ");
        G_GNUC_FALLTHROUGH;
    case DOC_ALIGNED_BLOCK:
    case DOC_CONCAT:
        for (guint i = 0; i < doc->count; i++) {
            Doc *part = doc->parts[i];
            if (part != NULL && part->kind == DOC_TEXT)
                put_bytes(page, part->text, part->count, part->extent.opening);
            else if (part != NULL)
                render_flat(page, part);
        }
        return;
    case DOC_NEST:
    case DOC_ALIGN:
    case DOC_GROUP:
    case DOC_HANG:
        if (doc->inner != NULL)
            render_flat(page, doc->inner);
        return;
    }
}

static void
render_concat(Page *page, Doc *concat, Frame frame)
{
    guint few[8];
    guint *trailing = concat->count > G_N_ELEMENTS(few)
                          ? ARENA_NEW_ARRAY(&draft_arena, guint, concat->count)
                          : few;
    for (guint i = concat->count, after = frame.trailing; i-- > 0;) {
        trailing[i] = after;
        Extent extent = extent_of(concat->parts[i]);
        after = extent.breakable ? extent.lead : MIN(after + extent.lead, (guint)TOO_WIDE);
    }
    for (guint i = 0; i < concat->count; i++) {
        frame.trailing = trailing[i];
        render(page, concat->parts[i], frame);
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
        put(page, below ? " {" : "{ ");
    for (guint i = 0; i < block->count; i++) {
        if (i > 0 && braces)
            put(page, ";");
        if (i > 0 || below)
            start_line(page, inside.indent);
        if (i + 1 == block->count)
            inside.trailing = frame.trailing;
        render(page, block->parts[i], inside);
    }
    if (braces)
        put(page, " }");
}

static void
render_short_block(Page *page, Doc *block, Frame frame)
{
    if (block->kind == DOC_BLOCK)
        put(page, " ");
    if (frame.braced)
        put(page, "{ ");
    render(page, block->parts[0], frame);
    if (frame.braced)
        put(page, " }");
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
        render_flat(page, doc);
        return;
    case DOC_LINE:
        if (frame.flat && !doc->extent.forced)
            render_flat(page, doc);
        else
            start_line(page, MAX(frame.indent, frame.least_indent));
        return;
    case DOC_PADDING:
        if (!frame.flat)
            put(page, doc->text);
        return;
    case DOC_CONCAT:
        render_concat(page, doc, frame);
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
    bool decides = doc->kind == DOC_GROUP || doc->kind == DOC_HANG;
    if (decides && frame.flat && !doc->extent.forced && !frame.braced)
        render_flat(page, doc);
    else
        render(page, doc->inner, frame);
}

void
doc_render(GString *out, Doc *doc, guint indent)
{
    Page page = {out, indent};
    indent_to(&page, indent);
    render(&page, doc, (Frame){indent, .least_indent = indent + 1});
}
