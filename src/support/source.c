#include "support/source.h"

Sources *source_table;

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
    for (gsize i = 0; i < length; i++)
        if (text[i] == '\n')
            VEC_PUSH(source->line_starts, i + 1);
    VEC_PUSH(*source_table, source);
    return source;
}

/* Returns the physical line, from 0, that holds text[index]. */
static guint
line_holding(const Source *source, guint index)
{
    guint low = 0, high = source->line_starts.count;
    while (high - low > 1) {
        guint middle = (low + high) / 2;
        if (source->line_starts.items[middle] <= index)
            low = middle;
        else
            high = middle;
    }
    return low;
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
    guint low = 0, high = source_table->count;
    while (low < high) {
        guint middle = (low + high) / 2;
        if (source_table->items[middle]->base <= span.start)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? source_table->items[low - 1] : NULL;
}

bool
span_is_users(Span span)
{
    const Source *source = span_source(span);
    return source != NULL && !source->is_library;
}

Position
span_position(Span span)
{
    const Source *source = span_source(span);
    if (source == NULL)
        return (Position){.path = ""};

    guint index = MIN(span.start - source->base, source->length);
    guint line = line_holding(source, index);
    Position position = {source, source->path, line + 1, 1, source->line_starts.items[line]};
    for (guint i = position.line_start; i < index; i++) {
        if (source->text[i] == '\t')
            position.column += 8 - (position.column - 1) % 8;
        else if ((source->text[i] & 0xC0) != 0x80)
            position.column++;
    }
    FOR_EACH_REVERSED (mark, source->marks) {
        if (mark.from <= line) {
            position.path = mark.path;
            position.line = mark.line + (line - mark.from);
            break;
        }
    }
    return position;
}
