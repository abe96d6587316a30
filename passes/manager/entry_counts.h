/* How often the thunks of a program were entered in one run on the machine. */
#pragma once

#include "core/core.h"

typedef struct EntryCounts EntryCounts;

/* Reads what `run --stats=PATH.json` wrote. Returns NULL after saying why it cannot. */
const EntryCounts *entry_counts_read(const char *path);
/* Whether more than a few of the binding's thunks were never entered. */
bool entry_counts_show_waste(const EntryCounts *counts, const Binding *binding);
