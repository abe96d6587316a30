/* Why a value may be used more than once: a chain of steps through the source. */
#pragma once

#include "support/source.h"

typedef struct Reason {
    const char *step; /* Such as "stored in `Node` at 14:9". */
    const struct Reason *next;
    Span span, other; /* The places that the step names; either may be nowhere. */
} Reason;

const char *reason_text(const Reason *reason);
