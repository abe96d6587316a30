/* Copies Core with fresh binders, replacing variables, types and evidence on the way. A copied
 * binder keeps its name and occurrences, and loses its facts. */
#pragma once

#include "core/core.h"

typedef struct Cloner {
    Arena arena;
    Map replacements; /* From a Var, TyVar or Given to another Var, a Type or Evidence. */
} Cloner;

Cloner cloner_new(void);
void cloner_clear(Cloner *cloner);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Cloner, cloner_clear)

void cloner_replace_var(Cloner *cloner, const Var *var, Var *replacement);
void cloner_replace_tyvar(Cloner *cloner, const TyVar *var, Type *replacement);
void cloner_replace_given(Cloner *cloner, const Given *given, Evidence *replacement);
/* Replaces the binding's type variables and givens. */
void cloner_instantiate(Cloner *cloner, const Binding *binding, Types types, Evidences evidence);

/* The copy of a binder that was cloned. */
Var *cloned_var(const Cloner *cloner, const Var *var);

/* Each of these makes fresh binders, which later copies then mention. */
Var *clone_binder(Cloner *cloner, const Var *var);
Vars clone_binders(Cloner *cloner, Vars vars);
TyVars clone_tyvars(Cloner *cloner, TyVars vars);
Givens clone_givens(Cloner *cloner, Givens givens);

Type *clone_type(Cloner *cloner, Type *type);
Types clone_types(Cloner *cloner, Types types);
Evidences clone_evidences(Cloner *cloner, Evidences evidence);
/* Resolves the methods whose instance the replacements make known. */
Expr *clone_expr(Cloner *cloner, Expr *expr);

/* A copy of the binding's value at the types and evidence of `mention`. */
Expr *clone_value_at(const Binding *binding, const Expr *mention);
/* Binds `var` to a copy of the binding's value, which calls `var` where that calls itself. */
Binding *clone_binding(const Binding *binding, Var *var);
