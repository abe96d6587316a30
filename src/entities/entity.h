/* The things that names refer to. The renamer creates them, the type checker fills in their kinds
 * and types, and Core points at them. */
#pragma once

#include "entities/facts.h"
#include "entities/type.h"
#include "support/map.h"

typedef struct Binding Binding; /* core/core.h */
typedef struct Module Module;   /* rename/module.h */
typedef struct Class Class;
typedef struct DataCon DataCon;
typedef struct Instance Instance;
typedef struct Var Var;

typedef VEC(Var *) Vars;
typedef VEC(DataCon *) DataCons;
typedef VEC(TyCon *) TyCons;
typedef VEC(Instance *) Instances;
typedef VEC(Module *) Modules;

typedef enum Associativity {
    ASSOC_LEFT,
    ASSOC_RIGHT,
    ASSOC_NONE,
} Associativity;

typedef struct Fixity {
    guint8 associativity;
    guint8 precedence;
} Fixity;

typedef enum EntityOrigin {
    ORIGIN_PROGRAM, /* The user's modules, what a pass made from them, and built-in syntax. */
    ORIGIN_MODEL,   /* lib/, our model of GHC's packages. It lives in the image. */
    ORIGIN_FOREIGN, /* An installed package, of which only the types are known. */
} EntityOrigin;

/* What every entity starts with. */
typedef struct Name {
    Symbol *text;   /* Unqualified. */
    Span span;      /* Where it is bound. */
    guint id;       /* Unique among all entities. */
    Fixity fixity;  /* infixl 9 unless declared. */
    guint8 origin;  /* An EntityOrigin. */
    bool is_known;  /* It is the entity that universe->known has under its text. */
    Module *module; /* NULL for locals, built-in syntax and what a pass made. */
    /* For a library entity, a module of base that exports it, the Prelude if that does. Without
     * one it is hidden, and printed code cannot mention it. */
    Symbol *public_module;
} Name;

/* Not the user's: no pass may change it, and printed code imports it. */
static inline bool
name_is_imported(const Name *name)
{
    return name->origin != ORIGIN_PROGRAM;
}

/* Whether we know what it means. Of a value, Global.binding says whether there is Core to read. */
static inline bool
name_is_modelled(const Name *name)
{
    return name->origin == ORIGIN_MODEL;
}

typedef enum GlobalRole {
    ROLE_PLAIN,
    ROLE_SELECTOR,        /* Of a field of `owner`. */
    ROLE_METHOD,          /* forall classVars ownVars. (C classVars, ownContext) => type */
    ROLE_DEFAULT_METHOD,  /* Has the type of its `method`. */
    ROLE_INSTANCE_METHOD, /* forall instanceVars ownVars. (instanceContext, ownContext) => type */
    ROLE_PRIMITIVE,
} GlobalRole;

/* The string in the library's `foreign import prim "pure" (+#) :: ...`. */
typedef enum PrimitiveKind {
    PRIMITIVE_PURE,   /* "pure": cheap, total. Evaluates each lifted argument once; keeps none. */
    PRIMITIVE_STRICT, /* "strict": the same, but it may fail or be costly. */
    PRIMITIVE_LAZY,   /* "lazy": may do anything with its arguments; has effects if given State#. */
    PRIMITIVE_RAISE,  /* "raise": never returns. */
} PrimitiveKind;

typedef enum InlinePragma {
    INLINE_UNSPECIFIED,
    INLINE_ALWAYS,
    INLINE_NEVER,
    INLINE_WRAPPER, /* Not written: it only calls its worker. */
} InlinePragma;

/* What a pass cannot read off a library function's definition. lib/ says it beside the function. */
typedef enum Trait {
    TRAIT_FEW_RESULTS = 1 << 0, /* The list that it gives is short in any ordinary run. */
    TRAIT_NO_LARGER = 1 << 1,   /* Its result is no larger than its only argument. */
    TRAIT_SEARCHES = 1 << 2,    /* It walks a list from the start, and returns none of its cells. */
    /* Its meaning lies outside its definition, as atomicity does. Only the machine may read that.
     */
    TRAIT_OPAQUE = 1 << 3,
    TRAIT_GHC_FUSES_RESULT = 1 << 4, /* GHC need not build the list that it gives. */
    TRAIT_NEEDS_LIST = 1 << 5,       /* GHC always builds the lists that it is given. */
    TRAIT_READS_ALL = 1 << 6,        /* It has no result before the end of its last argument. */
    TRAIT_STRICT_TWIN = 1 << 7,      /* See passes/shared/totality/twins.h. */
    TRAIT_TRUE_UNDER_O = 1 << 8,     /* It is printed with a rule that makes it True. */
    TRAIT_LAZY_STEPS = 1 << 9,       /* It matches the results of its first argument lazily. */
    TRAIT_FOR_GHC = 1 << 10, /* It is written for GHC's optimiser, and is printed as it is. */
} Trait;

