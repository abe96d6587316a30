/* Tells whether two places in a function can both run, for one binding of a variable. */
#pragma once

#include "support/vec.h"

/* An alternative of a case, or the value of a let, which runs only if one of its uses does. The
 * reading of a field is both. The root is a zeroed Branch. */
typedef struct Branch {
    const struct Branch *parent;
    guint depth;
    const void *choice; /* The case that it is an alternative of. */
    VEC(const struct Branch *) uses;
} Branch;

Branch *branch_new(Arena *arena, const Branch *parent, const void *choice);
bool branches_exclude(const Branch *left, const Branch *right);
/* The innermost branch that holds both. */
const Branch *branch_around(const Branch *left, const Branch *right);
