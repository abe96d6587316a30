/* For analyses that follow a function again for the instances that a call gives it. Types make no
 * difference to them. */
#pragma once

#include "entities/entity.h"

/* Replaces the givens that `lookup` knows, and leaves the types. */
Evidence *evidence_with_givens(Evidence *evidence, GivenLookup *lookup, void *data);
