/* A folder in which versions of one program are made, built and run, all on the same input. The
 * functions that return an int return an ExitStatus, and have said what went wrong. */
#pragma once

#include "driver/options.h"
#include "driver/subprocess.h"

typedef struct Workbench {
    const Options *options;
    const char *self, *directory;
    const char *file; /* The root module, safe to pass as an argument. */
    Strings load_words;
    SharedInput input;
} Workbench;

/* One version, with a folder of its own. */
typedef struct Version {
    const char *name;
    Child child; /* The last that ran for it. */
} Version;

/* It must be closed, whatever this returns. */
int workbench_open(Workbench *bench, const Options *options);
void workbench_close(Workbench *bench);

const char *version_path(const Workbench *bench, const Version *version, const char *name);
/* Empty if the file cannot be read. The caller frees the text. */
GString *contents_of(const char *path);

/* Runs a tool, or with `version_run`, the program itself on the shared input. */
bool version_run_tool(const Workbench *bench, Version *version, Strings words);
bool version_run(Workbench *bench, Version *version, Strings words);
/* Copies to our stderr what the last child wrote to its own. */
void version_show_errors(const Version *version);
/* For a run of thunkwise that failed before the program started. */
int version_failed(const Version *version);

/* Runs thunkwise with these options, which leaves the source in the version's Main.hs. */
int version_optimise(const Workbench *bench, Version *version, Strings words);
/* Builds the version's `program` with the flags of --ghc: from Main.hs, or from the input. */
int version_build(const Workbench *bench, Version *version, bool is_optimised);
