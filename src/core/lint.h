/* Checks Core's types, and the invariants that core.h states. */
#pragma once

#include "core/core.h"

/* Returns NULL, or a message about the first fault found in these top-level bindings. */
const char *lint_bindings(Bindings bindings);
