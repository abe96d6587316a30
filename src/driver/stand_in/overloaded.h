/* GHC specialises an overloaded function only in its own module, unless it is INLINABLE. With that
 * pragma, each importer gets a copy for its own types, in whatever component or package it is. */
#pragma once

#include "core/core.h"

/* The module's functions that can take the pragma, and should. `flags` are its component's. */
Vars functions_to_make_inlinable(const Program *program, const Module *module, Strings flags);
