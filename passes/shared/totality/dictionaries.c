/* Resolves evidence, so that a method is analysed at the instance that it is called at. */
#include "passes/shared/totality/inquiry.h"

enum {
    DEEPEST_DICTIONARY = 8, /* Polymorphic recursion makes ever deeper ones. */
};

static guint
extend_key(Inquiry *inquiry, guint key, guint item)
{
    Map *sequences = &inquiry->sequences;
    guint longer = GPOINTER_TO_UINT(map_get(sequences, map_pair_key(key, item)));
    if (longer == 0) {
        longer = sequences->count + 1;
        map_put_in(&inquiry->graph.arena, sequences, map_pair_key(key, item),
                   GUINT_TO_POINTER(longer));
    }
    return longer;
}

guint
key_with(Inquiry *inquiry, guint entity, Dictionaries dictionaries)
{
    guint key = extend_key(inquiry, 0, entity);
    FOR_EACH (dictionary, dictionaries)
        key = extend_key(inquiry, key, dictionary != NULL ? dictionary->id : 0);
    return key;
}

static bool
is_written(const Instance *instance, const char *method)
{
    const Var *var = known_var(method);
    return var->global->owner == instance->class->con &&
           !instance->methods.items[var->global->method_index]->global->generated;
}

/* Where a class offers two ways, GHC's library may take the other: `<` for `compare`, or `>>` for
 * `>>=`. The user's code for that way would be missed. */
static bool
offers_one_way(const Instance *instance)
{
    if (!span_is_users(instance->span) || !name_is_imported(&instance->class->con->name))
        return true;
    const Type *head = instance->head;
    if (instance->derived)
        return type_is_known(head, "Eq") || type_is_known(head, "Ord") ||
               type_is_known(head, "Enum") || type_is_known(head, "Num");
    return (type_is_known(head, "Semigroup") && !is_written(instance, "stimes") &&
            !is_written(instance, "sconcat")) ||
           (type_is_known(head, "Monoid") && !is_written(instance, "mappend") &&
            !is_written(instance, "mconcat"));
}

/* Here our library has to make the calls that GHC's does, since `specialise` prints copies of it.
 */
static bool
is_monad_or_the_like(const Instance *instance)
{
    return type_is_function(VEC_LAST(instance->class->con->params)->kind) &&
           !type_is_known(instance->head, "Foldable") &&
           !type_is_known(instance->head, "Traversable");
}

static Dictionary *
dictionary_for(Inquiry *inquiry, Instance *instance, Dictionaries args)
{
    Dictionary dictionary = {key_with(inquiry, instance->id, args), .instance = instance,
                             .args = args};
    Dictionary *known = map_get(&inquiry->dictionaries, dictionary.id);
    if (known != NULL)
        return known;
    dictionary.has_own_ways = !offers_one_way(instance);
    dictionary.is_trusted = !dictionary.has_own_ways || is_monad_or_the_like(instance);
    FOR_EACH (arg, args) {
        dictionary.depth = MAX(dictionary.depth, arg != NULL ? arg->depth + 1 : 1);
        dictionary.has_own_ways |= arg != NULL && arg->has_own_ways;
        dictionary.is_trusted &= arg == NULL || arg->is_trusted;
    }
    if (dictionary.depth > DEEPEST_DICTIONARY) {
        dictionaries_escape(inquiry, args);
        return dictionary_for(inquiry, instance,
                              VEC_SIZED_IN(&inquiry->graph.arena, Dictionaries, args.count));
    }
    known = ARENA_NEW_COPY(&inquiry->graph.arena, Dictionary, &dictionary);
    map_put_in(&inquiry->graph.arena, &inquiry->dictionaries, dictionary.id, known);
    return known;
}

/* The givens are those of `owner`'s instance, or without one those of the code at hand. */
static Dictionary *
resolve(Inquiry *inquiry, const Evidence *evidence, const Dictionary *owner)
{
    if (evidence->kind == EVIDENCE_GIVEN && owner == NULL) {
        Dictionary **bound = map_get(&inquiry->givens, evidence->given->id);
        return bound != NULL ? *bound : NULL;
    }
    if (evidence->kind == EVIDENCE_GIVEN) {
        FOR_EACH (given, owner->instance->givens)
            if (given == evidence->given)
                return owner->args.items[given_at];
        return NULL;
    }
    Dictionaries args = VEC_SIZED_IN(&inquiry->graph.arena, Dictionaries, evidence->args.count);
    FOR_EACH (arg, evidence->args)
        args.items[arg_at] = resolve(inquiry, arg, owner);
    if (evidence->kind == EVIDENCE_INSTANCE)
        return dictionary_for(inquiry, evidence->instance, args);
    if (evidence->kind != EVIDENCE_SUPER || args.items[0] == NULL)
        return NULL;
    return resolve(inquiry, args.items[0]->instance->supers.items[evidence->index], args.items[0]);
}

Dictionaries
dictionaries_of(Inquiry *inquiry, Evidences evidence)
{
    Dictionaries dictionaries = VEC_SIZED_IN(&inquiry->graph.arena, Dictionaries, evidence.count);
    FOR_EACH (item, evidence)
        dictionaries.items[item_at] = resolve(inquiry, item, NULL);
    return dictionaries;
}

void
bind_givens(Inquiry *inquiry, Givens givens, Dictionaries dictionaries)
{
    static Dictionary *const unknown = NULL;
    FOR_EACH (given, givens)
        map_put_in(&inquiry->graph.arena, &inquiry->givens, given->id,
                   given_at < dictionaries.count ? &dictionaries.items[given_at] : &unknown);
}

static void
escape(Inquiry *inquiry, Dictionary *dictionary)
{
    if (dictionary == NULL || dictionary->has_escaped)
        return;
    dictionary->has_escaped = true;
    const Instance *instance = dictionary->instance;
    dictionaries_escape(inquiry, dictionary->args);
    FOR_EACH (super, instance->supers)
        escape(inquiry, resolve(inquiry, super, dictionary));
    for (guint i = 0; span_is_users(instance->span) && i < instance->methods.count; i++)
        visit_from_outside(inquiry, instance->methods.items[i], dictionary->args);
}

void
dictionaries_escape(Inquiry *inquiry, Dictionaries dictionaries)
{
    FOR_EACH (dictionary, dictionaries)
        escape(inquiry, dictionary);
}
