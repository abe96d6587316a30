/* Narrows a program to the part of its root module that no other module of the user's affects. GHC
 * does not preprocess a module again when an import changes, so nothing else may be rewritten. */
#pragma once

#include "core/core.h"

/* For freshly desugared Core. What is left is a library that exports all its bindings, since GHCi
 * can call any. Returns the set of the root's declarations that were taken out. */
GHashTable *isolate_root(Program *program);
