#include "machine/runtime/cells.h"

#include "machine/runtime/claims.h"
#include "machine/runtime/state.h"

enum {
    MOST_WRITTEN = 1 << 17, /* A loop that allocates nothing never lets the collector clear them. */
    MOST_ACCOUNTS = 8,      /* In a chain, so that a loop of tail calls runs in constant space. */
};

enum {
    ACCOUNT_CALLER,
    ACCOUNT_LEFT,
    ACCOUNT_DEPTH,
};

void
cells_create(Cells *cells, Value *nursery, gsize nursery_words)
{
    cells->nursery = (Value)nursery;
    cells->stack = cells->top = nursery + nursery_words - CELL_STACK_WORDS;
    cells->fields = cells->stack - (gsize)LARGEST_STACK_CELL * STACK_CELL_WORDS;
    cells->result = cells->fields - STACK_CELL_WORDS;
    cells->nursery_bytes = (Value)cells->result - cells->nursery;
    cells->pushed = g_ptr_array_new();
}

void
cells_destroy(Cells *cells)
{
    g_clear_pointer(&cells->pushed, g_ptr_array_unref);
}

void
cells_reset(Cells *cells)
{
    memset(cells->spare, 0, sizeof cells->spare);
    cells->top = cells->stack;
    g_ptr_array_set_size(cells->pushed, 0);
    cells->payee = NULL;
}

bool
cell_overwrite_old(Machine *machine, Value cell, const Object *object)
{
    Heap *heap = &machine->heap;
    Object *old = object_of(cell);
    if ((Value *)old < heap->old || (Value *)old >= heap->old_next ||
        heap->written->len > MOST_WRITTEN)
        return false;
    old->info = object->info;
    copy_words(old->payload, object->payload, object->info->size);
    for (guint i = 0; i < object->info->pointers; i++)
        heap_write(heap, &old->payload[i], object->payload[i]);
    return true;
}

void
cells_expire(Cells *cells, const Info *trap)
{
    if (cells->pushed->len > 0)
        ((Object *)g_ptr_array_steal_index(cells->pushed, cells->pushed->len - 1))->info = trap;
}

void
cells_expire_fields(Cells *cells, const Info *trap)
{
    for (Value *cell = cells->fields; cell < cells->stack; cell += STACK_CELL_WORDS)
        ((Object *)cell)->info = trap;
}

Value
account_open(Machine *machine, const Info *info, guint allowance)
{
    Cells *cells = &machine->heap.cells;
    Value depth =
        cells->payee == info->promise->var ? object_of(cells->payer)->payload[ACCOUNT_DEPTH] : 0;
    Object *account = heap_allocate(machine, info, info->size);
    account->payload[ACCOUNT_CALLER] = depth > 0 && depth < MOST_ACCOUNTS ? cells->payer : 0;
    account->payload[ACCOUNT_LEFT] = allowance;
    account->payload[ACCOUNT_DEPTH] = depth % MOST_ACCOUNTS + 1;
    cells->payee = NULL;
    return evaluated_value(account);
}

void
account_charge(Machine *machine, Value account)
{
    for (; account != 0; account = object_of(account)->payload[ACCOUNT_CALLER])
        if (object_of(account)->payload[ACCOUNT_LEFT]-- == 0)
            claims_refute(machine, object_of(account)->info->promise);
}
