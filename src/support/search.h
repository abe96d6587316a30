/* Binary search. */
#pragma once

#include "support/vec.h"

/* How many leading items meet `condition`, which is about `item`, and is false for the rest. */
#define COUNT_LEADING(item, vec, condition)                                                        \
    ({                                                                                             \
        guint low_ = 0;                                                                            \
        for (guint high_ = (vec).count; low_ < high_;) {                                           \
            guint middle_ = low_ + (high_ - low_) / 2;                                             \
            __typeof__(*(vec).items) item = (vec).items[middle_];                                  \
            if (condition)                                                                         \
                low_ = middle_ + 1;                                                                \
            else                                                                                   \
                high_ = middle_;                                                                   \
        }                                                                                          \
        low_;                                                                                      \
    })
