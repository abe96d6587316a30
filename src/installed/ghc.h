/* The user's GHC. */
#pragma once

#include "support/vec.h"

/* Versions are numbered as __GLASGOW_HASKELL__ is. */
enum {
    GHC_9_0 = 900,
    GHC_9_2 = 902,
    GHC_9_6 = 906,
    GHC_9_10 = 910,
};

typedef struct Ghc {
    const char *path; /* NULL if there is none to ask. */
    guint version;
    const char *full_version; /* Such as 9.0.2. */
    const char *global_database;
} Ghc;

/* `program` and `version` are those of --with-ghc and --ghc-version, or NULL. Returns what is wrong
 * with them, or NULL. GHC is started only the first time that it is seen. */
const char *ghc_find(Ghc *ghc, const char *program, const char *version);
/* Whether the library's model was compared with this version's packages. */
bool ghc_is_checked(const Ghc *ghc);
/* Returns whether GHC succeeded. The caller frees the texts, which are never NULL. */
bool ghc_ask(const Ghc *ghc, Strings arguments, char **output, char **errors);
