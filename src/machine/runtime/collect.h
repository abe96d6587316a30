/* The copying collector. */
#pragma once

#include "machine/runtime/object.h"

/* Moves what is live in the nursery to the old generation; if `full`, moves all that is live to
 * the other old space. The caller empties the nursery. */
void collect(Machine *machine, Value *frame, const Resume *resume, bool full);
