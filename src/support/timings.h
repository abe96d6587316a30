/* The time and memory that each phase takes. Every function accepts NULL, and then does nothing. */
#pragma once

#include "support/vec.h"

#include <stdio.h>

typedef struct Timing {
    const char *phase;
    gint64 microseconds;
    gsize bytes;   /* Added to the lasting arena. */
    long peak_kib; /* Of the process, when the phase ended. */
} Timing;

typedef struct Timings {
    VEC(Timing) phases;
    gint64 last_time;
    gsize last_bytes;
} Timings;

/* Leaves out whatever happened since the last mark. */
void timings_skip(Timings *timings);
/* Charges what happened since the last mark to `phase`. */
void timings_mark(Timings *timings, const char *phase);
void timings_print(const Timings *timings, FILE *stream);
