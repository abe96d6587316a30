#include "installed/fields.h"

enum {
    DEEPEST_SECTION = 100,
};

static const char blanks[] = " \t\r";

/* Returns the next line that says something, or NULL. */
static const char *
peek_line(char ***lines)
{
    for (; **lines != NULL; ++*lines) {
        const char *start = **lines + strspn(**lines, blanks);
        if (*start != '\0' && !g_str_has_prefix(start, "--"))
            break;
    }
    return **lines;
}

static ConfigEntries
read_entries(char ***lines, gsize least_indent, guint depth)
{
    ConfigEntries entries = {0};
    for (const char *line; (line = peek_line(lines)) != NULL;) {
        gsize indent = strspn(line, blanks);
        if (indent < least_indent)
            break;
        ++*lines;
        const char *start = line + indent, *rest = start + strcspn(start, ": \t\r(!");
        g_autofree char *name = g_ascii_strdown(start, rest - start);
        rest += strspn(rest, blanks);
        ConfigEntry *entry =
            NEW_WITH(ConfigEntry, lasting_printf("%s", name), .is_section = *rest != ':');
        g_autoptr(GString) text = g_string_new(rest + !entry->is_section);
        if (entry->is_section && depth < DEEPEST_SECTION)
            entry->children = read_entries(lines, indent + 1, depth + 1);
        for (; (line = peek_line(lines)) != NULL && strspn(line, blanks) > indent; ++*lines)
            g_string_append(g_string_append_c(text, '\n'), line);
        entry->text = g_strstrip(lasting_string(text->str, text->len));
        VEC_PUSH(entries, entry);
    }
    return entries;
}

bool
config_read(const char *path, ConfigEntries *entries)
{
    g_autofree char *text = NULL;
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR) || !g_file_get_contents(path, &text, NULL, NULL))
        return false;
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    char **next = lines;
    *entries = read_entries(&next, 0, 0);
    return true;
}

const char *
config_text(ConfigEntries entries, const char *name)
{
    FOR_EACH_REVERSED (entry, entries)
        if (!entry->is_section && strcmp(entry->name, name) == 0)
            return entry->text;
    return "";
}

Strings
config_words(const char *text, const char *separators)
{
    Strings words = {0};
    g_autoptr(GString) word = g_string_new(NULL);
    for (bool quoted = false;; text++) {
        if (*text == '\0' || (!quoted && (g_ascii_isspace(*text) || strchr(separators, *text)))) {
            if (word->len > 0)
                VEC_PUSH(words, lasting_string(word->str, word->len));
            if (*text == '\0')
                return words;
            g_string_truncate(word, 0);
        } else if (*text == '"') {
            quoted = !quoted;
        } else {
            text += quoted && *text == '\\' && text[1] != '\0';
            g_string_append_c(word, *text);
        }
    }
}
