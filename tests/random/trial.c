#include "tests/random/trial.h"

#include "tests/random/growth.h"

#include <signal.h>
#include <string.h>

enum {
    KIND_LENGTH = 60,
};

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
    if (run->status == -SIGXCPU)
        return reject(verdict, "%s: it runs out of time", what);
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
    bool is_sized;
    guint variant;
    Verdict verdict;
    Baseline written;
    char *printed; /* The last output that was found right. */
} Trial;

static bool
keeps_to(Trial *trial, const char *what, const Baseline *baseline, Strings command)
{
    g_auto(Measured) later = baseline->meter(trial->bench, LATER_LIMIT, command, baseline->size);
    if (!agrees(&trial->verdict, what, &baseline->measured.run, &later.run, true))
        return false;
    g_autofree char *problem = faster_growth(trial->bench, baseline, command, &later);
    return problem == NULL || reject(&trial->verdict, "%s: %s", what, problem);
}

/* Whether `thunkwise run ARGUMENTS` does what the program as written did. */
static bool
runs_alike(Trial *trial, const char *what, Strings arguments)
{
    Strings command = VEC_OF(Strings, trial->bench->thunkwise, "run");
    VEC_APPEND(command, arguments);
    if (trial->is_sized)
        return keeps_to(trial, what, &trial->written, command);
    g_auto(Run) run = run_command(trial->bench, LATER_LIMIT, command);
    return agrees(&trial->verdict, what, &trial->written.measured.run, &run, true);
}

/* Verifying changes the costs, and keeps cells from really being overwritten. */
static void
try_optimised(Trial *trial, const char *flag)
{
    const char *what = lasting_printf("run --optimise %s", flag);
    bool verifies = !trial->is_sized && (!trial->bench->is_brief || trial->variant / 1000 % 2 == 0);
    if (verifies &&
        (!runs_alike(trial, what,
                     VEC_OF(Strings, "--optimise", "--verify", "--lint", flag, "Main.hs")) ||
         trial->bench->is_brief))
        return;
    runs_alike(trial, lasting_printf("%s, unverified", what),
               VEC_OF(Strings, "--optimise", "--lint", flag, "Main.hs"));
}

static const char *
target_for(const Trial *trial)
{
    return trial->bench->has_optimising_target && trial->variant / 7 % 3 == 0 ? "--target=ghc-O"
                                                                              : "--target=ghc";
}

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
    /* That target leaves the plain strict arguments to GHC, and its costs count on them. */
    runs_alike(trial, lasting_printf("printed %s", flag),
               trial->is_sized && strcmp(flag, "--target=ghc-O") == 0
                   ? VEC_OF(Strings, "--optimise", "--passes=demand,call-by-value", "Out.hs")
                   : VEC_OF(Strings, "Out.hs"));
    g_free(trial->printed);
    trial->printed = g_steal_pointer(&printing.out);
}

static void
try_without_a_pass(Trial *trial)
{
    guint variant = trial->variant;
    char **passes = trial->bench->passes;
    const char *flag = lasting_printf("--disable=%s", passes[variant / 2 % g_strv_length(passes)]);
    (variant % 2 == 0 ? try_printed : try_optimised)(trial, flag);
}

static void
try_fixed(Trial *trial)
{
    g_autofree char *text = read_file(trial->bench, "Main.hs");
    write_file(trial->bench, "Fixed.hs", text);
    g_auto(Run) fixing =
        RUN(trial->bench, LATER_LIMIT, trial->bench->thunkwise, "fix", "--write", "Fixed.hs");
    if (succeeded(&trial->verdict, "fix", &fixing) && *fixing.out != '\0')
        runs_alike(trial, "fixed", VEC_OF(Strings, "Fixed.hs"));
}

static void
try_interpreted(Trial *trial, const char *flag)
{
    g_auto(Run) before = RUN(trial->bench, LATER_LIMIT, "runghc", "--ghc-arg=-w", "Main.hs");
    g_auto(Run) printing = {0};
    if (!agrees(&trial->verdict, "ghc on the input", &trial->written.measured.run, &before,
                false) ||
        !print_with(trial, flag, &printing))
        return;
    /* The interpreter has no unboxed tuples. */
    g_auto(Run) after = RUN(
        trial->bench, LATER_LIMIT, "runghc", "--ghc-arg=-w",
        strstr(printing.out, "UnboxedTuples") != NULL ? "--ghc-arg=-fobject-code" : "--ghc-arg=-w",
        "Out.hs");
    agrees(&trial->verdict, lasting_printf("ghc on the output of %s", flag), &before, &after, true);
}

