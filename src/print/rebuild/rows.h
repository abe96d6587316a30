/* Reads nested cases as rows of patterns and guards, as clauses and alternatives have them. */
#pragma once

#include "print/tree/tree.h"

/* What happens when no row matches. Code that does just that is left out. */
typedef enum MissKind {
    MISS_NEVER,
    MISS_RAISES, /* PatternMatchFail */
    MISS_FAILS,  /* The `fail` of a do block. */
    MISS_SKIPS,  /* The [] of a comprehension. */
    MISS_JUMPS,
} MissKind;

typedef struct Miss {
    MissKind kind;
    const PrintedVar *jump;
} Miss;

/* One test in a row's patterns. With neither `alt` nor `constant`, it only evaluates. */
typedef struct Test {
    PrintedVar *subject;
    const Alt *alt;
    const Expr *constant; /* A literal that is compared with ==. */
    bool behind;          /* Its pattern stands to the left of an earlier test's. */
    const struct Test *earlier;
} Test;

/* A `let`, or a case that goes on only if it matches or is True. */
typedef struct Guard {
    Expr *expr;
    const Test *tests; /* Of a pattern guard. */
    const struct Guard *next;
} Guard;

typedef struct Way {
    const Guard *guards;
    Expr *body;
} Way;

typedef VEC(Way) Ways;

typedef struct Row {
    const Test *tests; /* The last first. */
    Expr *leaf;        /* All that follows the patterns. */
    Exprs lets;        /* The leaf again: the lets that it starts with, and then its guards. */
    Ways ways;
    bool needs_guards; /* It may fall through, so `leaf` alone will not do. */
    bool follows_jump; /* The row before falls through to it. */
} Row;

typedef VEC(Row) Rows;

/* At least one row, for matching `subjects` from left to right. */
Rows rows_of(Vars subjects, Expr *body, Miss miss);
/* Takes as much as one row of patterns without guards can hold. Only `tests` and `leaf` are set. */
Row single_row(Vars subjects, Expr *body, Miss miss);
/* For a case, or a `let` of a jump that falls through in one. Otherwise returns no rows. */
Rows case_rows(Expr *expr, Expr **match);

/* What a case examines: the variable that it is on, or else its binder. */
PrintedVar *case_subject(const Expr *match);
/* Returns false unless the case is on a Bool and does not name it. */
bool as_condition(const Expr *match, Expr **then, Expr **otherwise);
/* The same for a case on a primitive comparison, such as `a <# b`. */
bool as_comparison(const Expr *match, Expr **then, Expr **otherwise);
/* The jump that a `let` binds, or NULL. */
PrintedVar *bound_jump(const Expr *expr);
