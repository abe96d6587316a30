/* Takes a rewrite through the top-level bindings, one at a time. */
#pragma once

#include "passes/manager/placement.h"

typedef struct PassContext PassContext;

/* One binding's turn. The pass may alter `top` freely: what is cached about it is renewed. */
typedef struct Turn {
    PassContext *context;
    Binding *top;         /* The pass may rewrite it, and its occurrences are counted. */
    Placement *placement; /* For the top-level bindings that the pass makes. */
    void *state;          /* The pass's own. */
} Turn;

typedef struct Turns {
    /* Spares `rewrite` the bindings where it would find nothing, by the questions in
     * core/cache/synopsis.h, which need no walk. NULL for all. */
    bool (*concerns)(const Turn *turn);
    void (*rewrite)(const Turn *turn);
} Turns;

void take_turns(PassContext *context, Program *program, Turns turns, void *state);
