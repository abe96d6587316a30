/* Queries on modules and their exports. */
#include "rename/module.h"

#include "syntax/parse.h"

const Outside *outside;

Name *
exports_find(const Exports *exports, Namespace space, const Symbol *text)
{
    return map_get(&exports->by_text[space], text->id);
}

Name *
exports_add_in(Arena *arena, Exports *exports, Namespace space, Name *entity)
{
    Name *earlier = exports_find(exports, space, entity->text);
    if (earlier != NULL)
        return earlier;
    map_put_in(arena, &exports->by_text[space], entity->text->id, entity);
    VEC_PUSH_IN(arena, exports->listed[space], entity);
    return entity;
}

Name *
exports_add(Exports *exports, Namespace space, Name *entity)
{
    return exports_add_in(&lasting_arena, exports, space, entity);
}

static Names
constructor_names(Arena *arena, const TyCon *con)
{
    Names names = {0};
    FOR_EACH (constructor, con->constructors)
        VEC_PUSH_IN(arena, names, &constructor->name);
    FOR_EACH (synonym, con->pattern_synonyms)
        VEC_PUSH_IN(arena, names, &synonym->name);
    return names;
}

static Names
variable_names(Arena *arena, const TyCon *con)
{
    Names names = {0};
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    FOR_EACH (constructor, con->constructors)
        FOR_EACH (field, constructor->fields)
            if (field.selector != NULL && g_hash_table_add(seen, field.selector))
                VEC_PUSH_IN(arena, names, &field.selector->name);
    if (con->class != NULL)
        FOR_EACH (method, con->class->methods)
            VEC_PUSH_IN(arena, names, &method->name);
    return names;
}

Names
tycon_members(Arena *arena, const TyCon *con, Namespace space)
{
    Names foreign = outside != NULL ? outside->members(con, space) : (Names){0};
    if (con->name.origin == ORIGIN_FOREIGN || space == SPACE_TYPE)
        return foreign;
    Names names = space == SPACE_CON ? constructor_names(arena, con) : variable_names(arena, con);
    FOR_EACH (name, foreign)
        VEC_PUSH_IN(arena, names, name);
    return names;
}

bool
exports_itself(const Module *module)
{
    FOR_EACH (item, module->syntax->exports)
        if (item.kind == ITEM_MODULE && item.name.text == module->name)
            return true;
    return !module->syntax->has_exports;
}

void
append_given_extensions(GString *out, const Module *module)
{
    for (guint i = 0; module->parsing != NULL && i < module->parsing->extension_names.count; i++)
        g_string_append_printf(out, "{-# LANGUAGE %s #-}\n",
                               module->parsing->extension_names.items[i]);
}

Name *
module_export(const Module *module, Namespace space, const Symbol *text)
{
    return exports_find(&module->exports, space, text);
}

void
module_drop_syntax(Module *module)
{
    module->syntax = NULL;
}

const char *
name_in_full(const Name *name)
{
    return name->module == NULL
               ? name->text->text
               : lasting_printf("%s.%s", name->module->name->text, name->text->text);
}
