/* Small questions about Core, and small pieces of it, that several passes need. */
#pragma once

#include "core/core.h"

static inline bool
alt_is_default(const Alt *alt)
{
    return alt->con == NULL && alt->literal == NULL;
}

/* The name under which the user knows it: for the method of an instance, that of the class. */
static inline const Var *
var_as_named(const Var *var)
{
    return var->global != NULL && var->global->method != NULL ? var->global->method : var;
}

static inline bool
var_has_trait(const Var *var, Trait trait)
{
    return var->global != NULL && (var_as_named(var)->global->traits & trait) != 0;
}

/* A call of the library's function or method `name`, with `count` arguments. */
bool is_call_of(const Expr *expr, const char *name, guint count);

Exprs vars_as_args(Span span, Vars vars);
bool args_are_vars(Exprs args, Vars vars);
/* A mention of the binding at its own type variables and givens. */
Expr *own_mention(Span span, Var *var, TyVars tyvars, Givens givens);
/* forall tyvars. givens => body */
Type *abstracted_type(TyVars tyvars, Givens givens, Type *body);

/* A number, a character or a constructor without fields, under any casts. */
bool expr_is_constant(const Expr *expr);
/* A saturated call of a primitive that is cheap and total once its arguments are evaluated. */
bool expr_is_pure_operation(const Expr *expr);
/* The same, where no argument needs evaluating. */
bool expr_is_unboxed_operation(const Expr *expr);
/* A top-level function with too few arguments, so that making it again repeats no work. */
bool expr_is_partial_application(const Expr *expr);
/* `case p of (a, _) -> a` */
bool expr_is_selector(const Expr *expr);

/* The variable that a case evaluates before anything but allocation has happened, or NULL. */
Var *expr_first_evaluated(const Expr *expr, guint most_steps);

/* The body of a let, or of a case with one branch; or NULL. */
Expr *expr_continuation(const Expr *expr);
/* What is left after all of those. */
const Expr *expr_outcome(const Expr *expr);

/* Sets Var.selects in a freshly desugared binding. */
void mark_selectors(Binding *top);
/* Whether it is still the selector thunk of a lazy pattern. */
bool binding_selects(const Binding *binding);
/* Whether a let allocates a suspended computation for it. */
bool binding_is_thunk(const Binding *binding);

/* Where counters say that such a thunk is. */
Span thunk_span(const Var *var, const Expr *value);

/* How many arguments a top-level function takes before it does any work. */
guint var_arity(const Var *var);
/* The parameters of a lambda and of those directly inside it, through casts. */
guint expr_leading_params(const Expr *expr);
/* Stands where a value is proved never to be evaluated. */
Expr *absent_value(Span span, Type *type);

/* The lambda under any casts, or NULL. */
static inline Expr *
binding_lambda(const Binding *binding)
{
    Expr *value = expr_without_casts(binding->value);
    return value->kind == EXPR_LAMBDA ? value : NULL;
}

/* Whether code that is not in the program may use this top-level variable of it. */
bool var_is_called_from_outside(const Program *program, const Var *var);

/* What an IO or ST action returns. */
bool type_is_effect_result(const Type *type);
bool type_is_unboxed_tuple(const Type *type);
/* A function, or a newtype of one. */
bool type_is_callable(const Type *type);
/* Int, Char, Double and the like: one constructor, around one unlifted field. */
bool type_is_box(const Type *type);
bool literal_is_power_of_two(const Literal *literal);
Literal *literal_at_type(const Literal *literal, Type *type);
/* `n#` for `n`. */
Symbol *unboxed_name(const Symbol *name);
