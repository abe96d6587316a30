/* The outline that cabal's files and GHC's package descriptions share: fields, and sections that
 * hold more of them by indentation. */
#pragma once

#include "support/vec.h"

typedef struct ConfigEntry ConfigEntry;
typedef VEC(ConfigEntry *) ConfigEntries;

struct ConfigEntry {
    const char *name; /* In lower case. */
    const char *text; /* A field's value, or what follows a section's name. */
    bool is_section;
    ConfigEntries children;
};

/* Returns false if the file cannot be read. */
bool config_read(const char *path, ConfigEntries *entries);
/* The value of the last field of that name, or "". */
const char *config_text(ConfigEntries entries, const char *name);
/* Splits at white space and at the `separators`, except between double quotes. */
Strings config_words(const char *text, const char *separators);
