/* Calls of the library, for the passes that put them in. */
#pragma once

#include "core/core.h"

/* From the instances, and from `known`, which may be NULL. Returns NULL if there is none. */
Evidence *evidence_for(Type *predicate, Evidence *known);
/* A mention at those types, with methods resolved. Returns NULL if some evidence is lacking. */
Expr *library_mention(Span span, Var *var, Types types, Evidence *known);
/* The same, at the types that make it take `args` and give `result`, which may be NULL. The
 * arguments need not be atoms. */
Expr *library_call(Span span, Var *var, Exprs args, Type *result, Evidence *known);
/* A call whose arguments need not be atoms. */
Expr *call_with_values(Span span, Expr *function, Exprs args);
/* What a library module exports under that name, or NULL. */
Var *var_exported_by(const Module *module, const char *name);
