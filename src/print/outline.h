/* Which declarations are printed, and which of those from Core. */
#pragma once

#include "print/naming.h"
#include "print/rebuild.h"

/* A declaration that has no text. */
typedef struct Fragment {
    const AstDecl *decl;
    Mentions mentions;
} Fragment;

typedef VEC(Fragment) Fragments;
typedef struct Item Item;
typedef VEC(Item *) Items;

/* A declaration of the user's, or a binding that a pass made. */
struct Item {
    const AstDecl *decl; /* NULL for a made binding. */
    Item *origin;        /* For a made binding, the item that it follows. */
    Item *parent;        /* The class or instance that it is in. */
    Vars vars;           /* What it defines. */
    bool from_core, alive, mentioned;
    bool has_heir;    /* Something that was made from it is printed. */
    bool keeps_text;  /* It is printed from its own text or tree, after its fragments. */
    Fragments before; /* New signatures, and the code from Core. */
    Fragments after;  /* Instances that were derived. */
    Items members;
    Items followers; /* Made bindings. */
};

typedef struct Section {
    Module *module;
    Items items;
} Section;

typedef struct Outline {
    VEC(Section) sections;
    Extensions extensions;
    bool has_made;
    bool pedantic_bottoms;
} Outline;

/* A signature, fixity or pragma is narrowed to the names that still need it. */
Outline outline_program(Program *program, Naming *naming, bool from_core);
