/* The source that we parsed has lost its carriage returns and literate marks, and may have been
 * through cpp. So a place in it is carried over to the file by its line, and its byte in that line.
 */
#include "advice/repair.h"

#include "advice/naming.h"
#include "report/words.h"
#include "support/search.h"
#include "syntax/parse.h"
#include "syntax/token.h"

enum {
    TAB_STOP = 8,
};

struct Editor {
    const Module *module;
    GPtrArray *lines; /* Of GString, each with its line ending. */
    const char *mark; /* The byte-order mark, or "". */
    const char *newline;
    bool is_literate;
    Spans made; /* Where text has been inserted, and how much. */
    Written written;
};

static void
free_line(gpointer line)
{
    g_string_free(line, true);
}

Editor *
editor_new(const Module *module, const GString *bytes)
{
    static const char mark[] = "\xEF\xBB\xBF";
    Editor editor = {module,
                     g_ptr_array_new_with_free_func(free_line),
                     g_str_has_prefix(bytes->str, mark) ? mark : "",
                     strstr(bytes->str, "\r\n") != NULL ? "\r\n" : "\n",
                     is_literate(module->source->path),
                     .made = {0}};
    for (const char *at = bytes->str + strlen(editor.mark), *end = bytes->str + bytes->len;
         at < end;) {
        const char *newline = memchr(at, '\n', end - at),
                   *next = newline != NULL ? newline + 1 : end;
        g_ptr_array_add(editor.lines, g_string_new_len(at, next - at));
        at = next;
    }
    index_syntax(&editor.written, VEC_OF(Modules, (Module *)module));
    return g_memdup2(&editor, sizeof editor);
}

void
editor_free(Editor *editor)
{
    g_ptr_array_unref(editor->lines);
    g_free(editor);
}

/* NULL for text that an #include brought. */
static GString *
line_at(const Editor *editor, Span span)
{
    Position position = span_position(span);
    bool is_ours = strcmp(position.path, editor->module->source->path) == 0;
    return is_ours && position.line - 1 < editor->lines->len
               ? editor->lines->pdata[position.line - 1]
               : NULL;
}

static guint
byte_in_line(Span span)
{
    Position position = span_position(span);
    return span.start - position.source->base - position.line_start;
}

static guint
column_of(const GString *line, guint byte)
{
    guint column = 0;
    for (guint i = 0; i < byte; i++)
        column +=
            line->str[i] == '\t' ? TAB_STOP - column % TAB_STOP : (line->str[i] & 0xC0) != 0x80;
    return column;
}

/* The byte at which the line's code starts. */
static guint
indentation(const Editor *editor, const GString *line)
{
    guint track = editor->is_literate && line->str[0] == '>';
    return track + strspn(line->str + track, " \t");
}

/* The start of the first import, or else of the first declaration. */
static Span
first_item(const Module *module)
{
    FOR_EACH (import, module->syntax->imports)
        if (import->span.start != 0)
            return import->span;
    return module->syntax->body->decls.items[0]->span;
}

/* Whether the file has what was parsed there, to the end of the line. */
static bool
is_verbatim(const Editor *editor, Span span)
{
    const GString *line = line_at(editor, span);
    guint byte = byte_in_line(span);
    const char *parsed = source_at(editor->module->source, span.start);
    gsize length = strcspn(parsed, "\n");
    return line != NULL && byte + length <= line->len && span.end - span.start <= length &&
           memcmp(line->str + byte, parsed, length) == 0;
}

static const char *
naming_obstacle(const Editor *editor, Repair repair)
{
    const Module *module = editor->module;
    Naming naming = naming_for(module, &editor->written, repair.span, repair.var);
    const GString *line = line_at(editor, first_item(module));
    bool has_room = line != NULL && module->syntax->body->column != 0 &&
                    indentation(editor, line) == byte_in_line(first_item(module));
    if (naming.name.text == NULL || (naming.import != NULL && !has_room) ||
        (naming.item.text != NULL && !is_verbatim(editor, naming.item.span)))
        return lasting_printf("there is no place to import `%s`", repair.var->name.text->text);
    return NULL;
}

const char *
repair_obstacle(const Editor *editor, Repair repair)
{
    if (repair.kind != REPAIR_TIDY && !is_verbatim(editor, repair.span))
        return "cpp has changed this line";
    if (repair.kind == REPAIR_TEXT && repair.var != NULL &&
        !is_in_scope(editor->module, &editor->written, repair.var))
        return lasting_printf("`%s` is not the library's here", repair.var->name.text->text);
    return repair.kind == REPAIR_NAME ? naming_obstacle(editor, repair) : NULL;
}

