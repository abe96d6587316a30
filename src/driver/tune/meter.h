/* Measures what a run of a built version costs. */
#pragma once

#include "driver/workbench.h"

typedef struct Meter {
    Workbench *bench;
    bool counts_instructions; /* With valgrind. Or else it takes the processor's time. */
    const Version *original;
    int status;     /* The original's. */
    double seconds; /* The same. */
    double cost;    /* The same, in the meter's unit. */
} Meter;

/* Runs the original, and chooses the unit. Returns false if it cannot be started. */
bool meter_start(Meter *meter, Workbench *bench, Version *original);
/* The cost against the original's. It is infinite if the run behaves differently or is far slower,
 * and `remark` then says which. */
double meter_compare(const Meter *meter, Version *version, const char **remark);
/* A ratio must be below this to be more than noise. */
double meter_threshold(const Meter *meter);
