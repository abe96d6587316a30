/* What GHC knows about a module and does not tell its preprocessor. */
#pragma once

#include "driver/options.h"

/* Adds the search path and the extensions that apply to the file at `path`: from the nearest cabal
 * file, and from the command line of the GHC that started us, where the system shows it. That also
 * says whether the module is interpreted, unless `options` has a target of its own. Returns why
 * the module cannot be understood for sure, or NULL. */
const char *add_build_settings(Options *options, const char *path);
