/* The tune command. Every choice is an option of the optimiser, and so keeps the program's results
 * for any input. It takes one at a time, and keeps it if GHC's build then measures better. */
#include "driver/commands.h"
#include "driver/compile.h"
#include "driver/tune/heat.h"
#include "driver/tune/meter.h"
#include "support/files.h"

#include <math.h>

enum {
    USUAL_SECONDS = 100,
};

typedef struct Candidate {
    Version version;
    Strings words;   /* Its options. */
    GString *source; /* NULL if the optimiser failed. */
    double ratio;    /* Of its cost to the original's. */
} Candidate;

typedef struct Tuner {
    const Options *options;
    Workbench bench;
    Meter meter;
    Heat heat;
    VEC(Candidate *) tried;
    const Candidate *best;
    gint64 deadline, longest_trial; /* In microseconds. */
    guint untried;
} Tuner;

static void say(const Tuner *tuner, const char *format, ...) G_GNUC_PRINTF(2, 3);

static void
say(const Tuner *tuner, const char *format, ...)
{
    progress_hide();
    va_list values;
    va_start(values, format);
    if (!tuner->options->quiet)
        fputs(lasting_vprintf(format, values), stderr);
    va_end(values);
}

static Candidate *
candidate_new(Tuner *tuner, Strings words)
{
    Candidate *candidate =
        NEW_WITH(Candidate, .version.name = lasting_printf("%u", tuner->tried.count),
                 .words = words, .ratio = INFINITY);
    VEC_PUSH(tuner->tried, candidate);
    return candidate;
}

static const char *
report_of(const Tuner *tuner, const Candidate *candidate)
{
    return version_path(&tuner->bench, &candidate->version, "report.json");
}

static int
write_source(const Tuner *tuner, Candidate *candidate)
{
    Strings words = VEC_OF(Strings, lasting_printf("--report=%s", report_of(tuner, candidate)));
    VEC_APPEND(words, tuner->options->optimise_words);
    VEC_APPEND(words, candidate->words);
    int status = version_optimise(&tuner->bench, &candidate->version, words);
    if (status == STATUS_DONE)
        candidate->source =
            contents_of(version_path(&tuner->bench, &candidate->version, "Main.hs"));
    return status;
}

static const Candidate *
earlier_twin(const Tuner *tuner, const Candidate *candidate)
{
    FOR_EACH (other, tuner->tried)
        if (other != candidate && other->source != NULL &&
            g_string_equal(other->source, candidate->source))
            return other;
    return NULL;
}

/* Returns `base` with these options too if that is better, and else `base`. */
static const Candidate *
try_choice(Tuner *tuner, const Candidate *base, const char *label, Strings choice)
{
    gint64 start = g_get_monotonic_time();
    if (start + tuner->longest_trial > tuner->deadline) {
        tuner->untried++;
        return base;
    }
    progress_show(lasting_printf("trying %s", label));
    Strings words = VEC_FROM(base->words, 0);
    VEC_APPEND(words, choice);
    Candidate *candidate = candidate_new(tuner, words);
    if (write_source(tuner, candidate) != STATUS_DONE)
        return base;
    const Candidate *twin = earlier_twin(tuner, candidate);
    const char *remark = "was not built";
    if (twin != NULL)
        candidate->ratio = twin->ratio;
    else if (version_build(&tuner->bench, &candidate->version, true) == STATUS_DONE)
        candidate->ratio = meter_compare(&tuner->meter, &candidate->version, &remark);
    tuner->longest_trial = MAX(tuner->longest_trial, g_get_monotonic_time() - start);

    double threshold = meter_threshold(&tuner->meter);
    bool is_best = candidate->ratio < threshold * tuner->best->ratio;
    if (twin == NULL && remark != NULL)
        say(tuner, "  %-52s %s\n", label, remark);
    else if (twin == NULL)
        say(tuner, "  %-52s %6.3f  %+6.1f%%%s\n", label, candidate->ratio,
            100 * (candidate->ratio / (isinf(base->ratio) ? 1 : base->ratio) - 1),
            is_best ? "  best so far" : "");
    if (is_best)
        tuner->best = candidate;
    return candidate->ratio < threshold * base->ratio ? candidate : base;
}

static const Candidate *
try_option(Tuner *tuner, const Candidate *base, const char *option)
{
    return try_choice(tuner, base, lasting_printf("  %s", option), VEC_OF(Strings, option));
}

