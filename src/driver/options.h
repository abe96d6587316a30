/* The command line. */
#pragma once

#include "advice/warning.h"
#include "driver/terminal.h"
#include "modules/loader.h"
#include "passes/pipeline.h"

typedef enum Command {
    COMMAND_OPTIMISE,
    COMMAND_CHECK,
    COMMAND_EXPLAIN,
    COMMAND_FIX,
    COMMAND_RUN,
    COMMAND_PROFILE,
    COMMAND_COMPARE,
    COMMAND_TUNE,
    COMMAND_PREPROCESS,
    COMMAND_STAND_IN, /* thunkwise-ghc, which has the command line of GHC. */
    COMMAND_PASSES,
    COMMAND_HELP,
    COMMAND_VERSION,
} Command;

typedef struct Options {
    Command command;
    const char *file;
    bool is_folder;                     /* `file` is that of a cabal package or project. */
    const char *with_ghc, *ghc_version; /* Each may be NULL. */
    const char *output;                 /* NULL for standard output. */
    Strings reports;
    bool quiet, from_core, timings;
    ColourChoice colour;
    WarningFlags warnings;
    bool has_warning_flag;
    LoadOptions load;
    PipelineOptions pipeline;
    TargetChoice target;
    PassContext context; /* Its target is set when the passes start. */

    bool diff;
    Strings diffed; /* The passes that --dump names, where --diff is given too. */

    const char *query; /* What `explain` is asked about, or NULL. */
    bool write, assume_total;

    const char *original; /* For thunkwise-pp: the file that `file` was made from. */
    bool verbose;

    bool optimise, verify;
    Strings stats;
    gsize max_heap;
    Strings arguments; /* Those after `--`. */

    const char *ghc_flags; /* NULL without --ghc. */
    const char *counters;  /* The path of --counters, or NULL. */
    guint seconds;         /* For `tune`; 0 for the default. */
    /* The words that say how to read and how to optimise the program, for another run of ours. */
    Strings load_words, optimise_words;
} Options;

/* On a wrong call, says what is wrong and returns false. */
bool options_parse(Options *options, char **arguments);
bool wants_report(const Options *options, const char *ending);
void options_append_help(GString *out);
