#include "passes/analyse/demand/analyser.h"

#include "core/clone.h"
#include "core/walk.h"

enum {
    HEAVIEST_FUNCTION = 250,
    LARGEST_PREDICATE = 8,
};

typedef struct Entry {
    Evidences evidence;
    Var *copy; /* It has no signature while it is being analysed. */
    struct Entry *next;
} Entry;

/* A user's method may not have been analysed yet, and GHC's library may call others than ours. */
static bool
is_the_librarys(const Evidence *evidence)
{
    if (evidence->kind != EVIDENCE_INSTANCE || span_is_users(evidence->instance->span) ||
        evidence->predicate->size > LARGEST_PREDICATE)
        return false;
    FOR_EACH (part, evidence->args)
        if (!is_the_librarys(part))
            return false;
    return true;
}

static bool
has_lazy_argument(const Signature *signature)
{
    FOR_EACH (arg, signature->args)
        if (!arg->strict)
            return true;
    return false;
}

/* A function of the group at hand has `scratch` set, and only a provisional signature. */
static bool
is_settled(const Var *var)
{
    return var->global != NULL && (name_is_imported(&var->name) ||
                                   (var->global->role == ROLE_PLAIN && usage_note(var) == NULL));
}

/* A method that its instance leaves out, as Int's `max`, only names the class's default. */
static const Expr *
through_default(const Expr *mention)
{
    const Global *global = mention->ref.var->global;
    if (!name_is_imported(&mention->ref.var->name) || global->role != ROLE_INSTANCE_METHOD ||
        global->binding == NULL || mention->ref.types.count > 0 ||
        global->binding->value->kind != EXPR_VAR)
        return mention;
    return global->binding->value;
}

const Signature *
signature_at_instances(InstanceSignatures *known, const Expr *mention)
{
    mention = through_default(mention);
    if (mention->ref.evidence.count == 0)
        return NULL;
    const Var *var = mention->ref.var;
    if (!is_settled(var) || var->global->binding == NULL ||
        var->global->weight > HEAVIEST_FUNCTION || var->facts.signature == NULL ||
        !has_lazy_argument(var->facts.signature))
        return NULL;
    FOR_EACH (evidence, mention->ref.evidence)
        if (!is_the_librarys(evidence))
            return NULL;

    Entry *first = map_get(&known->by_function, var->name.id);
    for (const Entry *entry = first; entry != NULL; entry = entry->next)
        if (evidences_have_same_instances(entry->evidence, mention->ref.evidence))
            return entry->copy->facts.signature;
    Var *copy = var_new_global(var->name.text, var->name.span, expr_type(mention), ROLE_PLAIN);
    map_put(&known->by_function, var->name.id, NEW_WITH(Entry, mention->ref.evidence, copy, first));
    if (!name_is_imported(&var->name) &&
        expr_node_count(var->global->binding->value) > HEAVIEST_FUNCTION)
        return NULL;
    analyse_alone(known, binding_new(copy, (TyVars){0}, (Givens){0},
                                     clone_value_at(var->global->binding, mention)));
    return copy->facts.signature;
}
