/* Has another processor fault in fresh pages before they are needed. It is only a hint: it changes
 * no contents, and the pages may be written, moved or unmapped meanwhile. */
#pragma once

#include <glib.h>

/* Goes backwards by `step`, so that it meets a writer that catches up and does not race it. */
void populate_in_background(void *start, gsize size, gsize step);
