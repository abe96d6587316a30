/* Shows the calls that `.` and partial application hide. */
#pragma once

#include "core/core.h"

/* Turns `(f a . g b) x` into `let t = g b x in f a t`, where one of them is among `stages`, which
 * is keyed by the addresses of top-level variables. What is left dead has to be pruned. */
void open_compositions(Expr **place, const Map *stages);
