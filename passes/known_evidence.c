#include "passes/known_evidence.h"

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

bool
same_instances(const Evidence *left, const Evidence *right)
{
    if (left == right || left == NULL || right == NULL)
        return left == right;
    if (left->kind != EVIDENCE_INSTANCE || right->kind != EVIDENCE_INSTANCE)
        return left->kind == EVIDENCE_TYPEABLE && right->kind == EVIDENCE_TYPEABLE;
    if (left->instance != right->instance)
        return false;
    FOR_INDEX (i, left->args)
        if (!same_instances(left->args.items[i], right->args.items[i]))
            return false;
    return true;
}
