/* The stack. It grows upwards. A frame holds a function's arguments, its free variables and its
 * locals; the word beneath it points at the Resume that describes its caller's frame. */
#pragma once

#include "machine/runtime/object.h"

/* The sizes of the frames that the machine pushes by itself. The last word of each is the pointer
 * to its Resume, and gets the result. */
enum {
    UPDATE_FRAME_SIZE = 2, /* A black hole. */
    CATCH_FRAME_SIZE = 2,  /* A handler. */
    CHECK_FRAME_SIZE = 3,  /* An argument, and a Promise about it. */
};

typedef struct Stack {
    Value *base, *limit;
    Resume update, catch, check;
    Resume one_pointer; /* Describes a running frame that holds nothing else. */

    /* Frames beneath the barrier have not changed since the last collection, so they point at
     * nothing young. The frame at the barrier returns to `barrier_resume`, which lowers it. */
    Value *barrier; /* NULL if there is none. */
    const Resume *displaced;
    Resume barrier_resume;
} Stack;

/* Returns false if the system has no room. */
bool stack_create(Machine *machine, gsize most_words);
void stack_destroy(Stack *stack);
/* The most words that it has held so far. */
gsize stack_peak(const Stack *stack);
G_NORETURN void stack_overflow(Machine *machine);

/* Puts the barrier some way beneath a frame that is clean, as all beneath it are. */
void stack_set_barrier(Stack *stack, Value *frame);
/* Removes the barrier, and returns where it was: the stack's base, if nowhere. */
Value *stack_lift_barrier(Stack *stack);

/* Returns the nearest catch frame beneath `frame`. Each thunk that was being evaluated above it
 * will raise the exception again. */
Value *stack_unwind(Machine *machine, Value *frame, Value exception);

/* Describes the frame beneath this one. */
static inline const Resume *
frame_resume(const Value *frame)
{
    return (const Resume *)frame[-1];
}
