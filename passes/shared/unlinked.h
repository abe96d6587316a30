/* The machine also runs library code that is not linked into the program: methods that only a
 * dictionary leads to, and what reports an uncaught exception. Such code may have been linked and
 * rewritten earlier, and so call the program's workers and copies. */
#pragma once

#include "core/core.h"

/* Sets Global.has_unlinked_callers for each of the program's bindings that such code mentions. */
void note_unlinked_callers(const Program *program);
