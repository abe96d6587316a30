/* Reads nested lets and cases as the bindings of blocks. */
#pragma once

#include "print/rebuild/rows.h"

/* A `let`, or a case that can be written as a strict binding. */
typedef struct Step {
    Expr *expr;
    const Test *tests;
} Step;

typedef VEC(Step) Steps;

/* Takes the first steps of `*expr`, as many as one block keeps in order, and moves it past them. */
Steps take_steps(Expr **expr);
bool starts_with_step(Expr *expr);
Expr *after_steps(Expr *expr);
/* Whether `second` only evaluates the thunk that `first` binds. */
bool forces_binding(Step first, Step second);
