#include "tests/random/trial.h"

#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>

enum {
    /* Seconds of processor time. A program that needs more as written is passed over. */
    WRITTEN_LIMIT = 1,
    LATER_LIMIT = 10,
    KIND_LENGTH = 60,
};

typedef struct Run {
    char *out, *err;
    int status; /* Or the negated signal. */
} Run;

static void
run_clear(Run *run)
{
    g_free(run->out);
    g_free(run->err);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, run_clear)

static void
limit_time(void *seconds)
{
    rlim_t limit = GPOINTER_TO_UINT(seconds);
    setrlimit(RLIMIT_CPU, &(struct rlimit){limit, limit + 1});
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
}

static Run
run_command(const Bench *bench, guint seconds, const char *const *command)
{
    Run run = {0};
    g_autoptr(GError) error = NULL;
    int status;
    if (!g_spawn_sync(bench->directory, (char **)command, NULL,
                      G_SPAWN_SEARCH_PATH | G_SPAWN_LEAVE_DESCRIPTORS_OPEN, limit_time,
                      GUINT_TO_POINTER(seconds), &run.out, &run.err, &status, &error))
        g_error("%s", error->message);
    run.status = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
    return run;
}

#define RUN(bench, seconds, ...) run_command(bench, seconds, (const char *[]){__VA_ARGS__, NULL})

static void
write_file(const Bench *bench, const char *name, const char *text)
{
    g_autofree char *path = g_build_filename(bench->directory, name, NULL);
    FILE *file = fopen(path, "w");
    if (file == NULL || fputs(text, file) == EOF || fclose(file) != 0)
        g_error("cannot write %s", path);
}

/* Standard error */

static bool
is_label(const char *line)
{
    return line[0] == 't' && g_ascii_isdigit(line[1]);
}

static bool
ends_result(const char *line)
{
    return strcmp(line, "passed") == 0 || strcmp(line, "failed") == 0;
}

static void
add_count(GHashTable *counts, const char *label, int change)
{
    int count = GPOINTER_TO_INT(g_hash_table_lookup(counts, label));
    g_hash_table_insert(counts, (void *)label, GINT_TO_POINTER(count + change));
}

/* A result that fails may evaluate more on its way, so only the others' traces count against the
 * later run. Constants are shared between results, so all count for the earlier one. */
static char *
find_repeated_label(const Run *before, const Run *after)
{
    g_auto(GStrv) earlier = g_strsplit(before->err, "\n", -1);
    g_auto(GStrv) later = g_strsplit(after->err, "\n", -1);
    g_autoptr(GHashTable) allowed = g_hash_table_new(g_str_hash, g_str_equal);
    for (char **line = earlier; *line != NULL; line++)
        add_count(allowed, *line, +1);
    bool failed = false;
    for (char **start = later, **line = later; *line != NULL; line++) {
        failed |= strcmp(*line, "failed") == 0 || strcmp(*line, "caught") == 0;
        if (!ends_result(*line))
            continue;
        for (; start <= line; start++) {
            if (failed || !is_label(*start))
                continue;
            add_count(allowed, *start, -1);
            if (GPOINTER_TO_INT(g_hash_table_lookup(allowed, *start)) < 0)
                return g_strdup(*start);
        }
        failed = false;
    }
    return NULL;
}

static char *
first_complaint(const Run *run)
{
    g_auto(GStrv) lines = g_strsplit(run->err, "\n", -1);
    g_autoptr(GString) complaint = g_string_new(NULL);
    guint taken = 0;
    for (char **line = lines; *line != NULL && taken < 2; line++)
        if (**line != '\0' && !is_label(*line) && !ends_result(*line) &&
            strcmp(*line, "caught") != 0 && strstr(*line, " | ") == NULL)
            g_string_append_printf(complaint, "%s%s", taken++ > 0 ? " " : "", *line);
    return g_strdup(complaint->str);
}

/* Verdicts */

/* Keeps the plain words, and so drops positions, types and generated names. */
static char *
kind_of(const char *problem)
{
    g_auto(GStrv) words = g_strsplit(problem, " ", -1);
    GString *kind = g_string_new(NULL);
    for (char **word = words; *word != NULL && kind->len < KIND_LENGTH; word++)
        if (strlen(*word) > 2 && strspn(*word, "abcdefghijklmnopqrstuvwxyz-:") == strlen(*word))
            g_string_append_printf(kind, "%s ", *word);
    return g_string_free(kind, FALSE);
}

G_GNUC_PRINTF(2, 3)
static bool
reject(Verdict *verdict, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    verdict->problem = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    verdict->kind = kind_of(verdict->problem);
    return false;
}

static bool
succeeded(Verdict *verdict, const char *what, const Run *run)
{
    if (run->status == 0)
        return true;
    g_autofree char *complaint = first_complaint(run);
    return reject(verdict, "%s: %s %d: %s", what, run->status < 0 ? "signal" : "status",
                  ABS(run->status), complaint);
}

