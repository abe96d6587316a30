/* Import and export lists. */
#include "rename/renamer.h"

Name *
import_provides(const Import *import, Namespace space, const Symbol *text)
{
    const AstImport *syntax = import->syntax;
    Name *listed = exports_find(&import->listed, space, text);
    if (syntax->has_list && !syntax->hiding)
        return listed;
    return listed == NULL ? module_export(syntax->module, space, text) : NULL;
}

Module *
provider_of(const Renamer *renamer, Namespace space, const Name *entity)
{
    if (entity->module == renamer->module)
        return renamer->module;
    FOR_INDEX (i, renamer->imports)
        if (import_provides(&renamer->imports.items[i], space, entity->text) == entity)
            return renamer->imports.items[i].syntax->module;
    return NULL;
}

static Namespace
value_space(const Symbol *text)
{
    return symbol_is_capital(text) ? SPACE_CON : SPACE_VAR;
}

static Namespace
item_space(const AstItem *item)
{
    return item->kind == ITEM_TYPE          ? SPACE_TYPE
           : item->kind == ITEM_CONSTRUCTOR ? SPACE_CON
                                            : SPACE_VAR;
}

/* Picks the members that an item asks for, out of those that `module` exports; or, where that is
 * NULL, out of those in scope. */
static Exports
item_members(Renamer *renamer, Arena *arena, const AstItem *item, const TyCon *con,
             const Module *module)
{
    Exports available = {0}, chosen = {0};
    if (!item->all_members && item->members.count == 0)
        return chosen;
    for (Namespace space = 0; space < NAMESPACES; space++) {
        Names members = tycon_members(arena, con, space);
        FOR_EACH (member, members)
            if (module != NULL ? module_export(module, space, member->text) == member
                               : provider_of(renamer, space, member) != NULL)
                exports_add_in(arena, &available, space, member);
    }
    if (item->all_members)
        return available;
    FOR_EACH (name, item->members) {
        Name *member = exports_find(&available, value_space(name.text), name.text);
        Name *type = exports_find(&available, SPACE_TYPE, name.text);
        if (member != NULL || type != NULL)
            exports_add_in(arena, &chosen, member != NULL ? value_space(name.text) : SPACE_TYPE,
                           member != NULL ? member : type);
        else if (module != NULL && is_left_out(module, name.text))
            report_unexported(renamer, module, value_space(name.text), &name);
        else
            renamer_error(renamer, name.span,
                          "'%s' has no visible constructor, field or method '%s'",
                          con->name.text->text, name.text->text);
    }
    return chosen;
}

static void
list_import_item(Renamer *renamer, Import *import, const AstItem *item)
{
    const Module *module = import->syntax->module;
    bool hiding = import->syntax->hiding;
    if (item->kind == ITEM_MODULE || item->name.qualifier != NULL) {
        renamer_error(renamer, item->name.span, "an import list holds unqualified names only");
        return;
    }
    Name *constructor = module_export(module, SPACE_CON, item->name.text);
    if (hiding && constructor != NULL && !item->all_members && item->members.count == 0)
        exports_add(&import->listed, SPACE_CON, constructor);

    Namespace space = item_space(item);
    Name *entity = module_export(module, space, item->name.text);
    if (entity == NULL) {
        if (!hiding)
            report_unexported(renamer, module, space, &item->name);
        return;
    }
    exports_add(&import->listed, space, entity);
    if (space != SPACE_TYPE)
        return;
    Arena arena = {0};
    Exports members = item_members(renamer, &arena, item, (TyCon *)entity, module);
    for (space = 0; space < NAMESPACES; space++)
        FOR_EACH (member, members.listed[space])
            exports_add(&import->listed, space, member);
    arena_clear(&arena);
}

void
resolve_imports(Renamer *renamer)
{
    FOR_EACH (syntax, renamer->module->syntax->imports) {
        Import import = {syntax,
                         .qualifier = syntax->alias != NULL ? syntax->alias : syntax->name.text};
        FOR_EACH (item, syntax->items)
            list_import_item(renamer, &import, &item);
        VEC_PUSH_IN(&renamer->scratch, renamer->imports, import);
    }
}

static void
add_export(Renamer *renamer, Span span, Namespace space, Name *entity)
{
    if (space == SPACE_CON && ((DataCon *)entity)->owner == NULL)
        need_own_header(renamer, span, "it exports a pattern synonym");
    if (exports_add(&renamer->module->exports, space, entity) != entity)
        renamer_error(renamer, span, "two different things are exported as '%s'",
                      entity->text->text);
}

static void
export_all(Renamer *renamer, Span span, const Exports *entities)
{
    for (Namespace space = 0; space < NAMESPACES; space++)
        FOR_EACH (entity, entities->listed[space])
            add_export(renamer, span, space, entity);
}

static bool
is_unqualified(const Renamer *renamer, Namespace space, const Name *entity)
{
    FOR_INDEX (i, renamer->imports) {
        const Import *import = &renamer->imports.items[i];
        if (!import->syntax->qualified && import_provides(import, space, entity->text) == entity)
            return true;
    }
    return false;
}

static void
export_module(Renamer *renamer, const Ident *name)
{
    bool known = name->text == renamer->module->name;
    if (known)
        export_all(renamer, name->span, &renamer->module->defined);
    FOR_EACH (import, renamer->imports) {
        if (import.qualifier != name->text)
            continue;
        known = true;
        for (Namespace space = 0; space < NAMESPACES; space++)
            FOR_EACH (entity, import.syntax->module->exports.listed[space])
                if (import_provides(&import, space, entity->text) != NULL &&
                    is_unqualified(renamer, space, entity))
                    add_export(renamer, name->span, space, entity);
    }
    if (!known)
        renamer_error(renamer, name->span, "the module %s is exported but not imported",
                      name->text->text);
}

/* In `T (.., P)`, the pattern synonym P becomes a member of T. */
static void
bundle_synonyms(Renamer *renamer, const AstItem *item)
{
    FOR_EACH (name, item->members) {
        DataCon *con = (DataCon *)find_global(renamer, SPACE_CON, NULL, name.text);
        if (con != NULL && con->synonym != NULL && con->name.module == renamer->module &&
            item->name.tycon->name.module == renamer->module)
            VEC_PUSH(item->name.tycon->pattern_synonyms, con);
    }
}

void
resolve_exports(Renamer *renamer)
{
    AstModule *syntax = renamer->module->syntax;
    renamer->is_exporting = true;
    if (!syntax->has_exports)
        renamer->module->exports = renamer->module->defined;
    FOR_INDEX (i, syntax->exports) {
        AstItem *item = &syntax->exports.items[i];
        if (item->kind == ITEM_MODULE) {
            export_module(renamer, &item->name);
            continue;
        }
        if (item->kind == ITEM_CONSTRUCTOR)
            need_own_header(renamer, item->name.span, "it exports a name with 'pattern'");
        Namespace space = item_space(item);
        resolve_global(renamer, space, &item->name);
        if (item->name.entity == NULL)
            continue;
        add_export(renamer, item->name.span, space, item->name.entity);
        if (space == SPACE_TYPE) {
            bundle_synonyms(renamer, item);
            Arena arena = {0};
            Exports members = item_members(renamer, &arena, item, item->name.tycon, NULL);
            export_all(renamer, item->name.span, &members);
            arena_clear(&arena);
        }
    }
}
