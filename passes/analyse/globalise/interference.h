/* Interference: which parameters are live when another gets a value, after Sestoft and Gomard.
 *
 * The candidates are the strict parameters of top-level functions. A closure copies what it
 * captures, so a parameter is live only in its own function's frame. Laziness brings a new way to
 * interfere: evaluating a variable runs a thunk. That is followed through lets and known calls. Any
 * other may call whatever some thunk or the library calls. */
#pragma once

#include "facts/flow.h"
#include "passes/manager/pass.h"

enum {
    MOST_CANDIDATES = 1024,
    NO_CANDIDATE = MOST_CANDIDATES,
};

typedef struct CandidateSet {
    guint64 words[MOST_CANDIDATES / 64];
} CandidateSet;

/* A place where a candidate gets a value. */
typedef struct Assignment {
    guint source; /* The candidate that it is copied from, or NO_CANDIDATE. */
    guint code;   /* Where it happens: an index into Interference.avoided. */
    guint first;  /* The candidates from this one on that are live there have a bit in `live`. */
    guint64 live;
} Assignment;

typedef struct Candidate {
    Var *param;
    const Binding *function;
    VEC(Assignment) assignments;
} Candidate;

typedef struct Interference {
    Arena arena;
    VEC(Candidate) candidates; /* A function's are together. */
    CandidateSet *avoided;     /* For each piece of code: what its callers keep live. */
} Interference;

/* Needs the callees of the closures pass for its best result. */
void find_interference(Interference *found, PassContext *context, const Program *program);
/* Whether one of `set` is live at the assignment. */
bool assignment_disturbs(const Interference *found, Assignment assignment, const CandidateSet *set);

static inline bool
set_has(const CandidateSet *set, guint candidate)
{
    return candidate != NO_CANDIDATE && (set->words[candidate / 64] >> candidate % 64 & 1) != 0;
}

static inline void
set_add(CandidateSet *set, guint candidate)
{
    set->words[candidate / 64] |= (guint64)1 << candidate % 64;
}
