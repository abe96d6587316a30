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
    Evidence *indexing;
    const char *reader; /* The function that takes the place of `!`. */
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

/* A function of lib/Base/Memo.hs, at the array's index and element. */
static Expr *
mention_for(const Table *table, const char *name, Span span)
{
    return library_mention(span, known_var(name), table->array->type->args, table->indexing);
}

static void
redirect_lookup(Expr *expr, void *data)
{
    const Table *table = data;
    if (!is_lookup(table, expr))
        return;
    expr->call.function = mention_for(table, table->reader, expr->call.function->span);
    expr->call.args.items[0] = expr_var(expr->call.args.items[0]->span, table->memo);
}

static void
note_users_instance(Instance *instance, void *found)
{
    *(bool *)found |= span_is_users(instance->span) && !instance->derived;
}

extern const Pass pass_memo_chains;

/* A table pays once the collector would have to copy its thunks. With one index it is often too
 * small for that. */
static bool
may_be_chain(const Var *array)
{
    return array->type->args.items[0]->con->sort != TYCON_TUPLE;
}

static void
try_table(const Turn *turn, Expr *let, Binding *binding)
{
    bool is_optimised = turn->context->target->trusts_ghc;
    Table table = {.array = binding->var, .reader = is_optimised ? "recall" : "lookUp"};
    Tabulation found;
    bool is_lawless = false;
    if (may_be_chain(table.array) != (turn->context->pass == &pass_memo_chains))
        return;
    expr_each_node(let, count_uses, &table);
    if (table.mentions != table.lookups ||
        !find_tabulation(turn->top->value, &binding->value, &found))
        return;
    /* The user's `range` need not agree with their `index`. */
    evidence_each_instance(found.indexing, note_users_instance, &is_lawless);
    if (is_lawless || !evidence_is_closed(found.indexing))
        return;
    table.indexing = found.indexing;
    Span span = (*found.call)->span;
    Var *compute = var_new(symbol("cell"), span, expr_type(found.function));
    *found.call =
        expr_let(span, compute, found.function,
                 expr_call(span, mention_for(&table, is_optimised ? "memoTable" : "tabulate", span),
                           VEC_OF(Exprs, found.bounds, expr_var(span, compute))));
    table.memo = binding->var =
        var_new(table.array->name.text, table.array->name.span, expr_type(*found.call));
    table.memo->written = true;
    expr_each_node(let, redirect_lookup, &table);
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

const Pass pass_memo_chains = {
    .name = "memo-chains",
    .summary = "also a table with one index, whose reads may nest deeply",
    .on_request = true,
    .rewrites = true,
    .applies = is_compiled_by_ghc,
    .turns = {has_table, memo_tables},
};