/* Editing */

/* A tab would not move by the same distance as the text around it. */
static void
expand_tabs(GString *line, guint from)
{
    for (guint i = from; i < line->len; i++) {
        if (line->str[i] != '\t')
            continue;
        line->str[i] = ' ';
        while (column_of(line, i + 1) % TAB_STOP != 0)
            g_string_insert_c(line, ++i, ' ');
    }
}

/* Moves the lines from `first` on that are indented to `column` or further. */
static void
shift_block(Editor *editor, guint first, guint column, guint distance)
{
    for (guint i = first; i < editor->lines->len; i++) {
        GString *line = editor->lines->pdata[i];
        guint indent = indentation(editor, line);
        const char *code = line->str + indent;
        bool is_inside = column_of(line, indent) >= column;
        bool is_prose = editor->is_literate && line->str[0] != '>' &&
                        ((GString *)editor->lines->pdata[first - 1])->str[0] == '>';
        if (strchr("\r\n", *code) != NULL || is_prose || line->str[0] == '#' ||
            (!is_inside && (g_str_has_prefix(code, "-- ") || g_str_has_prefix(code, "{- "))))
            continue;
        if (!is_inside)
            return;
        expand_tabs(line, indent);
        for (guint added = 0; added < distance; added++)
            g_string_insert_c(line, indent, ' ');
    }
}

/* Where the first layout block after `offset` starts, or G_MAXUINT. */
static guint
next_block(const Module *module, guint offset)
{
    Spans blocks = module->syntax->trivia->block_starts;
    guint next = COUNT_LEADING(block, blocks, block.start <= offset);
    return next < blocks.count ? blocks.items[next].start : G_MAXUINT;
}

/* The column of the first layout block that starts after `offset` on its line, or 0. */
static guint
block_column(const Editor *editor, guint offset)
{
    guint line_end = offset + strcspn(source_at(editor->module->source, offset), "\n");
    guint first = next_block(editor->module, offset);
    if (first >= line_end)
        return 0;
    guint column = span_position((Span){first, first}).column - 1;
    FOR_EACH_REVERSED (made, editor->made) {
        if (made.start > first)
            break;
        column += made.end - made.start;
    }
    return column;
}

/* The column of a guard after `byte` that the next line's guard stands under, or 0. */
static guint
guard_column(const Editor *editor, guint number, guint byte)
{
    if (number >= editor->lines->len)
        return 0;
    const GString *line = editor->lines->pdata[number - 1], *next = editor->lines->pdata[number];
    guint indent = indentation(editor, next);
    bool aligned =
        indent > byte && indent < line->len && next->str[indent] == '|' && line->str[indent] == '|';
    return aligned && column_of(line, indent) == column_of(next, indent) ? column_of(line, indent)
                                                                         : 0;
}

/* Repairs are made from the last to the first. No block moves left: spaces fill the gap. */
static void
make_repair(Editor *editor, Repair repair)
{
    guint offset = repair.span.start, number = span_position(repair.span).line;
    guint byte = byte_in_line(repair.span), removed = repair.span.end - offset;
    GString *line = line_at(editor, repair.span);
    bool joins = byte > 0 && strchr(" \t([{,;", line->str[byte - 1]) == NULL;
    const char *text = repair.kind == REPAIR_BANG   ? (joins ? " !" : "!")
                       : repair.kind == REPAIR_TIDY ? ""
                                                    : repair.text;
    guint block = block_column(editor, offset), guard = guard_column(editor, number, byte);
    guint anchor = block == 0 || (guard != 0 && guard < block) ? guard : block;
    glong growth = g_utf8_strlen(text, -1) - g_utf8_strlen(line->str + byte, removed);
    if (anchor != 0 && repair.kind == REPAIR_TIDY)
        return;
    if (anchor != 0 && growth < 0)
        text = lasting_printf("%s%*s", text, (int)-growth, "");
    if (anchor != 0) {
        expand_tabs(line, byte + removed);
        shift_block(editor, number, anchor, MAX(growth, 0));
    }
    g_string_insert(g_string_erase(line, byte, removed), byte, text);
    VEC_PUSH(editor->made, (Span){offset, offset + MAX(growth, 0)});
}

