/* Parameters that a recursion passes on unchanged. */
#pragma once

#include "core/core.h"

/* A bit for each. None, unless the function is only ever called inside itself, and something
 * changes. */
guint64 unchanged_parameters(const Binding *binding);
/* A copy that is a local loop over the other parameters. Its occurrences are counted. */
Binding *with_local_loop(const Binding *binding, guint64 fixed);
/* The same, if a function is among the unchanged parameters; or else NULL. */
Binding *as_local_loop(const Binding *binding, guint64 *fixed);
