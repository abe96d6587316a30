/* Lays out the module: its declarations in their order, with the user's comments and spacing. */
#include "print/print.h"

#include "print/heading.h"
#include "print/surface.h"
#include "print/verbatim.h"
#include "syntax/build.h"
#include "syntax/token.h"

enum {
    MEMBER_INDENT = 2,
};

typedef struct Writer {
    GString *out;
    Naming *naming;
    Placement placement;
    const Module *module;
    guint position;   /* The source before this offset is dealt with. */
    bool wants_space; /* A blank line comes before whatever is next. */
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
    guint next = first_span_from(comments.items, comments.count, writer->position);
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
write_tree(Writer *writer, const AstDecl *decl, Mentions mentions)
{
    Surface surface = surface_new(writer->naming, mentions);
    surface.explicit_foralls =
        decl->excerpt != NULL && decl->excerpt->has_shadowed_tyvar &&
        extensions_have(writer->placement.extensions, EXT_SCOPED_TYPE_VARIABLES);
    write_docs(writer, decl_docs(&surface, decl));
    surface_free(&surface);
}

static void
write_fragments(Writer *writer, Fragments fragments)
{
    FOR_EACH (fragment, fragments)
        write_tree(writer, fragment.decl, fragment.mentions);
}

static void
write_instances(Writer *writer, Fragments instances)
{
    FOR_EACH (instance, instances) {
        writer->wants_space = true;
        write_tree(writer, instance.decl, instance.mentions);
        g_string_append(writer->out, " where");
        writer->placement.indent = MEMBER_INDENT;
        FOR_EACH (member, instance.decl->instance.body->decls)
            write_tree(writer, member, instance.mentions);
        writer->placement.indent = 0;
        writer->wants_space = true;
    }
}

static bool
write_text(Writer *writer, const AstBlock *block, const Item *item)
{
    FOR_EACH (member, item->members)
        if (!member->keeps_text)
            return false;
    g_autoptr(GString) text = g_string_new(NULL);
    if (!append_verbatim(text, writer->naming, block, item->decl, writer->placement))
        return false;
    begin_line(writer);
    g_string_append_len(writer->out, text->str, (gssize)text->len);
    return true;
}

static void
write_members(Writer *writer, const Item *item)
{
    g_string_append(writer->out, " where");
    writer->placement.indent = MEMBER_INDENT;
    write_items(writer, ast_members(item->decl), item->members, item->decl->span.end);
    writer->placement.indent = 0;
}

/* `limit` is where the next item starts. */
static void
write_item(Writer *writer, const AstBlock *block, const Item *item, guint limit)
{
    const AstDecl *decl = item->decl;
    bool gains_signature = item->vars.count > 0 && item->before.count > 0 &&
                           item->before.items[0].decl->kind == DECL_SIGNATURE;
    guint start = decl->span.start;
    write_comments(writer,
                   item->alive || item->has_heir ? start : end_of_detached(writer, start, false));
    skip_to(writer, start);
    write_fragments(writer, item->before);
    if (item->alive && item->keeps_text && !write_text(writer, block, item)) {
        write_tree(writer, decl, decl->excerpt->mentions);
        if (item->members.count > 0)
            write_members(writer, item);
    }
    writer->position = decl->span.end;
    pass_trailing_comment(writer, limit, item->alive);
    /* A new signature makes a paragraph of its binding. */
    writer->wants_space |= gains_signature;
    write_instances(writer, item->after);
    FOR_EACH (follower, item->followers) {
        writer->wants_space |= follower->alive && item->alive;
        write_fragments(writer, follower->before);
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

/* Drops spaces at the ends of lines, and reads stray bytes, which only comments hold, as Latin-1.
 */
static GString *
tidied(const GString *text)
{
    GString *out = g_string_sized_new(text->len + 1);
    for (gsize i = 0; i <= text->len;) {
        char byte = i < text->len ? text->str[i] : '\n';
        while (byte == '\n' && out->len > 0 && strchr(" \t\r", out->str[out->len - 1]))
            g_string_truncate(out, out->len - 1);
        if ((guchar)byte < 0x80) {
            g_string_append_c(out, byte != '\0' ? byte : ' ');
            i++;
            continue;
        }
        gunichar character = g_utf8_get_char_validated(text->str + i, (gssize)(text->len - i));
        bool valid = g_unichar_validate(character);
        g_string_append_unichar(out, valid ? character : (guchar)byte);
        i += valid ? g_utf8_skip[(guchar)byte] : 1;
    }
    return out;
}

GString *
print_program(Program *program, const PrintOptions *options)
{
    const Module *root = VEC_LAST(program->modules);
    Naming *naming = naming_new(program);
    Outline outline = outline_program(program, naming, options->from_core);
    Placement placement = {outline.extensions, .merged = outline.sections.count > 1};

    g_autoptr(GString) text = g_string_new(NULL);
    Writer top = {text, naming, .placement = placement};
    write_docs(&top, pragma_docs(&outline));
    top.wants_space = true;
    write_introduction(&top, root);
    Doc *module_line = module_doc(root, naming, &outline);
    if (module_line != NULL)
        write_docs(&top, VEC_OF(Docs, module_line));

    /* The imports are known only once the declarations are written. */
    g_autoptr(GString) declarations = g_string_new(NULL);
    Writer writer = {declarations, naming, .placement = placement};
    FOR_EACH (section, outline.sections) {
        writer.wants_space = true;
        if (placement.merged)
            write_docs(&writer, VEC_OF(Docs, doc_text(lasting_printf("-- * %s",
                                                                     section.module->name->text))));
        writer.wants_space = true;
        if (section.module != root)
            write_introduction(&writer, section.module);
        else
            writer = (Writer){declarations, naming, placement, root, top.position, true};
        write_section(&writer, &section);
    }

    top.wants_space = true;
    write_docs(&top, naming_imports(naming));
    top.wants_space = true;
    if (declarations->len > 0)
        begin_line(&top);
    return tidied(g_string_append_len(text, declarations->str, (gssize)declarations->len));
}
