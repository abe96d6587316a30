/* Gives a recursive array of numbers, the lazy table of dynamic programming, unboxed cells in place
 * of a thunk for each. It stays exactly as lazy, so only its uses need a proof: all are `!`. */
#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/rewrite/data/tabulation.h"
#include "passes/rewrite/data/targets.h"
#include "passes/shared/mentions.h"

typedef struct Table {
    const Var *array;
    Var *memo;
    guint mentions, lookups;
} Table;

static bool
is_table(const Var *var)
{
    const Type *type = var->type;
    return type_is_known(type, "Array") && type->closed &&
           (type_is_known(type->args.items[1], "Int") ||
            type_is_known(type->args.items[1], "Double"));
}

static bool
is_lookup(const Table *table, const Expr *expr)
{
    return (is_call_of(expr, "!", 1) || is_call_of(expr, "!", 2)) &&
           expr->call.args.items[0]->kind == EXPR_VAR &&
           expr->call.args.items[0]->ref.var == table->array;
}

static void
count_uses(Expr *expr, void *data)
{
    Table *table = data;
    table->mentions += expr->kind == EXPR_VAR && expr->ref.var == table->array;
    table->lookups += is_lookup(table, expr);
}

static void
redirect_lookups(Expr **place, void *data)
{
    const Table *table = data;
    Expr *expr = *place;
    expr_visit_children(expr, redirect_lookups, data);
    if (!is_lookup(table, expr))
        return;
    Exprs args = expr->call.args;
    *place = expr_var(args.items[0]->span, table->memo);
    if (args.count > 1)
        *place = expr_call(expr->span, *place, VEC_OF(Exprs, args.items[1]));
}

static void
note_users_instance(Instance *instance, void *found)
{
    *(bool *)found |= span_is_users(instance->span) && !instance->derived;
}

static void
try_table(const Turn *turn, Expr *let, Binding *binding)
{
    Table table = {.array = binding->var};
    Tabulation found;
    bool is_lawless = false;
    expr_each_node(let, count_uses, &table);
    if (table.mentions != table.lookups ||
        !find_tabulation(turn->top->value, &binding->value, &found))
        return;
    /* The user's `range` need not agree with their `index`. */
    evidence_each_instance(found.indexing, note_users_instance, &is_lawless);
    if (is_lawless || !evidence_is_closed(found.indexing))
        return;
    Span span = (*found.call)->span;
    Var *compute = var_new(symbol("cell"), span, expr_type(found.function));
    Var *maker = known_var(turn->context->target->trusts_ghc ? "memoise" : "tabulate");
    *found.call = expr_let(
        span, compute, found.function,
        expr_call(span, library_mention(span, maker, table.array->type->args, found.indexing),
                  VEC_OF(Exprs, found.bounds, expr_var(span, compute))));
    table.memo = binding->var =
        var_new(table.array->name.text, table.array->name.span, expr_type(*found.call));
    table.memo->written = true;
    expr_visit_children(let, redirect_lookups, &table);
    binding->value = prune_and_count(binding->value);
    pass_report(turn->context, turn->top, table.array->name.span,
                "keeps `%s` unboxed and fills it on demand, since only `!` reads it",
                table.array->name.text->text);
}

static void
find_tables(Expr *expr, void *turn)
{
    if (expr->kind == EXPR_LET && expr->let.recursive)
        FOR_EACH (binding, expr->let.bindings)
            if (is_table(binding->var))
                try_table(turn, expr, binding);
}

static bool
has_table(const Turn *turn)
{
    return binding_has(turn->top, HAS_LOOP) && binding_has_let(turn->top, is_table) &&
           has_array_package();
}

static void
memo_tables(const Turn *turn)
{
    expr_each_node(turn->top->value, find_tables, (void *)turn);
}

const Pass pass_memo_tables = {
    .name = "memo-tables",
    .summary = "unboxes a lazy table of numbers, and fills it on demand",
    .rewrites = true,
    .applies = is_compiled_by_ghc,
    .turns = {has_table, memo_tables},
};
