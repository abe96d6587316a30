/* Lays out the module: its declarations in their order, with the user's comments and spacing. */
#include "print/module/print.h"

#include "print/layout/surface.h"
#include "print/module/compose.h"
#include "print/module/heading.h"
#include "print/module/verbatim.h"
#include "syntax/build.h"
#include "syntax/token.h"

typedef struct Writer {
    GString *out;
    Naming *naming;
    Placement placement;
    const Module *module;
    guint position;   /* The source before this offset is dealt with. */
    bool wants_space; /* A blank line comes before whatever is next. */
    bool marks_lines;
    Anchors *anchors; /* May be NULL. */
} Writer;

static void write_items(Writer *writer, const AstBlock *block, Items items, guint limit);

static void
begin_line(Writer *writer)
{
    if (writer->out->len > 0)
        g_string_append(writer->out, writer->wants_space ? "\n\n" : "\n");
    writer->wants_space = false;
}

static void
write_docs(Writer *writer, Docs docs)
{
    FOR_EACH (doc, docs) {
        begin_line(writer);
        doc_render(writer->out, doc, writer->placement.indent);
    }
}

static void
drop_anchor(const Writer *writer, guint source)
{
    if (writer->placement.indent == 0)
        anchors_drop(writer->anchors, source, writer->out);
}

/* Comments and spacing */

static const char *
text_at(const Writer *writer, guint offset)
{
    return source_at(writer->module->source, offset);
}

static bool
has_blank_line(const Writer *writer, guint from, guint to)
{
    bool blank = false;
    for (; from < to; from++) {
        char byte = *text_at(writer, from);
        if (byte == '\n' && blank)
            return true;
        blank = byte == '\n' || (blank && g_ascii_isspace(byte));
    }
    return false;
}

static void
skip_to(Writer *writer, guint offset)
{
    writer->wants_space |= has_blank_line(writer, writer->position, offset);
    writer->position = offset;
}

/* The next comment, if it starts before `limit`; or else nowhere. */
static Span
next_comment(const Writer *writer, guint limit)
{
    Spans comments = writer->module->syntax->trivia->comments;
    guint next = first_span_from(comments, writer->position);
    return next < comments.count && comments.items[next].start < limit ? comments.items[next]
                                                                       : (Span){0};
}

static void
append_span(Writer *writer, Span span)
{
    g_string_append_len(writer->out, text_at(writer, span.start), span.end - span.start);
}

static void
write_comments(Writer *writer, guint limit)
{
    for (Span comment; (comment = next_comment(writer, limit)).start != 0;) {
        skip_to(writer, comment.start);
        begin_line(writer);
        g_string_append_printf(writer->out, "%*s", (int)writer->placement.indent, "");
        append_span(writer, comment);
        writer->position = comment.end;
    }
    skip_to(writer, limit);
}

/* The end of the first, or else the last, comment before `limit` that a blank line follows. */
static guint
end_of_detached(const Writer *writer, guint limit, bool first)
{
    guint end = writer->position;
    Writer probe = *writer;
    for (Span comment = next_comment(&probe, limit); comment.start != 0;) {
        probe.position = comment.end;
        comment = next_comment(&probe, limit);
        if (has_blank_line(writer, probe.position, comment.start != 0 ? comment.start : limit))
            end = probe.position;
        if (first && end > writer->position)
            break;
    }
    return end;
}

/* Passes a comment that ends the line of what came before. */
static void
pass_trailing_comment(Writer *writer, guint limit, bool printed)
{
    Span comment = next_comment(writer, limit);
    guint gap = strspn(text_at(writer, writer->position), " \t");
    if (comment.start != writer->position + gap)
        return;
    if (printed) {
        g_string_append_printf(writer->out, "%*s", (int)MAX(gap, 1U), "");
        append_span(writer, comment);
    }
    writer->position = comment.end;
}

/* Declarations */

static void
write_tree(Writer *writer, const AstDecl *decl)
{
    Surface surface = surface_new(writer->naming, decl->excerpt->mentions);
    surface.explicit_foralls =
        decl->excerpt->has_shadowed_tyvar &&
        extensions_have(writer->placement.extensions, EXT_SCOPED_TYPE_VARIABLES);
    write_docs(writer, decl_docs(&surface, decl));
    draft_end();
}

static void
write_line(Writer *writer, const char *text)
{
    begin_line(writer);
    g_string_append(writer->out, text);
}

static bool
write_text(Writer *writer, const AstBlock *block, const Item *item)
{
    FOR_EACH (member, item->members)
        if (!member->keeps_text)
            return false;
    Writer before = *writer;
    gsize length = writer->out->len;
    begin_line(writer);
    bool copied =
        append_verbatim(writer->out, writer->naming, block, item->decl, writer->placement);
    draft_end();
    if (!copied) {
        *writer = before;
        g_string_truncate(writer->out, length);
    }
    return copied;
}

static void
write_members(Writer *writer, const Item *item)
{
    g_string_append(writer->out, " where");
    writer->placement.indent = MEMBER_INDENT;
    write_items(writer, ast_members(item->decl), item->members, item->decl->span.end);
    writer->placement.indent = 0;
}

static void
mark_line(Writer *writer, Span span)
{
    Position position = span_position(span);
    begin_line(writer);
    append_line_pragma(writer->out, position.path, position.line);
    g_string_truncate(writer->out, writer->out->len - 1);
}

