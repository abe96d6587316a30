/* Runs a program as written and optimised, on the machine or as GHC builds it, and compares. */
#include "driver/commands.h"
#include "driver/compilation.h"
#include "driver/subprocess.h"
#include "support/files.h"

#include <ftw.h>

enum {
    LONGEST_QUOTE = 200,
    OPEN_DIRECTORIES = 16,
};

typedef struct Measure {
    const char *label, *key;
} Measure;

typedef VEC(Measure) Measures;

/* One of the two runs. */
typedef struct Side {
    const char *name;
    bool optimised;
    Child child;
    VEC(gint64) figures; /* One for each Measure. */
    json_t *sites;       /* The machine's, or NULL. */
} Side;

typedef struct Comparison {
    Options *options;
    const char *self, *directory, *file;
    Strings load_words;
    Measures measures;
    SharedInput input;
} Comparison;

static const char *
side_path(const Comparison *comparison, const Side *side, const char *name)
{
    return lasting_printf("%s/%s/%s", comparison->directory, side->name, name);
}

/* Empty if the file cannot be read. */
static GString *
contents_of(const char *path)
{
    g_autofree char *bytes = NULL;
    gsize length = 0;
    return g_file_get_contents(path, &bytes, &length, NULL)
               ? g_string_new_len(bytes, (gssize)length)
               : g_string_new(NULL);
}

static bool
run_words(const Comparison *comparison, Side *side, Strings words, SharedInput *input)
{
    side->child.words = words;
    side->child.input = input;
    side->child.output_path = side_path(comparison, side, "output");
    side->child.errors_path = side_path(comparison, side, "errors");
    return child_run(&side->child);
}

static int
pass_on_errors(const Side *side, int status)
{
    g_autoptr(GString) errors = contents_of(side->child.errors_path);
    terminal_write(stderr, TEXT_MESSAGES, errors);
    return status;
}

/* The child that optimises prints the dumps and timings. */
static int
pass_on_insights(const Options *options, const Side *side)
{
    bool dumps = options->pipeline.dumped.count > 0 && options->pipeline.dump_dir == NULL;
    return side->optimised && (dumps || options->timings) ? pass_on_errors(side, STATUS_DONE)
                                                          : STATUS_DONE;
}

/* For a run of our own that failed before the program started. */
static int
pass_on_failure(const Side *side)
{
    int status = side->child.status;
    return pass_on_errors(
        side, status == STATUS_BAD_INPUT || status == STATUS_BAD_CALL ? status : STATUS_OUR_FAULT);
}

static int
run_on_machine(Comparison *comparison, Side *side)
{
    const Options *options = comparison->options;
    const char *stats = side_path(comparison, side, "stats.json");
    Strings words = VEC_OF(Strings, comparison->self, "run", lasting_printf("--stats=%s", stats));
    if (options->max_heap != 0)
        VEC_PUSH(words, lasting_printf("--max-heap=%" G_GSIZE_FORMAT, options->max_heap));
    VEC_APPEND(words, comparison->load_words);
    if (side->optimised) {
        VEC_PUSH(words, "--optimise");
        VEC_APPEND(words, options->optimise_words);
    }
    VEC_PUSH(words, comparison->file);
    VEC_PUSH(words, "--");
    VEC_APPEND(words, options->arguments);
    if (!run_words(comparison, side, words, &comparison->input))
        return STATUS_BAD_CALL;

    json_t *root = json_load_file(stats, 0, NULL);
    if (root == NULL)
        return pass_on_failure(side);
    const json_t *totals = json_object_get(root, "totals");
    FOR_EACH (measure, comparison->measures)
        VEC_PUSH(side->figures, json_integer_value(json_object_get(totals, measure.key)));
    side->sites = json_incref(json_object_get(root, "sites"));
    json_decref(root);
    return pass_on_insights(options, side);
}

/* Checks the source for the side as written, and writes the other side's. */
static int
prepare_source(const Comparison *comparison, Side *side, const char *source)
{
    Strings words = VEC_OF(Strings, comparison->self, "--quiet", "--passes=desugar");
    if (side->optimised) {
        words = VEC_OF(Strings, comparison->self, "--quiet", "-o", source);
        VEC_APPEND(words, comparison->options->optimise_words);
    }
    VEC_APPEND(words, comparison->load_words);
    VEC_PUSH(words, comparison->file);
    if (!run_words(comparison, side, words, NULL))
        return STATUS_BAD_CALL;
    return side->child.status == STATUS_DONE ? pass_on_insights(comparison->options, side)
                                             : pass_on_failure(side);
}

