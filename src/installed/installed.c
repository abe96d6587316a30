#include "installed/home.h"
#include "types/check.h"

static struct {
    Ghc ghc;
    Packages packages;
    Modules models;  /* The library's modules that a program may import, the Prelude first. */
    Map homes;       /* By the address of the package, then by the id of the module's name. */
    Map provenances; /* By the entity's id. */
    Homes orphans;
    TyCons foreign_types;
    Outside outside;
} installed;

static const char *const modelled_packages[] = {
    "array",  "base",   "bytestring", "containers", "deepseq",      "mtl",
    "parsec", "pretty", "split",      "text",       "transformers", NULL,
};

Provenance *
provenance_of(const Name *entity)
{
    Provenance *provenance = map_get(&installed.provenances, entity->id);
    if (provenance == NULL)
        map_put(&installed.provenances, entity->id, provenance = NEW(Provenance));
    return provenance;
}

Homes
orphan_homes(void)
{
    return installed.orphans;
}

/* Homes */

static Home *
home_at(ModuleHome place)
{
    if (place.package == NULL)
        return NULL;
    Map *homes = map_get(&installed.homes, map_address_key(place.package));
    if (homes == NULL)
        map_put(&installed.homes, map_address_key(place.package), homes = NEW(Map));
    Home *home = map_get(homes, place.name->id);
    if (home == NULL) {
        Module *module = NEW_WITH(Module, .name = place.name, .origin = ORIGIN_FOREIGN);
        map_put(homes, place.name->id, home = NEW_WITH(Home, place, .module = module));
    }
    return home;
}

const Interface *
home_interface(Home *home)
{
    if (home->interface == NULL) {
        home->interface = interface_read(&installed.ghc, home->place);
        home->is_missing = home->interface == NULL;
        if (home->is_missing)
            home->interface = NEW(Interface);
    }
    return home->interface;
}

Home *
home_near(Home *home, Symbol *module)
{
    Home *neighbour = map_get(&home->neighbours, module->id);
    if (neighbour == NULL) {
        neighbour = home_at(package_resolves(home->place.package, module));
        if (neighbour != NULL)
            map_put(&home->neighbours, module->id, neighbour);
    }
    return neighbour;
}

/* Models */

static bool
depends_on(Package *package, const Package *other)
{
    Packages closure = package_closure(package);
    FOR_EACH (member, closure)
        if (member == other)
            return true;
    return false;
}

/* The installed module that one of the library's models, if it can export what `user` defines.
 * With NULL for `user`, any will do. */
static Home *
real_module(const Symbol *model, const Package *user)
{
    FOR_EACH (package, installed.packages)
        if (package_exposes(package, model).package != NULL &&
            g_strv_contains(modelled_packages, package->name) &&
            (user == NULL || depends_on(package, user)))
            return home_at(package_exposes(package, model));
    return NULL;
}

static Symbols
origins_in(Home *real, const Symbol *text)
{
    const Symbols *origins =
        real != NULL ? map_get(&home_interface(real)->origins, text->id) : NULL;
    return origins != NULL ? *origins : (Symbols){0};
}

/* Under a GHC that the model was not compared with, only the Prelude's functions are trusted. */
static bool
is_trusted(Namespace space, const Name *model)
{
    return ghc_is_checked(&installed.ghc) || space != SPACE_VAR ||
           ((const Var *)model)->global->role != ROLE_PLAIN ||
           symbol_is(model->public_module, "Prelude");
}

/* A modelled entity is the one that its public module really exports under that name. */
static Name *
model_of(const Home *home, Namespace space, const Symbol *text)
{
    Names tried = {0};
    FOR_EACH (module, installed.models) {
        Name *model = module_export(module, space, text);
        FOR_EACH (earlier, tried)
            model = earlier == model ? NULL : model;
        if (model == NULL || model->public_module == NULL || !is_trusted(space, model))
            continue;
        VEC_PUSH(tried, model);
        Home *real = real_module(model->public_module, home->place.package);
        Symbols origins = origins_in(real, text);
        FOR_EACH (origin, origins)
            if (origin == home->place.name && home_near(real, origin) == home)
                return model;
    }
    return NULL;
}

Home *
home_of_type(const TyCon *con)
{
    Provenance *provenance = provenance_of(&con->name);
    if (provenance->home == NULL && name_is_modelled(&con->name) &&
        con->name.public_module != NULL) {
        Home *real = real_module(con->name.public_module, NULL);
        Symbols origins = origins_in(real, con->name.text);
        provenance->home = origins.count > 0 ? home_near(real, origins.items[0]) : NULL;
    }
    return provenance->home;
}

