/* The conditions of a cabal file, such as `os(linux) && impl(ghc >= 9.2)`. */
#pragma once

#include "installed/fields.h"

/* `package` declares the flags. They have their defaults, unless they are among `assigned`. */
bool condition_holds(const char *condition, ConfigEntries package, Strings assigned,
                     const char *ghc_version);
