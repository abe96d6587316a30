#include "passes/rewrite/data/in_place/records.h"

#include "core/clone.h"
#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/shared/moves.h"
#include "passes/shared/unfold.h"

enum {
    LARGEST_UNFOLDED = 300, /* In nodes. */
    MOST_COPIED = 3000,
};

typedef struct Spreader {
    Spreading *spreading;
    const Type *record;
    guint arity;
    Arena arena;
    Map built; /* From the id of a variable to the construction that it stands for. */
    int fuel;
} Spreader;

static const Expr *
construction_of(const Spreader *spreader, const Expr *expr)
{
    if (expr->kind == EXPR_CON)
        return expr;
    return expr->kind == EXPR_VAR ? map_get(&spreader->built, expr->ref.var->name.id) : NULL;
}

static bool
may_copy(Spreader *spreader, Expr *expr)
{
    spreader->fuel -= (int)expr_node_count(expr);
    return spreader->fuel > 0;
}

static bool
is_next_turn(const Spreader *spreader, const Expr *expr)
{
    return expr->kind == EXPR_CALL && expr->call.function->kind == EXPR_VAR &&
           expr->call.function->ref.var == spreader->spreading->loop &&
           expr->call.args.count == spreader->arity;
}

static void open_record(Expr **place, void *data);

/* The next record is computed where it is needed, which a turn of the loop is sure to do. */
static Expr *
moved_to_use(Spreader *spreader, Expr *let, const Binding *binding)
{
    Expr *body = let->let.body;
    if (body->kind == EXPR_VAR && body->ref.var == binding->var)
        return binding->value;
    if (is_next_turn(spreader, body) &&
        atom_var(body->call.args.items[spreader->spreading->position]) == binding->var)
        return expr_force(let->span, binding->var, binding->value, body);
    return !expr_has_operand(body, binding->var) && is_used_once_on_each_path(body, binding->var) &&
                   may_copy(spreader, binding->value)
               ? let_sunk_to_uses(let)
               : NULL;
}

static void
open_let(Spreader *spreader, Expr **place, Binding *binding)
{
    open_record(&binding->value, spreader);
    if (type_equal(binding->var->type, spreader->record)) {
        const Expr *last = binding->value;
        while (last->kind == EXPR_LET)
            last = last->let.body;
        const Expr *construction = construction_of(spreader, last);
        Expr *moved = construction == NULL ? moved_to_use(spreader, *place, binding) : NULL;
        if (moved != NULL) {
            *place = moved;
            open_record(place, spreader);
            return;
        }
        if (construction != NULL) {
            place = float_inner_lets(place);
            map_put_in(&spreader->arena, &spreader->built, binding->var->name.id, construction);
        }
    }
    open_record(&(*place)->let.body, spreader);
}

/* The case, with each result of `*place` for its scrutinee. */
static void
match_results(Spreader *spreader, Expr **place, const Expr *match, bool is_shared)
{
    Expr *value = *place;
    if (value->kind == EXPR_LET) {
        match_results(spreader, &value->let.body, match, is_shared);
        return;
    }
    const Alt *only = match->match.alts.items;
    if (value->kind == EXPR_CASE &&
        (value->match.alts.count < 2 || may_copy(spreader, only->body))) {
        value->match.type = match->match.type;
        FOR_INDEX (i, value->match.alts)
            match_results(spreader, &value->match.alts.items[i].body, match,
                          is_shared || value->match.alts.count > 1);
        return;
    }
    g_auto(Cloner) cloner = cloner_new();
    Var *binder = is_shared ? clone_binder(&cloner, match->match.binder) : match->match.binder;
    Alt alt = *only;
    if (is_shared) {
        alt.fields = clone_binders(&cloner, only->fields);
        alt.body = clone_expr(&cloner, only->body);
    }
    const Expr *construction = construction_of(spreader, value);
    if (construction == NULL) {
        open_record(&alt.body, spreader);
        *place = expr_case(match->span, value, binder, VEC_OF(Alts, alt), match->match.type);
        return;
    }
    FOR_EACH (field, alt.fields)
        alt.body = expr_let(match->span, field, construction->con.args.items[field_at], alt.body);
    *place = expr_let(match->span, binder, value, alt.body);
    open_record(place, spreader);
}

/* The function that a call hands the record to, if it may be copied there. */
static const Binding *
helper_of(const Spreader *spreader, const Expr *call)
{
    bool takes_record = false;
    FOR_EACH (arg, call->call.args)
        takes_record |= arg->kind == EXPR_VAR && construction_of(spreader, arg) != NULL;
    const Var *var = call->call.function->kind == EXPR_VAR ? call->call.function->ref.var : NULL;
    if (!takes_record || var == NULL || var == spreader->spreading->loop)
        return NULL;
    const Binding *binding = var->global != NULL
                                 ? var->global->binding
                                 : g_hash_table_lookup(spreader->spreading->functions, var);
    const Expr *lambda = binding != NULL ? binding->value : NULL;
    if (lambda == NULL || lambda->kind != EXPR_LAMBDA ||
        lambda->lambda.params.count != call->call.args.count)
        return NULL;
    return var->global == NULL || global_callee(call, LARGEST_UNFOLDED) != NULL ||
                   expr_is_selector(lambda->lambda.body)
               ? binding
               : NULL;
}

