/* Phrases that the reports and the advice share. */
#pragma once

#include "facts/demand.h"

/* "Main.hs:12:9" */
const char *file_line_column(Span span);
/* "12:9" */
const char *line_column(Span span);
const char *joined(Strings parts, const char *separator);

typedef enum FieldUse {
    FIELD_NEVER_READ,
    FIELD_ALWAYS_NEEDED,
} FieldUse;

/* The fields of a product that a demand on it uses so, such as "size, field 2". Each name stands
 * between two `quote`s. NULL if there is none. */
const char *fields_in_words(Demand *demand, const Type *type, FieldUse use, const char *quote);

/* For sorting into source order. */
static inline int
compare_starts(Span left, Span right)
{
    return (left.start > right.start) - (left.start < right.start);
}
