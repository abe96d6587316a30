/* Making up names, and spelling them. */
#pragma once

#include "support/symbol.h"

typedef struct Spelling {
    Symbol *qualifier; /* Or NULL. */
    Symbol *text;
} Spelling;

/* Makes a variable's name out of any hint. */
Symbol *variable_name(Symbol *hint);
/* A variation on a name, for each `number` from 1 up. */
Symbol *numbered_name(const Symbol *base, guint number);
/* The text may be in the draft. */
const char *spelling_text(Spelling spelling);
/* With parentheses around an operator. */
const char *spelling_prefix(Spelling spelling);
const char *spelling_infix(Spelling spelling);
