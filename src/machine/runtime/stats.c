/* Adds up the counters, and writes them as JSON or as a table. */
#include "facts/reason.h"
#include "machine/runtime/state.h"
#include "report/json.h"
#include "report/words.h"
#include "support/files.h"

enum {
    LISTED_SITES = 40,
    LISTED_MISSES = 10,
};

typedef struct Totals {
    guint64 steps, words_allocated, peak_words, peak_stack_words, collections, updates;
    guint64 cells_reused, words_on_stack;
    guint64 thunks, at_most_once, marked_once;
    guint64 markable; /* From sites of which no thunk was entered twice. */
} Totals;

void
count_shared_update(Machine *machine, Value *update_frame)
{
    machine->counters.updates++;
    Object *thunk = object_of(update_frame[0]);
    if (thunk->info == &black_hole_info)
        return;
    /* Both will stand for a black hole that belongs to no site, and is itself not counted. */
    update_frame[0] = (Value)heap_allocate(machine, &black_hole_info, black_hole_info.size);
    machine->counters.words_allocated -= 1 + black_hole_info.size;
    thunk->info = thunk->info->next;
    heap_write(&machine->heap, &thunk->payload[0], update_frame[0]);
}

static Totals
add_up(const Machine *machine)
{
    const Counters *counters = &machine->counters;
    Totals totals = {.steps = counters->steps,
                     .words_allocated = counters->words_allocated +
                                        (guint64)(machine->heap.next - machine->heap.nursery),
                     .peak_stack_words = stack_peak(&machine->stack),
                     .collections = counters->collections,
                     .updates = counters->updates,
                     .cells_reused = counters->cells_reused,
                     .words_on_stack = counters->words_on_stack};
    totals.peak_words = counters->collections > 0 ? counters->peak_words : totals.words_allocated;
    FOR_EACH (site, counters->sites) {
        totals.thunks += site->thunks;
        totals.at_most_once += site->thunks - site->many;
        totals.marked_once += site->marked_once ? site->thunks : 0;
        totals.markable += site->many == 0 ? site->thunks : 0;
    }
    return totals;
}

static int
costlier_first(const void *left, const void *right)
{
    const Site *first = *(const Site *const *)left, *second = *(const Site *const *)right;
    if (first->thunks != second->thunks)
        return first->thunks > second->thunks ? -1 : 1;
    return compare_starts(first->span, second->span);
}

static guint64
never_entered(const Site *site)
{
    return site->thunks - site->once - site->many;
}

static const char *
why_unmarked(const Site *site)
{
    const Reason *reason = facts_details(&site->var->facts)->reason;
    return site->marked_once || reason == NULL ? NULL : reason_text(reason);
}

static json_t *
site_json(const Site *site)
{
    Position position = span_position(site->span);
    return json_pack("{ss? ss si so si si sI sI sI sI sb so}", "name",
                     site->var->written ? site->var->name.text->text : NULL, "function",
                     site->function->name.text->text, "copy", site->copy, "file",
                     json_text(position.path), "line", position.line, "column", position.column,
                     "thunks", (json_int_t)site->thunks, "never", (json_int_t)never_entered(site),
                     "once", (json_int_t)site->once, "many", (json_int_t)site->many, "marked_once",
                     site->marked_once, "reason", json_text(why_unmarked(site)));
}

typedef struct Figure {
    const char *key, *label;
    guint64 value;
} Figure;

typedef VEC(Figure) Figures;

static Figures
list_totals(const Totals *totals)
{
    return VEC_OF(
        Figures, {"steps", "steps", totals->steps},
        {"words_allocated", "words allocated", totals->words_allocated},
        {"cells_reused", "cells reused", totals->cells_reused},
        {"words_on_stack", "words in regions on the stack", totals->words_on_stack},
        {"peak_words", "peak words", totals->peak_words},
        {"peak_stack_words", "peak words of stack", totals->peak_stack_words},
        {"collections", "collections", totals->collections}, {"thunks", "thunks", totals->thunks},
        {"thunks_at_most_once", "  entered at most once", totals->at_most_once},
        {"thunks_at_single_entry_sites", "  from sites never entered twice", totals->markable},
        {"thunks_marked_once", "  marked single-entry", totals->marked_once},
        {"updates", "updates", totals->updates});
}

