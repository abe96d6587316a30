/* How a module can name a function of the library, and the import that it then needs. */
#pragma once

#include "advice/binder_index.h"
#include "advice/warning.h"
#include "rename/module.h"

typedef struct Naming {
    Repair name;        /* Its text is NULL if there is no way. */
    Repair item;        /* Extends an import's list, if it has a text. */
    const char *import; /* A new line, or NULL. */
} Naming;

/* For `var` in the place of the variable at `mention`, under the same qualifier if it can. */
Naming naming_for(const Module *module, const Written *written, Span mention, const Var *var);
/* Whether its unqualified name means it, all through the module. */
bool is_in_scope(const Module *module, const Written *written, const Var *var);
/* Whether the import gives the name, under that qualifier or, for NULL, under none. */
bool import_brings(const AstImport *import, const Symbol *qualifier, const Symbol *name);
/* Of the variable at `mention`, or NULL. */
const Symbol *qualifier_at(Span mention);