static void
insert_line(Editor *editor, guint index, const char *lead, const char *text)
{
    g_ptr_array_insert(editor->lines, (int)index,
                       g_string_new(lasting_printf("%s%s%s", lead, text, editor->newline)));
}

static void
add_imports(Editor *editor, Strings imports)
{
    Span first = first_item(editor->module);
    const GString *line = line_at(editor, first);
    const char *lead = lasting_string(line->str, indentation(editor, line));
    guint index = span_position(first).line - 1;
    if (first.start != editor->module->syntax->body->decls.items[0]->span.start) {
        FOR_EACH (import, imports)
            insert_line(editor, index, lead, import);
        return;
    }
    /* The comment above the first declaration stays with it. */
    while (index > 0 && (line = editor->lines->pdata[index - 1]) != NULL && !editor->is_literate &&
           g_str_has_prefix(line->str + indentation(editor, line), "-- ") &&
           strstr(line->str, "-}") == NULL && strstr(line->str, " where") == NULL)
        index--;
    insert_line(editor, index, editor->is_literate && *lead == '>' ? ">" : "", "");
    FOR_EACH (import, imports)
        insert_line(editor, index, lead, import);
}

static void
add_pragma(Editor *editor)
{
    static const char pragma[] = "{-# LANGUAGE BangPatterns #-}";
    for (guint i = 0; i < editor->lines->len; i++) {
        const char *line = ((GString *)editor->lines->pdata[i])->str;
        if (!editor->is_literate && !g_str_has_prefix(line, "#!"))
            return insert_line(editor, i, "", pragma);
        if (editor->is_literate && line[0] == '>')
            return insert_line(editor, i, "> ", pragma);
        if (editor->is_literate && g_str_has_prefix(line, "\\begin{code}"))
            return insert_line(editor, i + 1, "", pragma);
    }
}

static int
by_offset(const void *left, const void *right)
{
    const Repair *first = left, *second = right;
    int order = compare_starts(first->span, second->span);
    return order != 0 ? order : g_strcmp0(first->text, second->text);
}

/* The names from one module share a line. */
static Strings
merged_imports(Strings lines)
{
    Strings merged = {0};
    FOR_EACH (line, lines) {
        gsize head = strcspn(line, "(") + 1;
        guint at = 0;
        while (at < merged.count && strncmp(merged.items[at], line, head) != 0)
            at++;
        if (at == merged.count)
            VEC_PUSH(merged, line);
        else
            merged.items[at] = lasting_printf("%.*s, %s", (int)strlen(merged.items[at]) - 1,
                                              merged.items[at], line + head);
    }
    return merged;
}

/* Turns each name into text. */
static Repairs
spelt_out(const Editor *editor, Repairs repairs, Strings *imports)
{
    const Module *module = editor->module;
    Repairs edits = {0};
    FOR_EACH (repair, repairs) {
        if (repair.kind == REPAIR_TIDY && !is_verbatim(editor, repair.span))
            continue;
        Naming naming = {.name = repair};
        if (repair.kind == REPAIR_NAME)
            naming = naming_for(module, &editor->written, repair.span, repair.var);
        if (repair.kind == REPAIR_NAME && repair.text != NULL)
            naming.name.text = lasting_printf("%s%s", naming.name.text, repair.text);
        VEC_PUSH(edits, naming.name);
        if (naming.item.text != NULL)
            VEC_PUSH(edits, naming.item);
        if (naming.import != NULL && !strings_have(*imports, naming.import))
            VEC_PUSH(*imports, naming.import);
    }
    return edits;
}

GString *
repaired_text(Editor *editor, Repairs repairs)
{
    const Module *module = editor->module;
    bool has_bang = false;
    Strings imports = {0};
    repairs = spelt_out(editor, repairs, &imports);
    VEC_SORT(repairs, by_offset);
    FOR_EACH_REVERSED (repair, repairs) {
        if (repair_at == 0 || by_offset(&repair, &repairs.items[repair_at - 1]) != 0)
            make_repair(editor, repair);
        has_bang |= repair.kind == REPAIR_BANG;
    }
    if (imports.count > 0)
        add_imports(editor, merged_imports(imports));
    if (has_bang && !module_has(module, EXT_BANG_PATTERNS))
        add_pragma(editor);

    GString *out = g_string_new(editor->mark);
    for (guint i = 0; i < editor->lines->len; i++) {
        const GString *line = editor->lines->pdata[i];
        g_string_append_len(out, line->str, (gssize)line->len);
    }
    return out;
}
