/* Annotated types as text. */
#pragma once

#include "passes/shared/counting/layout.h"

typedef struct Notation {
    const char *(*label)(guint slot, void *data); /* What is written for a slot. */
    void *data;
    /* If set, a row names its fields: `[Int]{elements^1, spine^w}` for `[Int]{1,w}`. */
    Layouts *naming;
} Notation;

void append_annotated_row(GString *out, const Part *part, const Notation *notation);
void append_annotated_type(GString *out, Type *type, const Part *part, bool enclosed,
                           const Notation *notation);
