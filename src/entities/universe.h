/* Everything that compiling the library leaves behind. The embedded image is one Universe. */
#pragma once

#include "entities/entity.h"

enum {
    LARGEST_TUPLE = 62,
};

typedef struct Universe {
    SymbolTable symbols;
    Sources sources;
    guint last_id;
    Map modules; /* Library modules, by the id of their name. */
    /* Top-level library entities, hidden ones too, by the id of their name; the first to be
     * defined wins. Generated code finds the real Prelude's entities here. */
    Map known_vars, known_cons, known_tycons;
    TyCon *arrow, *list, *star, *constraint;
    DataCon *nil, *cons;
    TyCon *tuples[LARGEST_TUPLE + 1], *unboxed_tuples[LARGEST_TUPLE + 1];
    struct Demand *simple_demands[24]; /* Shared by facts/demand.c. */
} Universe;

extern Universe *universe;

/* Starts with built-in syntax alone. */
void universe_create(void);
/* Continues from a compiled library. */
void universe_adopt(Universe *image);

/* One series numbers entities, type variables, givens and instances. */
static inline guint
fresh_id(void)
{
    return ++universe->last_id;
}

/* These return NULL while the library has not yet defined the name. */
Var *known_var(const char *name);
DataCon *known_con(const char *name);
TyCon *known_tycon(const char *name);
/* A library type without parameters, which must exist. */
Type *known_type(const char *name);
static inline bool
var_is_known(const Var *var, const char *name)
{
    return var->name.in_library && symbol_is(var->name.text, name) && var == known_var(name);
}

static inline bool
type_is_known(const Type *type, const char *name)
{
    return type->kind == TYPE_CON && type->con->name.in_library &&
           symbol_is(type->con->name.text, name);
}

/* Size 0 is unit; only unboxed tuples have size 1. */
TyCon *tuple_tycon(guint size);
TyCon *unboxed_tuple_tycon(guint size);
