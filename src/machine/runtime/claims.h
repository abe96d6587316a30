/* Checks the analyses' claims while the program runs. */
#pragma once

#include "machine/runtime/stack.h"

static inline bool
var_claims(const Var *var, Claim claim)
{
    return var->facts.proved[claim] != UNPROVED;
}

const Promise *promise_new(Machine *machine, const Var *var, Claim claim);
/* Describes an object of one word that must not be entered. */
const Info *forbidden_info(Machine *machine, const Var *var, Claim claim);

/* Where `var` is claimed to be total: its thunk, but stopping the run if it fails or loops. */
const Info *claims_watch_totality(Machine *machine, const Var *var, const Info *thunk);

G_NORETURN void claims_refute(Machine *machine, const Promise *promise);

/* The thunk that a value stands for, or 0 if its evaluation has begun. */
Value claims_waiting_thunk(Value value);

/* Arranges to check a promise about `argument` when the running frame returns. The frame
 * has `size` words so far, and may have to move: returns where it now starts. */
Value *claims_expect(Machine *machine, Value *frame, guint size, Value argument,
                     const Promise *promise);
/* Before a thunk is entered with an empty frame: pops the check frames beneath that it or an
 * earlier one has satisfied, or that wait for no thunk, and returns where the frame then starts. */
Value *claims_drop_passed(const Stack *stack, Value *frame, Value entered);
/* Makes the check, in a check frame. */
void claims_check(Machine *machine, const Value *frame);
/* Keeps the check frames from `top` down to `last` from holding on to what has passed. */
void claims_forget_evaluated(const Stack *stack, Value *top, const Value *last);

/* Counts the values that are claimed, at this offset in the source, to be needed in the end. */
void claims_count_owed(Machine *machine, guint offset, gint64 change);
/* An exception is as good as a need. */
void claims_forgive(Machine *machine);
void claims_check_owed(Machine *machine);
