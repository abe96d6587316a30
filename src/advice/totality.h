/* Proves that evaluating a value early cannot fail or loop, by following it back to its sources. */
#pragma once

#include "advice/uses.h"

enum {
    WHOLE_VALUE = -1,
};

/* About every value that the atom stands for, or that field of it. */
bool atom_is_total(const Uses *uses, const Expr *atom, int field);
