/* Makes a failing program small. */
#pragma once

#include "tests/random/generate.h"

/* A candidate may be ill scoped, and must then not count as failing. */
typedef bool StillFails(const RandomProgram *candidate, void *data);

/* Drops declarations and results, and replaces terms by their parts or by constants, for as long
 * as the program still fails. */
void shrink_program(RandomProgram *program, StillFails *still_fails, void *data);
