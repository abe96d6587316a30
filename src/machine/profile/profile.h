/* What a profiled run found: what filled the heap, where it was made, and what kept it. */
#pragma once

#include "entities/entity.h"

/* A place in the user's code. What the library does for a call there is charged to it too. */
typedef struct CostCentre {
    guint index; /* From 1. Zero stands for none. */
    Span span;
    guint line_start;    /* An offset, as in the span. */
    const Var *binder;   /* That the source binds there; NULL for a call or a temporary. */
    const Var *function; /* The top-level binding that it is in. */
    guint64 words, thunks;
} CostCentre;

static inline bool
centres_share_a_line(const CostCentre *left, const CostCentre *right)
{
    return left->line_start == right->line_start;
}

typedef enum Holding {
    HOLDING_CHAIN,    /* Thunks that wait for each other, and what only they refer to. */
    HOLDING_RETAINED, /* The rest of the heap. */
    HOLDING_STACK,
    HOLDINGS,
} Holding;

/* What one line holds in one way. Its centre is the one on that line that holds most. */
typedef struct Share {
    const CostCentre *centre;
    const CostCentre *keeper; /* NULL if only the library keeps it. */
    Holding holding;
    guint64 words;
} Share;

typedef VEC(Share) Shares;

typedef struct Sample {
    guint64 allocated, live; /* In words; the second includes the stack. */
    Shares shares;           /* The largest first. */
} Sample;

typedef struct Profile {
    VEC(CostCentre *) centres;
    Sample peak;         /* Without shares if nothing was ever collected. */
    VEC(Sample) samples; /* Spread over the run, each with its largest shares. */
    guint64 allocated;
    bool was_stopped; /* By the limit on the heap or the stack. */
} Profile;

/* The caller frees the text. */
GString *profile_as_text(const Profile *profile);
struct json_t *profile_as_json(const Profile *profile);
/* The thunks and words that were charged to each line. */
struct json_t *profile_lines_as_json(const Profile *profile);
