/* Compiles the instructions that follow the cost centre; see machine/profile/tracker.h. They emit
 * nothing unless the run is profiled. */
#pragma once

#include "machine/compile/compiler.h"

/* Makes this the compiler's centre if it is in the user's code. `binder` may be NULL. */
void move_to_centre(Compiler *compiler, Span span, const Var *binder);
void move_to_binding(Compiler *compiler, const Binding *binding);

/* The first instruction of a function's code, and of a thunk's. */
void begin_function_at_centre(Compiler *compiler);
void begin_thunk_at_centre(Compiler *compiler);
/* Before an allocation or a call. */
void charge_to_centre(Compiler *compiler);
void charge_object_to_centre(Compiler *compiler, const Info *info);
/* After that, for a function that may be a closure of the library's. */
void charge_to_maker(Compiler *compiler, Place function);
