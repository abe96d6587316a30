/* What the renamer notes about a declaration, so that the printer can reuse its text in a module
 * where other names are in scope. */
#pragma once

#include "rename/module.h"

/* A place where the text names a top-level entity. */
typedef struct Mention {
    Name *entity;
    Span span; /* Nowhere, for a field that `..` stands for. */
    Symbol *qualifier;
    Module *via; /* The import that provides it, if any. */
    Namespace space;
    bool binds;    /* It is defined or described here, so it takes no qualifier. */
    bool shadowed; /* A local variable has the same unqualified name here. */
} Mention;

typedef VEC(Mention) Mentions;

/* The members of a class or instance have their own. */
typedef struct Excerpt {
    Module *module;
    Mentions mentions;
    bool has_puns;           /* Fields and variables share their text. */
    bool has_restricted;     /* The monomorphism restriction applies to a binding here. */
    bool has_shadowed_tyvar; /* ScopedTypeVariables would change what a signature means. */
} Excerpt;
