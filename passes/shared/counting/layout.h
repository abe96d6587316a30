/* Annotated types. Each type has a fixed row of counting variables, its slots: one for each field
 * of each constructor (how often that field is evaluated), and for a function, how often it is
 * called and how often it evaluates its argument. The types of a recursive group share one row, so
 * all the cells of a list are counted alike. A `[T]` outside a T has a row of its own. A part's
 * slots lie together inside the whole's. */
#pragma once

#include "core/core.h"

typedef enum SlotRole {
    SLOT_SUMMED,   /* Set by the value's users, and added up over them. */
    SLOT_JOINED,   /* Set by its users, anew for each call's result. */
    SLOT_SUPPLIED, /* Set by the value itself: how a function uses its argument. */
} SlotRole;

enum {
    SLOT_CALLS,  /* Of a function. */
    SLOT_FORCED, /* It is evaluated other than to be called, so its arity can be seen. */
    NO_SLOT = G_MAXUINT,
};

typedef struct Layout Layout;

typedef struct Part {
    guint demand; /* The slot that counts its evaluations; NO_SLOT if it is unlifted. */
    guint offset;
    const Layout *layout;
} Part;

typedef enum LayoutKind {
    LAYOUT_OPAQUE, /* No slots. What goes in counts as used many times. */
    LAYOUT_DATA,
    LAYOUT_FUNCTION,
} LayoutKind;

struct Layout {
    LayoutKind kind;
    guint size;
    const guint8 *roles;
    Part argument, result;
    const TyCon *con; /* Of data. */
    Part **fields;    /* By constructor, then by field. */
    /* Only when counting references: the supplied slots that say whether its own cell, or one that
     * it holds, is shared. If it has a cell of its own, that is slot 0. */
    Indices cells;
    bool has_cell;
    /* What code that knows only the library's types can tell of it: see layouts_alike. */
    const TyCon *library_con; /* NULL for a datatype of the user's. */
    guint hash;
    bool capped; /* Some slots were merged or left out to keep it small. */
};

typedef enum Subject {
    COUNT_USES,
    COUNT_REFERENCES,     /* To values; see references.h. Evaluations get no slots. */
    COUNT_ALL_REFERENCES, /* To thunks too. */
} Subject;

typedef struct Layouts {
    Subject subject;
    Arena arena;
    GHashTable *known; /* From a Type. */
    Type *anything;    /* Stands for every type variable. */
    guint depth;
} Layouts;

extern const Layout opaque_layout;

void layouts_init(Layouts *layouts);
void layouts_clear(Layouts *layouts);
const Layout *layout_of(Layouts *layouts, Type *type);
/* Whether the slots mean the same to a function that cannot name the user's types. Then so is
 * their `hash`. */
bool layouts_alike(const Layout *left, const Layout *right);
guint type_hash(gconstpointer key);
/* The type under its newtypes and quantifiers, without variables. */
Type *layout_representation(Layouts *layouts, Type *type);
