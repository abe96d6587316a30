/* Asks GHC whether the errors that made us skip declarations are mistakes of the user's. */
#pragma once

#include "modules/loader.h"

/* Returns false, after adding errors, if GHC refuses a module too. Ours are kept where GHC names
 * their lines. Splices are never run, so a module that needs one gets the benefit of the doubt. */
bool ghc_accepts(Diagnostics *diagnostics, const LoadOptions *options, const Loaded *loaded);
