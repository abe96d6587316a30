/* Moves a top-level list to the only place that reads it, if that place runs at most once. GHC does
 * so with `xs = map f [1 .. n]` and `main = print (sum xs)`, and then builds no list. */
#pragma once

#include "passes/manager/pass.h"

/* `mentions` counts those of each of the user's top-level variables, in the code that may run. */
void move_constant_lists(PassContext *context, Program *program, GHashTable *mentions);