/* `limit` is where the next item starts. */
static void
write_item(Writer *writer, const AstBlock *block, const Item *item, guint limit)
{
    const AstDecl *decl = item->decl;
    guint start = decl->span.start;
    write_comments(writer,
                   item->alive || item->has_heir ? start : end_of_detached(writer, start, false));
    skip_to(writer, start);
    drop_anchor(writer, start);
    if (writer->marks_lines && item->alive)
        mark_line(writer, decl->span);
    FOR_EACH (text, item->before)
        write_line(writer, text);
    if (item->replacement != NULL)
        write_tree(writer, item->replacement);
    if (item->alive && item->keeps_text && !write_text(writer, block, item)) {
        write_tree(writer, decl);
        if (item->members.count > 0)
            write_members(writer, item);
    }
    writer->position = decl->span.end;
    pass_trailing_comment(writer, limit, item->alive);
    /* A new signature makes a paragraph of its binding. */
    writer->wants_space |= item->gains_signature || item->after.count > 0;
    FOR_EACH (text, item->after) {
        write_line(writer, text);
        writer->wants_space = true;
    }
    FOR_EACH (follower, item->followers) {
        writer->wants_space |= follower->alive && item->alive;
        FOR_EACH (text, follower->before)
            write_line(writer, text);
        writer->wants_space |= follower->alive;
    }
}

static void
write_items(Writer *writer, const AstBlock *block, Items items, guint limit)
{
    FOR_INDEX (i, items)
        write_item(writer, block, items.items[i],
                   i + 1 < items.count ? items.items[i + 1]->decl->span.start : limit);
}

/* Modules */

static guint
source_end(const Module *module)
{
    return module->source->base + module->source->length;
}

/* The comments that introduce the module, as opposed to its first declaration. */
static void
write_introduction(Writer *writer, const Module *module)
{
    const AstModule *syntax = module->syntax;
    writer->module = module;
    writer->position = module->source->base;
    AstDecls decls = syntax->body->decls;
    guint first = decls.count > 0 ? decls.items[0]->span.start : source_end(module);
    write_comments(writer, syntax->preamble.start != 0 ? syntax->preamble.start
                                                       : end_of_detached(writer, first, true));
}

static void
write_section(Writer *writer, const Section *section)
{
    const Module *module = section->module;
    writer->position = MAX(writer->position, module->syntax->preamble.end);
    if (module->syntax->preamble.end != 0)
        pass_trailing_comment(writer, source_end(module), false);
    writer->wants_space = true;
    write_items(writer, module->syntax->body, section->items, source_end(module));
    write_comments(writer, source_end(module));
}

/* Reads stray bytes, which only comments hold, as Latin-1, and a NUL as a space. */
static GString *
as_utf8(GString *text)
{
    if (g_utf8_validate_len(text->str, text->len, NULL))
        return text;
    GString *out = g_string_sized_new(text->len);
    for (const char *at = text->str, *end = at + text->len, *stray; at < end; at = stray + 1) {
        bool valid = g_utf8_validate_len(at, end - at, &stray);
        g_string_append_len(out, at, stray - at);
        if (!valid)
            g_string_append_unichar(out, *stray != '\0' ? (guchar)*stray : ' ');
    }
    g_string_free(text, true);
    return out;
}

static GString *
without_trailing_spaces(GString *text)
{
    char *kept = text->str;
    for (const char *line = kept, *next; line < text->str + text->len; line = next + 1) {
        const char *end = next = strchr(line, '\n');
        while (end > line && strchr(" \t\r", end[-1]))
            end--;
        kept = (char *)memmove(kept, line, end - line) + (end - line);
        *kept++ = '\n';
    }
    return g_string_truncate(text, kept - text->str);
}

/* `introduced` is where the root module's introduction ended. */
static void
write_sections(Writer *writer, const Outline *outline, guint introduced)
{
    FOR_EACH (section, outline->sections) {
        writer->wants_space = true;
        if (writer->placement.merged) {
            drop_anchor(writer, section.module->source->base);
            write_line(writer, draft_joined("-- * ", section.module->name->text, ""));
        }
        writer->wants_space = true;
        if (section.module != VEC_LAST(outline->sections).module) {
            write_introduction(writer, section.module);
        } else {
            writer->module = section.module;
            writer->position = introduced;
        }
        write_section(writer, &section);
    }
}

GString *
print_program(Program *program, const PrintOptions *options)
{
    const Module *root = VEC_LAST(program->modules);
    Naming *naming = naming_new(program);
    naming_keep_call_sites(naming, options->reporters);
    g_auto(Outline) outline = outline_program(program, options->from_core);
    compose_outline(&outline, naming);
    Placement placement = {outline.extensions, .merged = outline.sections.count > 1};

    g_autoptr(GString) heading = g_string_new(NULL);
    Writer top = {heading, naming, .placement = placement};
    write_docs(&top, pragma_docs(&outline));
    top.wants_space = true;
    write_introduction(&top, root);
    Doc *module_line = module_doc(root, naming, &outline);
    if (module_line != NULL)
        write_docs(&top, DRAFT_OF(Docs, module_line));

    /* The imports are known only once the declarations are written. */
    GString *text = g_string_new(NULL);
    write_sections(&(Writer){text, naming, .placement = placement, .anchors = options->anchors,
                             .marks_lines = options->reporters.count > 0},
                   &outline, top.position);
    top.wants_space = true;
    write_docs(&top, naming_imports(naming));
    draft_end();
    top.wants_space = true;
    if (text->len > 0)
        begin_line(&top);
    g_string_prepend_len(text, heading->str, (gssize)heading->len);
    g_string_append_c(text, '\n');
    anchors_place(options->anchors, text, heading->len);
    return without_trailing_spaces(as_utf8(text));
}
