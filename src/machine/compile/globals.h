/* Top-level values, which are set up when code first mentions them. */
#pragma once

#include "machine/compile/assembler.h"
#include "machine/compile/layout.h"

typedef struct TopLevel {
    Var *var;
    Place place;
    Info *info;   /* Of its function or its thunk, whose code compiles itself when first run. */
    Info *direct; /* See registers.h. NULL for most. */
    Reps parameters;
    const struct Primitive *primitive;
} TopLevel;

void tables_create(Machine *machine, const Program *program);
void tables_destroy(Machine *machine);

TopLevel *top_level(Machine *machine, Var *var);
/* Compiles all of the user's code that can be reached. The collector must know what it refers to,
 * which for the library's code is nothing that can be freed. */
void compile_users_code(Machine *machine, const Program *program);

/* A thunk that applies a function to pointers. */
Value suspend_call(Machine *machine, Value function, const Value *arguments, guint count);
/* The exception for a constructor of the library's type Fault. */
Value fault_exception(Machine *machine, Value fault, Value message);
Value named_fault_exception(Machine *machine, const char *constructor);
