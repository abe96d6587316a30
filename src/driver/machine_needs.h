/* The machine runs Core, so it cannot run a value of which we know only the type. */
#pragma once

#include "core/core.h"

/* Returns false, after naming it, if the program needs such a value. */
bool machine_has_all_code(const Program *program);
