/* What a rehearsal binds to variables and givens, and the dictionaries that evidence stands for. */
#include "advice/rehearsal/values.h"

Scope *
scope_with(Run *run, const Scope *outer, guint id, void *bound)
{
    return ARENA_NEW_WITH(&run->arena, Scope, id, bound, outer, outer->caller);
}

void *
scope_find(const Scope *scope, guint id)
{
    while (scope != NULL && scope->id != id)
        scope = scope->outer;
    return scope != NULL ? scope->bound : NULL;
}

static Dictionary *dictionary_of(Run *run, const Evidence *evidence, const Scope *scope);

Dictionary **
dictionaries_in(Run *run, Evidences evidence, const Scope *scope)
{
    Dictionary **all =
        evidence.count > 0 ? ARENA_NEW_ARRAY(&run->arena, Dictionary *, evidence.count) : NULL;
    FOR_INDEX (i, evidence)
        all[i] = dictionary_of(run, evidence.items[i], scope);
    return all;
}

const Scope *
scope_with_givens(Run *run, const Scope *scope, Givens givens, Dictionary **dictionaries,
                  guint count)
{
    FOR_INDEX (i, givens)
        scope = scope_with(run, scope, givens.items[i]->id,
                           dictionaries != NULL && i < count ? dictionaries[i] : NULL);
    return scope;
}

static Dictionary *
dictionary_of(Run *run, const Evidence *evidence, const Scope *scope)
{
    run->steps++;
    if (evidence->kind == EVIDENCE_GIVEN)
        return scope_find(scope, evidence->given->id);
    if (evidence->kind == EVIDENCE_INSTANCE)
        return ARENA_NEW_WITH(&run->arena, Dictionary, evidence->instance,
                              dictionaries_in(run, evidence->args, scope));
    const Dictionary *sub = evidence->kind == EVIDENCE_SUPER
                                ? dictionary_of(run, evidence->args.items[0], scope)
                                : NULL;
    if (sub == NULL || evidence->index >= sub->instance->supers.count ||
        sub->instance->supers.items[evidence->index] == NULL || run->steps > run->last_step)
        return NULL;
    Givens givens = sub->instance->givens;
    return dictionary_of(run, sub->instance->supers.items[evidence->index],
                         scope_with_givens(run, &(Scope){0}, givens, sub->args, givens.count));
}
