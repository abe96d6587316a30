/* Traversals of Core that many passes need. */
#pragma once

#include "core/core.h"

typedef void ExprVisitor(Expr *expr, void *data);
typedef void VarVisitor(Var *var, void *data);

/* Visits `expr` and everything in it, parents first. */
void expr_each_node(Expr *expr, ExprVisitor *visit, void *data);
/* Visits each EXPR_VAR. */
void expr_each_mention(Expr *expr, ExprVisitor *visit, void *data);
/* Only those among its first nodes. Returns whether that was all of them. */
bool expr_each_early_mention(Expr *expr, guint most_nodes, ExprVisitor *visit, void *data);
/* Only those of variables that are bound outside `expr`. */
void expr_each_free_mention(Expr *expr, ExprVisitor *visit, void *data);
void expr_each_binder(Expr *expr, VarVisitor *visit, void *data);
/* Only those that the node itself binds. */
void expr_each_own_binder(Expr *expr, VarVisitor *visit, void *data);
/* A VarVisitor. */
void var_forget_facts(Var *var, void *unused);
guint expr_node_count(Expr *expr);

/* Visits the place of each expression whose value can become that of `*expr`: through lets, cases
 * and the bodies of join points, whose jumps are left out. Needs occurrences. */
void expr_each_tail(Expr **expr, ChildVisitor *visit, void *data);

/* The same, where `visit` replaces each by an expression of type `result`. */
void expr_replace_tails(Expr **expr, Type *result, ChildVisitor *visit, void *data);

/* Sets the type of a join point whose body is about to change its own. */
void join_point_returns(Binding *binding, Type *result);

/* Visits each instance that the evidence is built from, with those of their superclasses. */
typedef void InstanceVisitor(Instance *instance, void *data);
void evidence_each_instance(const Evidence *evidence, InstanceVisitor *visit, void *data);
/* True if it rests on no given. */
bool evidence_is_closed(const Evidence *evidence);

typedef struct BindingGroup {
    Bindings bindings;
    bool recursive;
} BindingGroup;

typedef VEC(BindingGroup) BindingGroups;

/* For each binding, the indices of those that it mentions. */
Indices *binding_graph(Arena *arena, Bindings bindings);
/* The strongly connected components, each after those that it mentions. */
BindingGroups binding_groups(Bindings bindings);
