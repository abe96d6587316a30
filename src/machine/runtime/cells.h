/* Cells that do not come from the end of the heap: recycled ones, and those of regions.
 *
 * The young cell of a thunk that is dead waits in a list for the next allocation of its size. The
 * cells of regions lie on a stack of their own, at the far end of the nursery; so a collection
 * moves the live ones to the heap like any young object, and empties the stack and the lists. A
 * dead object that the collector still takes for live may point at a place that has been given out
 * again. All places on the stack have one size, so that it finds a well-formed object there.
 *
 * Beneath that stack lie more places, for a result and for each of its fields. Their region ends
 * before any other code runs, so all the frames share them. */
#pragma once

#include "facts/memory.h"
#include "machine/runtime/object.h"

enum {
    LARGEST_SPARE = 15, /* In words, without the header. */
    STACK_CELL_WORDS = 1 + LARGEST_STACK_CELL,
    CELL_STACK_WORDS = STACK_CELL_WORDS << 14,
};

typedef struct Cells {
    Value *spare[LARGEST_SPARE + 1]; /* By size, linked through the first word of the payload. */
    Value nursery, nursery_bytes;    /* Up to the regions. */
    Value *result, *fields;
    Value *stack, *top;
    /* Only when verifying. A popped place is then not given out again. */
    GPtrArray *pushed;
    Value payer;      /* The account of the call that is about to be made, */
    const Var *payee; /* if it goes to the function with this name. */
} Cells;

void cells_create(Cells *cells, Value *nursery, gsize nursery_words);
void cells_destroy(Cells *cells);
/* After a collection. */
void cells_reset(Cells *cells);

static inline bool
cell_is_in_nursery(const Cells *cells, Value value)
{
    return value - cells->nursery < cells->nursery_bytes;
}

static inline bool
cell_is_on_stack(const Cells *cells, Value value)
{
    return value - (Value)cells->stack < CELL_STACK_WORDS * sizeof(Value);
}

static inline bool
cell_is_hosted(const Cells *cells, Value value)
{
    return value - (Value)cells->result < (Value)cells->stack - (Value)cells->result;
}

/* Nothing will read the cell again. */
static inline void
cell_spare(Cells *cells, Value *cell, gsize size)
{
    if (cell_is_in_nursery(cells, (Value)cell)) {
        cell[1] = (Value)cells->spare[size];
        cells->spare[size] = cell;
    }
}

/* Copies `object` into a cell of its shape outside the nursery. Returns false if it may not. */
bool cell_overwrite_old(Machine *machine, Value cell, const Object *object);

/* Verifying */

/* Turns the latest cell on the stack into a `trap`. */
void cells_expire(Cells *cells, const Info *trap);
/* The same for the places of a result's fields. */
void cells_expire_fields(Cells *cells, const Info *trap);
/* An account holds how many cells a call may still allocate, and the account of its caller. */
Value account_open(Machine *machine, const Info *info, guint allowance);
void account_charge(Machine *machine, Value account);
