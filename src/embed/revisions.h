/* Where the packages of a later GHC differ from lib/, which models those of 9.0. */
#pragma once

#include "installed/ghc.h"

/* Changes the library to fit the version, before any program is read. */
void revise_library(const Ghc *ghc);