static void
open_record(Expr **place, void *data)
{
    Spreader *spreader = data;
    Expr *expr = *place;
    const Binding *helper = expr->kind == EXPR_CALL ? helper_of(spreader, expr) : NULL;
    if (plain_binding_of(expr) != NULL) {
        open_let(spreader, place, plain_binding_of(expr));
    } else if (expr->kind == EXPR_CASE && expr->match.alts.count == 1 &&
               type_equal(expr->match.binder->type, spreader->record)) {
        open_record(&expr->match.scrutinee, data);
        *place = expr->match.scrutinee;
        match_results(spreader, place, expr, false);
    } else if (helper != NULL && may_copy(spreader, helper->value)) {
        const Expr *lambda = clone_value_at(helper, expr->call.function);
        *place = lambda->lambda.body;
        FOR_EACH (param, lambda->lambda.params)
            *place = expr_let(expr->span, param, expr->call.args.items[param_at], *place);
        open_record(place, data);
    } else {
        expr_visit_children(expr, open_record, data);
    }
}

static void
pass_fields(Expr **place, void *data)
{
    const Spreader *spreader = data;
    const Expr *call = *place;
    guint position = spreader->spreading->position;
    const Expr *record = is_next_turn(spreader, call)
                             ? construction_of(spreader, call->call.args.items[position])
                             : NULL;
    spreader->spreading->has_strays |= record == NULL && is_next_turn(spreader, call);
    if (record == NULL)
        return;
    Exprs args = VEC_SLICE(call->call.args, 0, position);
    VEC_APPEND(args, record->con.args);
    VEC_APPEND(args, VEC_FROM(call->call.args, position + 1));
    *place = expr_call(call->span, expr_var(call->span, spreader->spreading->spread), args);
}

/* What still wants the record gets it built there, so that the turns before do not hold the array.
 */
static void
build_at_uses(Expr **place, void *data)
{
    const Spreader *spreader = data;
    expr_visit_children(*place, build_at_uses, data);
    Binding *binding = plain_binding_of(*place);
    if (binding == NULL || binding->value->kind != EXPR_CON ||
        !type_equal(binding->var->type, spreader->record))
        return;
    Expr *record = binding->value;
    record->con.args = VEC_COPY(record->con.args);
    FOR_EACH (arg, record->con.args) {
        if (!record->con.con->fields.items[arg_at].strict || atom_var(arg) == NULL)
            continue;
        Var *value = var_new(atom_var(arg)->name.text, arg->span, expr_type(arg));
        record->con.args.items[arg_at] = expr_var(arg->span, value);
        binding->value = expr_force(arg->span, value, arg, binding->value);
    }
    *place = let_sunk_to_uses(*place);
}

Expr *
with_record_spread(Spreading *spreading, Expr *lambda)
{
    Span span = lambda->span;
    Vars old = lambda->lambda.params, params = VEC_SLICE(old, 0, spreading->position);
    Var *record = old.items[spreading->position];
    DataCon *con = record->type->con->constructors.items[0];
    Expr *construction =
        expr_con(span, con, record->type->args, VEC_SIZED(Exprs, con->fields.count));
    Expr *body = expr_let(span, record, construction, lambda->lambda.body);
    FOR_EACH (field, con->fields) {
        Type *type = datacon_field_type(con, field_at, record->type->args);
        Var *part =
            var_new(field.selector != NULL ? field.selector->name.text
                                           : symbol(field_at == spreading->array ? "cells" : "n"),
                    span, type);
        VEC_PUSH(params, part);
        construction->con.args.items[field_at] = expr_var(span, part);
        if (field.strict || (spreading->evaluated >> field_at & 1))
            body = expr_force(span, var_new(part->name.text, span, part->type),
                              expr_var(span, part), body);
    }
    VEC_APPEND(params, VEC_FROM(old, spreading->position + 1));
    lambda = expr_lambda(span, params, body);
    spreading->spread = var_new(symbol("loop"), span, expr_type(lambda));

    Spreader spreader = {spreading, record->type, old.count, .fuel = MOST_COPIED};
    open_record(&lambda, &spreader);
    lambda = prune_and_count(lambda);
    expr_each_tail(&lambda->lambda.body, pass_fields, &spreader);
    drop_aliases(&lambda);
    build_at_uses(&lambda, &spreader);
    arena_clear(&spreader.arena);
    return prune_and_count(lambda);
}
