/* Core as text, with the facts at each binder. Names are numbered only where they clash inside one
 * top-level binding, so that the dumps of successive passes diff well. */
#pragma once

#include "core/core.h"

void dump_bindings(GString *out, Bindings bindings);
/* The same without the facts. */
void dump_code(GString *out, Bindings bindings);
/* With all facts but what `demand` found, which would bury another analysis. */
void dump_without_demands(GString *out, Bindings bindings);
