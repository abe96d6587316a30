#include "entities/entity.h"

Evidence *
evidence_given(Given *given)
{
    return NEW_WITH(Evidence, .kind = EVIDENCE_GIVEN, .predicate = given->predicate,
                    .given = given);
}

Evidence *
evidence_instance(Instance *instance, Types types, Evidences args)
{
    return NEW_WITH(Evidence, .kind = EVIDENCE_INSTANCE,
                    .predicate = type_substitute(instance->head, instance->vars, types),
                    .instance = instance, .types = types, .args = args);
}

static Type *
instance_type_argument(const TyVar *var, void *data)
{
    const Evidence *applied = data;
    FOR_INDEX (i, applied->instance->vars)
        if (applied->instance->vars.items[i] == var)
            return applied->types.items[i];
    return NULL;
}

static Evidence *
instance_argument(const Given *given, void *data)
{
    const Evidence *applied = data;
    FOR_INDEX (i, applied->instance->givens)
        if (applied->instance->givens.items[i] == given)
            return applied->args.items[i];
    return NULL;
}

Evidence *
evidence_super(Evidence *of, guint index)
{
    if (of->kind == EVIDENCE_INSTANCE && index < of->instance->supers.count)
        return evidence_substitute(of->instance->supers.items[index], instance_type_argument,
                                   instance_argument, of);
    const TyCon *class = of->predicate->con;
    Type *predicate =
        type_substitute(class->class->supers.items[index], class->params, of->predicate->args);
    return NEW_WITH(Evidence, .kind = EVIDENCE_SUPER, .predicate = predicate, .index = index,
                    .args = VEC_OF(Evidences, of));
}

Evidence *
evidence_substitute(Evidence *evidence, TypeLookup *types, GivenLookup *givens, void *data)
{
    switch (evidence->kind) {
    case EVIDENCE_GIVEN: {
        Evidence *replacement = givens(evidence->given, data);
        return replacement != NULL ? replacement : evidence;
    }
    case EVIDENCE_SUPER: {
        Evidence *of = evidence_substitute(evidence->args.items[0], types, givens, data);
        return of == evidence->args.items[0] ? evidence : evidence_super(of, evidence->index);
    }
    case EVIDENCE_INSTANCE:
    case EVIDENCE_TYPEABLE: {
        if (evidence->args.count == 0 && evidence->predicate->closed)
            return evidence;
        Evidence *copy = NEW_COPY(Evidence, evidence);
        copy->predicate = type_substitute_with(evidence->predicate, types, data);
        copy->types = types_substitute_with(evidence->types, types, data);
        copy->args = evidences_substitute(evidence->args, types, givens, data);
        return copy;
    }
    case EVIDENCE_PENDING:
        break;
    }
    g_assert_not_reached();
}

Evidences
evidences_substitute(Evidences evidence, TypeLookup *types, GivenLookup *givens, void *data)
{
    Evidences result = evidence;
    FOR_INDEX (i, evidence) {
        Evidence *replaced = evidence_substitute(evidence.items[i], types, givens, data);
        if (replaced == evidence.items[i])
            continue;
        if (result.items == evidence.items)
            result = VEC_COPY(evidence);
        result.items[i] = replaced;
    }
    return result;
}

bool
evidence_has_same_instances(const Evidence *left, const Evidence *right)
{
    if (left == right || left == NULL || right == NULL)
        return left == right;
    if (left->kind != EVIDENCE_INSTANCE || right->kind != EVIDENCE_INSTANCE)
        return left->kind == EVIDENCE_TYPEABLE && right->kind == EVIDENCE_TYPEABLE;
    return left->instance == right->instance &&
           evidences_have_same_instances(left->args, right->args);
}

bool
evidences_have_same_instances(Evidences left, Evidences right)
{
    if (left.count != right.count)
        return false;
    FOR_INDEX (i, left)
        if (!evidence_has_same_instances(left.items[i], right.items[i]))
            return false;
    return true;
}
