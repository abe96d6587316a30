/* Everything that compiling the library leaves behind. The embedded image is one Universe. */
#pragma once

#include "entities/entity.h"

enum {
    LARGEST_TUPLE = 62,
};

/* Variables and constructors are spelt differently, but are kept apart to know an entity's type. */
typedef enum Namespace {
    SPACE_VAR,
    SPACE_CON,
    SPACE_TYPE,
    NAMESPACES,
} Namespace;

typedef struct Universe {
    SymbolTable symbols;
    Sources sources;
    guint last_id;
    guint16 last_note_kind;
    Map modules; /* Library modules, by the id of their name. */
    /* The modelled entities that our own code may name, hidden ones too, by the id of their text.
     * Of several with one text, it has the one in Base, or else the first. */
    Map known[NAMESPACES];
    TyCon *arrow, *list, *star, *constraint;
    TyCon *any_kind; /* Stands for a kind beyond `*` and arrows, and fits every kind. */
    Map promoted;    /* Types that stand for values, by the address of the constructor or text. */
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

void register_known(Namespace space, Name *entity);

/* These return NULL while the library has not yet defined the name. */
Name *known_entity(Namespace space, const Symbol *text);
Var *known_var(const char *name);
DataCon *known_con(const char *name);
TyCon *known_tycon(const char *name);
/* A library type without parameters, which must exist. */
Type *known_type(const char *name);

/* Whether it is that very entity, and no namesake from another module or package. */
static inline bool
name_is_known(const Name *entity, const char *name)
{
    return entity->is_known && symbol_is(entity->text, name);
}

static inline bool
var_is_known(const Var *var, const char *name)
{
    return name_is_known(&var->name, name);
}

static inline bool
type_is_known(const Type *type, const char *name)
{
    return type->kind == TYPE_CON && name_is_known(&type->con->name, name);
}

/* Size 0 is unit; only unboxed tuples have size 1. */
TyCon *tuple_tycon(guint size);
TyCon *unboxed_tuple_tycon(guint size);
/* The types of DataKinds. They have any kind, and printed code cannot name them. */
TyCon *promoted_tycon(const DataCon *con);
TyCon *literal_tycon(Symbol *spelling);
