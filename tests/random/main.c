/* random-programs: tests thunkwise on generated programs, and shrinks those that it gets wrong. */
#include "tests/random/shrink.h"
#include "tests/random/trial.h"

#include <glib/gstdio.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    PROGRESS_EVERY = 1000,
    SIZED_EVERY = 5,
};

typedef struct Options {
    int count, seed;
    int examples; /* How many failures of one kind are shrunk and saved. */
    gboolean with_ghc, print, brief, sized;
    char *thunkwise, *failures;
} Options;

typedef struct Totals {
    guint programs, sized, wrong, too_slow, results, failed_results, traces;
    GHashTable *kinds; /* How often each kind of problem was seen. */
} Totals;

/* A failure that is being shrunk. */
typedef struct Pursuit {
    const Bench *bench;
    guint32 seed;
    guint variant;
    Verdict verdict;
} Pursuit;

static bool
fails_alike(const RandomProgram *candidate, void *data)
{
    Pursuit *pursuit = data;
    g_autoptr(GString) text = program_text(candidate);
    Verdict verdict = try_program(pursuit->bench, text->str, candidate->grammar->is_sized,
                                  pursuit->verdict.stage, pursuit->variant);
    bool alike = verdict.stage == pursuit->verdict.stage &&
                 g_strcmp0(verdict.kind, pursuit->verdict.kind) == 0;
    verdict_clear(alike ? &pursuit->verdict : &verdict);
    if (alike)
        pursuit->verdict = verdict;
    return alike;
}

static void
save_failure(const Options *options, Pursuit *pursuit, RandomProgram *program)
{
    shrink_program(program, fails_alike, pursuit);
    g_autoptr(GString) text = program_text(program);
    g_string_append_printf(text, "\n-- %s\n", pursuit->verdict.problem);
    g_autofree char *path = g_strdup_printf("%s/seed-%u.hs", options->failures, pursuit->seed);
    g_autoptr(GError) error = NULL;
    g_mkdir_with_parents(options->failures, 0777);
    bool saved = g_file_set_contents(path, text->str, -1, &error);
    printf("%s: %s\n", saved ? path : error->message, pursuit->verdict.problem);
}

/* In a brief run each program gets one stage, and the stages take turns. */
static Stage
stage_for(const Options *options, guint32 seed, bool is_sized)
{
    static const Stage turns[] = {STAGE_OPTIMISED, STAGE_PRINTED,      STAGE_BY_NAME,
                                  STAGE_PRINTED,   STAGE_OTHER_TARGET, STAGE_PASS_OFF,
                                  STAGE_FIXED,     STAGE_WRITTEN,      STAGE_PRINTED};
    if (!options->brief)
        return EVERY_STAGE;
    Stage turn = turns[seed % G_N_ELEMENTS(turns)];
    return options->with_ghc ? STAGE_GHC : turn == STAGE_WRITTEN && is_sized ? STAGE_PRINTED : turn;
}

static RandomProgram
program_for(const Options *options, guint32 seed)
{
    bool is_sized = options->sized || seed % SIZED_EVERY == 0;
    return generate_program(is_sized ? &growth_grammar : &meaning_grammar, seed);
}

/* It must not follow the turns of the stages and grammars. */
static guint
variant_for(guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(~seed);
    return g_rand_int(random);
}

static void
test_seed(const Options *options, const Bench *bench, guint32 seed, Totals *totals)
{
    RandomProgram program = program_for(options, seed);
    g_autoptr(GString) text = program_text(&program);
    Pursuit pursuit = {.bench = bench, .seed = seed, .variant = variant_for(seed)};
    pursuit.verdict =
        try_program(bench, text->str, program.grammar->is_sized,
                    stage_for(options, seed, program.grammar->is_sized), pursuit.variant);
    const Verdict *verdict = &pursuit.verdict;
    totals->programs++;
    totals->sized += program.grammar->is_sized;
    totals->too_slow += verdict->too_slow;
    totals->results += verdict->results;
    totals->failed_results += verdict->failed_results;
    totals->traces += verdict->traces;
    if (verdict->problem != NULL) {
        totals->wrong++;
        int seen = GPOINTER_TO_INT(g_hash_table_lookup(totals->kinds, verdict->kind));
        g_hash_table_insert(totals->kinds, g_strdup(verdict->kind), GINT_TO_POINTER(seen + 1));
        if (seen < options->examples)
            save_failure(options, &pursuit, &program);
        else
            printf("seed %u: %s\n", seed, verdict->problem);
    }
    verdict_clear(&pursuit.verdict);
    arena_clear(&lasting_arena);
}

