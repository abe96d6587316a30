/* Surely needed is not needed now. This finds the values that have to wait for their turn, because
 * evaluating them sooner would cost space:
 *
 *   heap    let total = length xs in if null xs then total else total - 1
 *           Counted before the test, the whole list is kept for it.
 *   stack   let rest = count more in if bad x then 1 + rest else rest
 *           Evaluated before the test, the tail call becomes a frame for each element.
 *
 * Both follow values into parameters, and into the fields of products. A caller outside the program
 * is taken to pass neither kind. */
#pragma once

#include "passes/manager/pass.h"

typedef struct Waiting Waiting;

/* The answers hold for the program as it is now, and after forcings that they allow. It also
 * sets Var.holds_stream. */
Waiting *waiting_new(const PassContext *context, Program *program);
void waiting_free(Waiting *waiting);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Waiting, waiting_free)

/* Whether a local may not be evaluated where it is bound, for either reason. */
bool must_wait(const Waiting *waiting, const Var *var);
/* Whether it may be the rest of a loop, and the result of its scope. Nothing may then be done with
 * its value afterwards, such as unboxing it. */
bool must_stay_in_tail(const Waiting *waiting, const Var *var);
/* The same as must_wait, for a field of `product` in a function that returns `result`. */
bool field_must_wait(const Waiting *waiting, const Type *product, guint index, const Type *result);
