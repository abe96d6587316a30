/* Reads the library's `{-# ANN name "trait" #-}` pragmas into Global.traits. */
#pragma once

#include "rename/module.h"
#include "support/diagnostics.h"

void read_traits(Diagnostics *diagnostics, const Module *module);
