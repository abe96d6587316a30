/* Writing results without ever leaving a damaged file. */
#pragma once

#include "support/arena.h"

/* Replaces the file whole or not at all; a device or pipe is written to as it is. On failure, says
 * why on stderr and returns false. */
bool write_whole_file(const char *path, const GString *text);
bool write_standard_output(const GString *text);

/* True if both paths lead to one existing file. */
bool is_same_file(const char *left, const char *right);
/* The same, or to one that is yet to be made. */
bool is_same_place(const char *left, const char *right);
/* Whether a source of the user's was read from this file. */
bool is_input(const char *path);
/* Returns false, after saying so, if it was. */
bool spares_inputs(const char *path);
