/* Sestoft's order between the occurrences of a variable, and what each of them then finds.
 *
 *   survey.c   lists the occurrences, and links each to whatever it hands the variable to
 *   paths.c    finds the paths of occurrences through a scope, and their relations
 *   status.c   settles the guesses, and records what follows */
#pragma once

#include "passes/shared/effects/effects.h"

/* Something that holds until it is shown not to. NULL stands for one that is refuted. */
typedef struct Guess {
    bool is_refuted;
    VEC(struct Guess *) dependants;
} Guess;

typedef struct Subject Subject;

/* An occurrence, as the syntax shows it. */
typedef struct Use {
    Span span;
    const Expr *match; /* The case whose scrutinee it is, or NULL. */
    Subject *receiver; /* The parameter or alias that it is given to, or NULL. */
    bool repeats;      /* It may run more than once for each binding of the variable. */
    bool lingers;      /* What it hands the variable to may demand it again, at any time. */
} Use;

struct Subject {
    Var *var;
    Expr *scope;   /* NULL if its occurrences are not put in order. */
    guint depth;   /* How many lambdas that may repeat are around its binder. */
    VEC(Use) uses; /* In the order of expr_visit_children. */
    bool is_value; /* It never stands for a thunk. */
    Vars params;   /* Of a function. */

    Guess fresh;  /* It is a thunk, and nothing else demands that before this variable does. */
    Guess owned;  /* Nothing else demands its thunk once this variable has. */
    Guess marked; /* Its thunk is single-entry in any case. */
    /* Through it, or through a function's result, no cell's tail is demanded before its head. */
    Guess head_first;
};

/* An alternative for a cell, which has to keep that order for its scrutinee's guess to stand. */
typedef struct CellReader {
    const Alt *alt;
    Guess *head_first;
} CellReader;

typedef struct Survey {
    Arena arena;
    const Program *program;
    Effects *effects;
    Map subjects; /* From a Var. */
    VEC(Subject *) locals;
    Map cells; /* From the Expr that builds one to the `head_first` of those that read it. */
    VEC(CellReader) readers;
    guint depth;
} Survey;

/* survey.c */

void guess_refute(Guess *guess);
void guess_rests_on(Survey *survey, Guess *guess, Guess *premise);
void survey_program(Survey *survey);

/* A constructor with one field of its own type, the tail. Its head is the first other lifted one.
 */
typedef struct CellShape {
    bool is_cell;
    guint head, tail;
} CellShape;

CellShape cell_shape(const DataCon *con);

/* paths.c */

/* Occurrences are numbered as they are met. Their order is that of their first demands. */
typedef struct Order {
    Effect paths;
    guint count;
    VariableSet leads;    /* Those of the first variable. */
    VariableSet preceded; /* Those that are demanded only after one of the leads has been. */
    VariableSet predecessors[EFFECT_VARIABLES]; /* Surely demanded before it. */
    VariableSet successors[EFFECT_VARIABLES];   /* Perhaps demanded after it. */
} Order;

/* For the `count` occurrences of `lead` and `other`, which may be NULL. The paths are in `arena`.
 * Returns false if that passes a limit. */
bool trace_occurrences(const Survey *survey, Arena *arena, Expr *scope, const Var *lead,
                       const Var *other, guint count, Order *order);

/* status.c */

/* Records the mentions of each variable. With `skips_updates`, the machine may act on last uses. */
void record_occurrences(const Program *program, Effects *effects, bool skips_updates);
