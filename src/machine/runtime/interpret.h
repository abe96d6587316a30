/* Runs bytecode. */
#pragma once

#include "machine/runtime/bytecode.h"

/* The address of the handler for each opcode. */
const void *const *interpreter_handlers(void);
/* Runs until OP_STOP, and returns the number that it was given. */
gint64 interpret(Machine *machine, const Cell *start);
