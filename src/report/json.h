/* What the reports that are JSON, or hold some, share. */
#pragma once

#include <glib.h>
#include <jansson.h>

/* Null for NULL. A file's name or text need not be UTF-8, but JSON must be. */
json_t *json_text(const char *text);
/* Frees `root`. The caller frees the text, which ends in a newline. */
GString *json_into_text(json_t *root, size_t flags);
