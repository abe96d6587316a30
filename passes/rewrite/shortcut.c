/* A function that builds a constructor only to call itself and take it apart again can jump
 * straight to the branch for it. That branch becomes a function of the fields, so no code is
 * copied. Loops over a work list or a state gain most. */
#include "core/clone.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/pass.h"
#include "passes/manager/placement.h"

enum {
    DEEPEST_PATTERN = 3,
    MOST_ARGUMENTS = 10,
};

/* One of the cases that the function begins with, and the alternative taken. */
typedef struct Step {
    const Var *scrutinee;
    Alt *alt;
} Step;

typedef struct Shortcut {
    Binding *function;
    GHashTable *values; /* From a let-bound Var to its constructor. */
    Step steps[DEEPEST_PATTERN];
    guint depth;
    Vars params; /* The function's, with fields in place of what the steps take apart. */
    Var *target;
} Shortcut;

static void
note_value(Expr *expr, void *values)
{
    const Binding *binding =
        expr->kind == EXPR_LET && !expr->let.recursive ? expr->let.bindings.items[0] : NULL;
    if (binding != NULL && binding->value->kind == EXPR_CON &&
        binding->var->type->kind != TYPE_FORALL && binding->var->occurrence.count == 1)
        g_hash_table_insert(values, binding->var, binding->value);
}

static const Expr *
value_of(const Shortcut *shortcut, const Expr *atom)
{
    return atom->kind == EXPR_VAR ? g_hash_table_lookup(shortcut->values, atom->ref.var) : NULL;
}

static guint
index_of(Vars vars, const Var *var)
{
    guint index = 0;
    while (index < vars.count && vars.items[index] != var)
        index++;
    return index;
}

static bool
is_self_call(const Shortcut *shortcut, const Expr *expr)
{
    return expr->kind == EXPR_CALL && expr->call.function->kind == EXPR_VAR &&
           expr->call.function->ref.var == shortcut->function->var &&
           expr->call.args.count >= shortcut->function->value->lambda.params.count;
}

/* Takes the call's arguments through one more step. */
static bool
take_step(const Shortcut *shortcut, Step step, Vars *params, Exprs *args)
{
    guint index = index_of(*params, step.scrutinee);
    const Expr *value = index < params->count ? value_of(shortcut, args->items[index]) : NULL;
    if (value == NULL || value->con.con != step.alt->con)
        return false;
    Vars new_params = VEC_SLICE(*params, 0, index);
    Exprs new_args = VEC_SLICE(*args, 0, index);
    VEC_APPEND(new_params, step.alt->fields);
    VEC_APPEND(new_args, value->con.args);
    VEC_APPEND(new_params, VEC_FROM(*params, index + 1));
    VEC_APPEND(new_args, VEC_FROM(*args, index + 1));
    *params = new_params;
    *args = new_args;
    return true;
}

/* The case at the start of `body`, if it is the only use of what it takes apart. In `f xs@(x : _) =
 * g x xs`, the branch needs the cell that the shortcut would not build. */
static Expr *
sole_match(Expr *body)
{
    if (body->kind != EXPR_CASE || body->match.scrutinee->kind != EXPR_VAR ||
        body->match.binder->occurrence.count > 0)
        return NULL;
    const Var *var = body->match.scrutinee->ref.var;
    return var->global == NULL && var->occurrence.count == 1 && !type_is_box(var->type) ? body
                                                                                        : NULL;
}

/* A strict field is evaluated when its constructor is built, and a parameter is not. */
static bool
is_plain(const DataCon *con)
{
    FOR_EACH (field, con->fields)
        if (field.strict || field.type->kind == TYPE_FORALL)
            return false;
    return con->fields.count > 0 && con->existentials.count + con->context.count == 0;
}

/* The first call that builds an argument sets the pattern. */
static void
find_pattern(Shortcut *shortcut, const Expr *call)
{
    if (shortcut->depth > 0 || !is_self_call(shortcut, call))
        return;
    Vars params = shortcut->function->value->lambda.params;
    Exprs args = call->call.args;
    Expr *match = sole_match(shortcut->function->value->lambda.body);
    /* A lone product is left to worker-wrapper. */
    if (match == NULL || match->match.alts.count < 2)
        return;
    while (match != NULL && shortcut->depth < DEEPEST_PATTERN) {
        Step step = {match->match.scrutinee->ref.var, NULL};
        bool taken = false;
        for (guint i = 0; i < match->match.alts.count && !taken; i++) {
            step.alt = &match->match.alts.items[i];
            taken = step.alt->con != NULL && is_plain(step.alt->con) &&
                    params.count + step.alt->fields.count <= MOST_ARGUMENTS &&
                    take_step(shortcut, step, &params, &args);
        }
        if (!taken)
            return;
        shortcut->steps[shortcut->depth++] = step;
        shortcut->params = params;
        /* Below the first, a choice of constructors would narrow the pattern to few calls. */
        match = sole_match(step.alt->body);
        match = match != NULL && match->match.alts.count == 1 ? match : NULL;
    }
}

