/* Copies a declaration's text, with changed names replaced and its lines shifted together. */
#include "print/module/verbatim.h"

#include "syntax/build.h"
#include "syntax/token.h"

typedef struct Edit {
    Span span;
    const char *text; /* NULL to blank the span out. */
} Edit;

typedef VEC(Edit) Edits;

static int
by_start(const void *left, const void *right)
{
    guint first = ((const Edit *)left)->span.start, second = ((const Edit *)right)->span.start;
    return (first > second) - (first < second);
}

bool
has_loose_hash(const char *text, const char *end)
{
    for (const char *at = text; at + 1 < end && (at = memchr(at + 1, '#', end - at - 1)) != NULL;) {
        bool in_character = at[-1] == '\'' && at[1] == '\'';
        bool after_word =
            g_ascii_isalnum(at[-1]) || (guchar)at[-1] >= 0x80 || strchr("_'(", at[-1]);
        if (!in_character && (after_word || at[1] == ')'))
            return true;
    }
    return false;
}

/* Returns false if the declaration's meaning depends on its module. */
static bool
collect_edits(Naming *naming, const AstDecl *decl, Placement placement, Edits *edits)
{
    const Excerpt *excerpt = decl->excerpt;
    if ((excerpt->has_puns && placement.merged) ||
        (excerpt->has_shadowed_tyvar &&
         module_gains(excerpt->module, placement.extensions, EXT_SCOPED_TYPE_VARIABLES)))
        return false;
    FOR_EACH (mention, excerpt->mentions) {
        if (naming_keeps_call_site(naming, mention.entity, mention.span))
            return false;
        Spelling spelling = naming_respell(naming, &mention);
        if (spelling.text == mention.entity->text && spelling.qualifier == mention.qualifier)
            continue;
        if (excerpt->has_puns)
            return false;
        DRAFT_PUSH(*edits, (Edit){mention.span, spelling_text(spelling)});
        /* Spacing decides what an operator is. */
        const char *start = source_at(excerpt->module->source, mention.span.start);
        const char *end = source_at(excerpt->module->source, mention.span.end);
        if (symbol_is_operator(spelling.text) &&
            (!strchr("( \n", start[-1]) || !strchr(") \n", *end)))
            return false;
    }
    const AstBlock *members = ast_members(decl);
    for (guint i = 0; members != NULL && i < members->decls.count; i++)
        if (!collect_edits(naming, members->decls.items[i], placement, edits))
            return false;
    return true;
}

/* Whether an edit moves the start of a layout block that later lines are measured against. */
static bool
disturbs_layout(const Module *module, Span edit, Span whole)
{
    const char *end = source_at(module->source, edit.end);
    const char *newline = memchr(end, '\n', whole.end - edit.end);
    Spans blocks = module->syntax->trivia->block_starts;
    guint next = first_span_from(blocks, edit.end);
    return newline != NULL && next < blocks.count &&
           blocks.items[next].start < edit.end + (guint)(newline - end);
}

typedef struct Copier {
    GString *out;
    guint column; /* In the source, from 0. */
    int shift;
    bool indenting; /* Nothing but spaces has been seen on this line. */
    bool cramped;   /* Some line had too few spaces to give up. */
} Copier;

static void
copy_byte(Copier *copier, char byte)
{
    enum {
        TAB_STOP = 8
    };
    if (byte == '\n') {
        g_string_append_c(copier->out, byte);
        copier->column = 0;
        copier->indenting = true;
        return;
    }
    guint width = byte == '\t' ? TAB_STOP - copier->column % TAB_STOP : (byte & 0xC0) != 0x80;
    bool blank = byte == ' ' || byte == '\t';
    if (copier->indenting && !blank) {
        g_string_append_printf(copier->out, "%*s", MAX((int)copier->column + copier->shift, 0), "");
        copier->indenting = false;
        copier->cramped |= (int)copier->column + copier->shift < 0 && byte != '-';
    }
    if (!copier->indenting && byte == '\t')
        g_string_append_printf(copier->out, "%*s", (int)width, "");
    else if (!copier->indenting)
        g_string_append_c(copier->out, byte);
    copier->column += width;
}

static void
copy_edited(Copier *copier, const Source *source, Span whole, Edits edits)
{
    guint at = whole.start;
    FOR_EACH (edit, edits) {
        if (edit.span.start < at)
            continue;
        for (; at < edit.span.start; at++)
            copy_byte(copier, *source_at(source, at));
        for (const char *text = edit.text; text != NULL && *text != '\0'; text++)
            copy_byte(copier, *text);
        for (; at < edit.span.end; at++)
            if (edit.text == NULL)
                copy_byte(copier,
                          g_ascii_isspace(*source_at(source, at)) ? *source_at(source, at) : ' ');
    }
    for (; at < whole.end; at++)
        copy_byte(copier, *source_at(source, at));
}

bool
append_verbatim(GString *out, Naming *naming, const AstBlock *block, const AstDecl *decl,
                Placement placement)
{
    const Module *module = decl->excerpt->module;
    Span whole = decl->span;
    const char *text = source_at(module->source, whole.start);
    const char *end = source_at(module->source, whole.end);
    bool one_line = memchr(text, '\n', end - text) == NULL;
    guint column = one_line ? 1 : span_position(whole).column;
    bool gains_hashes = module_gains(module, placement.extensions, EXT_MAGIC_HASH) ||
                        module_gains(module, placement.extensions, EXT_UNBOXED_TUPLES);
    Edits edits = {0};
    if ((!one_line && column != block->column) || (gains_hashes && has_loose_hash(text, end)) ||
        !collect_edits(naming, decl, placement, &edits))
        return false;
    FOR_EACH (edit, edits)
        if (disturbs_layout(module, edit.span, whole))
            return false;

    Spans unprinted = module->syntax->trivia->unprinted;
    for (guint i = first_span_from(unprinted, whole.start);
         i < unprinted.count && unprinted.items[i].start < whole.end; i++)
        DRAFT_PUSH(edits, (Edit){unprinted.items[i], NULL});
    VEC_SORT(edits, by_start);
    Copier copier = {out, column - 1, (int)placement.indent - (int)(column - 1), .indenting = true};
    copy_edited(&copier, module->source, whole, edits);
    return !copier.cramped;
}
