/* Where the text of a module comes from. */
#pragma once

#include "modules/project.h"
#include "rename/module.h"

/* Without a needless `./`. */
const char *path_in(const char *folder, const char *name);
const char *parent_of(const char *path);
/* The pattern is the shell's, with braces. */
Strings files_matching(const char *folder, const char *pattern);

/* `-` is standard input, which may be read again. `blamed` is the import that asks for the file, if
 * any. Returns NULL after an error. */
GString *read_module_text(Diagnostics *diagnostics, const char *path, Span blamed);
/* Returns NULL if none of the folders has it. */
const char *find_module_file(Strings folders, const Symbol *name);
/* The same for a file from which a build would first make the module, such as Lexer.x. */
const char *find_generator_input(Strings folders, const Symbol *name);
/* What a build made of that file, or NULL if there is none or it is out of date. */
const char *find_generated_file(const BuildComponent *component, const Symbol *name,
                                const char *input);
/* A text with the exports of the module Paths_* that cabal writes; NULL for any other name. */
GString *paths_module_text(const BuildComponent *component, const Symbol *name);
/* The folder above the ones that the module's name spells. */
const char *source_root(const char *path, const Symbol *module);
