/* From type-checked syntax to Core. */
#pragma once

#include "core/core.h"

/* Appends the module's top-level bindings to the program: its values, selectors, default methods
 * and instance methods. Every binder that the source writes is bound in the result, once. */
void desugar_module(Module *module, Program *program);
