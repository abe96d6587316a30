/* Programs that cannot be printed as one new module: a declaration was skipped, or code rests on
 * something that the printer cannot say. Their modules are rewritten in place, one at a time. */
#pragma once

#include "core/core.h"
#include "rename/module.h"

/* Before desugaring. Text that we do not see may use, in any way, whatever is in its scope. Returns
 * whether the program has such text, so that it is no longer a whole one. */
bool export_to_unseen_code(Modules modules);
/* After desugaring, binds each module with such code to its header. */
void find_unprintable_code(const Program *program);
/* The first module that is bound to its header, or NULL. */
const Module *module_bound_to_header(Modules modules);
/* Leaves the passes only the bindings that could be printed. */
void set_unprintable_aside(Program *program);

/* Why no new code can join the module, or NULL. */
const char *obstacle_to_rewriting(const Module *module);
/* Leaves the program the part of `root` that may be rewritten, and returns the top-level
 * declarations that must keep their text. The other modules must have become library. With
 * `is_checked_by_ghc`, code is also taken that might come out ambiguous. */
GHashTable *confine_to_module(Program *program, Module *root, bool is_checked_by_ghc);
/* From now on the module's importers may read and copy its code, as they do that of lib/. */
void turn_into_library(const Program *program, Module *module);