static int
build_with_ghc(const Comparison *comparison, Side *side, const char *executable)
{
    const char *source =
        side->optimised ? side_path(comparison, side, "Main.hs") : comparison->file;
    int status = prepare_source(comparison, side, source);
    if (status != STATUS_DONE)
        return status;

    Strings words = VEC_OF(Strings, "ghc", "-v0", "-w", "-rtsopts", "-outputdir",
                           side_path(comparison, side, "objects"), "-o", executable);
    g_auto(GStrv) flags = g_strsplit_set(comparison->options->ghc_flags, " \t", -1);
    for (char **flag = flags; *flag != NULL; flag++)
        if (**flag != '\0')
            VEC_PUSH(words, lasting_printf("%s", *flag));
    if (!side->optimised) {
        g_autofree char *root = g_path_get_dirname(source);
        VEC_PUSH(words, "-i");
        VEC_PUSH(words, lasting_printf("-i%s", root));
        VEC_APPEND(words, comparison->load_words);
    }
    VEC_PUSH(words, source);
    if (!run_words(comparison, side, words, NULL))
        return STATUS_BAD_CALL;
    if (side->child.status == 0 && g_file_test(executable, G_FILE_TEST_EXISTS))
        return STATUS_DONE;
    progress_hide();
    fprintf(stderr, "thunkwise: error: GHC made no program from the source %s\n",
            side->optimised ? "that thunkwise wrote" : "as written");
    return pass_on_errors(side, side->optimised ? STATUS_OUR_FAULT : STATUS_BAD_CALL);
}

static int
run_with_ghc(Comparison *comparison, Side *side)
{
    const Options *options = comparison->options;
    const char *executable = side_path(comparison, side, "program");
    int status = build_with_ghc(comparison, side, executable);
    if (status != STATUS_DONE)
        return status;

    const char *stats = side_path(comparison, side, "stats");
    Strings words =
        VEC_OF(Strings, executable, "+RTS", lasting_printf("-t%s", stats), "--machine-readable");
    if (options->max_heap != 0)
        VEC_PUSH(words, lasting_printf("-M%" G_GSIZE_FORMAT, options->max_heap));
    VEC_PUSH(words, "--RTS"); /* What follows is the program's. */
    VEC_APPEND(words, options->arguments);
    if (!run_words(comparison, side, words, &comparison->input))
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
    g_string_append_printf(out, "  %-7s %.*s%s\n", side->name, length, text->str + start,
                           start == text->len ? "(the output ends)" : "");
}

static bool
append_verdict(GString *out, const Side *before, const Side *after)
{
    g_autoptr(GString) old = contents_of(before->child.output_path);
    g_autoptr(GString) new = contents_of(after->child.output_path);
    bool same_output = g_string_equal(old, new);
    bool same_status = before->child.status == after->child.status;
    if (same_output && same_status) {
        g_string_append_printf(out,
                               "The behaviour is the same: %" G_GSIZE_FORMAT
                               " bytes of output, exit status %d.\n",
                               old->len, before->child.status);
        return true;
    }

    g_string_append(out, "The behaviour differs.\n");
    if (!same_status)
        g_string_append_printf(out, "The exit status was %d before, and is %d after.\n",
                               before->child.status, after->child.status);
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
    json_array_append_new(
        measures, json_pack("[s, f, f]", "seconds", before->child.seconds, after->child.seconds));
    const char *flags = comparison->options->ghc_flags;
    return json_pack("{s:o, s:o, s:o, s:[O*, O*]}", "verdict", json_text(verdict), "runner",
                     json_text(flags != NULL ? lasting_printf("built with ghc %s", flags)
                                             : "on the counting machine"),
                     "measures", measures, "sites", before->sites, after->sites);
}

