/* Builds a structure's elements and spine eagerly where all of them are needed. */
#pragma once

#include "passes/manager/pass.h"

/* Whether the let makes a thunk for a scalar element of a recursive datatype. */
bool is_lazy_element(const Expr *let);
/* `builders` are the bindings that have such a let, or a loop for runs.h, and may be rewritten, in
 * the program's order. */
void build_elements_eagerly(PassContext *context, Program *program, Bindings builders);
