/* Why a claim about a binder was not proved, or why it holds, as notes on the source. */
#pragma once

#include "advice/binder_index.h"
#include "advice/warning.h"

/* The binder that carries the facts: for a variable of a function's clause, the parameter. */
Var *subject_of(const BinderIndex *binder_index, Var *var);
/* A parameter is judged by its function's signature as well. */
bool claim_holds(const BinderIndex *binder_index, const Var *var, Claim claim);

/* The branch or use that may leave it unevaluated. */
void explain_laziness(const BinderIndex *binder_index, Var *var, Notes *notes);
/* The use that surely evaluates it. */
void explain_strictness(const BinderIndex *binder_index, Var *var, Notes *notes);
/* The way to its second use. */
void explain_sharing(const Var *var, Notes *notes);
/* A use that keeps it from being absent. */
void explain_use(const BinderIndex *binder_index, const Var *var, Notes *notes);
/* Why the lambda that has this parameter may be called again. */
void explain_repetition(const BinderIndex *binder_index, const Var *param, Notes *notes);

/* The name of the class method that a variable is or implements, or else its own name. */
const char *callee_name(const Var *callee);
/* Whether it is `>>` or `>>=` of IO or ST. */
bool is_effect_sequencer(const Var *callee);
