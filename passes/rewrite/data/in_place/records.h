/* Spreads a loop's record or tuple into its fields, so that an array in it is a parameter. */
#pragma once

#include "core/core.h"

typedef struct Spreading {
    const Var *loop;
    guint position;        /* Of the record among the parameters. */
    guint32 evaluated;     /* A bit for each lazy field that the loop surely needs. */
    GHashTable *functions; /* From the variable of a let around the loop to its Binding. */
    guint array;           /* The field that is to be updated. */
    Var *spread;           /* The result's name: the tail calls that know their fields call it. */
    bool has_strays;       /* Some other tail call is left, which still calls `loop`. */
} Spreading;

/* Alters `lambda`, which has to need the record. */
Expr *with_record_spread(Spreading *spreading, Expr *lambda);
