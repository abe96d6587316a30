/* Which declarations are printed, and which of those from Core. */
#pragma once

#include "print/layout/naming.h"

typedef struct Item Item;
typedef VEC(Item *) Items;

/* A declaration of the user's, or a binding that a pass made. */
struct Item {
    const AstDecl *decl; /* NULL for a made binding. */
    Item *origin;        /* For a made binding, the item that it follows. */
    Item *parent;        /* The class or instance that it is in. */
    Vars vars;           /* What it defines. */
    Items members;
    Items followers; /* Made bindings. */
    bool fixed;      /* It must keep its text. */
    bool from_core, alive, mentioned;
    bool has_heir; /* Something that was made from it is printed. */

    /* The rest is set by compose_outline. */
    bool keeps_text;      /* It is printed from its own text or tree. */
    bool gains_signature; /* `before` starts with one. */
    Strings before;       /* New signatures, and the code from Core; each an item of a block. */
    const AstDecl *replacement; /* Printed next, in place of `decl`; or NULL. */
    Strings after;              /* Instances that were derived. */
};

/* A top-level variable, or a method's implementation. */
typedef struct Definition {
    Item *item;
    const AstType *signature;  /* The user's, or NULL. */
    const char *new_signature; /* Takes its place, or is NULL. */
} Definition;

typedef struct Section {
    Module *module;
    Items items;
} Section;

typedef struct Outline {
    Arena arena;
    const Program *program;
    VEC(Section) sections;
    Map definitions; /* By the variable's id. */
    Extensions extensions;
    bool in_place;     /* New code joins the module's own text. */
    bool has_defaults; /* The root module declares them, and so will the output. */
    bool has_made;
    bool pedantic_bottoms; /* Set by compose_outline, as `extensions` is. */
} Outline;

/* With `from_core`, no binding keeps its text. */
Outline outline_program(const Program *program, bool from_core);
/* `fixed` has the top-level declarations that must keep their text. */
Outline outline_in_place(const Program *program, GHashTable *fixed);
void outline_clear(Outline *outline);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outline, outline_clear)

/* NULL for what is never printed, such as a selector. */
Definition *outline_definition(const Outline *outline, const Var *var);
