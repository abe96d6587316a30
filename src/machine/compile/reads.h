/* Compiles a case's read of a variable, by what the order of its occurrences says.
 *
 * When verifying, a history is a word in the heap with a bit for each demand that has been made:
 * by the cases on one variable, or through the parameters of one call. */
#pragma once

#include "machine/compile/compiler.h"

/* Evaluates the scrutinee if a test or an update can be left out. Otherwise returns it as it is. */
Place force_if_known(Compiler *compiler, const Expr *match, Place scrutinee);

Place history_new(Compiler *compiler);
/* These two do nothing unless verifying. The first is for where a variable is bound. */
void open_history(Compiler *compiler, const Var *var);
void check_read(Compiler *compiler, const Expr *match, Place scrutinee);

/* The order is that of first demands, so a later one passes. */
void history_note(Machine *machine, Value history, const Promise *promise);
