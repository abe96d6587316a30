/* Optimises the modules of one call of GHC. */
#pragma once

#include "driver/stand_in/overlay.h"

/* Brings the overlay up to date, in processes of its own. A module on which the optimiser fails is
 * left out. Returns NULL, or why no module could be looked at. */
const char *rewrite_component(Overlay *overlay);
