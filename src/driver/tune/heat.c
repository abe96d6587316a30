#include "driver/tune/heat.h"

enum {
    MOST_SECONDS = 20,
};

Heat
heat_measure(Workbench *bench)
{
    Version version = {.name = "machine", .child.most_seconds = MOST_SECONDS};
    const char *counters = version_path(bench, &version, "counters.json");
    const char *profile = version_path(bench, &version, "profile.json");
    Strings words =
        VEC_OF(Strings, bench->self, "profile", "--quiet", lasting_printf("--stats=%s", counters),
               lasting_printf("--report=%s", profile));
    VEC_APPEND(words, bench->load_words);
    VEC_PUSH(words, bench->file);
    VEC_PUSH(words, "--");
    if (!version_run(bench, &version, words) || !g_file_test(counters, G_FILE_TEST_EXISTS))
        return (Heat){0};
    return (Heat){counters, json_load_file(profile, 0, NULL)};
}

static json_int_t
number_in(const json_t *object, const char *key)
{
    return json_integer_value(json_object_get(object, key));
}

static const char *
text_in(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

/* The top-level binder that the entry's line belongs to, or NULL. */
static const json_t *
function_around(const GPtrArray *functions, const json_t *entry)
{
    const json_t *around = NULL;
    for (guint i = 0; i < functions->len; i++) {
        const json_t *function = functions->pdata[i];
        if (number_in(function, "line") <= number_in(entry, "line") &&
            g_strcmp0(text_in(function, "file"), text_in(entry, "file")) == 0)
            around = function;
    }
    return around;
}

typedef struct RankedPass {
    const char *name;
    gsize words;
} RankedPass;

typedef VEC(RankedPass) RankedPasses;

static void
note_rewrite(RankedPasses *passes, const Pass *pass, gsize words)
{
    FOR_INDEX (i, *passes) {
        if (passes->items[i].name == pass->name) {
            passes->items[i].words = MAX(passes->items[i].words, words);
            return;
        }
    }
    VEC_PUSH(*passes, (RankedPass){pass->name, words});
}

static int
hotter_first(const void *left, const void *right)
{
    const RankedPass *first = left, *second = right;
    return first->words != second->words ? (first->words > second->words ? -1 : 1)
                                         : strcmp(first->name, second->name);
}

Strings
heat_rank_passes(const Heat *heat, const char *report_path)
{
    json_t *report = json_load_file(report_path, 0, NULL), *entry = NULL;
    size_t index = 0;
    g_autoptr(GPtrArray) functions = g_ptr_array_new();
    json_array_foreach(json_object_get(report, "binders"), index,
                       entry) if (number_in(entry, "column") == 1)
        g_ptr_array_add(functions, entry);

    g_autoptr(GHashTable) words = g_hash_table_new(NULL, NULL);
    json_array_foreach(json_object_get(heat->profile, "lines"), index, entry)
    {
        gpointer function = (gpointer)function_around(functions, entry);
        gsize sum = GPOINTER_TO_SIZE(g_hash_table_lookup(words, function));
        g_hash_table_insert(words, function, GSIZE_TO_POINTER(sum + number_in(entry, "words")));
    }

    RankedPasses ranked = {0};
    json_array_foreach(json_object_get(report, "rewrites"), index, entry)
    {
        const Pass *pass = pipeline_find(text_in(entry, "pass"));
        gpointer there = g_hash_table_lookup(words, function_around(functions, entry));
        if (pass != NULL && !pass->required && !pass->on_request)
            note_rewrite(&ranked, pass, GPOINTER_TO_SIZE(there));
    }
    json_decref(report);
    VEC_SORT(ranked, hotter_first);
    Strings names = {0};
    FOR_EACH (pass, ranked)
        VEC_PUSH(names, pass.name);
    return names;
}
