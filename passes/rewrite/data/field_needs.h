/* Which fields of its argument a function surely needs, when some fields of its result are needed.
 * A signature cannot say that: it holds for a result that is only evaluated. */
#pragma once

#include "facts/demand.h"

/* A bit for each of a product's first fields. */
typedef guint32 FieldSet;

enum {
    MOST_NEEDED_FIELDS = 32,
};

static inline FieldSet
field_bit(guint index)
{
    return index < MOST_NEEDED_FIELDS ? (FieldSet)1 << index : 0;
}

FieldSet strict_fields_of(const Demand *demand);
/* The most of `fields` that the step needs of its first argument, if they are needed of its result.
 * `values` takes the id of a let's variable to its Binding. */
FieldSet fields_needed_throughout(const Map *values, const Expr *step, FieldSet fields);
/* Whether evaluating the expression, and then those fields of it, surely evaluates the variable. */
bool value_is_needed(const Map *values, const Var *var, const Expr *expr, FieldSet fields);
