/* Divides what is live among the cost centres, and finds what keeps each part. */
#pragma once

#include "machine/runtime/object.h"

/* Straight after a full collection. `resume` describes the running frame. */
void census_take(Machine *machine, Value *frame, const Resume *resume);
