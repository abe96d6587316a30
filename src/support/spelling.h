/* Finds the name that a misspelt one was meant to be. */
#pragma once

#include <glib.h>

/* Start with only `typed` set, offer each candidate, then read `best`. */
typedef struct Suggestion {
    const char *typed;
    const char *best; /* NULL when nothing is near. */
    guint distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *candidate);
