/* Everything that one run of the machine owns. */
#pragma once

#include "facts/flow.h"
#include "machine/machine.h"
#include "machine/profile/tracker.h"
#include "machine/runtime/bytecode.h"
#include "machine/runtime/heap.h"
#include "machine/runtime/stack.h"
#include "machine/runtime/stats.h"

#include <gmp.h>
#include <setjmp.h>

/* GHC's, for the same events. */
enum {
    STATUS_STACK_OVERFLOW = 2,
    STATUS_HEAP_OVERFLOW = 251,
};

/* What has been made from Core so far. */
typedef struct Tables {
    GHashTable *users_vars;       /* The set of the program's own top-level variables. */
    GHashTable *globals;          /* Var to TopLevel */
    GPtrArray *uncompiled;        /* The user's TopLevels that have no code yet. */
    GHashTable *layouts;          /* DataCon to Layout */
    GHashTable *shapes;           /* A letter for each argument, to ArgumentShape */
    GHashTable *instances;        /* Instance to the Info of its dictionaries */
    GHashTable *dictionaries;     /* An Instance and its arguments' cells, to a cell */
    GHashTable *type_reps;        /* A TyCon and its arguments' numbers, to a number */
    GHashTable *givens;           /* Given to Local */
    GHashTable *field_structures; /* A Type and a Field, to a Type */
    GHashTable *deaths;           /* An Alt to the cells that die there */
    GHashTable *reusers;          /* A constructor's Expr to the Var whose cell it gets */
    GHashTable *histories;        /* Var to the PlacedVar that notes the demands on it */
    GPtrArray *suspensions;       /* By how many arguments, the Info of a thunk that is one call. */
    const Info *cons, *forwarder;
    const ArgumentShape *handler_arguments; /* An exception and a state token. */
} Tables;

typedef struct Register {
    Value value;
    Value assignments; /* How many there have been. */
} Register;

struct Machine {
    Heap heap;
    Stack stack;
    Counters counters;
    Tracker tracker;
    Tables tables;
    Arena arena; /* Code and static objects. */
    const RunOptions *options;
    bool counting, verifying;
    const void *const *handlers; /* By opcode. */
    Value raised;                /* Set by a primitive that fails. */
    mpz_t integer;               /* Where GMP computes. */
    struct Files *files;
    GHashTable *owed; /* By a claim's offset: how many of its values have not been demanded. */
    int status;
    Register registers[MOST_REGISTERS];
    jmp_buf stopped;
};

/* Ends the run with a message. */
G_NORETURN void machine_stop(Machine *machine, int status, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

#define MACHINE_NEW(machine, T, ...)                                                               \
    ((T *)arena_copy(&(machine)->arena, &(T){__VA_ARGS__}, sizeof(T)))
