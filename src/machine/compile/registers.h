/* Keeps groups of parameters in global registers.
 *
 * A top-level function with such parameters has two entries. The direct one takes only the other
 * arguments: its caller has set the registers, unless the values were there already. The ordinary
 * one does that for callers who do not know the function. */
#pragma once

#include "machine/compile/compiler.h"

bool param_is_in_register(const Var *param);
/* Returns NULL if no parameter is in a register. */
Info *direct_info(Machine *machine, const Binding *binding);

/* Binds a parameter to its register, at the direct entry. */
void bind_register(Compiler *compiler, Var *param);
/* When verifying: notes which assignment gave the parameter its value. */
void stamp_register(Compiler *compiler, const Var *param);
/* When verifying: checks that there has been no other since. */
void check_register(Compiler *compiler, const PlacedVar *local);

/* Calls the direct entry with all its arguments, which are atoms. */
void call_direct(Compiler *compiler, const TopLevel *top, Exprs atoms,
                 const Destination *destination);
