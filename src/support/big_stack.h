/* The compiler recurses as deeply as its input nests, so it runs on a stack of its own. */
#pragma once

typedef int StackTask(void *data);

/* Returns what `task` returns. If the stack or GLib runs out of memory, exits with a message. */
int run_on_big_stack(StackTask *task, void *data);
