/* Queries on modules and their exports. */
#include "rename/module.h"

Name *
exports_find(const Exports *exports, Namespace space, const Symbol *text)
{
    return map_get(&exports->by_text[space], text->id);
}

Name *
exports_add(Exports *exports, Namespace space, Name *entity)
{
    Name *earlier = exports_find(exports, space, entity->text);
    if (earlier != NULL)
        return earlier;
    map_put(&exports->by_text[space], entity->text->id, entity);
    VEC_PUSH(exports->listed[space], entity);
    return entity;
}

Names
tycon_members(const TyCon *con, Namespace space)
{
    Exports members = {0};
    FOR_EACH (constructor, con->constructors) {
        exports_add(&members, SPACE_CON, &constructor->name);
        FOR_EACH (field, constructor->fields)
            if (field.selector != NULL)
                exports_add(&members, SPACE_VAR, &field.selector->name);
    }
    FOR_EACH (synonym, con->pattern_synonyms)
        exports_add(&members, SPACE_CON, &synonym->name);
    if (con->class != NULL)
        FOR_EACH (method, con->class->methods)
            exports_add(&members, SPACE_VAR, &method->name);
    return members.listed[space];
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
