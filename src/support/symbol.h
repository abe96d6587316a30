/* Interned text: equal symbols are the same pointer. */
#pragma once

#include "support/vec.h"

typedef struct Symbol {
    guint id; /* Dense. */
    guint hash;
    guint length;
    char text[]; /* UTF-8, NUL-terminated. */
} Symbol;

typedef VEC(Symbol *) Symbols;

typedef struct SymbolTable {
    Symbol **slots;
    guint count, capacity;
} SymbolTable;

/* Set up by universe_create or universe_adopt. */
extern SymbolTable *symbol_table;

Symbol *symbol(const char *text);
Symbol *symbol_sized(const char *text, gsize length);
Symbol *symbol_with_suffix(const Symbol *stem, const char *suffix);
Symbol *symbol_printf(const char *format, ...) G_GNUC_PRINTF(1, 2);
static inline bool
symbol_is(const Symbol *name, const char *text)
{
    return name->text[0] == text[0] && name->length == strlen(text) &&
           memcmp(name->text, text, strlen(text)) == 0;
}

/* True for `+` and `:|`; false for words, `[]` and tuples. */
bool symbol_is_operator(const Symbol *name);
/* True for the names of constructors and types: `Just` and `:|`. */
bool symbol_is_capital(const Symbol *name);
