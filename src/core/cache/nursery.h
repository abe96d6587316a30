/* Most of the nodes that a simplification makes are dead by its end. So they are made in a nursery,
 * whose memory is used again, and only the survivors move to the lasting arena. */
#pragma once

#include "core/core.h"

/* Nurseries nest, and close in reverse order. */
typedef struct Nursery {
    Arena mark;
    Arena *displaced;
} Nursery;

/* From now on it is the core_arena. */
Nursery nursery_open(void);
/* Returns `survivor`, moved out. Nothing else may still point at what was made in the nursery. */
Expr *nursery_close(const Nursery *nursery, Expr *survivor);

/* Moves all of it, binders too, so that it lies in the order in which passes read it. */
Expr *expr_packed(Expr *expr);
