/* Decides how often a top-level binding is analysed: for each mention, for each list of
 * dictionaries, or not at all. */
#include "core/cache/synopsis.h"
#include "core/query.h"
#include "facts/failure.h"
#include "passes/shared/mentions.h"
#include "passes/shared/totality/inquiry.h"

enum {
    /* In nodes of Core. */
    LARGEST_COPIED = 400,   /* A function of the user's, with those that it calls. */
    LARGEST_FOLLOWED = 700, /* The weight of a library function, */
    LARGEST_PLAIN = 120,    /* and of one that is not polymorphic, and so passes no data on. */
    LARGEST_ENTRY = 2500,   /* All that is walked for one mention of the library. */
    SMALL = 40,             /* Inside the library, only these have a visit for each mention. */
    DEEPEST_VISIT = 16,
};

static Visit *
visit_new(Inquiry *inquiry, Binding *binding, Dictionaries dictionaries, guint key, Visit *caller)
{
    Graph *graph = &inquiry->graph;
    Visit *visit = ARENA_NEW_WITH(&graph->arena, Visit, binding, dictionaries, key,
                                  thunk_new(graph), .caller = caller);
    VEC_PUSH_IN(&graph->arena, inquiry->visits, visit);
    visit->id = inquiry->visits.count;
    visit->depth = caller != NULL ? caller->depth + 1 : 0;
    if (name_is_imported(&binding->var->name))
        visit->entry = caller != NULL && caller->entry != NULL ? caller->entry : visit;
    return visit;
}

/* There is one for each key and owner. */
static Visit *
shared_visit(Inquiry *inquiry, Binding *binding, Dictionaries dictionaries, guint key, Visit *owner)
{
    guint64 place = map_pair_key(key, owner != NULL ? owner->id : 0);
    Visit *visit = map_get(&inquiry->shared, place);
    if (visit == NULL) {
        visit =
            visit_new(inquiry, binding, dictionaries, key, owner != NULL ? inquiry->visit : NULL);
        map_put_in(&inquiry->graph.arena, &inquiry->shared, place, visit);
    }
    return visit;
}

/* With the functions of the user's that it calls. */
static guint
unfolded_size(Inquiry *inquiry, Binding *binding)
{
    guint size = GPOINTER_TO_UINT(map_get(&inquiry->sizes, binding->var->name.id));
    if (size != 0)
        return size;
    Arena *arena = &inquiry->graph.arena;
    map_put_in(arena, &inquiry->sizes, binding->var->name.id, GUINT_TO_POINTER(1));
    const Synopsis *synopsis = binding_synopsis(binding);
    size = synopsis->nodes + 1;
    for (guint i = 0; i < synopsis->globals.count && size <= LARGEST_COPIED; i++) {
        const Var *callee = synopsis->globals.items[i];
        guint more = name_is_imported(&callee->name) || callee->global->binding == NULL
                         ? MIN(callee->global->weight, SMALL) / 2U
                         : unfolded_size(inquiry, callee->global->binding);
        size += more <= LARGEST_COPIED ? more : 0;
    }
    map_put_in(arena, &inquiry->sizes, binding->var->name.id, GUINT_TO_POINTER(size));
    return size;
}

static Visit *
visit_of_users(Inquiry *inquiry, Binding *binding, Dictionaries dictionaries, guint key)
{
    bool is_function = binding->givens.count > 0 || type_is_callable(type_body(binding->var->type));
    if (!is_function || inquiry->budget <= 0 || inquiry->visit->depth >= DEEPEST_VISIT ||
        unfolded_size(inquiry, binding) > LARGEST_COPIED)
        return shared_visit(inquiry, binding, dictionaries, key, NULL);
    inquiry->budget -= binding_synopsis(binding)->nodes;
    return visit_new(inquiry, binding, dictionaries, key, inquiry->visit);
}

/* Nothing is to be learnt from a failure, or from turning values into text and back. */
static bool
is_worth_following(const Var *var)
{
    const Instance *instance = var->global->instance;
    guint arity = 0;
    if (var->inlining == INLINE_NEVER || var_never_returns(var, &arity) ||
        (instance != NULL &&
         (type_is_known(instance->head, "Show") || type_is_known(instance->head, "Read"))))
        return false;
    return var->global->weight <=
           (var->type->kind == TYPE_FORALL ? LARGEST_FOLLOWED : LARGEST_PLAIN);
}

