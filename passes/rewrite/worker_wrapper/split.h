/* How a function is split into a worker, and a wrapper that calls it. */
#pragma once

#include "passes/manager/pass.h"
#include "passes/shared/waiting/waiting.h"

typedef enum Passing {
    PASS_AS_IT_IS,
    PASS_NOT_AT_ALL,
    PASS_ITS_FIELDS,
} Passing;

typedef struct Plan {
    Passing passing;
    VEC(struct Plan) fields;
} Plan;

typedef struct Split {
    Vars params; /* Of the function's lambda, and of those directly inside it. */
    Expr **body;
    VEC(Plan) plans;
    guint arguments; /* Of the worker. */
    bool drops, unpacks;
    DataCon *result; /* The worker returns its fields. NULL to leave the result alone. */
} Split;

/* Decides for a group of bindings that may be recursive, and adds to `splits`: from a Var to its
 * Split. `scrutinised` has the functions whose result some caller takes apart at once. Needs
 * demands and occurrences. */
void plan_splits(const PassContext *context, const Waiting *waiting, Bindings group,
                 GHashTable *scrutinised, GHashTable *splits);

/* Turns the binding into the wrapper, and returns the worker. */
Binding *carry_out_split(Binding *binding, const Split *split);
