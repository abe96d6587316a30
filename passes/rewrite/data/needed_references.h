/* The part of needed-stores for a reference that only sums up, and is read at the end:
 *
 *   runST (do r <- newSTRef 0; forM_ xs (\x -> modifySTRef r (+ cost x)); readSTRef r) */
#pragma once

#include "passes/manager/pass.h"
#include "passes/rewrite/data/field_needs.h"

/* `fields` are surely needed of the result of this call of `runST`. `values` takes the id of each
 * let's variable in `top` to its Binding. Returns whether it changed anything. */
bool force_in_references(PassContext *context, Binding *top, const Map *values, const Expr *call,
                         FieldSet fields);
