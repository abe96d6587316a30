/* Runs commands in a trial's folder. */
#pragma once

#include "support/vec.h"

typedef struct Bench {
    const char *thunkwise;
    const char *directory; /* For the files of the trial in progress. */
    char **passes;         /* Those that can be switched off. */
    bool with_ghc, is_brief;
    bool has_optimising_target; /* Earlier releases can be tried too. */
} Bench;

typedef struct Run {
    char *out, *err;
    int status;           /* Or the negated signal. */
    guint64 microseconds; /* Of processor time. */
} Run;

enum {
    /* Seconds of processor time. A program that needs more as written is passed over. */
    WRITTEN_LIMIT = 1,
    LATER_LIMIT = 10,
    GHC_LIMIT = 60,
};

Run run_command(const Bench *bench, guint seconds, Strings command);
#define RUN(bench, seconds, ...) run_command(bench, seconds, VEC_OF(Strings, __VA_ARGS__))
void run_clear(Run *run);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, run_clear)

void write_file(const Bench *bench, const char *name, const char *text);
/* Empty if there is no such file. */
char *read_file(const Bench *bench, const char *name);
