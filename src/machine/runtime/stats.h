/* The counters. */
#pragma once

#include "machine/runtime/object.h"

/* A place in the program that allocates thunks. */
struct Site {
    const Var *var;
    const Var *function; /* The top-level binding that it is in. */
    Span span;
    bool marked_once;
    guint copy; /* From 1, among the sites that inlining made of one place in one function. */
    guint64 thunks;
    guint64 once, many; /* Of those thunks, how many have been entered so often. */
};

typedef struct Counters {
    guint64 steps, updates, collections;
    guint64 words_allocated; /* Up to the last collection. */
    guint64 peak_words;
    guint64 cells_reused, words_on_stack;
    VEC(Site *) sites;
} Counters;

/* Turns an OBJECT_COUNTED into a plain indirection. */
static inline void
count_second_entry(Object *thunk)
{
    thunk->info->site->once--;
    thunk->info->site->many++;
    thunk->info = &indirection_info;
}

/* Lets another thunk stand for the one in an update frame, without entering that one when it is
 * entered itself. */
void count_shared_update(Machine *machine, Value *update_frame);

/* Writes JSON or a table, as the path's ending asks. Returns false after saying why it cannot. */
bool stats_write(const Machine *machine, const char *path);
