/* Gives each binder its PrintedVar, and counts its uses as they will be printed. */
#include "facts/need.h"
#include "print/tree/tree.h"

PrintedVar *
declare_local(Var *var, guint depth, bool in_pattern)
{
    set_printed_note(var,
                     DRAFT_WITH(PrintedVar, .var = var, .depth = depth, .in_pattern = in_pattern));
    return printed_note(var);
}

static bool
is_section(const Expr *lambda)
{
    const Var *param = lambda->lambda.params.items[0];
    Expr *body = lambda->lambda.body;
    const Name *name = NULL;
    Exprs args = {0};
    if (body->kind == EXPR_CALL && body->call.function->kind == EXPR_VAR) {
        const Var *function = body->call.function->ref.var;
        name = function->global != NULL ? &function->name : NULL;
        args = body->call.args;
    } else if (body->kind == EXPR_CON && body->con.con == universe->cons) {
        name = &body->con.con->name;
        args = body->con.args;
    }
    if (lambda->lambda.params.count != 1 || param->written || type_is_unlifted(param->type) ||
        name == NULL || args.count != 2 || !is_infix_name(name) ||
        (body->kind == EXPR_CALL && name->module == NULL))
        return false;
    for (guint hole = 0; hole < 2; hole++) {
        const Expr *operand = args.items[1 - hole];
        if (args.items[hole]->kind == EXPR_VAR && args.items[hole]->ref.var == param &&
            atom_var(operand) != param && !tree_is_unlifted(operand) &&
            !(hole == 0 && symbol_is(name->text, "-")))
            return true;
    }
    return false;
}

static void count_at(Expr **place, void *depth);

bool
is_dead_temporary(const Binding *binding)
{
    return !binding->var->written && printed_note(binding->var)->uses == 0;
}

static void
count_in_let(Expr *let, guint depth)
{
    FOR_EACH (binding, let->let.bindings)
        declare_local(binding->var, depth, false);
    count_at(&let->let.body, &depth);
    FOR_EACH (binding, let->let.bindings) {
        /* A value with givens is computed anew for each mention. */
        guint inner = depth + (binding->givens.count > 0);
        if (let->let.recursive || !is_dead_temporary(binding))
            count_at(&binding->value, &inner);
    }
}

static void
count_at(Expr **place, void *depth)
{
    Expr *expr = *place;
    guint here = *(guint *)depth, inner = here + 1;
    switch (expr->kind) {
    case EXPR_VAR:
        if (expr->ref.var->global == NULL) {
            PrintedVar *local = printed_note(expr->ref.var);
            local->uses++;
            local->under_lambda |= local->depth != here;
            local->instantiated |= expr->ref.types.count > 0 || expr->ref.evidence.count > 0;
        }
        return;
    case EXPR_LAMBDA: {
        bool section = is_section(expr);
        FOR_EACH (param, expr->lambda.params)
            declare_local(param, inner, true)->is_section = section;
        count_at(&expr->lambda.body, section ? &here : &inner);
        return;
    }
    case EXPR_LET:
        count_in_let(expr, here);
        return;
    case EXPR_CASE:
        declare_local(expr->match.binder, here, true);
        FOR_EACH (alt, expr->match.alts)
            FOR_EACH (field, alt.fields)
                declare_local(field, here, true)->is_in_node =
                    type_may_stream(expr->match.binder->type);
        break;
    case EXPR_CALL:
        if (plain_local(expr->call.function) != NULL)
            plain_local(expr->call.function)->called = true;
        break;
    case EXPR_LITERAL:
    case EXPR_CON:
    case EXPR_CAST:
        break;
    }
    expr_visit_children(expr, count_at, depth);
}

void
count_locals(Binding *top)
{
    guint depth = 0;
    count_at(&top->value, &depth);
}