static void
redirect(Expr **place, void *data)
{
    Shortcut *shortcut = data;
    const Expr *call = *place;
    if (!is_self_call(shortcut, call)) {
        expr_visit_children(*place, redirect, data);
        return;
    }
    Vars params = shortcut->function->value->lambda.params;
    Exprs args = call->call.args;
    for (guint i = 0; i < shortcut->depth; i++)
        if (!take_step(shortcut, shortcut->steps[i], &params, &args))
            return;
    const Expr *old = call->call.function;
    *place = expr_call(
        call->span, expr_ref(old->span, shortcut->target, old->ref.types, old->ref.evidence), args);
}

static Binding *
make_shortcut(PassContext *context, Binding *top, Shortcut shortcut)
{
    Binding *binding = shortcut.function;
    Expr **branch = &shortcut.steps[shortcut.depth - 1].alt->body;
    Span span = (*branch)->span;
    Type *type = expr_type(expr_lambda(span, shortcut.params, *branch));
    shortcut.target =
        derived_var(binding->var, "On", type_forall(binding->tyvars, (Types){0}, type));
    redirect(&binding->value, &shortcut);
    Binding *added = binding_new(shortcut.target, binding->tyvars, (Givens){0},
                                 expr_lambda(span, shortcut.params, *branch));

    /* The branch keeps its variables, so what is left of the function gets new ones. */
    *branch = expr_call(span, own_mention(span, shortcut.target, binding->tyvars, (Givens){0}),
                        vars_as_args(span, shortcut.params));
    g_auto(Cloner) cloner = cloner_new();
    binding->tyvars = clone_tyvars(&cloner, binding->tyvars);
    binding->value = clone_expr(&cloner, binding->value);
    pass_report(context, top, binding->var->name.span,
                "`%s` calls itself without building the `%s` that it would take apart",
                binding->var->name.text->text, shortcut.steps[0].alt->con->name.text->text);
    return added;
}

typedef struct Finder {
    PassContext *context;
    Binding *top;
    GHashTable *values;
    GHashTable *around; /* From the Var of each function around this place to its Shortcut. */
} Finder;

static void shortcut_within(Expr **place, void *data);

/* Returns the new function, or NULL. */
static Binding *
shortcut_function(Finder *finder, Binding *binding)
{
    Shortcut shortcut = {.function = binding, .values = finder->values};
    if (binding->value->kind == EXPR_LAMBDA && binding->var->inlining == INLINE_UNSPECIFIED &&
        binding->givens.count == 0)
        g_hash_table_insert(finder->around, binding->var, &shortcut);
    shortcut_within(&binding->value, finder);
    g_hash_table_remove(finder->around, binding->var);
    return shortcut.depth > 0 ? make_shortcut(finder->context, finder->top, shortcut) : NULL;
}

static void
shortcut_within(Expr **place, void *data)
{
    Finder *finder = data;
    Expr *expr = *place;
    Shortcut *callee = expr->kind == EXPR_CALL
                           ? g_hash_table_lookup(finder->around, atom_var(expr->call.function))
                           : NULL;
    if (callee != NULL)
        find_pattern(callee, expr);
    if (expr->kind != EXPR_LET || !expr->let.recursive) {
        expr_visit_children(expr, shortcut_within, data);
        return;
    }
    Bindings bindings = expr->let.bindings;
    FOR_EACH (binding, bindings) {
        Binding *added = shortcut_function(finder, binding);
        if (added != NULL)
            VEC_PUSH(expr->let.bindings, added);
    }
    shortcut_within(&expr->let.body, data);
}

static bool
is_same(const Var *var, void *other)
{
    return var == other;
}

static bool
may_recur(const Turn *turn)
{
    return binding_has(turn->top, HAS_LET) &&
           (binding_has(turn->top, HAS_LOOP) ||
            binding_mentions_any(turn->top, is_same, turn->top->var));
}

static void
make_shortcuts(const Turn *turn)
{
    Binding *top = turn->top;
    g_autoptr(GHashTable) values = g_hash_table_new(NULL, NULL);
    expr_each_node(top->value, note_value, values);
    if (g_hash_table_size(values) == 0)
        return;
    g_autoptr(GHashTable) around = g_hash_table_new(NULL, NULL);
    Binding *added = shortcut_function(&(Finder){turn->context, top, values, around}, top);
    if (added != NULL)
        placement_add(turn->placement, top, added);
}

const Pass pass_shortcut = {
    .name = "shortcut",
    .summary = "lets a function call itself without building what it would take apart",
    .rewrites = true,
    .turns = {may_recur, make_shortcuts},
};
