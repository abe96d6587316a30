/* A state of the whole process that it can go back to, once. It is kept by a sleeping copy of the
 * process, so it costs only the pages that are written meanwhile. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

typedef struct Checkpoint {
    pid_t keeper; /* Negative if the system had no process to spare. */
    int channel;
} Checkpoint;

/* Like setjmp: returns false at once, and true after checkpoint_return, with its message. */
bool checkpoint_take(Checkpoint *checkpoint, void *message, size_t size);
/* Carries on from the checkpoint, and ends as that does. Returns only if there is no keeper. May be
 * called from a signal handler. */
void checkpoint_return(const Checkpoint *checkpoint, const void *message, size_t size);
void checkpoint_drop(const Checkpoint *checkpoint);
