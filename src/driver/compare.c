/* Runs a program as written and optimised, on the machine or as GHC builds it, and compares. */
#include "driver/commands.h"
#include "driver/compilation.h"
#include "driver/workbench.h"
#include "support/files.h"

enum {
    LONGEST_QUOTE = 200,
};

typedef struct Measure {
    const char *label, *key;
} Measure;

typedef VEC(Measure) Measures;

/* One of the two runs. */
typedef struct Side {
    Version version;
    bool optimised;
    VEC(gint64) figures; /* One for each Measure. */
    json_t *profile;     /* For the HTML report, from the machine; or NULL. */
} Side;

typedef struct Comparison {
    Options *options;
    Workbench bench;
    Measures measures;
} Comparison;

/* The child that optimises prints the dumps and timings. */
static void
pass_on_insights(const Options *options, const Side *side)
{
    bool dumps = options->pipeline.dumped.count + options->pipeline.dumped_facts.count > 0 &&
                 options->pipeline.dump_dir == NULL;
    if (side->optimised && (dumps || options->timings))
        version_show_errors(&side->version);
}

static int
run_on_machine(Comparison *comparison, Side *side)
{
    const Options *options = comparison->options;
    Workbench *bench = &comparison->bench;
    const char *stats = version_path(bench, &side->version, "stats.json");
    const char *profile = version_path(bench, &side->version, "profile.json");
    Strings words = wants_report(options, ".html")
                        ? VEC_OF(Strings, bench->self, "profile", "--quiet",
                                 lasting_printf("--report=%s", profile))
                        : VEC_OF(Strings, bench->self, "run");
    VEC_PUSH(words, lasting_printf("--stats=%s", stats));
    if (options->max_heap != 0)
        VEC_PUSH(words, lasting_printf("--max-heap=%" G_GSIZE_FORMAT, options->max_heap));
    VEC_APPEND(words, bench->load_words);
    if (side->optimised) {
        VEC_PUSH(words, "--optimise");
        VEC_APPEND(words, options->optimise_words);
    }
    VEC_PUSH(words, bench->file);
    VEC_PUSH(words, "--");
    if (!version_run(bench, &side->version, words))
        return STATUS_BAD_CALL;

    json_t *root = json_load_file(stats, 0, NULL);
    if (root == NULL)
        return version_failed(&side->version);
    const json_t *totals = json_object_get(root, "totals");
    FOR_EACH (measure, comparison->measures)
        VEC_PUSH(side->figures, json_integer_value(json_object_get(totals, measure.key)));
    json_decref(root);
    side->profile = json_load_file(profile, 0, NULL);
    pass_on_insights(options, side);
    return STATUS_DONE;
}

static int
run_with_ghc(Comparison *comparison, Side *side)
{
    const Options *options = comparison->options;
    Workbench *bench = &comparison->bench;
    Version *version = &side->version;
    /* The side as written is only checked, so that a mistake in it gets our message. */
    int status = version_optimise(bench, version,
                                  side->optimised ? options->optimise_words
                                                  : VEC_OF(Strings, "--passes=desugar"));
    if (status != STATUS_DONE)
        return status;
    pass_on_insights(options, side);
    status = version_build(bench, version, side->optimised);
    if (status != STATUS_DONE)
        return status;

    const char *stats = version_path(bench, version, "stats");
    Strings words = VEC_OF(Strings, version_path(bench, version, "program"), "+RTS",
                           lasting_printf("-t%s", stats), "--machine-readable");
    if (options->max_heap != 0)
        VEC_PUSH(words, lasting_printf("-M%" G_GSIZE_FORMAT, options->max_heap));
    VEC_PUSH(words, "--RTS"); /* What follows is the program's. */
    if (!version_run(bench, version, words))
        return STATUS_BAD_CALL;

    g_autoptr(GString) text = contents_of(stats);
    FOR_EACH (measure, comparison->measures) {
        const char *opening = lasting_printf("(\"%s\", \"", measure.key);
        const char *found = strstr(text->str, opening);
        VEC_PUSH(side->figures,
                 found != NULL ? g_ascii_strtoll(found + strlen(opening), NULL, 10) : 0);
    }
    return STATUS_DONE;
}

static void
quote_line(GString *out, const Side *side, const GString *text, gsize start)
{
    int length = (int)MIN(strcspn(text->str + start, "\n"), LONGEST_QUOTE);
    g_string_append_printf(out, "  %-7s %.*s%s\n", side->version.name, length, text->str + start,
                           start == text->len ? "(the output ends)" : "");
}

