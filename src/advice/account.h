/* What is known of a binder, in plain words: the material of `explain` and of the HTML report. */
#pragma once

#include "advice/binder_index.h"
#include "advice/warning.h"

/* One value: what happens to it, and why. */
typedef struct Verdict {
    const char *label; /* Such as "`acc`" or "argument 2". */
    const char *text;  /* Such as "is lazy, and used at most once." */
    Notes why;
    bool stays_boxed; /* A lazy argument that could otherwise be unpacked. */
    VEC(Span) places; /* Its name; for a parameter, also its pattern in each clause. */
} Verdict;

typedef struct Account {
    Var *var;
    const char *type;
    const char *role;      /* Such as "a local function in `mean`". */
    Span extent;           /* Its definition; for a pattern's variable, just its name. */
    VEC(Span) namesakes;   /* For a parameter, its names in all the clauses. */
    VEC(Verdict) verdicts; /* A function has one for each argument. */
    Notes overloaded;      /* The calls in it that go through a dictionary. */
    const char *remark;    /* Or NULL. */
} Account;

/* For Core as written, with the facts of every analysis and their reasons. */
Account *account_of(const BinderIndex *binder_index, Var *var);
/* The variables that the user's source binds, in source order. */
Vars written_binders(const BinderIndex *binder_index);
/* The user's mentions of methods and overloaded functions whose instance is not known there. */
Notes overloaded_calls(Expr *expr);