/* Entities */

TyCon *
hidden_class(const char *name, guint arity)
{
    TyCon *con = tycon_new(symbol(name), (Span){0}, TYCON_CLASS);
    con->name.origin = ORIGIN_FOREIGN;
    provenance_of(&con->name)->completion = COMPLETION_DONE;
    con->kind = universe->constraint->bare;
    for (guint i = 0; i < arity; i++) {
        VEC_PUSH(con->params, tyvar_new(symbol_printf("t%u", i), universe->any_kind->bare));
        con->kind = type_function(universe->any_kind->bare, con->kind);
    }
    return con;
}

/* Types that are syntax or kinds to us, under the names that the versions of GHC give them. */
static TyCon *
built_in_type(const Home *home, const Symbol *text)
{
    if (strcmp(home->place.package->name, "ghc-prim") != 0)
        return NULL;
    guint64 size = 0;
    if (g_str_has_prefix(text->text, "Tuple") &&
        g_ascii_string_to_unsigned(text->text + strlen("Tuple"), 10, 2, LARGEST_TUPLE, &size, NULL))
        return tuple_tycon(size);
    return symbol_is(text, "Type")         ? universe->star
           : symbol_is(text, "Constraint") ? universe->constraint
           : symbol_is(text, "List")       ? universe->list
           : symbol_is(text, "Unit")       ? tuple_tycon(0)
           : symbol_is(text, "~")          ? installed.outside.equality
                                           : NULL;
}

static Name *
foreign_entity(Home *home, Namespace space, Symbol *text)
{
    Name *entity = space == SPACE_VAR ? &var_new_global(text, (Span){0}, NULL, ROLE_PLAIN)->name
                   : space == SPACE_CON
                       ? &NEW_WITH(DataCon, .name = name_new(text, (Span){0}))->name
                       : &tycon_new(text, (Span){0}, TYCON_DATA)->name;
    entity->origin = ORIGIN_FOREIGN;
    entity->module = home->module;
    exports_add(&home->module->defined, space, entity);
    if (space == SPACE_VAR)
        ((Var *)entity)->written = true;
    if (space == SPACE_TYPE)
        VEC_PUSH(installed.foreign_types, (TyCon *)entity);
    return entity;
}

Name *
entity_near(Home *near, Namespace space, Original name)
{
    Home *home = home_near(near, name.module);
    if (home == NULL)
        return NULL;
    Name *entity = map_get(&home->entities[space], name.text->id);
    if (entity != NULL)
        return entity;
    TyCon *built_in = space == SPACE_TYPE ? built_in_type(home, name.text) : NULL;
    entity = built_in != NULL ? &built_in->name : model_of(home, space, name.text);
    entity = entity != NULL ? entity : foreign_entity(home, space, name.text);
    if (built_in == NULL)
        provenance_of(entity)->home = home;
    map_put(&home->entities[space], name.text->id, entity);
    return entity;
}

/* Exports */

static const Interface *
interface_defining(Home *near, Original name)
{
    Home *home = home_near(near, name.module);
    return home != NULL ? home_interface(home) : NEW(Interface);
}

/* An interface does not say which namespace an export is in. Asking the module that defines it
 * takes time, so that is done only for a name that could be either. */
static Namespace
space_of_item(Home *near, const ExportItem *item)
{
    Original name = item->name;
    if (item->members.count > 0)
        return SPACE_TYPE;
    if (!symbol_is_capital(name.text)) {
        bool is_type = symbol_is_operator(name.text) && strstr(name.module->text, "Type") != NULL &&
                       (symbol_is(name.text, "~") ||
                        map_get(&interface_defining(near, name)->types, name.text->id) != NULL);
        return is_type ? SPACE_TYPE : SPACE_VAR;
    }
    Home *home = home_near(near, name.module);
    bool is_pattern = home != NULL && model_of(home, SPACE_TYPE, name.text) == NULL &&
                      built_in_type(home, name.text) == NULL &&
                      map_get(&home_interface(home)->patterns, name.text->id) != NULL &&
                      map_get(&home_interface(home)->types, name.text->id) == NULL;
    return is_pattern ? SPACE_CON : SPACE_TYPE;
}

/* Then its members with capitals are types. */
static bool
is_class_with_types(Home *near, const ExportItem *item)
{
    bool has_capital = false, has_value = false;
    FOR_EACH (member, item->members) {
        if (member.text == item->name.text)
            return false;
        has_capital |= symbol_is_capital(member.text);
        has_value |= !symbol_is_capital(member.text);
    }
    const TypeText *text =
        has_capital && has_value
            ? map_get(&interface_defining(near, item->name)->types, item->name.text->id)
            : NULL;
    return text != NULL && g_str_has_prefix(text->declaration, "class ");
}

