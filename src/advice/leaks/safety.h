/* Proves that an edit changes nothing but the program's cost. The program is specialised, so a
 * piece of source may have several copies, and a proof holds for all of them. */
#pragma once

#include "advice/uses.h"
#include "passes/shared/totality/totality.h"

/* From the weakest. */
typedef enum Proof {
    PROOF_NONE,
    PROOF_SAFE,
    PROOF_STRICT, /* By strictness alone, so `ghc -O` makes the same change. */
} Proof;

typedef struct Safety {
    Uses uses; /* The caller clears it. */
    const Totality *totality;
    Cost affordable; /* The most that an edit may spend early. */
    /* By span: the Vars that the source binds, those of thunks, and the Occasions of the library.
     */
    Map binders, thunks, mentions;
} Safety;

Safety safety_new(const BinderIndex *binder_index);
/* One copy of the mention of a top-level variable there, or NULL. */
const Expr *mention_at(const Safety *safety, Span span);

Proof proof_of_bang(const Safety *safety, Span binder);
/* That the thunk may be evaluated where it is made. */
Proof proof_of_eagerness(const Safety *safety, Span thunk);
Proof proof_of_strict_field(const Safety *safety, const DataCon *con, guint field);
/* That the library function may give way to its strict twin. */
Proof proof_of_twin(const Safety *safety, Span mention);
/* That this `foldr` may take the elements from the left. */
Proof proof_of_reversal(const Safety *safety, Span mention);
/* That all its instances are the library's, and so obey the laws. */
Proof proof_of_lawfulness(const Safety *safety, Span mention);
