/* Signatures of overloaded functions at the library's instances: `table ! i` needs `i` when
 * that is an Int, though not for every instance of Ix. */
#pragma once

#include "facts/demand.h"
#include "passes/manager/pass.h"

/* Starts zeroed, apart from `context`. */
typedef struct InstanceSignatures {
    PassContext *context;
    Map by_function; /* By the id of the function. */
} InstanceSignatures;

/* Returns NULL where the function's own signature is all that is known. */
const Signature *signature_at_instances(InstanceSignatures *known, const Expr *mention);

/* demand.c: finds the signature of a top-level binding that is not part of the program. */
void analyse_alone(InstanceSignatures *known, Binding *binding);
