#include "passes/manager/placement.h"

static const char *
word_for_operator(const Symbol *name)
{
    static const char *const words[][2] = {
        {">>=", "bind"},  {">>", "andThen"}, {"*>", "keepRight"}, {"<*", "keepLeft"},
        {"<*>", "apply"}, {"<|>", "orElse"}, {"<$>", "mapOver"},  {"<$", "replace"},
        {"<>", "append"}, {"==", "equal"},   {"/=", "unequal"},   {"<", "less"},
        {"<=", "atMost"}, {">", "greater"},  {">=", "atLeast"},   {"+", "plus"},
        {"-", "minus"},   {"*", "times"},    {"/", "over"},       {"^", "power"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
        if (symbol_is(name, words[i][0]))
            return words[i][1];
    return "operator";
}

Var *
derived_var(const Var *origin, const char *suffix, Type *type)
{
    bool is_method = origin->global != NULL && origin->global->method != NULL;
    const Symbol *name = (is_method ? origin->global->method : origin)->name.text;
    const char *stem = symbol_is_operator(name) ? word_for_operator(name) : name->text;
    const Type *at = is_method && origin->global->instance != NULL
                         ? origin->global->instance->head->args.items[0]
                         : NULL;
    const char *owner =
        at != NULL && at->kind == TYPE_CON && g_ascii_isalpha(at->con->name.text->text[0])
            ? at->con->name.text->text
            : "";
    Symbol *text = symbol_printf("%.*s%s%s", (int)strcspn(stem, "#"), stem, owner, suffix);
    if (origin->global != NULL)
        return var_new_global(text, origin->name.span, type, ROLE_PLAIN);
    Var *local = var_new(text, origin->name.span, type);
    local->written = origin->written;
    return local;
}

void
placement_add(Placement *placement, const Binding *origin, Binding *added)
{
    Bindings *followers = map_get(&placement->followers, map_address_key(origin));
    if (followers == NULL) {
        followers = NEW(Bindings);
        map_put(&placement->followers, map_address_key(origin), followers);
    }
    added->changed = true;
    VEC_PUSH(*followers, added);
    VEC_PUSH(placement->added, added);
}

static void
place(const Placement *placement, Binding *binding, Bindings *order, GHashTable *placed)
{
    VEC_PUSH(*order, binding);
    const Bindings *followers = map_get(&placement->followers, map_address_key(binding));
    for (guint i = 0; followers != NULL && i < followers->count; i++)
        if (g_hash_table_add(placed, followers->items[i]))
            place(placement, followers->items[i], order, placed);
}

void
placement_apply(Placement *placement, Program *program)
{
    if (placement->added.count == 0)
        return;
    g_autoptr(GHashTable) placed = g_hash_table_new(NULL, NULL);
    Bindings order = VEC_SIZED(Bindings, program->bindings.count + placement->added.count);
    order.count = 0;
    FOR_EACH (binding, program->bindings)
        place(placement, binding, &order, placed);
    FOR_EACH (binding, placement->added)
        if (g_hash_table_add(placed, binding))
            place(placement, binding, &order, placed);
    program->bindings = order;
}
