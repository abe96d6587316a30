/* A cell has to be read before it is overwritten, and so its index is evaluated early. That is
 * allowed if the index is cheap and cannot fail, or is about to be needed anyway. */
#include "core/query.h"
#include "facts/demand.h"
#include "passes/rewrite/data/in_place/drafter.h"
#include "passes/shared/library.h"
#include "passes/shared/mentions.h"
#include "rename/module.h"

enum {
    DEEPEST_INDEX = 8,
};

bool
is_array_function(const Var *var, const char *name)
{
    var = var_as_named(var);
    return name_is_imported(&var->name) && symbol_is(var->name.text, name) &&
           (var_is_known(var, name) ||
            var == var_exported_by(map_get(&universe->modules, symbol("Data.Array.IArray")->id),
                                   name));
}

bool
expr_calls_known(const Expr *expr, const char *name, guint count)
{
    return expr->kind == EXPR_CALL && expr->call.args.count == count &&
           expr->call.function->kind == EXPR_VAR &&
           is_array_function(expr->call.function->ref.var, name);
}

static const Expr *
value_of(const Drafter *drafter, const Expr *expr)
{
    if (expr->kind == EXPR_LET)
        return expr->let.body;
    const Binding *binding =
        expr->kind == EXPR_VAR ? map_get(&drafter->values, expr->ref.var->name.id) : NULL;
    return binding != NULL ? binding->value : NULL;
}

const Expr *
definition_of(const Drafter *drafter, const Expr *expr)
{
    while (value_of(drafter, expr) != NULL)
        expr = value_of(drafter, expr);
    return expr;
}

static bool *
readiness_of(const Drafter *drafter, const Var *var)
{
    return map_get(&drafter->ready, var->name.id);
}

bool
var_is_ready(const Drafter *drafter, const Var *var)
{
    return readiness_of(drafter, var) != NULL && *readiness_of(drafter, var);
}

static bool
is_ready(const Drafter *drafter, const Expr *expr)
{
    return expr->kind == EXPR_VAR && var_is_ready(drafter, expr->ref.var);
}

void
note_ready(Drafter *drafter, Var *var)
{
    if (readiness_of(drafter, var) == NULL)
        map_put_in(&drafter->arena, &drafter->ready, var->name.id,
                   ARENA_NEW(&drafter->arena, bool));
    if (!*readiness_of(drafter, var))
        VEC_PUSH_IN(&drafter->arena, drafter->trail, var);
    *readiness_of(drafter, var) = true;
}

void
forget_needs(Drafter *drafter, guint trail_count)
{
    while (drafter->trail.count > trail_count)
        *readiness_of(drafter, drafter->trail.items[--drafter->trail.count]) = false;
}

/* An index is evaluated through and through, and anything else only at the top. */
static void
follow(Drafter *drafter, const Expr *expr, bool is_index, guint depth)
{
    if (depth == 0 || is_ready(drafter, expr))
        return;
    if (expr->kind == EXPR_VAR && (is_index || type_is_box(expr->ref.var->type)))
        note_ready(drafter, expr->ref.var);
    if (value_of(drafter, expr) != NULL) {
        follow(drafter, value_of(drafter, expr), is_index, depth);
    } else if (expr->kind == EXPR_CASE) {
        follow(drafter, expr->match.scrutinee, false, depth - 1);
    } else if (expr->kind == EXPR_CON && is_index) {
        FOR_EACH (part, expr->con.args)
            follow(drafter, part, true, depth - 1);
    } else if (expr_calls_known(expr, "!", 2) &&
               atom_var(definition_of(drafter, expr->call.args.items[0])) == drafter->array) {
        follow(drafter, expr->call.args.items[1], true, depth - 1);
    } else if (expr->kind == EXPR_CALL && atom_var(expr->call.function) != NULL) {
        const Signature *signature = atom_var(expr->call.function)->facts.signature;
        for (guint i = 0; signature != NULL && signature->args.count <= expr->call.args.count &&
                          i < signature->args.count;
             i++)
            if (signature->args.items[i]->strict)
                follow(drafter, expr->call.args.items[i], false, depth - 1);
    }
}

void
note_needs(Drafter *drafter, const Expr *expr)
{
    follow(drafter, expr, false, DEEPEST_INDEX);
}

void
note_keys(Drafter *drafter, const Expr *updates)
{
    for (const Expr *list = definition_of(drafter, updates);
         list->kind == EXPR_CON && list->con.args.count > 0;
         list = definition_of(drafter, list->con.args.items[1])) {
        const Expr *pair = definition_of(drafter, list->con.args.items[0]);
        if (pair->kind == EXPR_CON)
            follow(drafter, pair->con.args.items[0], true, DEEPEST_INDEX);
        if (pair->kind == EXPR_CON && drafter->drafts->is_unboxed)
            note_needs(drafter, pair->con.args.items[1]);
    }
}

static bool
is_total_arithmetic(const Expr *call)
{
    if (call->kind != EXPR_CALL || call->call.args.count != 2 ||
        call->call.function->kind != EXPR_VAR || !type_is_known(expr_type(call), "Int"))
        return false;
    const Var *name = var_as_named(call->call.function->ref.var);
    const Expr *divisor = call->call.args.items[1];
    if (var_is_known(name, "div") || var_is_known(name, "mod") || var_is_known(name, "quot") ||
        var_is_known(name, "rem"))
        return divisor->kind == EXPR_LITERAL && divisor->literal->integer > 0;
    return var_is_known(name, "+") || var_is_known(name, "-") || var_is_known(name, "*");
}

static bool
is_ready_within(const Drafter *drafter, const Expr *expr, guint depth)
{
    if (expr_is_constant(expr) || is_ready(drafter, expr))
        return true;
    if (value_of(drafter, expr) != NULL)
        return is_ready_within(drafter, value_of(drafter, expr), depth);
    if (depth == 0 || (expr->kind != EXPR_CON && !is_total_arithmetic(expr)))
        return false;
    Exprs parts = expr->kind == EXPR_CON ? expr->con.args : expr->call.args;
    FOR_EACH (part, parts)
        if (!is_ready_within(drafter, part, depth - 1))
            return false;
    return true;
}

bool
index_is_ready(const Drafter *drafter, const Expr *index)
{
    return is_ready_within(drafter, index, DEEPEST_INDEX);
}
