/* Proves that a bang on an accumulator changes nothing but the program's cost. */
#pragma once

#include "advice/loops.h"

typedef struct Safety {
    Uses uses;  /* The caller clears it. */
    Map copies; /* Functions, by the span of their lambda. */
    Map built;  /* Constructions, by the id of their constructor. */
} Safety;

Safety safety_new(const BinderIndex *binder_index);
/* It holds for every copy that specialising has made of the function. */
bool bang_is_safe(const Safety *safety, const Function *function, const Slot *slot);
/* Whether making the field strict in its declaration is. */
bool strict_field_is_safe(const Safety *safety, const DataCon *con, guint field);
