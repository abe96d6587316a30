/* Types, kinds and class predicates, for the type checker and for Core. They are immutable, apart
 * from the solving of inference variables, and may share parts. */
#pragma once

#include "support/source.h"
#include "support/symbol.h"

typedef struct Type Type;
typedef struct TyCon TyCon;
typedef struct Meta Meta; /* The type checker's own. */

typedef struct TyVar {
    Symbol *name;
    guint id;
    guint level; /* For the type checker's escape check. */
    Type *kind;
    Type *type; /* The variable as a type. */
} TyVar;

typedef VEC(Type *) Types;
typedef VEC(TyVar *) TyVars;

typedef enum TypeKind {
    TYPE_CON,    /* `con` applied to `args`, perhaps too few. `a -> b` is one, and so is `Eq a`. */
    TYPE_VAR,    /* `var` applied to `args`, most often none. */
    TYPE_META,   /* `meta` applied to `args`. Never in Core or in an entity of a checked module. */
    TYPE_FORALL, /* forall vars. context => body */
} TypeKind;

/* Synonyms are expanded. A forall stands at the top of a signature or a constructor's field, or
 * left of an arrow; one written right of an arrow is hoisted. Its body is never a forall. */
struct Type {
    TypeKind kind;
    bool closed;   /* Holds no variable and no meta, so that substitution can skip it. */
    bool has_meta; /* Among its parts. */
    guint16 size;  /* How many parts it has when written out, up to G_MAXUINT16. */
    union {
        struct {
            union {
                TyCon *con;
                TyVar *var;
                Meta *meta;
            };
            Types args;
        };
        struct {
            TyVars vars;
            Types context;
            Type *body;
        } forall;
    };
};

TyVar *tyvar_new(Symbol *name, Type *kind);

Type *type_con(TyCon *con, Types args);
/* Adds arguments to anything but a forall. */
Type *type_apply(Type *head, Types args);
Type *type_function(Type *from, Type *to);
Type *type_functions(Types from, Type *to);
Type *type_list(Type *element);
/* Unit for no parts; never one part. */
Type *type_tuple(Types parts);
/* Returns `body` when there is nothing to abstract; merges with a forall in `body`. */
Type *type_forall(TyVars vars, Types context, Type *body);
Types types_of_tyvars(TyVars vars);
/* Recomputes `closed`, `has_meta` and `size`, after a meta among its parts gave way to its
 * solution. */
void type_refresh(Type *type);
/* The type, or an equal one that was made lately. */
Type *type_shared(Type *type);

static inline bool
type_has_con(const Type *type, const TyCon *con)
{
    return type->kind == TYPE_CON && type->con == con;
}

/* Then args.items[0] is its argument, and args.items[1] its result. */
bool type_is_function(const Type *type);
/* Under any forall, and not through newtypes. */
guint type_arrow_count(Type *type);
bool type_is_unlifted(const Type *type);
bool type_mentions(const Type *type, const TyVar *var);

/* These see any type as a forall, perhaps over nothing. */
static inline TyVars
type_bound_vars(const Type *type)
{
    return type->kind == TYPE_FORALL ? type->forall.vars : (TyVars){0};
}

static inline Types
type_context(const Type *type)
{
    return type->kind == TYPE_FORALL ? type->forall.context : (Types){0};
}

static inline Type *
type_body(Type *type)
{
    return type->kind == TYPE_FORALL ? type->forall.body : type;
}

/* Replaces all of `vars` at once, without capture. An unchanged part is shared. */
Type *type_substitute(Type *type, TyVars vars, Types replacements);
Types types_substitute(Types types, TyVars vars, Types replacements);
/* The same, where `lookup` gives a variable's replacement or NULL. */
typedef Type *TypeLookup(const TyVar *var, void *data);
Type *type_substitute_with(Type *type, TypeLookup *lookup, void *data);
Types types_substitute_with(Types types, TypeLookup *lookup, void *data);
/* Each once, in the order in which they appear. */
TyVars types_free_variables(Types types);
/* The body of a forall, at these arguments. */
Type *type_instantiate(Type *type, Types args);

/* Equality up to the names of bound variables. Metas are compared by identity. */
bool type_equal(const Type *left, const Type *right);
bool types_equal(Types left, Types right);
/* Finds the `vars` that make `pattern` equal `type`. `found` has a slot for each, at first NULL. */
bool type_match(const Type *pattern, Type *type, TyVars vars, Types found);

/* Haskell's notation, for messages, dumps and reports. A meta shows as `_`. The text is in the
 * lasting arena. */
const char *type_show(const Type *type);
/* With parentheses where an argument of a constructor needs them. */
const char *type_show_argument(const Type *type);
