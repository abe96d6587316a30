/* Takes the code out of a literate file. */
#include "syntax/parse.h"

static bool
line_starts_with(const char *line, gsize length, const char *command)
{
    gsize indent = strspn(line, " \t");
    return length >= indent + strlen(command) &&
           strncmp(line + indent, command, strlen(command)) == 0;
}

static void
append_prose(GString *out, const char *line, gsize length)
{
    /* Blank lines and TeX commands say nothing, and a brace could close a comment in the code. */
    if (strspn(line, " \t") >= length || line[0] == '\\' || memmem(line, length, "-}", 2) != NULL ||
        memmem(line, length, "{-", 2) != NULL)
        return;
    g_string_append(out, "-- ");
    g_string_append_len(out, line, length);
}

void
unlit(GString *text, bool keep_prose)
{
    g_autoptr(GString) out = g_string_sized_new(text->len);
    bool in_code = false;
    for (const char *line = text->str, *end = line + text->len; line < end;) {
        const char *newline = memchr(line, '\n', end - line);
        gsize length = (newline != NULL ? newline : end) - line;
        if (line_starts_with(line, length, in_code ? "\\end{code}" : "\\begin{code}")) {
            in_code = !in_code;
        } else if (in_code || line[0] == '#') {
            g_string_append_len(out, line, length);
        } else if (line[0] == '>') {
            g_string_append_c(out, ' ');
            g_string_append_len(out, line + 1, length - 1);
        } else if (keep_prose) {
            append_prose(out, line, length);
        }
        g_string_append_c(out, '\n');
        line += length + 1;
    }
    g_string_truncate(text, 0);
    g_string_append_len(text, out->str, out->len);
}
