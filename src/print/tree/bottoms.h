/* Even without -O, GHC moves a lambda out of a cheap case, so that `seq` no longer sees the case
 * fail. Unboxing makes cheap what was not, so such output has to tell GHC not to. */
#pragma once

#include "core/core.h"

typedef struct BottomSigns {
    bool is_rewritten; /* The binding at hand. */
    bool returns_function, forces_function;
    bool forces_anything, takes_function; /* The user's polymorphic code. */
} BottomSigns;

/* Call it on every binding that the output holds or implies. */
void note_bottom_signs(BottomSigns *signs, Binding *top);
/* Whether a rewritten function returns a function from a case, and the program may force one. */
bool needs_pedantic_bottoms(const BottomSigns *signs);
