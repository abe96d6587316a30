/* Finds the uses of a type that never meet.
 *
 * Each place where a candidate type is written in Core gets a stand-in of its own. The program is
 * then checked again, and stand-ins that have to be equal join one Strand. One that has to equal
 * the type itself is pinned: the library, an instance or a declaration has a say in it. */
#pragma once

#include "passes/manager/pass.h"
#include "passes/shared/totality/totality.h"

typedef struct Strand Strand;

struct Strand {
    TyCon stand_in; /* First, so that a type leads back here. */
    Type bare;
    Type *original; /* It has no variables. */
    Strand *parent;
    bool is_pinned;
    bool travels; /* It is in the type of a function. */

    /* These are set on the root, once the strands are known. */
    Cost *costs; /* Of what is stored in each field of each constructor, in their order. */
    Span span;   /* Of a place that builds one. */
    Type *copy;  /* What takes the original's place, or NULL. */
};

typedef enum PatchKind {
    PATCH_TYPE,      /* `slot` becomes types[0]. */
    PATCH_MENTION,   /* The variable at `place` is instantiated at `types`. */
    PATCH_CON,       /* The constructor at `place` is that of `strand`, or is at `types`. */
    PATCH_ALT,       /* `alt` matches a constructor of `strand`. */
    PATCH_SELECTION, /* The call at `place` selects a field of `strand`. */
    PATCH_ARRAY,     /* The mention at `place` works on the arrays of `strand`. */
} PatchKind;

/* What has to change if a strand gets a type of its own. Parts come before the whole. */
typedef struct Patch {
    PatchKind kind;
    Binding *top;
    union {
        Type **slot;
        Expr **place;
        Alt *alt;
    };
    Types types;
    Strand *strand;
} Patch;

typedef struct Flow {
    Arena arena;
    const PassContext *context;
    Program *program;
    Types candidates;
    Map types;  /* From a variable to its type with stand-ins, if it has any. */
    Map values; /* From a let's variable to its value. */
    VEC(Patch) patches;
    Binding *top;
} Flow;

/* flow.c */
void find_strands(Flow *flow);
Strand *strand_root(Strand *strand);
/* The root of the strand that the type stands in for, or NULL. */
Strand *strand_of(const Type *type);

/* arrays.c */
bool is_array_of_numbers(const Type *type);
/* Whether Data.Array.Unboxed has a function that does the same as this one of Data.Array. */
bool has_unboxed_form(const Var *var);
/* Whether the call leaves no cell empty, and stores only what can be evaluated at once. */
bool fills_cheaply(const Flow *flow, Expr **call);
Type *unboxed_array_type(const Type *array);
Expr *unboxed_mention(const Expr *mention, Type *array);

/* patch.c */
void apply_patches(Flow *flow);
