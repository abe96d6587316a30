/* What `ghc --show-iface` says of an installed module, still as text. */
#pragma once

#include "installed/database.h"

/* A top-level name, after the module that defines it. */
typedef struct Original {
    Symbol *module, *text;
} Original;

typedef VEC(Original) Originals;

/* GHC does not print its namespace. */
typedef struct ExportItem {
    Original name;
    Originals members;
    bool members_only;
} ExportItem;

typedef struct TypeText {
    const char *kind, *declaration;
    Strings members; /* The lines under a `where`. */
} TypeText;

typedef struct InstanceText {
    Symbol *class;
    Symbols heads; /* The type constructors at the heads of its arguments, without modules. */
    const char *type;
    bool is_read;
} InstanceText;

typedef VEC(InstanceText *) InstanceTexts;

typedef struct Interface {
    VEC(ExportItem) exports;
    Map origins; /* From the id of an exported text to the Symbols of the modules that define it. */
    Symbols orphans; /* The modules with orphan instances that come with it. */
    /* By the id of a name. */
    Map values, patterns; /* The text of its type. */
    Map types;            /* Its TypeText. */
    Map fixities;         /* Such as "infixl 6". */
    InstanceTexts instances;
    InstanceTexts equations; /* Of open type families, each under the family's name. */
} Interface;

/* Returns NULL if GHC cannot show it. */
Interface *interface_read(const Ghc *ghc, ModuleHome home);
/* Changes with what any interface that was read so far says. */
const char *interfaces_hash(void);
/* Splits `GHC.Base.++`. A name without a module gets `home`. */
Original original_named(const char *text, gsize length, Symbol *home);
