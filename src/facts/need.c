#include "facts/need.h"

enum {
    MOST_NEWTYPES = 16, /* They may form a cycle. */
};

Need
need_both(Need left, Need right)
{
    /* What one use does to the cells that it reaches holds for all, if it reaches them all. */
    Need both = (left & right) | ((left | right) & NEED_VALUE);
    const Need uses[] = {left, right};
    for (guint i = 0; i < G_N_ELEMENTS(uses); i++) {
        bool reaches_all = need_has(uses[i], NEED_VALUE);
        for (guint shift = 0; shift < 2 * NEED_LEVELS && reaches_all; shift += 2) {
            if (need_has(uses[i], NEED_SPINE << shift))
                both |= uses[i] & NEED_CELLS << shift;
            reaches_all = need_has(uses[i], NEED_CELLS << shift);
        }
    }
    return both;
}

bool
field_is_spine(const DataCon *con, guint index)
{
    return type_has_con(con->fields.items[index].type, con->owner);
}

Need
need_of_field(Need cell, const DataCon *con, guint index)
{
    Need inside = cell & NEED_INSIDE;
    if (field_is_spine(con, index))
        return inside | (need_has(cell, NEED_SPINE) ? NEED_VALUE : 0);
    return inside >> 2 | (need_has(cell, NEED_ELEMENTS) ? NEED_VALUE : 0);
}

Need
need_from_field(Need field, const DataCon *con, guint index)
{
    bool evaluated = need_has(field, NEED_VALUE);
    if (field_is_spine(con, index))
        return NEED_VALUE | (evaluated ? field : field & ~NEED_SPINE);
    return NEED_VALUE | NEED_SPINE | (evaluated ? NEED_ELEMENTS : 0) | (field << 2 & NEED_INSIDE);
}

const Type *
structure_type(const Type *type)
{
    for (guint i = 0;
         i < MOST_NEWTYPES && type->kind == TYPE_CON && type->con->sort == TYCON_NEWTYPE; i++)
        type = datacon_field_type(type->con->constructors.items[0], 0, type->args);
    if (type->kind != TYPE_CON || type->con->unlifted || type->con->sort == TYCON_NEWTYPE)
        return NULL;
    FOR_EACH (con, type->con->constructors)
        FOR_EACH (field, con->fields)
            if (!type_is_unlifted(field.type))
                return type;
    return NULL;
}

static bool
streams_within(const Type *type, guint depth)
{
    type = structure_type(type);
    for (guint i = 0; type != NULL && i < type->con->constructors.count; i++) {
        const DataCon *con = type->con->constructors.items[i];
        FOR_INDEX (j, con->fields)
            if (field_is_spine(con, j)
                    ? !con->fields.items[j].strict
                    : (depth > 0 && con->existentials.count == 0 &&
                       streams_within(datacon_field_type(con, j, type->args), depth - 1)))
                return true;
    }
    return false;
}

bool
type_may_stream(const Type *type)
{
    return streams_within(type, 1);
}

typedef struct Anatomy {
    bool has_spine, has_elements;
    const Type *inner; /* The first element type that is a structure. */
} Anatomy;

static Anatomy
anatomy_of(const Type *type)
{
    Anatomy anatomy = {0};
    FOR_EACH (con, type->con->constructors) {
        FOR_EACH (field, con->fields) {
            bool is_element = !field_is_spine(con, field_at) && !type_is_unlifted(field.type);
            anatomy.has_spine |= field_is_spine(con, field_at);
            anatomy.has_elements |= is_element;
            if (is_element && anatomy.inner == NULL && con->existentials.count == 0)
                anatomy.inner = structure_type(datacon_field_type(con, field_at, type->args));
        }
    }
    return anatomy;
}

const char *
need_in_words(Need need, const Type *type)
{
    if ((need & NEED_CELLS) == 0)
        return NULL;
    type = structure_type(type);
    if (type == NULL)
        return NULL;
    Anatomy anatomy = anatomy_of(type);
    bool spine = anatomy.has_spine && need_has(need, NEED_SPINE);
    if (!anatomy.has_elements || !need_has(need, NEED_ELEMENTS))
        return spine ? "its whole spine" : NULL;
    const char *words = !anatomy.has_spine ? "every field"
                        : spine            ? "its whole spine and every element"
                                           : "each element that is reached";
    const char *inner =
        anatomy.inner != NULL ? need_in_words((need & NEED_INSIDE) >> 2, anatomy.inner) : NULL;
    return inner != NULL ? lasting_printf("%s (of each, %s)", words, inner) : words;
}
