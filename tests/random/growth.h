/* Measures what a sized program costs, and how that grows with its size. */
#pragma once

#include "tests/random/run.h"

typedef enum Resource {
    RESOURCE_TIME, /* Steps of the machine, or microseconds. */
    RESOURCE_HEAP, /* Words at the peak, the stack included. */
    RESOURCE_STACK,
    RESOURCES,
} Resource;

typedef struct Measured {
    Run run;
    guint64 cost[RESOURCES];
} Measured;

void measured_clear(Measured *measured);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Measured, measured_clear)

/* Runs `command`, which is the machine or a program that GHC built, with the size appended. */
typedef Measured Meter(const Bench *bench, guint seconds, Strings command, guint size);
Meter measure_on_machine, measure_compiled;

/* A program as written, at the largest size that is quick to run. */
typedef struct Baseline {
    Meter *meter;
    Strings command;
    guint size;
    Measured measured;
} Baseline;

Baseline machine_baseline(const Bench *bench, Strings command);
Baseline compiled_baseline(const Bench *bench, Strings command);

/* `later` is what `command` cost at the baseline's size. If that is clearly more, both are run at a
 * larger size. Returns which cost grows faster, with the figures; or NULL. */
char *faster_growth(const Bench *bench, const Baseline *baseline, Strings command,
                    const Measured *later);
