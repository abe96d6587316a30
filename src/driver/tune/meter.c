#include "driver/tune/meter.h"

#include <math.h>
#include <signal.h>

enum {
    MOST_RUNS = 5,
    SECONDS_OF_RUNS = 3,   /* A version is run again while its runs have taken less. */
    LONGEST_COUNTED = 1,   /* In seconds; valgrind takes about ten times as long. */
    HOPELESS_SLOWDOWN = 4, /* A version is stopped there. */
};

static const char *
output_kept(const Meter *meter)
{
    return version_path(meter->bench, meter->original, "expected");
}

static bool
run_plainly(const Meter *meter, Version *version)
{
    return version_run(meter->bench, version,
                       VEC_OF(Strings, version_path(meter->bench, version, "program")));
}

/* Zero if valgrind does not work here. */
static double
count_instructions(const Meter *meter, Version *version)
{
    const char *counts = version_path(meter->bench, version, "counts");
    version->child.most_seconds = 0;
    if (!version_run(meter->bench, version,
                     VEC_OF(Strings, "valgrind", "--tool=cachegrind", "--cache-sim=no",
                            lasting_printf("--cachegrind-out-file=%s", counts),
                            version_path(meter->bench, version, "program"))))
        return 0;
    g_autoptr(GString) text = contents_of(counts);
    const char *summary = g_strrstr(text->str, "\nsummary:");
    return summary != NULL ? g_ascii_strtod(strchr(summary, ':') + 1, NULL) : 0;
}

/* Whatever else the machine does only ever adds time. The first run has been made. */
static double
least_seconds(const Meter *meter, Version *version)
{
    double least = version->child.seconds, spent = least;
    for (guint run = 1; run < MOST_RUNS && spent < SECONDS_OF_RUNS; run++) {
        if (!run_plainly(meter, version))
            break;
        least = MIN(least, version->child.seconds);
        spent += version->child.seconds;
    }
    return MAX(least, 1e-3);
}

bool
meter_start(Meter *meter, Workbench *bench, Version *original)
{
    *meter = (Meter){.bench = bench, .original = original};
    if (!run_plainly(meter, original))
        return false;
    meter->status = original->child.status;
    meter->seconds = original->child.seconds;
    rename(original->child.output_path, output_kept(meter));
    g_autofree char *valgrind = g_find_program_in_path("valgrind");
    if (valgrind != NULL && meter->seconds < LONGEST_COUNTED)
        meter->cost = count_instructions(meter, original);
    meter->counts_instructions = meter->cost > 0;
    original->child.seconds = meter->seconds;
    if (!meter->counts_instructions)
        meter->cost = least_seconds(meter, original);
    return true;
}

static bool
behaves_alike(const Meter *meter, const Version *version)
{
    g_autoptr(GString) expected = contents_of(output_kept(meter));
    g_autoptr(GString) found = contents_of(version->child.output_path);
    return version->child.status == meter->status && g_string_equal(expected, found);
}

double
meter_compare(const Meter *meter, Version *version, const char **remark)
{
    version->child.most_seconds = 1 + (guint)(HOPELESS_SLOWDOWN * meter->seconds);
    bool ran = run_plainly(meter, version);
    if (ran && behaves_alike(meter, version)) {
        double cost = meter->counts_instructions ? count_instructions(meter, version)
                                                 : least_seconds(meter, version);
        *remark = cost > 0 ? NULL : "could not be measured";
        return cost > 0 ? cost / meter->cost : INFINITY;
    }
    *remark = ran && child_was_killed_by(&version->child, SIGKILL) ? "stopped as far slower"
                                                                   : "behaved differently";
    return INFINITY;
}

double
meter_threshold(const Meter *meter)
{
    return meter->counts_instructions ? 0.997 : 0.97;
}
