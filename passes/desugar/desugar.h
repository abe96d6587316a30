/* From type-checked syntax to Core. */
#pragma once

#include "core/core.h"

/* Appends the module's top-level bindings to the program: its values, default methods and instance
 * methods, and the selectors that it mentions or that others may. Every other binder that the
 * source writes is bound in the result, once. */
void desugar_module(Module *module, Program *program);