/* What only top-level values have. */
typedef struct Global {
    GlobalRole role;
    PrimitiveKind primitive;
    /* Its Core. NULL for methods and primitives, and for a value that has only a type, of which
     * the analyses assume the worst. */
    Binding *binding;
    Var *stand_in; /* Of a value that has only a type: what the machine runs for it, if anything. */
    TyCon *owner;  /* A selector's type, or a method's class. */
    guint method_index; /* For all three method roles. */
    Var *method;        /* For default and instance methods: what they implement. */
    Instance *instance;
    bool generated; /* Has no text: a selector, or a derived or inherited instance method. */
    bool exported;  /* By the root module; in a whole program, only `main` is. */
    bool frozen;    /* A pass failed on it, so it stays as written. */
    bool copyable;  /* Its body can be printed, given copies of the hidden functions it uses. */
    bool loops;     /* A library function that is recursive, or calls one that is. */
    guint16 weight; /* Of a library function: roughly, the nodes of all the Core that it reaches. */
    Trait traits;
    bool is_of_synonym;        /* It matches or builds a pattern synonym, so no text can name it. */
    bool is_opaque;            /* See var_make_opaque. */
    bool has_unlinked_callers; /* See passes/shared/unlinked.h. */
    bool drops_arguments;      /* A wrapper whose callers can stop computing something. */
} Global;

struct Var {
    Name name;
    Type *type;
    Global *global;   /* NULL for a local. */
    bool written : 1; /* The source binds it under this name, unlike a temporary. */
    /* A variable of a lazy pattern. The collector evaluates its thunk, which frees the rest of the
     * tuple; so moving it can leak space. */
    bool selects : 1;
    bool has_users_name : 1; /* A parameter that is called as one of its clauses calls it. */
    /* A value that may be a thunk, such as `head xs`, which keeps a stream alive until it is
     * evaluated. Set for the printer, which must not let another overtake it. */
    bool holds_stream : 1;
    guint8 inlining; /* An InlinePragma. */
    guint16 note_kind;
    Occurrence occurrence;
    Facts facts;
    void *note; /* Only for entities/note.h. */
};

typedef struct Field {
    Type *type;    /* Over the type's parameters and the constructor's existentials. */
    Var *selector; /* NULL without record syntax. */
    bool strict;
    bool omitted;      /* Some construction in the source leaves it out, so it cannot be strict. */
    bool by_name;      /* A pass made it `() -> T`, where the source says T. */
    bool is_tightened; /* A pass made it strict. */
    bool is_unpacked;  /* A pass asks GHC to store its parts in the constructor. */
} Field;

/* What a pattern synonym of the library stands for. It is checked like a constructor of its owner,
 * and never reaches Core. Any other has no `viewed`: its view gives one tuple of the parts, or
 * none. */
typedef struct PatternSynonym {
    Var *view;       /* A match applies this, */
    DataCon *viewed; /* and tests the result for this. Its type has the owner's parameters. */
    Var *builder;
    VEC(Symbol *) params; /* As its definition names them, if that is read. */
} PatternSynonym;

struct DataCon {
    Name name;
    TyCon *owner;
    guint tag; /* Its index in the owner. */
    TyVars existentials;
    Types context;
    VEC(Field) fields;
    bool is_record, is_infix; /* How it was declared. */
    PatternSynonym *synonym;  /* NULL for a real constructor. */
};

typedef enum TyConKind {
    TYCON_DATA, /* Without constructors, it is empty or primitive. */
    TYCON_NEWTYPE,
    TYCON_SYNONYM,
    TYCON_CLASS,
    TYCON_TUPLE, /* Also unit. */
    TYCON_UNBOXED_TUPLE,
    TYCON_BUILT_IN, /* The arrow, and the kinds Type and Constraint. */
} TyConKind;

struct TyCon {
    Name name;
    TyConKind sort;
    bool has_context; /* As in `data Ord a => T a`, which we pass over. */
    bool unlifted;    /* An unboxed tuple, or a library type whose name ends in `#`. */
    Type *kind;
    TyVars params;
    DataCons constructors, pattern_synonyms;
    Type *expansion; /* Of a synonym. */
    Class *class;
    TyCon *relation; /* Of a type family: the class that relates its arguments to its result. */
    Type *bare;      /* Itself with no arguments. */
    const char *annotated; /* Its usage-annotated declaration, from the annotate-data pass. */
};

