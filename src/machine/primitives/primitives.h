/* The operations that the library imports from the machine. */
#pragma once

#include "machine/runtime/bytecode.h"

typedef struct Primitive {
    const char *name;
    PrimitiveFunction *function; /* It is not given a state token. */
    Opcode opcode;               /* Instead of the function, or in front of it. */
    bool swapped;                /* The instruction takes the operands the other way round. */
    guint evaluates;             /* A bit for each argument that a "lazy" one needs evaluated. */
    Cell mathematics;            /* For OP_DOUBLE_FUNCTION and OP_FLOAT_FUNCTION. */
} Primitive;

/* Each ends with an entry that has no name. */
extern const Primitive number_primitives[], integer_primitives[], file_primitives[];

/* A double is its mantissa, of 53 bits unless it is zero, times two to its exponent. */
gint64 double_mantissa(double x);
gint64 double_exponent(double x);

/* The library tests for zero first, but a program may use the primops themselves. */
G_NORETURN void divided_by_zero(Machine *machine);

static inline Value
divisor(Machine *machine, Value word)
{
    if (G_UNLIKELY(word == 0))
        divided_by_zero(machine);
    return word;
}

const Primitive *primitive_named(Machine *machine, const char *name);
