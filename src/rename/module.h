/* A module: what it exports and, until that is dropped, its syntax. */
#pragma once

#include "syntax/ast.h"
#include "syntax/extension.h"

typedef VEC(Name *) Names;

typedef struct Exports {
    Names listed[NAMESPACES];
    Map by_text[NAMESPACES]; /* By the id of the symbol. */
} Exports;

struct Module {
    Symbol *name;
    const Source *source;
    EntityOrigin origin;
    Extensions extensions;
    Modules imports;
    Exports defined, exports;
    Var *main;         /* Set in a root module Main. It may have been imported. */
    AstModule *syntax; /* NULL in the embedded library. */
};

static inline bool
module_is_imported(const Module *module)
{
    return module->origin != ORIGIN_PROGRAM;
}

static inline bool
module_is_modelled(const Module *module)
{
    return module->origin == ORIGIN_MODEL;
}

static inline bool
module_has(const Module *module, Extension extension)
{
    return extensions_have(module->extensions, extension);
}

/* Whether it would have the extension only among `others`. */
static inline bool
module_gains(const Module *module, Extensions others, Extension extension)
{
    return extensions_have(others, extension) && !module_has(module, extension);
}

/* `Module.name`, after the module that defines it: unlike its text, no two entities share it. */
const char *name_in_full(const Name *name);

/* Returns NULL for a missing name. */
Name *exports_find(const Exports *exports, Namespace space, const Symbol *text);
/* Keeps what is already there under that name, and returns the one that is kept. */
Name *exports_add(Exports *exports, Namespace space, Name *entity);
Name *exports_add_in(Arena *arena, Exports *exports, Namespace space, Name *entity);
/* A type's constructors or fields, or a class's methods. */
Names tycon_members(Arena *arena, const TyCon *con, Namespace space);

/* Returns NULL if the module exports no such name. */
Name *module_export(const Module *module, Namespace space, const Symbol *text);
/* Forgets what importers do not need. */
void module_drop_syntax(Module *module);
