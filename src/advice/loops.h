/* Finds the accumulators of a loop that no turn evaluates, and that each turn builds on. */
#pragma once

#include "advice/totality.h"

/* A parameter, or a field of one. */
typedef struct Slot {
    Var *param;
    int field;          /* Or WHOLE_VALUE. */
    bool leaks;         /* It holds a chain that grows with the turns. */
    bool always_needed; /* Evaluating it after any turn evaluates what it held before. */
    VEC(Span) growths;  /* The thunks that are put on top of its old value. */
} Slot;

typedef VEC(Slot) Slots;

/* For a function that calls itself last. */
Slots slots_of_loop(const BinderIndex *binder_index, const Function *function);
/* For the step of a left fold, whose result (in `return`, if `monadic`) is its next accumulator. */
Slots slots_of_step(const BinderIndex *binder_index, const Function *step, bool monadic);

Type *slot_type(const Slot *slot);
/* Whether evaluating the outermost constructor of such a value gets work out of the way. */
bool is_worth_forcing(const Type *type);
