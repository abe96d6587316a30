/* Builds a structure's elements eagerly where all of them are needed. */
#pragma once

#include "passes/pass.h"

/* A top-level binding that may be rewritten. */
typedef struct Outline {
    Binding *top;
    bool has_lazy_element;
    Vars callees; /* The top-level functions that it calls. */
} Outline;

typedef VEC(Outline) Outlines;

/* Whether the let makes a thunk for a scalar element of a recursive datatype. */
bool is_lazy_element(const Expr *let);
void build_elements_eagerly(PassContext *context, Program *program, Outlines outlines);
