#include "page/encoder.h"

#include "support/search.h"

typedef struct File {
    guint index;
    const Source *parsed;
    const char *text;
    gsize length;
    Indices line_starts;
    bool is_reread; /* Its rows are then those of the line marks. */
} File;

struct Encoder {
    Map by_base; /* From the base of a Source to its File. */
    VEC(File *) files;
    GHashTable *indices; /* From a phrase to its index plus one. */
    json_t *phrases;
};

static bool
is_literate_source(const Source *source)
{
    return g_str_has_suffix(source->path, ".lhs");
}

static void
reread(File *file)
{
    g_autofree char *bytes = NULL;
    gsize length = 0;
    if (!g_file_test(file->parsed->path, G_FILE_TEST_IS_REGULAR) ||
        !g_file_get_contents(file->parsed->path, &bytes, &length, NULL))
        return;
    gsize mark = g_str_has_prefix(bytes, "\xEF\xBB\xBF") ? 3 : 0;
    file->length = length - mark;
    file->text = lasting_string(bytes + mark, file->length);
    file->is_reread = true;
    file->line_starts = VEC_OF(Indices, 0);
    for (guint i = 0; i < file->length; i++)
        if (file->text[i] == '\n')
            VEC_PUSH(file->line_starts, i + 1);
}

Encoder *
encoder_new(Modules modules)
{
    Encoder *encoder = NEW_WITH(Encoder, .indices = g_hash_table_new(g_str_hash, g_str_equal),
                                .phrases = json_array());
    FOR_EACH (module, modules) {
        const Source *source = module->source;
        File *file = NEW_WITH(File, module_at, source, source->text, source->length,
                              source->line_starts, false);
        if (is_literate_source(source) || module_has(module, EXT_CPP))
            reread(file);
        map_put(&encoder->by_base, source->base, file);
        VEC_PUSH(encoder->files, file);
    }
    return encoder;
}

json_t *
encode_text(const char *text, gsize length)
{
    g_autofree char *valid = g_utf8_make_valid(text, (gssize)length);
    return json_string_nocheck(valid);
}

json_t *
encode_files(const Encoder *encoder)
{
    json_t *files = json_array();
    FOR_EACH (file, encoder->files) {
        json_t *marks = json_array();
        for (guint i = 0; !file->is_reread && i < file->parsed->marks.count; i++) {
            LineMark mark = file->parsed->marks.items[i];
            json_array_append_new(marks, json_pack("[i, i]", mark.from, mark.line));
        }
        json_array_append_new(
            files, json_pack("{s:o, s:o, s:o, s:b}", "path", json_text(file->parsed->path), "text",
                             encode_text(file->text, file->length), "marks", marks, "literate",
                             is_literate_source(file->parsed)));
    }
    return files;
}

json_t *
encode_phrases(const Encoder *encoder)
{
    return json_incref(encoder->phrases);
}

json_t *
encode_phrase(Encoder *encoder, const char *text)
{
    if (text == NULL)
        return json_null();
    guint index = GPOINTER_TO_UINT(g_hash_table_lookup(encoder->indices, text));
    if (index == 0) {
        json_array_append_new(encoder->phrases, json_text(text));
        index = json_array_size(encoder->phrases);
        g_hash_table_insert(encoder->indices, (char *)text, GUINT_TO_POINTER(index));
    }
    return json_integer(index - 1);
}

/* JavaScript counts in UTF-16, and encode_text makes one character of each stray byte. */
static json_int_t
utf16_length(const char *text, const char *end)
{
    json_int_t length = 0;
    while (text < end) {
        gunichar character =
            *text > 0 ? (gunichar)*text : g_utf8_get_char_validated(text, end - text);
        bool valid = character < 0x80 || g_unichar_validate(character);
        length += valid && character > 0xFFFF ? 2 : 1;
        text += valid ? g_utf8_skip[(guchar)*text] : 1;
    }
    return length;
}

static gsize
length_of_line(const char *text, gsize most)
{
    const char *newline = memchr(text, '\n', most);
    return newline != NULL ? (gsize)(newline - text) : most;
}

json_t *
encode_place(const Encoder *encoder, Span span)
{
    Position position = span_position(span);
    const Source *source = position.source;
    const File *file = source != NULL ? map_get(&encoder->by_base, source->base) : NULL;
    if (file == NULL)
        return json_null();
    guint row = file->is_reread
                    ? position.line - 1
                    : COUNT_LEADING(start, source->line_starts, start <= position.line_start) - 1;
    if (row >= file->line_starts.count ||
        (file->is_reread && strcmp(position.path, source->path) != 0))
        return json_null();

    gsize offset = span.start - source->base, column = offset - position.line_start;
    const char *words = source->text + offset, *line = file->text + file->line_starts.items[row];
    gsize length = length_of_line(words, MIN(span.end - span.start, source->length - offset));
    const char *start = line + column;
    if (file->is_reread) {
        /* A macro may have moved the words, or made them: they then stand for the whole line. */
        gsize room = length_of_line(line, file->length - file->line_starts.items[row]);
        if (column + length > room || memcmp(start, words, length) != 0)
            start = memmem(line, room, words, length);
        length = start != NULL ? length : room;
        start = start != NULL ? start : line;
    }
    json_int_t from = utf16_length(line, start);
    return json_pack("[i, i, I, I]", file->index, row, from,
                     from + utf16_length(start, start + length));
}

json_t *
encode_notes(Encoder *encoder, Notes notes)
{
    json_t *array = json_array();
    FOR_EACH (note, notes) {
        json_t *pair = json_array();
        json_array_append_new(pair, encode_phrase(encoder, note.message));
        json_array_append_new(pair, encode_place(encoder, note.span));
        json_array_append_new(array, pair);
    }
    return array;
}
