/* What a top-level binding holds, kept beside it from one change to the next.
 *
 * A large program does not fit the cache, and a walk that misses at each node is fifteen times
 * slower than one that does not. So a pass goes by the synopsis where it can, and opens the
 * bindings that it has to walk. */
#pragma once

#include "core/cache/location.h"

typedef enum Feature {
    HAS_LOOP = 1 << 0,     /* A recursive let. */
    HAS_FUNCTION = 1 << 1, /* A let-bound lambda, under any casts. */
    HAS_EVIDENCE = 1 << 2, /* At a mention. */
    HAS_LET = 1 << 3,
} Feature;

struct Synopsis {
    bool is_current;
    Feature features;
    guint nodes;
    gsize shape;  /* A hash of the nodes' kinds and of the variables that they mention. */
    Vars globals; /* One for each mention, from left to right. */
    Vars binders; /* Outer ones first. */
    Vars lets;    /* Those among them that a let binds. */
    VEC(PageLines) pages;
    gsize bytes;
};

/* Brings it up to date first, and with it the occurrences of the binders. It lasts until the next
 * call after the binding was touched. */
const Synopsis *binding_synopsis(Binding *top);
/* The same, and starts to load the binding into the cache. */
const Synopsis *binding_open(Binding *top);
void binding_prefetch(const Binding *top);
/* Renews the synopsis of a binding whose occurrences were just counted. */
void binding_review(Binding *top, bool has_moved);

/* Whoever alters a top-level binding calls one of these, or pass_report. The second also has it
 * printed from Core. */
void binding_touch(Binding *top);
void binding_mark_changed(Binding *top);
/* Touches it if it was altered, at the price of a walk. */
void binding_notice_changes(Binding *top);

/* Whether `wanted` holds for some top-level variable that it mentions. */
bool binding_mentions_any(Binding *top, bool (*wanted)(const Var *var, void *data), void *data);
/* The same for the variables of its lets. */
bool binding_has_let(Binding *top, bool (*wanted)(const Var *var));
/* Any of them. */
bool binding_has(Binding *top, Feature features);

/* False if the binding was altered and not touched. */
bool binding_matches_synopsis(Binding *top);

/* Loads, a few turns ahead, what is asked first about each binding. */
static inline void
bindings_look_ahead(Bindings bindings, guint index)
{
    enum {
        STEP = 4
    };
    if (index + 3 * STEP >= bindings.count)
        return;
    prefetch(bindings.items[index + 3 * STEP]);
    const Binding *later = bindings.items[index + 2 * STEP], *sooner = bindings.items[index + STEP];
    prefetch(&later->var->name.origin);
    prefetch(&later->var->global);
    prefetch(later->synopsis);
    prefetch(sooner->var->global);
    if (sooner->synopsis != NULL) {
        prefetch(sooner->synopsis->pages.items);
        prefetch(sooner->synopsis->globals.items);
    }
}

/* FOR_EACH, for top-level bindings. */
#define FOR_EACH_TOP(top, bindings)                                                                \
    for (guint top##_at = 0, top##_go = 1; top##_go && top##_at < (bindings).count; top##_at++)    \
        for (Binding *top = (top##_go = 0, bindings_look_ahead(bindings, top##_at),                \
                            (bindings).items[top##_at]);                                           \
             !top##_go; top##_go = 1)
