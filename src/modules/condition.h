/* The conditions of a cabal file, such as `os(linux) && impl(ghc >= 9.2)`. */
#pragma once

#include "installed/fields.h"

/* `package` has the flags, which count as their defaults say. */
bool condition_holds(const char *condition, ConfigEntries package, const char *ghc_version);
