/* A library function with the trait "strict-twin" has a form that differs only in evaluating what
 * it stores: `foldl'` for `foldl`, and Data.Map.Strict's `insert` for Data.Map's. */
#pragma once

#include "core/core.h"

/* NULL if it has none. */
Var *strict_twin_of(const Var *var);
/* What its function returns, or else what its container holds. */
const Type *type_stored_by_twin(const Type *type);
/* `listArray`, `array` and `//`, whose twins are those on unboxed arrays. */
bool fills_array(const Var *var);
