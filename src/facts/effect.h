/* Effects: the orders in which a call may evaluate its arguments, after Schrijvers and Mycroft. An
 * effect is a choice of paths, kept in normal form, and is immutable. Variables are numbers.
 *
 * Two things go beyond their algebra. A variable can be released: it is stored or handed on, and
 * may be evaluated at any later time, or never. And a path that fails keeps its events, so that
 * what is read off about order also holds for calls that do not return. */
#pragma once

#include "support/vec.h"

enum {
    EFFECT_VARIABLES = 64,
    LONGEST_PATH = 14,
    MOST_PATHS = 24,
};

typedef guint64 VariableSet;

typedef struct Path {
    VariableSet loose; /* Released from the start. What does not fit among the events goes here. */
    guint8 length;
    bool fails;
    guint8 events[LONGEST_PATH]; /* Twice the variable, plus one for a release. */
} Path;

typedef struct Effect {
    const Path *items; /* Sorted, and at least one. */
    guint count;
    bool capped; /* A limit made it, or a part of it, less exact. */
} Effect;

static inline VariableSet
variable_bit(guint variable)
{
    return (VariableSet)1 << variable;
}

static inline VariableSet
variables_below(guint limit)
{
    return limit < EFFECT_VARIABLES ? variable_bit(limit) - 1 : ~(VariableSet)0;
}

/* 0: it never returns. */
Effect effect_zero(void);
/* 1: it returns and evaluates nothing. */
Effect effect_one(void);
Effect effect_evaluate(Arena *arena, guint variable);
Effect effect_release(Arena *arena, VariableSet variables);

Effect effect_then(Arena *arena, Effect first, Effect second);
Effect effect_either(Arena *arena, Effect left, Effect right);
/* A call: variable `first + i` stands for an argument whose evaluation has the effect `args[i]`. */
Effect effect_substitute(Arena *arena, Effect effect, guint first, const Effect *args, guint count);
/* Keeps `count` variables from `first` on, and numbers them from 0. */
Effect effect_project(Arena *arena, Effect effect, guint first, guint count);
bool effect_equal(Effect left, Effect right);

bool effect_returns(Effect effect);
/* Evaluated or released on some path, a failing one included. */
VariableSet effect_mentions(Effect effect);
/* Whether each path that returns evaluates one of these. */
bool effect_needs_any(Effect effect, VariableSet variables);
/* Those that each path that returns evaluates. */
VariableSet effect_needs(Effect effect);
/* Whether some path that returns evaluates the variable, and another leaves it alone. */
bool effect_sometimes_needs(Effect effect, guint variable);
/* Those that have been evaluated whenever this one is demanded. */
VariableSet effect_predecessors(Effect effect, guint variable);
/* Whether one of `others` has been, though not always the same one. */
bool effect_follows_any(Effect effect, guint variable, VariableSet others);
/* Those that may be first demanded after this one. The rest precede it weakly. */
VariableSet effect_successors(Effect effect, guint variable);

/* The paths that return, as in `x.y + x.z?`. */
void effect_append(GString *out, Effect effect, const char *const *names);