/* Each pass that runs only on request: first where the machine saw it pay, then everywhere. */
static const Candidate *
try_daring(Tuner *tuner, const Candidate *base)
{
    Passes passes = pipeline_passes();
    FOR_EACH (pass, passes) {
        if (!pass->on_request)
            continue;
        const char *option = lasting_printf("--enable=%s", pass->name);
        const Candidate *guided = base;
        if (tuner->heat.counters != NULL)
            guided = try_choice(
                tuner, base, lasting_printf("  %s, by the counters", option),
                VEC_OF(Strings, option, lasting_printf("--counters=%s", tuner->heat.counters)));
        const Candidate *everywhere = try_option(tuner, base, option);
        base = everywhere->ratio < guided->ratio ? everywhere : guided;
    }
    return base;
}

static void
try_leaving_out(Tuner *tuner, const Candidate *base)
{
    Strings passes = heat_rank_passes(&tuner->heat, report_of(tuner, base));
    FOR_EACH (pass, passes)
        base = try_option(tuner, base, lasting_printf("--disable=%s", pass));
}

static void
search(Tuner *tuner)
{
    static const char *const targets[] = {"--target=ghc-O", "--target=ghc"};
    static const Candidate nothing = {.ratio = INFINITY};
    const Candidate *better = &nothing;
    for (gsize i = 0; i < G_N_ELEMENTS(targets); i++) {
        const Candidate *start =
            try_choice(tuner, &nothing, targets[i], VEC_OF(Strings, targets[i]));
        const Candidate *found = start != &nothing ? try_daring(tuner, start) : start;
        better = found->ratio < better->ratio ? found : better;
    }
    if (better == &nothing)
        return;
    say(tuner, "  %s, less one pass at a time\n", better->words.items[0]);
    try_leaving_out(tuner, better);
}

/* The input, as one module. */
static int
start_with_original(Tuner *tuner)
{
    Candidate *original = candidate_new(tuner, VEC_OF(Strings, "--passes=desugar"));
    progress_show("building the input");
    int status = write_source(tuner, original);
    if (status == STATUS_DONE)
        status = version_build(&tuner->bench, &original->version, false);
    if (status != STATUS_DONE)
        return status;
    progress_show("measuring the input");
    if (!meter_start(&tuner->meter, &tuner->bench, &original->version))
        return STATUS_BAD_CALL;
    original->ratio = 1;
    tuner->best = original;
    return STATUS_DONE;
}

static void
say_outcome(const Tuner *tuner)
{
    if (tuner->untried > 0)
        say(tuner, "thunkwise: --seconds left no time for %u more choices\n", tuner->untried);
    if (tuner->best->ratio == 1) {
        say(tuner, "thunkwise: nothing measured better, so the program stays as written\n");
        return;
    }
    say(tuner, "thunkwise: kept");
    FOR_EACH (word, tuner->best->words)
        say(tuner, " %s", g_str_has_prefix(word, "--counters=") ? "(by the counters)" : word);
    say(tuner, ", at %.3f of the input's cost\n", tuner->best->ratio);
}

static int
tune(Tuner *tuner)
{
    int status = start_with_original(tuner);
    if (status != STATUS_DONE)
        return status;
    progress_show("counting on the machine");
    tuner->heat = heat_measure(&tuner->bench);
    if (tuner->heat.counters == NULL)
        say(tuner,
            "thunkwise: the machine did not finish this run, so its counters are not used\n");
    say(tuner, "%s under ghc %s, against the input and against the step before:\n",
        tuner->meter.counts_instructions ? "Instructions" : "Processor time",
        tuner->options->ghc_flags);
    search(tuner);
    say_outcome(tuner);
    const char *output = tuner->options->output;
    bool written = output != NULL && strcmp(output, "-") != 0
                       ? write_whole_file(output, tuner->best->source)
                       : write_standard_output(tuner->best->source);
    return written ? STATUS_DONE : STATUS_BAD_CALL;
}

/* Minutes of work should not end in a refusal, nor in the loss of one of the user's modules. */
static int
check_first(Options *options)
{
    if (strcmp(options->file, "-") == 0)
        return STATUS_DONE;
    Program program = {0};
    int status = compile_check(options, &program);
    if (status == STATUS_DONE && options->output != NULL && !spares_inputs(options->output))
        return STATUS_BAD_CALL;
    return status;
}

int
tune_command(Options *options)
{
    if (options->ghc_flags == NULL || *options->ghc_flags == '\0')
        options->ghc_flags = "-O";
    gint64 seconds = options->seconds != 0 ? options->seconds : USUAL_SECONDS;
    Tuner tuner = {.options = options,
                   .deadline = g_get_monotonic_time() + seconds * G_USEC_PER_SEC};
    int status = check_first(options);
    if (status != STATUS_DONE)
        return status;
    status = workbench_open(&tuner.bench, options);
    if (status == STATUS_DONE)
        status = tune(&tuner);
    workbench_close(&tuner.bench);
    return status;
}
