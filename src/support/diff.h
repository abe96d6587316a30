/* The differences between two texts, by lines. */
#pragma once

#include "support/arena.h"

/* A unified diff, as `patch` reads it; nothing if the texts are the same. With NULL for the names,
 * just its hunks. */
void diff_append(GString *out, const char *old_name, const GString *old, const char *new_name,
                 const GString *new);
