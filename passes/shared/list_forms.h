/* Finds the forms that lib/Base/Fusion.hs gives the library's list functions. */
#pragma once

#include "core/core.h"

typedef enum FormKind {
    FORM_NONE,
    FORM_PRODUCER, /* It may also consume. */
    FORM_CONSUMER,
    FORM_APPEND,    /* xs ++ ys */
    FORM_GENERATOR, /* concatMap, or a generator of a comprehension. */
} FormKind;

typedef struct Form {
    FormKind kind;
    Var *fused;
    int input; /* Which argument is the list that it walks; -1 for none. */
} Form;

static inline bool
form_produces(Form form)
{
    return form.kind != FORM_NONE && form.kind != FORM_CONSUMER;
}

/* A producer that reads no list, such as `[1 .. n]` or `replicate n x`. */
static inline bool
form_is_range(Form form)
{
    return form.kind == FORM_PRODUCER && form.input < 0;
}

/* NULL for `concat`, whose elements are the lists. */
static inline Expr *
form_generator_function(const Expr *call, Form form)
{
    return call->call.args.count == 2 ? call->call.args.items[1 - form.input] : NULL;
}

/* A list, or a newtype of one, which GHC sees through. */
bool type_wraps_list(const Type *type);

/* Whether a call of it can have a form with an input. */
bool var_consumes_by_form(const Var *function, void *unused);
/* Looks at a saturated call; any other expression has no form. */
Form form_of(const Expr *expr);

/* A mention of the form for this call. A producer's steps give `result`. */
Expr *form_mention(Form form, const Expr *call, Type *result);

/* Whether GHC would fuse the list that this call gives, though we cannot. */
bool only_ghc_fuses(const Expr *expr);
/* Whether either of us could. */
bool gives_fusible_list(const Expr *expr);
/* False for a function that is not the library's, or that always needs its list built. */
bool ghc_may_fuse_with(const Var *consumer);
