/* Needs: how much of a structure is surely evaluated, after Sestoft's backwards strictness
 * analysis. One description covers every cell of a recursive type.
 *
 * A constructor's spine fields are those of its own datatype, and its other lifted fields are its
 * elements. A need says two things of each cell that its user evaluates: whether the spine fields
 * are evaluated too, and whether the elements are. It says the same of the cells of those elements,
 * down to NEED_LEVELS. */
#pragma once

#include "core/core.h"

typedef guint8 Need;

enum {
    NEED_LEVELS = 3,
    NEED_SPINE = 1 << 0, /* These two are for the top level. Each deeper one has the next two. */
    NEED_ELEMENTS = 1 << 1,
    NEED_CELLS = NEED_SPINE | NEED_ELEMENTS,
    NEED_INSIDE = (1 << 2 * NEED_LEVELS) - 1,
    NEED_VALUE = 1 << 2 * NEED_LEVELS, /* The value itself is surely evaluated. */

    NEED_UNKNOWN = 0,
    NEED_UNUSED = NEED_INSIDE,               /* No cell is evaluated, so anything holds of each. */
    NEED_FAILURE = NEED_VALUE | NEED_INSIDE, /* Anything holds of a user that never returns. */
    NEED_WHOLE = NEED_VALUE | NEED_CELLS,
};

static inline bool
need_has(Need need, Need part)
{
    return (need & part) == part;
}

/* One use or the other. */
static inline Need
need_either(Need left, Need right)
{
    return left & right;
}

/* One use and also the other. */
Need need_both(Need left, Need right);

/* What the need of a cell asks of a lifted field. */
Need need_of_field(Need cell, const DataCon *con, guint index);
/* The most that can be said of every cell, if one has this need of a lifted field. */
Need need_from_field(Need field, const DataCon *con, guint index);

/* The datatype under any newtypes, if it has a lifted field. Otherwise NULL. */
const Type *structure_type(const Type *type);
/* Whether it recurs through a lazy field, or has a field that does: a value may then be read as it
 * is made. */
bool type_may_stream(const Type *type);
bool field_is_spine(const DataCon *con, guint index);

/* Such as "its whole spine and every element". NULL if it says nothing of the inside. */
const char *need_in_words(Need need, const Type *type);
