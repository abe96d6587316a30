/* The output may need no package that the input did not. But mtl is built on transformers, and
 * containers on array, so inlined code and inferred types would bring those in. */
#include "modules/packages.h"

static const Module *
library_module(const char *name)
{
    return map_get(&universe->modules, symbol(name)->id);
}

static bool
is_of_transformers(const Symbol *module)
{
    return module != NULL && g_str_has_prefix(module->text, "Control.Monad.Trans.");
}

/* Returns NULL if no module of mtl exports it. */
static Symbol *
home_in_mtl(Namespace space, const Name *entity)
{
    static const char *const modules[] = {
        "Control.Monad.Trans",         "Control.Monad.Except", "Control.Monad.Reader",
        "Control.Monad.State",         "Control.Monad.Writer", "Control.Monad.State.Strict",
        "Control.Monad.Writer.Strict",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(modules); i++) {
        const Module *module = library_module(modules[i]);
        if (module_export(module, space, entity->text) == entity)
            return module->name;
    }
    return NULL;
}

/* A function that mtl does not export is hidden, and so gets copied where it is needed. */
static void
move_to_mtl(const Module *module)
{
    for (Namespace space = 0; space < NAMESPACES; space++)
        FOR_EACH (entity, module->defined.listed[space]) {
            Symbol *home = home_in_mtl(space, entity);
            if (home != NULL || (space == SPACE_VAR && ((Var *)entity)->global->copyable))
                entity->public_module = home;
        }
}

static void
visit_imports(const Module *module, Map *visited)
{
    FOR_EACH (import, module->imports) {
        if (map_get(visited, import->name->id) != NULL ||
            !g_str_has_prefix(import->name->text, "Control.Monad."))
            continue;
        map_put(visited, import->name->id, import);
        if (is_of_transformers(import->name))
            move_to_mtl(import);
        visit_imports(import, visited);
    }
}

static void
move_arrays_to_base(void)
{
    const Module *arrays = library_module("GHC.Arr"), *indices = library_module("Data.Ix");
    for (Namespace space = 0; space < NAMESPACES; space++)
        FOR_EACH (entity, arrays->exports.listed[space])
            entity->public_module = module_export(indices, space, entity->text) == entity
                                        ? indices->name
                                        : arrays->name;
}

void
keep_to_imported_packages(Modules program)
{
    Modules imported = {0};
    bool has_transformers = false, has_array = false;
    FOR_EACH (module, program)
        FOR_EACH (import, module->imports) {
            if (!module_is_imported(import))
                continue;
            VEC_PUSH(imported, import);
            has_transformers |= is_of_transformers(import->name);
            has_array |= g_str_has_prefix(import->name->text, "Data.Array");
        }
    if (!has_transformers)
        visit_imports(&(Module){.imports = imported}, &(Map){0});
    if (!has_array)
        move_arrays_to_base();
}
