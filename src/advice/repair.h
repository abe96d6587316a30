/* Makes repairs in the user's own text. */
#pragma once

#include "advice/warning.h"
#include "rename/module.h"

/* Returns the module's file with the repairs made, given its bytes; the caller frees it. Nothing
 * else changes, but for the pragma and import that they need, and the indentation of a block that
 * they push to the right. */
GString *repaired_text(const Module *module, const GString *bytes, Repairs repairs);
/* NULL if the repair can be made; or else why not. */
const char *repair_obstacle(const Module *module, const GString *bytes, Repair repair);
