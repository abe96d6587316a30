/* Recognises an array that holds a function's value at each of its indices:
 *
 *   listArray b [e | i <- range b]        listArray (0, n) (map f [0 .. n])
 *   array b [(i, e) | i <- range b]
 *   array ((0, 0), (m, n)) [((i, j), e) | i <- [0 .. m], j <- [0 .. n]]
 */
#pragma once

#include "core/core.h"

typedef struct Tabulation {
    Expr **call;    /* The place of the call that builds the array, under its lets. */
    Expr *bounds;   /* An atom. */
    Expr *function; /* A new expression, valid at that place. */
    Evidence *indexing;
} Tabulation;

/* Leaves `value` as it is. The lets of `scope` tell what the variables in it stand for. */
bool find_tabulation(Expr *scope, Expr **value, Tabulation *found);