static bool
append_verdict(GString *out, const Side *before, const Side *after)
{
    g_autoptr(GString) old = contents_of(before->version.child.output_path);
    g_autoptr(GString) new = contents_of(after->version.child.output_path);
    bool same_output = g_string_equal(old, new);
    bool same_status = before->version.child.status == after->version.child.status;
    if (same_output && same_status) {
        g_string_append_printf(out,
                               "The behaviour is the same: %" G_GSIZE_FORMAT
                               " bytes of output, exit status %d.\n",
                               old->len, before->version.child.status);
        return true;
    }

    g_string_append(out, "The behaviour differs.\n");
    if (!same_status)
        g_string_append_printf(out, "The exit status was %d before, and is %d after.\n",
                               before->version.child.status, after->version.child.status);
    if (!same_output) {
        gsize line = 1, start = 0;
        for (gsize i = 0; i < MIN(old->len, new->len) && old->str[i] == new->str[i]; i++) {
            if (old->str[i] == '\n') {
                line++;
                start = i + 1;
            }
        }
        g_string_append_printf(out, "The outputs part at line %" G_GSIZE_FORMAT ":\n", line);
        quote_line(out, before, old, start);
        quote_line(out, after, new, start);
    }
    return false;
}

static void
append_row(GString *out, const char *label, int places, double before, double after)
{
    g_string_append_printf(out, "%-22s%16.*f%16.*f", label, places, before, places, after);
    if (before > 0)
        g_string_append_printf(out, "%9.2f", after / before);
    g_string_append_c(out, '\n');
}

static json_t *
comparison_json(const Comparison *comparison, const char *verdict, const Side *before,
                const Side *after)
{
    json_t *measures = json_array();
    FOR_INDEX (i, comparison->measures)
        json_array_append_new(measures, json_pack("[s, I, I]", comparison->measures.items[i].label,
                                                  (json_int_t)before->figures.items[i],
                                                  (json_int_t)after->figures.items[i]));
    json_array_append_new(measures, json_pack("[s, f, f]", "seconds", before->version.child.seconds,
                                              after->version.child.seconds));
    const char *flags = comparison->options->ghc_flags;
    return json_pack("{s:o, s:o, s:o, s:[O*, O*]}", "verdict", json_text(verdict), "runner",
                     json_text(flags != NULL ? lasting_printf("built with ghc %s", flags)
                                             : "on the counting machine"),
                     "measures", measures, "profiles", before->profile, after->profile);
}

static int
write_reports(const Comparison *comparison, json_t *measured)
{
    Compilation compilation = {.options = comparison->options};
    if (strcmp(compilation.options->file, "-") == 0)
        VEC_PUSH(compilation.options->load.search_dirs, ".");
    compilation.options->file = comparison->bench.file;
    compilation.options->pipeline.dumped = (Strings){0}; /* The child has made the dumps. */
    int status = compilation_start(&compilation, true);
    if (status == STATUS_DONE)
        status = compilation_optimise(&compilation);
    if (compilation.page != NULL)
        page_add_measurement(compilation.page, "comparison", json_incref(measured));
    json_decref(measured);
    return status == STATUS_DONE ? compilation_write_reports(&compilation) : status;
}

static int
report_on(const Comparison *comparison, const Side *before, const Side *after)
{
    g_autoptr(GString) out = g_string_new(NULL);
    bool same = append_verdict(out, before, after);
    const char *verdict = lasting_string(out->str, out->len);
    g_string_append_printf(out, "\n%-22s%16s%16s%9s\n", "", before->version.name,
                           after->version.name, "ratio");
    FOR_INDEX (i, comparison->measures)
        append_row(out, comparison->measures.items[i].label, 0, (double)before->figures.items[i],
                   (double)after->figures.items[i]);
    append_row(out, "seconds", 2, before->version.child.seconds, after->version.child.seconds);
    progress_hide();
    int status = write_standard_output(out) ? STATUS_DONE : STATUS_BAD_CALL;
    if (status == STATUS_DONE && comparison->options->reports.count > 0)
        status = write_reports(comparison, comparison_json(comparison, verdict, before, after));
    return same ? status : STATUS_OUR_FAULT;
}

static int
compare(Comparison *comparison)
{
    bool with_ghc = comparison->options->ghc_flags != NULL;
    comparison->measures =
        with_ghc ? VEC_OF(Measures, {"bytes allocated", "bytes allocated"},
                          {"peak live bytes", "max_bytes_used"}, {"collections", "num_GCs"})
                 : VEC_OF(Measures, {"steps", "steps"}, {"words allocated", "words_allocated"},
                          {"peak words", "peak_words"}, {"thunks", "thunks"},
                          {"  marked single-entry", "thunks_marked_once"}, {"updates", "updates"});

    Side sides[] = {{.version.name = "before"}, {.version.name = "after", .optimised = true}};
    for (Side *side = sides; side < sides + G_N_ELEMENTS(sides); side++) {
        progress_show(side->optimised ? "running the optimised program" : "running it as written");
        int status = with_ghc ? run_with_ghc(comparison, side) : run_on_machine(comparison, side);
        if (status != STATUS_DONE)
            return status;
    }
    return report_on(comparison, &sides[0], &sides[1]);
}

int
compare_command(Options *options)
{
    Comparison comparison = {.options = options};
    int status = workbench_open(&comparison.bench, options);
    if (status == STATUS_DONE)
        status = compare(&comparison);
    workbench_close(&comparison.bench);
    return status;
}
