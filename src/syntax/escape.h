/* The escapes of character and string literals. */
#pragma once

#include "support/vec.h"

enum {
    LARGEST_CHARACTER = 0x10FFFF,
};

/* Reads the escape that follows a backslash. Returns where it ends, or NULL if it is none. */
const char *escape_read(const char *text, gunichar *character);
/* Appends the characters as they would stand between two of `quote`. */
void escape_append(GString *out, Indices chars, char quote);