static GString *
stats_as_json(const Totals *totals, const GPtrArray *sites)
{
    json_t *sums = json_object(), *list = json_array();
    Figures figures = list_totals(totals);
    FOR_EACH (figure, figures)
        json_object_set_new(sums, figure.key, json_integer((json_int_t)figure.value));
    for (guint i = 0; i < sites->len; i++)
        json_array_append_new(list, site_json(sites->pdata[i]));
    return json_into_text(json_pack("{si so so}", "format", 1, "totals", sums, "sites", list),
                          JSON_INDENT(2));
}

static void
append_site_name(GString *out, const Site *site)
{
    if (site->var->written && site->var != site->function)
        g_string_append_printf(out, "%s in ", site->var->name.text->text);
    g_string_append(out, site->function->name.text->text);
    if (site->copy > 1)
        g_string_append_printf(out, ", copy %u", site->copy);
    if (span_source(site->span) != NULL)
        g_string_append_printf(out, " (%s)", file_line_column(site->span));
    g_string_append_c(out, '\n');
}

static void
append_share(GString *out, const char *label, guint64 part, guint64 whole)
{
    if (whole > 0)
        g_string_append_printf(out, "%-34s%13.1f%%\n", label, 100 * (double)part / (double)whole);
}

static void
append_misses(GString *out, const GPtrArray *sites)
{
    guint listed = 0;
    for (guint i = 0; i < sites->len && listed < LISTED_MISSES; i++) {
        const Site *site = sites->pdata[i];
        if (site->marked_once || site->many > 0)
            continue;
        if (listed++ == 0)
            g_string_append(out, "\nNever entered twice, but not marked:\n");
        g_string_append_printf(out, "%12" G_GUINT64_FORMAT "  ", site->thunks);
        append_site_name(out, site);
        const char *reason = why_unmarked(site);
        if (reason != NULL)
            g_string_append_printf(out, "%14s%s\n", "", reason);
    }
}

static GString *
stats_as_table(const Totals *totals, const GPtrArray *sites)
{
    GString *out = g_string_new(NULL);
    Figures figures = list_totals(totals);
    FOR_EACH (figure, figures)
        g_string_append_printf(out, "%-34s%14" G_GUINT64_FORMAT "\n", figure.label, figure.value);
    append_share(out, "recall", totals->marked_once, totals->at_most_once);
    append_share(out, "ceiling of recall", totals->markable, totals->at_most_once);

    g_string_append_printf(out, "\n%12s%12s%12s%12s  %-6s  %s\n", "thunks", "never", "once", "many",
                           "marked", "site");
    for (guint i = 0; i < MIN(sites->len, LISTED_SITES); i++) {
        const Site *site = sites->pdata[i];
        const guint64 counts[] = {site->thunks, never_entered(site), site->once, site->many};
        for (guint column = 0; column < G_N_ELEMENTS(counts); column++)
            g_string_append_printf(out, "%12" G_GUINT64_FORMAT, counts[column]);
        g_string_append_printf(out, "  %-6s  ", site->marked_once ? "yes" : "no");
        append_site_name(out, site);
    }
    if (sites->len > LISTED_SITES)
        g_string_append_printf(out, "and %u cheaper sites\n", sites->len - LISTED_SITES);
    append_misses(out, sites);
    return out;
}

bool
stats_write(const Machine *machine, const char *path)
{
    g_autoptr(GPtrArray) sites = g_ptr_array_new();
    Map copies = {0};
    FOR_EACH (site, machine->counters.sites) {
        if (site->thunks == 0)
            continue;
        guint64 place = map_pair_key(site->function->name.text->id, site->span.start);
        const Site *earlier = map_get(&copies, place);
        site->copy = earlier != NULL ? earlier->copy + 1 : 1;
        map_put(&copies, place, site);
        g_ptr_array_add(sites, site);
    }
    g_ptr_array_sort(sites, costlier_first);

    Totals totals = add_up(machine);
    g_autoptr(GString) out = g_str_has_suffix(path, ".json") ? stats_as_json(&totals, sites)
                                                             : stats_as_table(&totals, sites);
    return write_whole_file(path, out);
}