/* NULL if only its type is to be used. */
static Visit *
visit_of_library(Inquiry *inquiry, Binding *binding, Dictionaries dictionaries, guint key)
{
    Visit *entry = inquiry->visit->entry;
    FOR_EACH (dictionary, dictionaries)
        if (dictionary != NULL && !dictionary->is_trusted)
            return NULL;
    if (!is_worth_following(binding->var) || inquiry->budget <= 0 ||
        inquiry->visit->depth >= 2 * DEEPEST_VISIT ||
        (entry != NULL && entry->nodes > LARGEST_ENTRY))
        return NULL;
    FOR_EACH (dictionary, dictionaries)
        if (dictionary != NULL && dictionary->has_own_ways)
            dictionaries_escape(inquiry, dictionaries);
    if (entry != NULL && binding->var->global->weight > SMALL)
        return shared_visit(inquiry, binding, dictionaries, key, entry);
    return visit_new(inquiry, binding, dictionaries, key, inquiry->visit);
}

static Visit *
visit_for(Inquiry *inquiry, const Var *var, Dictionaries dictionaries)
{
    Binding *binding = var->global->binding;
    if (binding == NULL)
        return NULL;
    guint key = key_with(inquiry, var->name.id, dictionaries);
    for (Visit *visit = inquiry->visit; visit != NULL; visit = visit->caller)
        if (visit->key == key)
            return visit;
    return name_is_imported(&var->name) ? visit_of_library(inquiry, binding, dictionaries, key)
                                        : visit_of_users(inquiry, binding, dictionaries, key);
}

/* It stands for a function of its own with those dictionaries. */
static Var *
resolve_method(Inquiry *inquiry, Var *var, Dictionaries *dictionaries)
{
    if (!var_has_role(var, ROLE_METHOD) || dictionaries->count == 0 ||
        dictionaries->items[0] == NULL)
        return var;
    const Dictionary *class = dictionaries->items[0];
    Dictionaries all = VEC_FROM(class->args, 0);
    for (guint i = 1; i < dictionaries->count; i++)
        VEC_PUSH_IN(&inquiry->graph.arena, all, dictionaries->items[i]);
    *dictionaries = all;
    return class->instance->methods.items[var->global->method_index];
}

Slot
slot_of_global(Inquiry *inquiry, Expr *mention, Node running)
{
    Dictionaries dictionaries = dictionaries_of(inquiry, mention->ref.evidence);
    Var *var = resolve_method(inquiry, mention->ref.var, &dictionaries);
    Visit *visit = visit_for(inquiry, var, dictionaries);
    if (visit == NULL)
        return slot_by_type(inquiry, var, dictionaries);
    if (!name_is_imported(&var->name) && visit != inquiry->visit)
        VEC_PUSH_IN(&inquiry->graph.arena, visit->callers,
                    (Caller){inquiry->visit->binding, mention});
    /* Passed at a higher rank, it gets its dictionaries later. */
    if (dictionaries.count < visit->binding->givens.count)
        web_mark(&inquiry->graph, visit->slot.web, ESCAPES);
    if (binding_lambda(visit->binding) != NULL)
        return (Slot){FREE, visit->slot.web};
    node_link(&inquiry->graph, running, LINK_MAKES, visit->slot.cost);
    return visit->slot;
}

void
visit_from_outside(Inquiry *inquiry, Var *var, Dictionaries dictionaries)
{
    if (var->global->binding == NULL)
        return;
    Visit *visit = shared_visit(inquiry, var->global->binding, dictionaries,
                                key_with(inquiry, var->name.id, dictionaries), NULL);
    visit->is_root = true;
    web_mark(&inquiry->graph, visit->slot.web, ESCAPES);
}

bool
visit_searches(const Visit *visit)
{
    static const char *const names[] = {"insert", "insertWith", "delete", "adjust",
                                        "alter",  "update",     "lookup", "findWithDefault",
                                        "member", "notMember"};
    const Name *name = visit->entry != NULL ? &visit->entry->binding->var->name : NULL;
    for (gsize i = 0; name != NULL && name->module != NULL && i < G_N_ELEMENTS(names); i++)
        if (symbol_is(name->text, names[i]))
            return var_exported_by(name->module, "notMember") != NULL;
    return false;
}
