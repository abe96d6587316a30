/* The components that one .cabal file describes. */
#pragma once

#include "installed/fields.h"
#include "modules/project.h"

/* What the project says of a package. */
typedef struct Configuration {
    const Ghc *ghc;  /* With NULL, every condition counts as true, and so does each `else`. */
    Strings flags;   /* As `+name`, `name` or `-name`. The last one counts. */
    Strings options; /* For GHC, after those of each component. */
} Configuration;

/* `entries` are those of a file in `folder`. Dependencies have their plain names. */
BuildComponents components_described(const char *folder, ConfigEntries entries,
                                     Configuration configuration);
/* The fields that apply among `entries`, as in a cabal.project. */
ConfigEntries fields_that_apply(ConfigEntries entries, const Ghc *ghc);
/* Those of all the fields of that name. */
Strings words_in(ConfigEntries fields, const char *name);
