/* The folder of rewritten sources, which GHC is given in the place of the user's.
 *
 * It has a file `A.B.hs` for each rewritten module, and an index. A file is written only when its
 * text changes, so GHC rebuilds no more than it must. */
#pragma once

#include "driver/stand_in/arguments.h"

typedef struct Rewritten {
    const char *module, *original; /* A name, and the path of the user's file. */
} Rewritten;

typedef struct Overlay {
    const GhcCall *call;
    const char *folder;
    /* The index. */
    const char *stamp; /* A hash of all that the files were made from. */
    guint module_count;
    bool is_merged;        /* Main holds the whole program. */
    bool is_built;         /* GHC has accepted both the user's sources and these. */
    bool awaits_libraries; /* It has no files yet, since it may be merged with those. */
    guint taken_in;        /* How many more modules are from the project's libraries. */
    Strings flags;         /* What GHC needs for those. */
    const char *linked;    /* Identifies the executable that GHC last left. */
    VEC(Rewritten) files;
} Overlay;

/* Reads the index, if there is one. */
Overlay overlay_open(const GhcCall *call);
bool overlay_save(const Overlay *overlay);
const char *overlay_path(const Overlay *overlay, const char *module);
bool overlay_write(const Overlay *overlay, const char *module, const GString *text);
/* Removes each file that the index does not list. */
void overlay_sweep(const Overlay *overlay);

/* For the files in the folder. What is missing reads as empty. */
const char *key_file_text(GKeyFile *file, const char *group, const char *key);
Strings key_file_strings(GKeyFile *file, const char *group, const char *key);
void key_file_set_strings(GKeyFile *file, const char *group, const char *key, Strings strings);
