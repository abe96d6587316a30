/* What becomes of a program after the passes. They ask what the target can do, never which it is.
 */
#pragma once

#include <stdbool.h>

typedef struct Target {
    /* It becomes text, for people and GHC. So it calls GHC's library, cannot name what that hides,
     * and is limited to what Haskell's syntax can say. */
    bool is_printed;
    bool is_optimised_again; /* GHC may yet float, fuse and fold it. */
    bool trusts_ghc;         /* GHC surely optimises it, so it gets only what GHC cannot do. */
    bool owns_library;       /* The library is part of the program, and is rewritten with it. */
    bool is_compiled;        /* As the library is. Or else a copy of that would be slower. */
    bool has_unboxed_types;  /* And gains from them. */
    bool has_breakpoints;
    bool heeds_marks;     /* A thunk that is marked as single-entry is not updated. */
    bool has_join_points; /* A local function that is never captured is not allocated. */
    bool manages_cells;   /* It recycles cells, keeps them in regions, and has registers. */
    bool explains;        /* It is only analysed: all of it, and with the limits that were met. */
    bool is_library;      /* It is lib/, on its way into the image. */
} Target;

/* The choices of --target, in the order of its help. */
typedef enum TargetChoice {
    TARGET_GHC,
    TARGET_GHC_O,
    TARGET_INTERPRETER,
    TARGET_MACHINE,
} TargetChoice;

const Target *target_for_printing(TargetChoice choice);

extern const Target target_running;    /* On the machine, straight from Core. */
extern const Target target_explaining; /* The program as written. */
extern const Target target_embedding;
