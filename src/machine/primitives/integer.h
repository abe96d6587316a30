/* Integer: immediate if it fits, and otherwise limbs that GMP reads in place. */
#pragma once

#include "machine/runtime/object.h"

/* These take the text of a literal. A fraction is a numerator and a denominator in lowest terms. */
Value static_integer(Machine *machine, const char *decimal);
void static_fraction(Machine *machine, const char *floating, Value parts[2]);
