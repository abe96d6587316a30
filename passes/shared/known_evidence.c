#include "passes/shared/known_evidence.h"

#include "core/walk.h"

static Type *
same_type(G_GNUC_UNUSED const TyVar *var, G_GNUC_UNUSED void *unused)
{
    return NULL;
}

Evidence *
evidence_with_givens(Evidence *evidence, GivenLookup *lookup, void *data)
{
    return evidence_is_closed(evidence) ? evidence
                                        : evidence_substitute(evidence, same_type, lookup, data);
}