static bool
agrees(Verdict *verdict, const char *what, const Run *before, const Run *after, bool traces)
{
    if (!succeeded(verdict, what, after))
        return false;
    if (strcmp(before->out, after->out) != 0)
        return reject(verdict, "%s: the output differs", what);
    g_autofree char *label = traces ? find_repeated_label(before, after) : NULL;
    return label == NULL || reject(verdict, "%s: %s is evaluated more often", what, label);
}

/* Stages */

typedef struct Trial {
    const Bench *bench;
    Verdict verdict;
    Run written;
    char *printed; /* The last output that was found right. */
} Trial;

static bool
print_with(Trial *trial, const char *flag, Run *printing)
{
    *printing = RUN(trial->bench, LATER_LIMIT, trial->bench->thunkwise, "Main.hs", "--quiet",
                    "--lint", flag);
    write_file(trial->bench, "Out.hs", printing->out);
    return succeeded(&trial->verdict, flag, printing);
}

static void
try_printed(Trial *trial, const char *flag)
{
    g_auto(Run) printing = {0};
    if (!print_with(trial, flag, &printing) || g_strcmp0(printing.out, trial->printed) == 0)
        return;
    g_auto(Run) run = RUN(trial->bench, LATER_LIMIT, trial->bench->thunkwise, "run", "Out.hs");
    g_autofree char *what = g_strconcat("printed ", flag, NULL);
    agrees(&trial->verdict, what, &trial->written, &run, true);
    g_free(trial->printed);
    trial->printed = g_steal_pointer(&printing.out);
}

static void
try_ghc(Trial *trial, const char *flag)
{
    g_auto(Run) before = RUN(trial->bench, LATER_LIMIT, "runghc", "--ghc-arg=-w", "Main.hs");
    g_auto(Run) printing = {0};
    if (!agrees(&trial->verdict, "ghc on the input", &trial->written, &before, false) ||
        !print_with(trial, flag, &printing))
        return;
    /* The interpreter has no unboxed tuples. */
    g_auto(Run) after = RUN(
        trial->bench, LATER_LIMIT, "runghc", "--ghc-arg=-w",
        strstr(printing.out, "UnboxedTuples") != NULL ? "--ghc-arg=-fobject-code" : "--ghc-arg=-w",
        "Out.hs");
    g_autofree char *what = g_strconcat("ghc on the output of ", flag, NULL);
    agrees(&trial->verdict, what, &before, &after, true);
}

static void
try_stage(Trial *trial, Stage stage, guint variant)
{
    static const char *const others[] = {"--target=machine", "--from-core", "--target=interpreter"};
    static const char *const for_ghc[] = {"--target=ghc", "--by-name=always", "--from-core",
                                          "--target=machine"};
    switch (stage) {
    case STAGE_OPTIMISED: {
        g_auto(Run) run = RUN(trial->bench, LATER_LIMIT, trial->bench->thunkwise, "run",
                              "--optimise", "--verify", "--lint", "Main.hs");
        if (!agrees(&trial->verdict, "run --optimise", &trial->written, &run, true))
            return;
        /* Only a run that is not verified really overwrites cells. */
        g_auto(Run) recycling =
            RUN(trial->bench, LATER_LIMIT, trial->bench->thunkwise, "run", "--optimise", "Main.hs");
        agrees(&trial->verdict, "run --optimise, unverified", &trial->written, &recycling, true);
        return;
    }
    case STAGE_PRINTED:
        try_printed(trial, "--target=ghc");
        return;
    case STAGE_BY_NAME:
        try_printed(trial, "--by-name=always");
        return;
    case STAGE_OTHER_TARGET:
        try_printed(trial, others[variant % G_N_ELEMENTS(others)]);
        return;
    case STAGE_GHC:
        if (trial->bench->with_ghc)
            try_ghc(trial, for_ghc[variant % G_N_ELEMENTS(for_ghc)]);
        return;
    case STAGE_WRITTEN:
    case EVERY_STAGE:
        return;
    }
}

static void
count_results(Verdict *verdict, const Run *run)
{
    g_auto(GStrv) lines = g_strsplit(run->err, "\n", -1);
    for (char **line = lines; *line != NULL; line++) {
        verdict->results += ends_result(*line);
        verdict->failed_results += strcmp(*line, "failed") == 0;
        verdict->traces += is_label(*line);
    }
}

Verdict
try_program(const Bench *bench, const char *text, Stage stage, guint variant)
{
    write_file(bench, "Main.hs", text);
    Trial trial = {.bench = bench};
    trial.written =
        RUN(bench, WRITTEN_LIMIT, bench->thunkwise, "run", "--verify", "--lint", "Main.hs");
    trial.verdict.too_slow = trial.written.status == -SIGXCPU;
    if (!trial.verdict.too_slow && succeeded(&trial.verdict, "run", &trial.written)) {
        count_results(&trial.verdict, &trial.written);
        for (Stage next = STAGE_OPTIMISED; next < EVERY_STAGE && trial.verdict.problem == NULL;
             next++)
            if (stage == EVERY_STAGE || stage == next)
                try_stage(&trial, trial.verdict.stage = next, variant);
    }
    run_clear(&trial.written);
    g_free(trial.printed);
    return trial.verdict;
}

void
verdict_clear(Verdict *verdict)
{
    g_free(verdict->problem);
    g_free(verdict->kind);
}
