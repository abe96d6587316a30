/* How long cells must live. Time is a clock that ticks as the analysis walks the code, so that it
 * orders the events of one call. A lifetime is the latest time of all those that it outlives. */
#pragma once

#include "support/table.h"
#include "support/vec.h"

typedef guint Time;
typedef guint Lifetime;

#define END_OF_TIME G_MAXUINT

enum {
    FOREVER, /* The first Lifetime: in a reference, or with code that is not followed. */
};

/* That of a value's own cell, and of whatever is reached through it or returned by it. */
typedef struct Life {
    Lifetime cell, inside;
} Life;

/* `longer` outlives `shorter`, once the lifetime in whose list this is reaches `*from`. */
typedef struct Constraint {
    Lifetime longer, shorter;
    const Time *from; /* NULL for always; then the list is that of `shorter`. */
    guint next;
} Constraint;

typedef struct Node {
    Time until;
    guint constraints; /* 0 ends the list. */
} Node;

typedef struct Lifetimes {
    TABLE(Node) nodes;
    TABLE(Constraint) constraints;
    TABLE(Lifetime) agenda;
    TABLE(Constraint) enabled; /* Those that came into force in this round. */
} Lifetimes;

void lifetimes_init(Lifetimes *lifetimes);
void lifetimes_clear(Lifetimes *lifetimes);
Life life_new(Lifetimes *lifetimes);
void lasts_until(Lifetimes *lifetimes, Lifetime lifetime, Time time);
void outlives(Lifetimes *lifetimes, Lifetime longer, Lifetime shorter);
/* An argument outlives a call's result if the parameter lives until `*end`, when the callee
 * returns; and lives forever if the parameter does. `*end` is read only when solving. */
void outlives_if_kept(Lifetimes *lifetimes, Lifetime argument, Lifetime result, Lifetime parameter,
                      const Time *end);
void lifetimes_solve(Lifetimes *lifetimes);

static inline Time
end_of(const Lifetimes *lifetimes, Lifetime lifetime)
{
    return lifetimes->nodes.items[lifetime].until;
}
