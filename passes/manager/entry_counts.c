#include "passes/manager/entry_counts.h"

#include "core/query.h"
#include "report/json.h"
#include "report/words.h"

enum {
    ENTERED_FOR_EACH_WASTED = 10,
};

struct EntryCounts {
    Map wasteful; /* By the id of the symbol for a site's "FILE:LINE:COLUMN". */
};

const EntryCounts *
entry_counts_read(const char *path)
{
    json_error_t error;
    json_t *root = json_load_file(path, 0, &error), *sites = json_object_get(root, "sites");
    if (!json_is_array(sites)) {
        fprintf(stderr, "thunkwise: error: cannot read the counters in %s: %s\n", path,
                root == NULL ? error.text : "it has no \"sites\"");
        json_decref(root);
        return NULL;
    }
    EntryCounts *counts = NEW(EntryCounts);
    for (size_t i = 0; i < json_array_size(sites); i++) {
        const char *file = NULL;
        json_int_t thunks = 0, never = 0;
        int line = 0, column = 0;
        if (json_unpack(json_array_get(sites, i), "{s:s, s:i, s:i, s:I, s:I}", "file", &file,
                        "line", &line, "column", &column, "thunks", &thunks, "never",
                        &never) == 0 &&
            never > thunks / ENTERED_FOR_EACH_WASTED)
            map_put(&counts->wasteful, symbol_printf("%s:%d:%d", file, line, column)->id, counts);
    }
    json_decref(root);
    return counts;
}

bool
entry_counts_show_waste(const EntryCounts *counts, const Binding *binding)
{
    Span span = thunk_span(binding->var, binding->value);
    return span_is_users(span) &&
           map_get(&counts->wasteful, symbol(file_line_column(span))->id) != NULL;
}
