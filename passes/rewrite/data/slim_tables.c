/* Keeps the function that fills a lazy table out of line. GHC would inline it into the thunk of
 * each cell, which then holds all the variables that it uses; and those thunks all exist at once.
 */
#include "core/query.h"
#include "core/walk.h"
#include "passes/rewrite/data/targets.h"

enum {
    FEWEST_CAPTURED = 3, /* With fewer, a thunk is no larger than one that holds the function. */
};

typedef struct Table {
    const Turn *turn;
    Bindings group;
    const Var *array;
} Table;

static bool
is_array(const Var *var)
{
    return type_is_known(var->type, "Array");
}

static void
note_local(Expr *mention, void *locals)
{
    if (mention->ref.var->global == NULL)
        g_hash_table_add(locals, mention->ref.var);
}

static guint
captured_by(const Binding *function)
{
    g_autoptr(GHashTable) locals = g_hash_table_new(NULL, NULL);
    expr_each_free_mention(function->value, note_local, locals);
    return g_hash_table_size(locals);
}

static void
keep_out_of_line(Expr *mention, void *data)
{
    const Table *table = data;
    Var *var = mention->ref.var;
    if (var->global != NULL || var->occurrence.arity == 0 || var->occurrence.count != 1 ||
        var->inlining != INLINE_UNSPECIFIED)
        return;
    FOR_EACH (function, table->group) {
        if (function->var != var || function->givens.count > 0 ||
            captured_by(function) < FEWEST_CAPTURED)
            continue;
        var->inlining = INLINE_NEVER;
        pass_report(table->turn->context, table->turn->top, var->name.span,
                    "keeps `%s` out of line, so that the thunks of `%s` stay small",
                    var->name.text->text, table->array->name.text->text);
    }
}

static void
find_tables(Expr *expr, void *turn)
{
    if (expr->kind == EXPR_LET && expr->let.recursive)
        FOR_EACH (binding, expr->let.bindings)
            if (is_array(binding->var))
                expr_each_mention(binding->value, keep_out_of_line,
                                  &(Table){turn, expr->let.bindings, binding->var});
}

static bool
has_table(const Turn *turn)
{
    return binding_has(turn->top, HAS_LOOP) && binding_has_let(turn->top, is_array);
}

static void
slim_tables(const Turn *turn)
{
    expr_each_node(turn->top->value, find_tables, (void *)turn);
}

const Pass pass_slim_tables = {
    .name = "slim-tables",
    .summary = "keeps the thunks of a lazy table small",
    .rewrites = true,
    .applies = is_compiled_by_ghc,
    .turns = {has_table, slim_tables},
};
