/* Queries on modules. */
#include "rename/module.h"

Name *
module_export(const Module *module, Namespace space, const Symbol *text)
{
    return map_get(&module->exports.by_text[space], text->id);
}

void
module_drop_syntax(Module *module)
{
    module->syntax = NULL;
}
