#include "support/diagnostics.h"

enum {
    MOST_ERRORS_SHOWN = 25,
    QUOTE_MARGIN = 100, /* Bytes of a long line that are shown on each side of the caret. */
};

Diagnostic *
diagnostic_error(Diagnostics *diagnostics, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *error =
        NEW_WITH(Diagnostic, .span = span, .message = lasting_vprintf(format, arguments));
    va_end(arguments);
    VEC_PUSH(diagnostics->errors, error);
    return error;
}

void
diagnostic_note(Diagnostic *error, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    VEC_PUSH(error->notes, (Note){span, lasting_vprintf(format, arguments)});
    va_end(arguments);
}

void
quote_source(GString *out, Span span)
{
    Position position = span_position(span);
    if (position.source == NULL)
        return;
    const char *text = position.source->text;
    guint caret = MIN(span.start - position.source->base, position.source->length);
    guint caret_end = MAX(span.end, span.start + 1) - position.source->base;
    guint index = MAX(position.line_start, caret - MIN(caret, (guint)QUOTE_MARGIN));
    guint limit = MIN(position.source->length, caret + QUOTE_MARGIN);

    g_autoptr(GString) carets = g_string_new(NULL);
    g_string_append_printf(out, "%5u | ", position.line);
    for (guint column = 0; index < limit && text[index] != '\n';) {
        gunichar character = g_utf8_get_char_validated(text + index, limit - index);
        bool valid = g_unichar_validate(character);
        guint width = character == '\t' ? 8 - column % 8 : 1;
        for (guint i = 0; i < width; i++) {
            /* Control characters could drive the terminal. */
            bool blank = character == '\t' || character == '\r';
            bool shown = valid && !g_unichar_iscntrl(character);
            g_string_append_unichar(out, blank ? ' ' : shown ? character : '?');
            if (index < caret_end)
                g_string_append_c(carets, index < caret ? ' ' : '^');
        }
        column += width;
        index += valid ? g_utf8_skip[(guchar)text[index]] : 1;
    }
    if (strchr(carets->str, '^') == NULL)
        g_string_append_c(carets, '^');
    g_string_append_printf(out, "\n      | %s\n", carets->str);
}

static void
append_message(GString *out, Span span, const char *severity, const char *message)
{
    Position position = span_position(span);
    if (position.source != NULL)
        g_string_append_printf(out, "%s:%u:%u: ", position.path, position.line, position.column);
    else
        g_string_append(out, strcmp(severity, "error") == 0 ? "thunkwise: " : "      = ");
    g_string_append_printf(out, "%s: %s\n", severity, message);
    quote_source(out, span);
}

static int
by_position(gconstpointer left, gconstpointer right, G_GNUC_UNUSED gpointer unused)
{
    guint first = (*(Diagnostic *const *)left)->span.start;
    guint second = (*(Diagnostic *const *)right)->span.start;
    return (first > second) - (first < second);
}

void
diagnostics_print(Diagnostics *diagnostics, FILE *stream)
{
    guint count = diagnostics->errors.count;
    g_qsort_with_data(diagnostics->errors.items, count, sizeof(Diagnostic *), by_position, NULL);
    g_autoptr(GString) out = g_string_new(NULL);
    for (guint i = 0; i < MIN(count, (guint)MOST_ERRORS_SHOWN); i++) {
        const Diagnostic *error = diagnostics->errors.items[i];
        append_message(out, error->span, "error", error->message);
        FOR_EACH (note, error->notes)
            append_message(out, note.span, "note", note.message);
    }
    if (count > MOST_ERRORS_SHOWN)
        g_string_append_printf(out, "thunkwise: %u more errors\n", count - MOST_ERRORS_SHOWN);
    fputs(out->str, stream);
}

ExitStatus
diagnostics_status(const Diagnostics *diagnostics)
{
    if (diagnostics->errors.count == 0)
        return STATUS_DONE;
    return diagnostics->unreadable ? STATUS_BAD_CALL : STATUS_BAD_INPUT;
}
