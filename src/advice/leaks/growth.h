/* Finds leaks by rehearsing each function at two scales: what grows with the scale is one. */
#pragma once

#include "advice/binder_index.h"
#include "advice/rehearsal/rehearsal.h"
#include "advice/warning.h"

typedef struct Leak {
    WarningKind kind;
    Sites sites;      /* The first is where it is best reported. */
    Script script;    /* The larger of the rehearsals that showed it, */
    Observation seen; /* and what that saw. */
} Leak;

typedef VEC(Leak) Leaks;

/* A piece of source is in one of them at most. */
Leaks find_growth(Stage *stage, const BinderIndex *binder_index);
/* Rehearses a chain's script with these edits, and gives the sites to which the chain has moved, or
 * where it still is. Returns false if the edits made something fail. */
bool chain_after(Stage *stage, const Leak *leak, Trials trials, Sites *left);

Span site_span(const Site *site);
/* The library function that it mentions, under the name that the user knows; or NULL. */
const Var *site_callee(const Site *site);
