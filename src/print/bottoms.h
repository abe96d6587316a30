/* Even without -O, GHC moves a lambda out of a cheap case, so that `seq` no longer sees the case
 * fail. Unboxing makes cheap what was not, so such output has to tell GHC not to. */
#pragma once

#include "core/core.h"

/* Whether a rewritten function returns a function from a case, and the program may force one. */
bool needs_pedantic_bottoms(const Program *program);
