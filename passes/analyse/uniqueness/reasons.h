/* Says why a value is not unique. */
#pragma once

#include "passes/shared/counting/references.h"

/* Finds the two uses behind a proposition that says "shared". */
typedef struct Tracer {
    const Counting *counting;
    GHashTable *callees; /* From a Counter at a call to the same in the function. */
} Tracer;

Tracer tracer_new(const Counting *counting);
const Reason *trace_sharing(const Tracer *tracer, Proposition shared);
