/* Small modules for unit tests. */
#pragma once

#include "core/core.h"

/* Loads a module from its text. Fails the test on any error. */
Program example_load(const char *text);
/* Also checks and desugars it. */
Program example_compile(const char *text);
/* The last binder that the text gives this name. Fails the test if there is none. */
Var *example_var(const Program *program, const char *name);