static int
write_reports(const Comparison *comparison, json_t *measured)
{
    Compilation compilation = {.options = comparison->options};
    if (strcmp(compilation.options->file, "-") == 0)
        VEC_PUSH(compilation.options->load.search_dirs, ".");
    compilation.options->file = comparison->file;
    compilation.options->pipeline.dumped = (Strings){0}; /* The child has made the dumps. */
    int status = compilation_start(&compilation, true);
    if (status == STATUS_DONE)
        status = compilation_optimise(&compilation);
    if (compilation.page != NULL)
        page_add_comparison(compilation.page, json_incref(measured));
    json_decref(measured);
    return status == STATUS_DONE ? compilation_write_reports(&compilation) : status;
}

static int
report_on(const Comparison *comparison, const Side *before, const Side *after)
{
    g_autoptr(GString) out = g_string_new(NULL);
    bool same = append_verdict(out, before, after);
    const char *verdict = lasting_string(out->str, out->len);
    g_string_append_printf(out, "\n%-22s%16s%16s%9s\n", "", before->name, after->name, "ratio");
    FOR_INDEX (i, comparison->measures)
        append_row(out, comparison->measures.items[i].label, 0, (double)before->figures.items[i],
                   (double)after->figures.items[i]);
    append_row(out, "seconds", 2, before->child.seconds, after->child.seconds);
    progress_hide();
    int status = write_standard_output(out) ? STATUS_DONE : STATUS_BAD_CALL;
    if (status == STATUS_DONE && comparison->options->reports.count > 0)
        status = write_reports(comparison, comparison_json(comparison, verdict, before, after));
    return same ? status : STATUS_OUR_FAULT;
}

/* Both runs need the source, so one that comes on the standard input is saved. */
static bool
save_standard_input(Comparison *comparison)
{
    g_autoptr(GString) source = g_string_new(NULL);
    char buffer[BUFSIZ];
    for (gsize count; (count = fread(buffer, 1, sizeof buffer, stdin)) > 0;)
        g_string_append_len(source, buffer, (gssize)count);
    comparison->file = lasting_printf("%s/Main.hs", comparison->directory);
    comparison->input.ended = true;
    VEC_PUSH(comparison->load_words, "-i.");
    return write_whole_file(comparison->file, source);
}

static int
compare(Comparison *comparison)
{
    if (strcmp(comparison->file, "-") == 0 && !save_standard_input(comparison))
        return STATUS_BAD_CALL;
    bool with_ghc = comparison->options->ghc_flags != NULL;
    comparison->measures =
        with_ghc ? VEC_OF(Measures, {"bytes allocated", "bytes allocated"},
                          {"peak live bytes", "max_bytes_used"}, {"collections", "num_GCs"})
                 : VEC_OF(Measures, {"steps", "steps"}, {"words allocated", "words_allocated"},
                          {"peak words", "peak_words"}, {"thunks", "thunks"},
                          {"  marked single-entry", "thunks_marked_once"}, {"updates", "updates"});

    Side sides[] = {{.name = "before"}, {.name = "after", .optimised = true}};
    for (Side *side = sides; side < sides + G_N_ELEMENTS(sides); side++) {
        g_mkdir_with_parents(side_path(comparison, side, ""), 0700);
        progress_show(side->optimised ? "running the optimised program" : "running it as written");
        int status = with_ghc ? run_with_ghc(comparison, side) : run_on_machine(comparison, side);
        if (status != STATUS_DONE)
            return status;
    }
    return report_on(comparison, &sides[0], &sides[1]);
}

static int
remove_entry(const char *path, G_GNUC_UNUSED const struct stat *status, G_GNUC_UNUSED int type,
             G_GNUC_UNUSED struct FTW *walk)
{
    return remove(path);
}

int
compare_command(Options *options)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *directory = g_dir_make_tmp("thunkwise-XXXXXX", &error);
    if (directory == NULL) {
        fprintf(stderr, "thunkwise: error: %s\n", error->message);
        return STATUS_BAD_CALL;
    }
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    g_autoptr(GString) input = g_string_new(NULL);
    Comparison comparison = {.options = options,
                             .self = self != NULL ? self : "thunkwise",
                             .directory = directory,
                             .file = *options->file == '-' && options->file[1] != '\0'
                                         ? lasting_printf("./%s", options->file)
                                         : options->file,
                             .load_words = VEC_FROM(options->load_words, 0),
                             .input.bytes = input};
    int status = compare(&comparison);
    nftw(directory, remove_entry, OPEN_DIRECTORIES, FTW_DEPTH | FTW_PHYS);
    return status;
}
