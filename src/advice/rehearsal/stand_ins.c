/* The containers and references of other packages, each as one of our library's that stores as
 * lazily or as strictly. */
#include "advice/rehearsal/values.h"
#include "advice/uses.h"
#include "rename/module.h"

static const struct {
    const char *modules; /* The start of the name of the module that defines it. */
    const char *names;   /* NULL for all that `module` has. */
    const char *module, *name, *uses;
    guint arity;
} stand_ins[] = {
    {"Data.HashMap.Internal.Strict", NULL, "Data.Map.Strict", NULL, "", 0},
    {"Data.HashMap", NULL, "Data.Map.Lazy", NULL, "", 0},
    {"GHC.", "newMVar newTVar newTVarIO", "Data.IORef", "newIORef", "", 0},
    {"GHC.", "takeMVar readMVar readTVar readTVarIO", "Data.IORef", "readIORef", "", 0},
    {"GHC.", "putMVar writeTVar", "Data.IORef", "writeIORef", "", 0},
    {"GHC.", "atomically forkIO", "Prelude", "id", "", 0},
    {"Control.Concurrent.MVar", "modifyMVar_", "Base.State", "updateIORef", "", 0},
    {"Control.Concurrent.STM", "modifyTVar", "Data.IORef", "modifyIORef", "", 0},
    {"Control.Concurrent.STM", "modifyTVar'", "Data.IORef", "modifyIORef'", "", 0},
    /* A boxed mutable vector is one cell, and an immutable one is a list. */
    {"Data.Vector.Mutable", "replicate", "Data.IORef", "newIORef", "1", 2},
    {"Data.Vector.Mutable", "read unsafeRead", "Data.IORef", "readIORef", "0", 2},
    {"Data.Vector.Mutable", "write unsafeWrite", "Data.IORef", "writeIORef", "02", 3},
    {"Data.Vector.Mutable", "modify unsafeModify", "Data.IORef", "modifyIORef", "01", 3},
    {"Data.Vector.", NULL, NULL, NULL, "", 0},
    {"Data.Vector", "map zipWith zipWith3 replicate", "Prelude", NULL, "", 0},
    {"Data.Vector", "fromList toList", "Prelude", "id", "", 0},
};

static const Instance *
instance_at(const Class *class, const char *type)
{
    FOR_EACH (instance, class->instances)
        if (instance->head->args.count == 1 && type_is_known(instance->head->args.items[0], type))
            return instance;
    return NULL;
}

const Instance *
typical_instance(const Class *class)
{
    static const char *const types[] = {"Int", "Double", "IO"};
    if (!name_is_modelled(&class->con->name))
        return NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(types); i++)
        if (instance_at(class, types[i]) != NULL)
            return instance_at(class, types[i]);
    FOR_EACH (instance, class->instances)
        if (name_is_known(&class->con->name, "Foldable") &&
            type_has_con(instance->head->args.items[0], universe->list))
            return instance;
    return NULL;
}

static Var *
library_var(const char *module_name, const Symbol *name)
{
    const Module *module = map_get(&universe->modules, symbol(module_name)->id);
    return module != NULL ? (Var *)module_export(module, SPACE_VAR, name) : NULL;
}

/* STM runs as IO, and a hash map folds and maps as a Map. */
static Var *
method_stand_in(const Var *method)
{
    const Instance *instance = method->global->instance;
    const Type *type = instance->head->args.count == 1 ? instance->head->args.items[0] : NULL;
    const char *name = type != NULL && type->kind == TYPE_CON ? type->con->name.text->text : "";
    const Instance *ours = strcmp(name, "STM") == 0       ? instance_at(instance->class, "IO")
                           : strcmp(name, "HashMap") == 0 ? instance_at(instance->class, "Map")
                                                          : NULL;
    return ours != NULL && ours != instance ? ours->methods.items[method->global->method_index]
                                            : NULL;
}

StandIn
stand_in_for(const Var *foreign)
{
    const Global *global = foreign->global;
    const Module *home = global->instance != NULL ? global->instance->module : foreign->name.module;
    const char *module = home != NULL ? home->name->text : "";
    if (global->stand_in != NULL)
        return (StandIn){is_one_of(module, "Control.DeepSeq Data.IORef") ||
                                 symbol_is(foreign->name.text, "rnf")
                             ? global->stand_in
                             : NULL,
                         "", 0};
    if (global->instance != NULL)
        return (StandIn){method_stand_in(foreign), "", 0};
    for (gsize i = 0; foreign->name.origin == ORIGIN_FOREIGN && i < G_N_ELEMENTS(stand_ins); i++) {
        if (!g_str_has_prefix(module, stand_ins[i].modules) ||
            (stand_ins[i].names != NULL &&
             !is_one_of(foreign->name.text->text, stand_ins[i].names)))
            continue;
        if (stand_ins[i].module == NULL)
            break;
        const Symbol *name =
            stand_ins[i].name != NULL ? symbol(stand_ins[i].name) : foreign->name.text;
        return (StandIn){library_var(stand_ins[i].module, name), stand_ins[i].uses,
                         stand_ins[i].arity};
    }
    return (StandIn){0};
}
