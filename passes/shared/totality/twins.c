#include "passes/shared/totality/twins.h"

#include "passes/shared/library.h"
#include "passes/shared/totality/inquiry.h"
#include "rename/module.h"

Var *
strict_twin_of(const Var *var)
{
    const Var *named = var_as_named(var);
    if (named->global == NULL || !(named->global->traits & TRAIT_STRICT_TWIN))
        return NULL;
    const Module *module = named->name.module;
    g_autofree char *primed = g_strconcat(named->name.text->text, "'", NULL);
    Var *twin = (Var *)exports_find(&module->defined, SPACE_VAR, symbol(primed));
    if (twin == NULL) {
        g_autoptr(GString) strict = g_string_new(module->name->text);
        g_string_replace(strict, ".Lazy", ".Strict", 1);
        module = map_get(&universe->modules, symbol(strict->str)->id);
        twin = (Var *)exports_find(&module->defined, SPACE_VAR, named->name.text);
    }
    if (!var_has_role(named, ROLE_METHOD))
        return twin;
    /* On a tree, a lazy left fold may skip all but the last element. */
    const Instance *instance = var->global->instance;
    return instance != NULL && type_has_con(instance->head->args.items[0], universe->list)
               ? instance->methods.items[twin->global->method_index]
               : NULL;
}

bool
fills_array(const Var *var)
{
    return var->name.is_known && (var_is_known(var, "listArray") || var_is_known(var, "array") ||
                                  var_is_known(var, "//"));
}

static const Type *
final_result(const Type *type)
{
    while (type_is_function(type))
        type = type->args.items[1];
    return type;
}

const Type *
type_stored_by_twin(const Type *type)
{
    for (; type_is_function(type); type = type->args.items[1])
        if (type_is_function(type->args.items[0]))
            return final_result(type->args.items[0]);
    return VEC_LAST(type->args);
}

/* The places in an argument from which a stored value can come. */
static void
gather_stored(Graph *graph, Node node, const Type *stored, const Type *type, Slot slot)
{
    if (type_equal(type, stored)) {
        node_link(graph, node, LINK_NEEDS, slot.cost);
    } else if (type_is_function(type)) {
        node_link(graph, node, LINK_NEEDS, slot.cost);
        node_raise(graph, node, COST_CHEAP);
        gather_stored(graph, node, stored, type->args.items[1], web_result(graph, slot.web));
    } else if (type_has_con(type, universe->list)) {
        gather_stored(graph, node, stored, type->args.items[0],
                      web_field(graph, slot.web, universe->cons, 0));
    } else if (type->kind == TYPE_CON && type->con->sort == TYCON_TUPLE) {
        FOR_EACH (part, type->args)
            gather_stored(graph, node, stored, part,
                          web_field(graph, slot.web, type->con->constructors.items[0], part_at));
    }
}

Node
node_of_twin(Inquiry *inquiry, const Expr *mention, Web *web)
{
    Graph *graph = &inquiry->graph;
    Node node = node_fresh(graph);
    /* At the user's instance of MonadState, `get` and `put` need not add up to `state`. */
    Dictionaries dictionaries = dictionaries_of(inquiry, mention->ref.evidence);
    FOR_EACH (dictionary, dictionaries)
        if (dictionary == NULL || dictionary->has_own_ways)
            node_raise(graph, node, COST_UNKNOWN);
    const Type *type = type_body(mention->ref.var->type), *stored = type_stored_by_twin(type);
    for (; type_is_function(type); type = type->args.items[1]) {
        gather_stored(graph, node, stored, type->args.items[0], web_parameter(graph, web));
        web = web_result(graph, web).web;
    }
    return node;
}