static void
print_totals(const Totals *totals)
{
    printf("%u programs, %u of them sized: %u wrong, %u too slow to compare; %u results, of which "
           "%u fail; %u traces\n",
           totals->programs, totals->sized, totals->wrong, totals->too_slow, totals->results,
           totals->failed_results, totals->traces);
}

static void
remove_directory(const char *path)
{
    g_autoptr(GDir) directory = g_dir_open(path, 0, NULL);
    for (const char *name; directory != NULL && (name = g_dir_read_name(directory)) != NULL;) {
        g_autofree char *file = g_build_filename(path, name, NULL);
        g_remove(file);
    }
    g_rmdir(path);
}

static char **
optional_passes(const Bench *bench)
{
    g_auto(Run) listing = RUN(bench, LATER_LIMIT, bench->thunkwise, "passes");
    g_auto(GStrv) lines = g_strsplit(listing.out, "\n", -1);
    GPtrArray *names = g_ptr_array_new();
    for (char **line = lines; *line != NULL; line++)
        if (g_ascii_islower(**line) && !g_str_has_suffix(*line, "(required)"))
            g_ptr_array_add(names, g_strndup(*line, strcspn(*line, " ")));
    g_ptr_array_add(names, NULL);
    return (char **)g_ptr_array_free(names, FALSE);
}

static bool
test_seeds(const Options *options)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *directory = g_dir_make_tmp("thunkwise-random-XXXXXX", &error);
    if (directory == NULL)
        g_error("%s", error->message);
    g_autofree char *thunkwise = g_canonicalize_filename(options->thunkwise, NULL);
    Bench bench = {.thunkwise = thunkwise,
                   .directory = directory,
                   .with_ghc = options->with_ghc,
                   .is_brief = options->brief};
    g_auto(Run) help = RUN(&bench, LATER_LIMIT, thunkwise, "--help");
    bench.has_optimising_target = strstr(help.out, "ghc-O") != NULL;
    g_auto(GStrv) passes = bench.passes = optional_passes(&bench);
    g_autoptr(GHashTable) kinds = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Totals totals = {.kinds = kinds};
    for (int i = 1; i <= options->count; i++) {
        test_seed(options, &bench, options->seed + i - 1, &totals);
        if (i % PROGRESS_EVERY == 0 || i == options->count)
            print_totals(&totals);
    }
    remove_directory(directory);
    /* A hang of ours looks like a slow program, so more than a few are a failure too. */
    return totals.wrong == 0 && totals.too_slow <= 1 + totals.programs / 100;
}

int
main(int argc, char **argv)
{
    Options options = {.count = g_getenv("SANITISED") != NULL ? 10 : 60,
                       .seed = 1,
                       .examples = 2,
                       .thunkwise = "thunkwise",
                       .failures = "random-failures"};
    const GOptionEntry entries[] = {
        {"count", 0, 0, G_OPTION_ARG_INT, &options.count, "How many programs to try", "N"},
        {"seed", 0, 0, G_OPTION_ARG_INT, &options.seed, "The first program's seed", "N"},
        {"ghc", 0, 0, G_OPTION_ARG_NONE, &options.with_ghc, "Also compare under GHC", NULL},
        {"sized", 0, 0, G_OPTION_ARG_NONE, &options.sized, "Only programs that take a size", NULL},
        {"brief", 0, 0, G_OPTION_ARG_NONE, &options.brief, "Optimise each program in one way only",
         NULL},
        {"print", 0, 0, G_OPTION_ARG_NONE, &options.print, "Only print the first program", NULL},
        {"examples", 0, 0, G_OPTION_ARG_INT, &options.examples, "Failures to shrink, of each kind",
         "N"},
        {"thunkwise", 0, 0, G_OPTION_ARG_FILENAME, &options.thunkwise, "The binary to test",
         "PATH"},
        {"failures", 0, 0, G_OPTION_ARG_FILENAME, &options.failures, "Where to save them", "DIR"},
        {0},
    };
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_autoptr(GError) error = NULL;
    g_option_context_add_main_entries(context, entries, NULL);
    if (!g_option_context_parse(context, &argc, &argv, &error)) {
        fprintf(stderr, "random-programs: %s\n", error->message);
        return 2;
    }
    g_setenv("G_DEBUG", "fatal-warnings", TRUE); /* For thunkwise. */
    setvbuf(stdout, NULL, _IOLBF, 0);
    if (!options.print)
        return test_seeds(&options) ? EXIT_SUCCESS : EXIT_FAILURE;
    RandomProgram program = program_for(&options, options.seed);
    g_autoptr(GString) text = program_text(&program);
    fputs(text->str, stdout);
    return EXIT_SUCCESS;
}
