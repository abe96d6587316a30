/* Runs other programs, several of them on the same input. */
#pragma once

#include "support/vec.h"

/* What has been read from our standard input so far. Nothing is read until a child could take it,
 * so input that never ends, or never comes, holds nothing up. */
typedef struct SharedInput {
    GString *bytes;
    bool ended;
} SharedInput;

typedef struct Child {
    Strings words;      /* The program, which is looked for on PATH, and its arguments. */
    SharedInput *input; /* NULL for none. */
    const char *output_path, *errors_path;
    guint most_seconds; /* Of processor time, after which it gets SIGKILL; 0 for any. */

    int status;     /* As a shell would give it. */
    double seconds; /* Of processor time. */
} Child;

/* Returns false, after saying why, if the program cannot be started. */
bool child_run(Child *child);
bool child_was_killed_by(const Child *child, int signal_number);