/* Makes the program ./NAME from NAME.hs. */
static bool
compile(Trial *trial, const char *level, const char *name)
{
    g_auto(Run) run = RUN(trial->bench, GHC_LIMIT, "ghc", "-v0", "-w", "-rtsopts", "-dynamic",
                          "-fforce-recomp", level, "-o", name, lasting_printf("%s.hs", name));
    return succeeded(&trial->verdict, lasting_printf("ghc %s %s.hs", level, name), &run);
}

static void
try_compiled(Trial *trial, const char *level)
{
    g_auto(Run) printing = {0};
    if (!print_with(trial, target_for(trial), &printing) || !compile(trial, level, "Main") ||
        !compile(trial, level, "Out"))
        return;
    /* With -O, GHC may lose the sign of a zero in the input too. */
    g_auto(Run) input =
        RUN(trial->bench, LATER_LIMIT, "./Main", lasting_printf("%u", trial->written.size));
    if (strcmp(level, "-O0") == 0 ? !agrees(&trial->verdict, "ghc on the input",
                                            &trial->written.measured.run, &input, false)
                                  : strcmp(input.out, trial->written.measured.run.out) != 0)
        return;
    Baseline baseline = compiled_baseline(trial->bench, VEC_OF(Strings, "./Main"));
    if (baseline.measured.run.status == 0)
        keeps_to(trial, lasting_printf("ghc %s on the output", level), &baseline,
                 VEC_OF(Strings, "./Out"));
    measured_clear(&baseline.measured);
}

static void
try_stage(Trial *trial, Stage stage)
{
    guint variant = trial->variant;
    static const char *const others[] = {"--target=machine", "--from-core", "--target=interpreter",
                                         "--enable=dare-total,unroll-lists"};
    static const char *const for_ghc[] = {"--target=ghc", "--by-name=always", "--from-core",
                                          "--target=machine"};
    switch (stage) {
    case STAGE_OPTIMISED:
        try_optimised(trial, "--quiet");
        return;
    case STAGE_PRINTED:
        try_printed(trial, target_for(trial));
        return;
    case STAGE_BY_NAME:
        try_printed(trial, "--by-name=always");
        return;
    case STAGE_OTHER_TARGET:
        /* The last may cost time and space. */
        try_printed(trial,
                    others[variant % (G_N_ELEMENTS(others) -
                                      (trial->is_sized || !trial->bench->has_optimising_target))]);
        return;
    case STAGE_PASS_OFF:
        try_without_a_pass(trial);
        return;
    case STAGE_FIXED:
        try_fixed(trial);
        return;
    case STAGE_GHC:
        if (trial->bench->with_ghc && trial->is_sized)
            try_compiled(trial, variant % 3 == 0 ? "-O0" : "-O");
        else if (trial->bench->with_ghc)
            try_interpreted(trial, for_ghc[variant % G_N_ELEMENTS(for_ghc)]);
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
try_program(const Bench *bench, const char *text, bool is_sized, Stage stage, guint variant)
{
    write_file(bench, "Main.hs", text);
    Trial trial = {.bench = bench, .is_sized = is_sized, .variant = variant};
    Run *written = &trial.written.measured.run;
    if (is_sized)
        trial.written =
            machine_baseline(bench, VEC_OF(Strings, bench->thunkwise, "run", "Main.hs"));
    else if (stage != EVERY_STAGE && stage != STAGE_WRITTEN)
        *written = RUN(bench, WRITTEN_LIMIT, bench->thunkwise, "run", "Main.hs");
    else
        *written =
            RUN(bench, WRITTEN_LIMIT, bench->thunkwise, "run", "--verify", "--lint", "Main.hs");
    trial.verdict.too_slow = written->status == -SIGXCPU;
    if (!trial.verdict.too_slow && succeeded(&trial.verdict, "run", written)) {
        count_results(&trial.verdict, written);
        for (Stage next = STAGE_OPTIMISED; next < EVERY_STAGE && trial.verdict.problem == NULL;
             next++)
            if (stage == EVERY_STAGE || stage == next)
                try_stage(&trial, trial.verdict.stage = next);
    }
    run_clear(written);
    g_free(trial.printed);
    return trial.verdict;
}

void
verdict_clear(Verdict *verdict)
{
    g_free(verdict->problem);
    g_free(verdict->kind);
}
