/* Where values go: who calls a function, and what receives the result of a call. */
#pragma once

#include "advice/binder_index.h"
#include "facts/demand.h"

/* What receives a value: a binding or its function's caller, or else a case. */
typedef struct Receiver {
    const Home *home;
    const Expr *match;
} Receiver;

typedef struct Uses {
    const BinderIndex *binder_index;
    GHashTable *receivers; /* From a call to its Receiver. */
} Uses;

Uses uses_new(const BinderIndex *binder_index);
void uses_clear(Uses *uses);

/* Zeroed where it is not known. */
Receiver receiver_of_call(const Uses *uses, const Expr *call);
/* Whether code that we cannot see may mention it. */
bool is_open(const Home *home);
/* Whether the occasion is the head of a call with at least that many arguments. */
bool is_call_with(Occasion occasion, guint count);

/* The name of the library function or method that `expr` calls, or "". A method counts only at a
 * known instance of the library's. */
const char *library_callee(const Expr *expr);
/* The same, but only where any container that it is overloaded on is a list. */
const char *list_callee(const Expr *expr);
/* Whether `word` is one of the `words`, which spaces separate. */
bool is_one_of(const char *word, const char *words);
/* A built-in number, Char or Bool. */
bool is_plain_number(const Type *type);
/* NULL where it is not known. Only its strictness is to be relied on. */
const Signature *callee_signature(const BinderIndex *binder_index, const Expr *callee);
