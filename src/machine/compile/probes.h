/* Checks the claims about order, least uses and the inside of data. A check that is still open at a
 * collection is dropped, so that none of them keeps anything alive. */
#pragma once

#include "machine/compile/compiler.h"

/* A probe stands for a parameter. Its payload has these, and then the parameters that are claimed
 * to be evaluated before it is entered. */
enum {
    PROBE_TARGET,
    PROBE_ENTRIES,
    PROBE_HISTORY, /* Of the call's parameters, or the unit. See reads.h. */
    PROBE_HEADER_SIZE,
};

/* Emits the checks of a lambda's claims, at the start of its code. `info` describes its frame. */
void check_flow_claims(Compiler *compiler, const Info *info, Vars params);
/* Evaluates a function that is about to be called, and checks that `var` was known to hold it. */
Place check_callee(Compiler *compiler, const Var *var, Place function);

/* Takes the words from `*heap` on, where the payload already is. Returns the target itself if
 * there would be nothing to learn. */
Value probe_new(Value **heap, const Info *info);
void probe_enter(Machine *machine, Object *probe);
void probes_check_callee(Machine *machine, Value function, const Promise *promise);
/* Whether a promise that is checked on return has been kept. */
bool probes_promise_kept(Machine *machine, Value value, const Promise *promise);
