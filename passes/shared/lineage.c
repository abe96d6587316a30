#include "passes/shared/lineage.h"

enum {
    LARGEST_TYPES = 48,
    MOST_GROWTHS = 1, /* A list of trees may hold a list of pairs of trees. */
    MOST_ANCESTORS = 64,
};

static guint
total_size(Types types)
{
    guint size = 0;
    FOR_EACH (type, types)
        size += MAX(type->size, 1);
    return size;
}

bool
lineage_grows(const Lineage *lineage)
{
    guint size = total_size(lineage->types), growths = 0;
    const Lineage *ancestor = size > 0 ? lineage->parent : NULL;
    for (guint i = 0; ancestor != NULL && i < MOST_ANCESTORS; i++, ancestor = ancestor->parent)
        growths += ancestor->binding == lineage->binding && total_size(ancestor->types) < size;
    return size > LARGEST_TYPES || growths > MOST_GROWTHS;
}
