/* Which calls may take any number of steps. */
#include "facts/failure.h"
#include "passes/rewrite/float_out/floating.h"
#include "passes/shared/list_forms.h"

bool
type_is_small(const Type *type)
{
    if (type_is_box(type) || type_is_known(type, "Integer"))
        return true;
    bool is_enumeration = type->kind == TYPE_CON && type->con->constructors.count > 0;
    for (guint i = 0; is_enumeration && i < type->con->constructors.count; i++)
        is_enumeration = type->con->constructors.items[i]->fields.count == 0;
    return is_enumeration;
}

static bool
is_library_loop(const Var *global)
{
    bool is_unknown = var_has_role(global, ROLE_PLAIN) && global->global->binding == NULL;
    return name_is_imported(&global->name) && (global->global->loops || is_unknown) &&
           !var_never_returns(global, &(guint){0});
}

static bool
takes_structure(const Var *global)
{
    for (const Type *type = type_body(global->type); type_is_function(type);
         type = type->args.items[1])
        if (!type_is_small(type->args.items[0]) && !type_is_callable(type->args.items[0]))
            return true;
    return false;
}

/* The library's count too: GHC inlines a `minimum xs` that we evaluate at once, and then no longer
 * floats it. */
bool
is_costly_to_call(const Var *global, void *costly)
{
    return g_hash_table_contains(costly, global) || var_consumes_by_form(global, NULL) ||
           (is_library_loop(global) && takes_structure(global));
}

static bool
loops(const Var *global, void *costly)
{
    return is_costly_to_call(global, costly) || is_library_loop(global);
}

GHashTable *
costly_functions(BindingGroups groups)
{
    GHashTable *costly = g_hash_table_new(NULL, NULL);
    FOR_EACH (group, groups)
        FOR_EACH (top, group.bindings)
            if (type_is_callable(type_body(top->var->type)) &&
                (group.recursive || binding_has(top, HAS_LOOP) ||
                 binding_mentions_any(top, loops, costly)))
                g_hash_table_add(costly, top->var);
    return costly;
}
