/* Chooses the edits that end a leak. For a chain it rehearses them, since a chain that is evaluated
 * in one place often moves to the next. */
#pragma once

#include "advice/leaks/edits.h"

/* None if it finds no way. It takes unproved edits only if the proved ones do not suffice. */
Edits cure_for(Stage *stage, const Safety *safety, const Leak *leak);