static void
add_export(Module *module, Namespace space, Name *entity)
{
    exports_add(&module->exports, space, entity);
    if (entity->origin == ORIGIN_FOREIGN && entity->module != NULL && entity->public_module == NULL)
        entity->public_module = module->name;
}

static void
export_item(Home *home, const ExportItem *item)
{
    Namespace space = space_of_item(home, item);
    Name *parent = entity_near(home, space, item->name);
    if (parent == NULL)
        return;
    if (!item->members_only)
        add_export(home->module, space, parent);
    bool has_types = is_class_with_types(home, item);
    FOR_EACH (name, item->members) {
        space = !symbol_is_capital(name.text) ? SPACE_VAR : has_types ? SPACE_TYPE : SPACE_CON;
        Name *member = entity_near(home, space, name);
        if (member == NULL)
            continue;
        add_export(home->module, space, member);
        if (member->origin == ORIGIN_FOREIGN && provenance_of(member)->parent == NULL) {
            provenance_of(member)->parent = (TyCon *)parent;
            if (space == SPACE_CON)
                ((DataCon *)member)->owner = (TyCon *)parent;
            VEC_PUSH(provenance_of(parent)->members[space], member);
        }
    }
}

static void
add_orphan(Home *orphan)
{
    FOR_EACH (known, installed.orphans)
        if (known == orphan)
            return;
    if (orphan != NULL)
        VEC_PUSH(installed.orphans, orphan);
}

Module *
installed_module(ModuleHome place)
{
    Home *home = home_at(place);
    const Interface *interface = home_interface(home);
    if (home->is_missing)
        return NULL;
    if (home->has_exports)
        return home->module;
    home->has_exports = true;
    FOR_INDEX (i, interface->exports)
        export_item(home, &interface->exports.items[i]);
    add_orphan(home);
    FOR_EACH (name, interface->orphans)
        add_orphan(home_near(home, name));
    FOR_EACH (model, installed.models)
        if (model->name == place.name)
            home->module->imports = model->imports;
    return home->module;
}

void
installed_expose_types(Packages visible)
{
    FOR_EACH (con, installed.foreign_types) {
        if (con->name.public_module != NULL || con->kind == NULL)
            continue;
        Home *home = provenance_of(&con->name)->home;
        FOR_EACH (package, visible)
            if (package_exposes(package, home->place.name).package == home->place.package &&
                origins_in(home, con->name.text).count > 0)
                con->name.public_module = home->place.name;
    }
}

static Names
foreign_members(const TyCon *con, Namespace space)
{
    return provenance_of(&con->name)->members[space];
}

/* class a ~ b | a -> b, b -> a; instance a ~ a */
static TyCon *
equality_class(void)
{
    TyCon *con = hidden_class("~", 2);
    con->name.fixity = (Fixity){ASSOC_NONE, 4};
    VEC_PUSH(con->class->dependencies, (Dependency){VEC_OF(Indices, 0), VEC_OF(Indices, 1)});
    VEC_PUSH(con->class->dependencies, (Dependency){VEC_OF(Indices, 1), VEC_OF(Indices, 0)});
    Type *same = con->params.items[0]->type;
    add_foreign_instance(NULL, type_forall(VEC_SLICE(con->params, 0, 1), (Types){0},
                                           type_con(con, VEC_OF(Types, same, same))));
    return con;
}

static int
prelude_first(const void *left, const void *right)
{
    const Symbol *first = (*(Module *const *)left)->name, *second = (*(Module *const *)right)->name;
    int order = symbol_is(second, "Prelude") - symbol_is(first, "Prelude");
    return order != 0 ? order : strcmp(first->text, second->text);
}

void
installed_open(const Ghc *ghc, Packages packages)
{
    installed.ghc = *ghc;
    installed.packages = packages;
    if (outside != NULL)
        return;
    for (guint i = 0; i < universe->modules.capacity; i++) {
        Module *module = universe->modules.entries[i].value;
        if (module != NULL && !g_str_has_prefix(module->name->text, "Base."))
            VEC_PUSH(installed.models, module);
    }
    VEC_SORT(installed.models, prelude_first);
    TyCon *call_stack = hidden_class("HasCallStack", 1);
    add_foreign_instance(NULL, type_con(call_stack, VEC_OF(Types, tuple_tycon(0)->bare)));
    installed.outside = (Outside){complete_entity, foreign_members, add_installed_instances,
                                  equality_class(), call_stack};
    outside = &installed.outside;
}
