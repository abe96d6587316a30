/* Sets up the stack, keeps the collector's barrier on it, and unwinds it. */
#include "machine/runtime/claims.h"
#include "machine/runtime/state.h"
#include "support/diagnostics.h"

enum {
    SPARE_WORDS = 1 << 23, /* The limit is checked only where a frame starts. */
    BARRIER_DISTANCE = 64, /* In frames. */
    WIDEST_GAP = 1 << 13,  /* Of slots that a frame has and never writes. */
};

static Resume
own_frame(Machine *machine, Opcode opcode, guint size)
{
    static const SetWord first_slot = {.bits = 1};
    return (Resume){.next = MACHINE_NEW(machine, Cell, .handler = machine->handlers[opcode]),
                    .size = size,
                    .result = size > 0 ? size - 1 : 0,
                    .live = &first_slot,
                    .live_words = 1,
                    .slots = 1};
}

bool
stack_create(Machine *machine, gsize most_words)
{
    Stack *stack = &machine->stack;
    while ((stack->base = reserve_words(most_words + SPARE_WORDS)) == NULL) {
        if (most_words < SPARE_WORDS)
            return false;
        most_words /= 2;
    }
    prefer_large_pages(stack->base, most_words + SPARE_WORDS);
    stack->limit = stack->base + most_words;
    stack->update =
        own_frame(machine, machine->counting ? OP_UPDATE_AND_COUNT : OP_UPDATE, UPDATE_FRAME_SIZE);
    stack->catch = own_frame(machine, OP_LEAVE_CATCH, CATCH_FRAME_SIZE);
    stack->check = own_frame(machine, OP_CHECK_ON_RETURN, CHECK_FRAME_SIZE);
    stack->barrier_resume = own_frame(machine, OP_PASS_BARRIER, 0);
    stack->one_pointer = own_frame(machine, OP_UNREACHABLE, 1);
    return true;
}

void
stack_destroy(Stack *stack)
{
    release_words(stack->base, (gsize)(stack->limit - stack->base) + SPARE_WORDS);
}

/* Fresh pages are zero, and each frame leaves a return address behind. */
gsize
stack_peak(const Stack *stack)
{
    const Value *end = stack->base;
    for (const Value *word = end; word < stack->limit && word - end < WIDEST_GAP; word++)
        if (*word != 0)
            end = word + 1;
    return (gsize)(end - stack->base);
}

void
stack_overflow(Machine *machine)
{
    machine_stop(machine, STATUS_STACK_OVERFLOW,
                 "stack overflow: the program's recursion needs more than %.4g MB (see --max-heap)",
                 megabytes((gsize)(machine->stack.limit - machine->stack.base)));
}

void
stack_set_barrier(Stack *stack, Value *frame)
{
    for (guint i = 0; i < BARRIER_DISTANCE && frame > stack->base; i++)
        frame -= frame_resume(frame)->size;
    if (frame == stack->base)
        return;
    stack->barrier = frame;
    stack->displaced = frame_resume(frame);
    frame[-1] = (Value)&stack->barrier_resume;
}

Value *
stack_lift_barrier(Stack *stack)
{
    Value *frame = stack->barrier;
    if (frame == NULL)
        return stack->base;
    frame[-1] = (Value)stack->displaced;
    stack->barrier = NULL;
    return frame;
}

Value *
stack_unwind(Machine *machine, Value *frame, Value exception)
{
    Stack *stack = &machine->stack;
    Object *raised = NULL;
    claims_forgive(machine);
    while (frame > stack->base) {
        if (frame == stack->barrier)
            stack_set_barrier(stack, stack_lift_barrier(stack));
        const Resume *resume = frame_resume(frame);
        frame -= resume->size;
        if (resume == &stack->catch)
            return frame;
        if (resume != &stack->update)
            continue;
        if (raised == NULL) {
            raised = heap_allocate(machine, &raised_info, 1);
            raised->payload[0] = exception;
        }
        Object *thunk = object_of(frame[0]);
        if (thunk->info->promise != NULL)
            claims_refute(machine, thunk->info->promise);
        thunk->info = thunk->info->next;
        heap_write(&machine->heap, &thunk->payload[0], (Value)raised);
    }
    machine_stop(machine, STATUS_OUR_FAULT, "an exception escaped the outermost handler");
}