/* The parameters at `from` determine those at `to`. */
typedef struct Dependency {
    Indices from, to;
} Dependency;

struct Class {
    TyCon *con;
    VEC(Dependency) dependencies;
    Types supers; /* Predicates over con->params. */
    Vars methods;
    Vars defaults; /* One for each method, NULL where it has none. */
    Instances instances;
    bool has_overlaps; /* One of the user's instances has a pragma that allows them. */
    Map index;         /* The type checker's way to find an instance. */
};

typedef struct Evidence Evidence;
typedef VEC(Evidence *) Evidences;

/* A predicate that is assumed: a dictionary parameter. */
typedef struct Given {
    guint id;
    Type *predicate;
} Given;

typedef VEC(Given *) Givens;

/* instance forall vars. givens => head */
struct Instance {
    guint id;
    Span span;
    Module *module;
    Class *class;
    TyVars vars;
    Givens givens;
    Type *head;       /* A predicate. */
    Evidences supers; /* For each superclass, from `givens`. */
    Vars methods;     /* One for each of the class's. They may have only a type. */
    bool derived;
};

typedef enum EvidenceKind {
    EVIDENCE_GIVEN,
    EVIDENCE_SUPER,    /* Superclass number `index` of args[0]. */
    EVIDENCE_INSTANCE, /* `instance` at `types`, with `args` for its givens. */
    EVIDENCE_TYPEABLE, /* Typeable (T t1 .. tn), with `args` for each Typeable ti. */
    EVIDENCE_PENDING,  /* Only inside the type checker; `solution` comes later. */
} EvidenceKind;

/* Why a predicate holds. Evidence is never a term, so the printer can erase it. */
struct Evidence {
    EvidenceKind kind;
    Type *predicate;
    union {
        Given *given;
        guint index;
        Instance *instance;
        Evidence *solution;
    };
    Types types;
    Evidences args;
};

Name name_new(Symbol *text, Span span);
Var *var_new(Symbol *text, Span span, Type *type);
Var *var_new_global(Symbol *text, Span span, Type *type, GlobalRole role);
/* Leaves it nothing but its type, and the worst assumptions about its cost. */
void var_make_opaque(Var *var, Var *stand_in);
TyCon *tycon_new(Symbol *text, Span span, TyConKind sort);
/* Adds a constructor without fields to `owner`. */
DataCon *datacon_new(Symbol *text, Span span, TyCon *owner);
/* Its view and its builder have no types yet. */
PatternSynonym *opaque_synonym(const Name *synonym);
Given *given_new(Type *predicate);

static inline bool
is_opaque_synonym(const DataCon *con)
{
    return con != NULL && con->synonym != NULL && con->synonym->viewed == NULL;
}

static inline bool
var_has_role(const Var *var, GlobalRole role)
{
    return var->global != NULL && var->global->role == role;
}

/* The Core that runs for a top-level value, or NULL. No conclusion may be drawn from it. */
static inline Binding *
var_code(const Var *var)
{
    return (var->global->stand_in != NULL ? var->global->stand_in : var)->global->binding;
}

/* forall params existentials. context => fields -> T params */
Type *datacon_type(const DataCon *con);
/* `types` has the owner's arguments, then one for each existential. */
Type *datacon_instantiate(const DataCon *con, Type *type, Types types);
Type *datacon_field_type(const DataCon *con, guint index, Types types);

Evidence *evidence_given(Given *given);
Evidence *evidence_instance(Instance *instance, Types types, Evidences args);
/* Selects straight from the instance where `of` names one. */
Evidence *evidence_super(Evidence *of, guint index);

/* Whether both are built from the same instances, whatever their types. NULL stands for what is
 * not known. */
bool evidence_has_same_instances(const Evidence *left, const Evidence *right);
bool evidences_have_same_instances(Evidences left, Evidences right);

/* Replaces type variables and givens; either lookup may return NULL for "unchanged". */
typedef Evidence *GivenLookup(const Given *given, void *data);
Evidence *evidence_substitute(Evidence *evidence, TypeLookup *types, GivenLookup *givens,
                              void *data);
/* Shares the array if nothing changes. */
Evidences evidences_substitute(Evidences evidence, TypeLookup *types, GivenLookup *givens,
                               void *data);
