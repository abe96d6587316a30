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
    Var *main;                          /* Set in a root module Main. It may have been imported. */
    AstModule *syntax;                  /* NULL in the embedded library. */
    const struct ParseOptions *parsing; /* How a module of the user's was read. */
    Instances instances; /* Those that the type checker has added to their classes. */
    bool is_checked;
};

/* The installed packages, as far as the renamer and the type checker need them. */
typedef struct Outside {
    /* Gives a foreign entity its type. Returns false if that is beyond ours. */
    bool (*complete)(Namespace space, Name *entity);
    /* The foreign entities that are exported with a type or class. */
    Names (*members)(const TyCon *con, Namespace space);
    /* Gives the predicate's class the installed instances that could bear on it. */
    void (*add_instances)(const Type *predicate, bool orphans_too);
    TyCon *equality, *call_stack; /* Classes that stand for `~` and HasCallStack. */
} Outside;

/* NULL while the program is read with our own library alone. Otherwise there is a GHC to ask, and
 * so declarations may be skipped. */
extern const Outside *outside;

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

/* Whether it exports all that it defines, and so would export new definitions too. */
bool exports_itself(const Module *module);
/* Pragmas for the extensions that a module of the user's was given from outside its file. */
void append_given_extensions(GString *out, const Module *module);

/* Returns NULL if the module exports no such name. */
Name *module_export(const Module *module, Namespace space, const Symbol *text);
/* Forgets what importers do not need. */
void module_drop_syntax(Module *module);
