#pragma once

#include "core/core.h"

/* A number, a tuple or a record, which a loop can pass without its box. */
static inline bool
type_is_product(const Type *type)
{
    return type->kind == TYPE_CON && type->con->sort != TYCON_NEWTYPE && !type_is_unlifted(type) &&
           type->con->constructors.count == 1 && type->con->constructors.items[0]->fields.count > 0;
}
