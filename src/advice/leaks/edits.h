/* The edits that a person might make at a leak's sites. */
#pragma once

#include "advice/leaks/growth.h"
#include "advice/leaks/safety.h"

/* In the order in which they are preferred. */
typedef enum EditKind {
    EDIT_STRICT_FIELD,
    EDIT_STRICT_FUNCTION, /* Such as `modify'` or `mapM_`. */
    EDIT_STRICT_STORE,    /* `$!` after a function of the library. */
    EDIT_BANG,
    EDIT_STRICT_CALL, /* `$!` after one of the user's, or a bang on a let. */
    EDIT_FORCE,       /* Control.DeepSeq's, on a list. */
    EDIT_STRICT_MONAD,
} EditKind;

typedef struct Edit {
    EditKind kind;
    Proof proof;
    const char *words; /* As in "use `modify'`". */
    Repairs repairs;
    Trials trials;
} Edit;

typedef VEC(Edit) Edits;

/* Each might end a chain that runs through these sites. The better come first. */
Edits edits_for_chain(const Safety *safety, Sites sites);
/* One that ends the growth of the stack at this site, or none. */
Edits edits_for_stack(const Safety *safety, const Site *site);

const char *text_at(Span span);
