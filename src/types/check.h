/* The type checker. */
#pragma once

#include "rename/module.h"
#include "support/diagnostics.h"

/* Checks a renamed module whose imports have been checked. Without errors, the module's entities
 * then have their kinds and types, its instances belong to their classes, and its syntax is
 * annotated as types/typed.h describes. */
void check_module(Diagnostics *diagnostics, Module *module);
