/* Small modules for unit tests. */
#pragma once

#include "core/core.h"

/* Loads a module from its text. Fails the test on any error. */
Program example_load(const char *text);
/* Also checks and desugars it. */
Program example_compile(const char *text);
