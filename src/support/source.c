#include "support/source.h"

#include "support/search.h"

enum {
    COLUMN_STEP = 256,
};

Sources *source_table;

static guint users_from = G_MAXUINT; /* The library's sources all come before the user's. */

static guint
next_column(guint column, char byte)
{
    if (byte == '\n')
        return 1;
    return byte == '\t' ? column + 8 - (column - 1) % 8 : column + ((byte & 0xC0) != 0x80);
}

/* Keeps a position on a long line from costing as much as the line. */
static guint
column_at(const Source *source, guint line_start, guint index)
{
    guint from = MAX(line_start, index - index % COLUMN_STEP);
    guint column = from == line_start ? 1 : source->columns.items[index / COLUMN_STEP];
    for (guint i = from; i < index; i++)
        column = next_column(column, source->text[i]);
    return column;
}

Source *
source_add(const char *path, const char *text, gsize length, bool is_library)
{
    const Source *last = source_table->count > 0 ? VEC_LAST(*source_table) : NULL;
    Source *source = NEW(Source);
    source->path = lasting_string(path, strlen(path));
    source->text = lasting_string(text, length);
    source->length = length;
    source->base = last != NULL ? last->base + last->length + 1 : 1;
    source->is_library = is_library;
    VEC_PUSH(source->line_starts, 0);
    source->columns = VEC_SIZED(Indices, length / COLUMN_STEP + 1);
    for (guint i = 0, column = 1; i < length; i++) {
        column = next_column(column, text[i]);
        if ((i + 1) % COLUMN_STEP == 0)
            source->columns.items[(i + 1) / COLUMN_STEP] = column;
        if (text[i] == '\n')
            VEC_PUSH(source->line_starts, i + 1);
    }
    users_from = is_library ? users_from : MIN(users_from, source->base);
    VEC_PUSH(*source_table, source);
    return source;
}

/* Returns the physical line, from 0, that holds text[index]. */
static guint
line_holding(const Source *source, guint index)
{
    return COUNT_LEADING(start, source->line_starts, start <= index) - 1;
}

void
source_mark_line(Source *source, guint index, const char *path, guint line)
{
    LineMark mark = {line_holding(source, index) + 1, line, lasting_string(path, strlen(path))};
    VEC_PUSH(source->marks, mark);
}

const Source *
span_source(Span span)
{
    guint count = COUNT_LEADING(source, *source_table, source->base <= span.start);
    return count > 0 ? source_table->items[count - 1] : NULL;
}

bool
span_is_users(Span span)
{
    return span.start >= users_from;
}

Position
span_position(Span span)
{
    const Source *source = span_source(span);
    if (source == NULL)
        return (Position){.path = ""};

    guint index = MIN(span.start - source->base, source->length);
    guint line = line_holding(source, index);
    guint line_start = source->line_starts.items[line];
    Position position = {source, source->path, line + 1, column_at(source, line_start, index),
                         line_start};
    guint marks = COUNT_LEADING(mark, source->marks, mark.from <= line);
    if (marks > 0) {
        const LineMark *mark = &source->marks.items[marks - 1];
        position.path = mark->path;
        position.line = mark->line + (line - mark->from);
    }
    return position;
}

void
append_line_pragma(GString *out, const char *path, guint line)
{
    g_string_append_printf(out, "{-# LINE %u \"", line);
    for (; *path != '\0'; path++) {
        g_string_append(out, *path == '"' || *path == '\\' ? "\\" : "");
        g_string_append_c(out, g_ascii_iscntrl(*path) ? '?' : *path);
    }
    g_string_append(out, "\" #-}\n");
}
