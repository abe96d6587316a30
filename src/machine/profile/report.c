/* A profile as text and as JSON. */
#include "machine/profile/profile.h"
#include "machine/runtime/heap.h"
#include "report/json.h"
#include "report/words.h"

enum {
    LISTED_SHARES = 3,
    SMALLEST_PERCENT = 5,
    LONGEST_QUOTE = 90, /* In characters. */
};

static const struct {
    const char *key, *made, *kept;
} holdings[HOLDINGS] = {
    [HOLDING_CHAIN] = {"thunk-chain", "a chain of thunks, made at", "held by"},
    [HOLDING_RETAINED] = {"retained", "data that is still reachable, made at", "kept alive by"},
    [HOLDING_STACK] = {"stack", "calls that wait on the stack, made at", "started from"},
};

static const char *
name_of(const CostCentre *centre)
{
    return (centre->binder != NULL ? centre->binder : centre->function)->name.text->text;
}

static void
append_place(GString *out, const char *words, const CostCentre *centre)
{
    g_string_append_printf(out, "%s %s, ", words, file_line_column(centre->span));
    if (centre->binder != NULL && centre->binder != centre->function)
        g_string_append_printf(out, "`%s` ", name_of(centre));
    g_string_append_printf(out, "in `%s`\n", centre->function->name.text->text);
}

static void
append_quote(GString *out, const CostCentre *centre)
{
    Position position = span_position(centre->span);
    const char *line = position.source->text + position.line_start;
    line += strspn(line, " \t");
    g_autofree char *text = g_utf8_make_valid(line, (gssize)strcspn(line, "\n"));
    g_autofree char *start = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), LONGEST_QUOTE));
    g_string_append_printf(out, "%16u | %s%s\n", position.line, start,
                           strcmp(start, text) != 0 ? "..." : "");
}

static void
append_share(GString *out, const Share *share, guint64 percent)
{
    g_string_append_printf(out, "\n%7.1f MB %3u%%  ", megabytes(share->words), (guint)percent);
    append_place(out, holdings[share->holding].made, share->centre);
    append_quote(out, share->centre);
    if (share->keeper == NULL || share->keeper == share->centre)
        return;
    g_string_append_printf(out, "%17s", "");
    append_place(out, holdings[share->holding].kept, share->keeper);
    if (!centres_share_a_line(share->keeper, share->centre))
        append_quote(out, share->keeper);
}

GString *
profile_as_text(const Profile *profile)
{
    GString *out = g_string_new(NULL);
    const Sample *peak = &profile->peak;
    if (peak->live == 0) {
        g_string_append_printf(out, "The run allocated %.2f MB, too little to fill any heap.\n",
                               megabytes(profile->allocated));
        return out;
    }
    g_string_append_printf(
        out, "The heap peaked at %.2f MB%s, of %.0f MB allocated in all.\n", megabytes(peak->live),
        profile->was_stopped ? " when the run was stopped" : "", megabytes(profile->allocated));
    for (guint i = 0; i < MIN(peak->shares.count, LISTED_SHARES); i++) {
        guint64 percent = 100 * peak->shares.items[i].words / peak->live;
        if (i == 0 || percent >= SMALLEST_PERCENT)
            append_share(out, &peak->shares.items[i], percent);
    }
    return out;
}

static json_t *
centre_json(const CostCentre *centre)
{
    if (centre == NULL)
        return json_null();
    Position position = span_position(centre->span);
    return json_pack("{s:o, s:o, s:o, s:i, s:i}", "name", json_text(name_of(centre)), "function",
                     json_text(centre->function->name.text->text), "file", json_text(position.path),
                     "line", position.line, "column", position.column);
}

static json_t *
shares_json(Shares shares)
{
    json_t *array = json_array();
    FOR_EACH (share, shares) {
        json_t *entry = centre_json(share.centre);
        json_object_update_new(entry, json_pack("{s:I, s:s, s:o}", "words", (json_int_t)share.words,
                                                "kind", holdings[share.holding].key, "kept_by",
                                                centre_json(share.keeper)));
        json_array_append_new(array, entry);
    }
    return array;
}

static json_t *
sample_json(Sample sample)
{
    json_t *lines = json_array();
    FOR_EACH (share, sample.shares) {
        Position position = span_position(share.centre->span);
        json_array_append_new(lines,
                              json_pack("{s:o, s:i, s:I}", "file", json_text(position.path), "line",
                                        position.line, "words", (json_int_t)share.words));
    }
    return json_pack("{s:I, s:I, s:o}", "words_allocated", (json_int_t)sample.allocated, "words",
                     (json_int_t)sample.live, "lines", lines);
}

json_t *
profile_as_json(const Profile *profile)
{
    json_t *samples = json_array();
    FOR_EACH (sample, profile->samples)
        json_array_append_new(samples, sample_json(sample));
    return json_pack("{s:i, s:I, s:I, s:b, s:o, s:o, s:o}", "format", 1, "peak_words",
                     (json_int_t)profile->peak.live, "words_allocated",
                     (json_int_t)profile->allocated, "stopped", profile->was_stopped, "peak",
                     shares_json(profile->peak.shares), "samples", samples, "lines",
                     profile_lines_as_json(profile));
}

static void
add_to_field(json_t *object, const char *key, guint64 amount)
{
    json_t *field = json_object_get(object, key);
    json_integer_set(field, json_integer_value(field) + (json_int_t)amount);
}

json_t *
profile_lines_as_json(const Profile *profile)
{
    json_t *array = json_array();
    g_autoptr(GHashTable) lines = g_hash_table_new(NULL, NULL);
    FOR_EACH (centre, profile->centres) {
        if (centre->index == 0 || centre->words + centre->thunks == 0)
            continue;
        Position position = span_position(centre->span);
        gpointer start = GUINT_TO_POINTER(centre->line_start);
        json_t *line = g_hash_table_lookup(lines, start);
        if (line == NULL) {
            line = json_pack("{s:o, s:i, s:i, s:i}", "file", json_text(position.path), "line",
                             position.line, "words", 0, "thunks", 0);
            g_hash_table_insert(lines, start, line);
            json_array_append_new(array, line);
        }
        add_to_field(line, "words", centre->words);
        add_to_field(line, "thunks", centre->thunks);
    }
    return array;
}
