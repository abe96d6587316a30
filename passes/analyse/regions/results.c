/* Finds the cases that can hold their scrutinee in a region of their own, and the lets that may go
 * there with it. The region reaches the callee through its return address, so tail calls, unknown
 * functions and single-entry thunks all hand it on. It lasts until other code runs. */
#include "core/walk.h"
#include "passes/analyse/regions/regions.h"

enum {
    MOST_LETS = 8, /* Between a field and its constructor. */
};

typedef struct Finder {
    GHashTable *aliases;
    GHashTable *reusers; /* The constructors that are built in a dead cell. */
} Finder;

/* Whether nothing refers to the scrutinee's cell once its fields are read. A variable is evaluated
 * in place, and would go on pointing at whatever the region holds next. */
static bool
only_takes_apart(const Finder *finder, const Expr *match)
{
    const Var *binder = match->match.binder, *var = atom_var(match->match.scrutinee);
    if (match->match.alts.count == 0 || match->match.alts.items[0].con == NULL ||
        type_is_flat(binder->type) || type_is_unlifted(binder->type) ||
        binder->occurrence.count > 0 || memory_of(binder)->reusers.count > 0)
        return false;
    return var == NULL ||
           (var->global == NULL && var->occurrence.count == 1 && !var->occurrence.under_lambda &&
            !g_hash_table_contains(finder->aliases, var));
}

static bool
is_taken_apart_first(const Finder *finder, const Alt *alt, const Var *field)
{
    return alt->body->kind == EXPR_CASE && atom_var(alt->body->match.scrutinee) == field &&
           only_takes_apart(finder, alt->body);
}

/* The callee does not know which alternative its constructor will meet. */
static bool
all_let_go_of(const Finder *finder, Alts alts, guint index)
{
    FOR_EACH (alt, alts)
        if (index < alt.fields.count && alt.fields.items[index]->occurrence.count > 0 &&
            !is_taken_apart_first(finder, &alt, alt.fields.items[index]))
            return false;
    return true;
}

static Hosting
hosting_of(const Finder *finder, Alts alts)
{
    FOR_EACH (alt, alts)
        for (guint i = 0; i < MIN(alt.fields.count, LARGEST_STACK_CELL); i++)
            if (is_taken_apart_first(finder, &alt, alt.fields.items[i]) &&
                all_let_go_of(finder, alts, i))
                return hosting_with_field(i);
    return HOSTS_RESULT;
}

/* let p = P a b in Just p */
static void
note_field_of_result(const Finder *finder, const Expr *let)
{
    const Binding *binding = let->let.bindings.items[0];
    const Expr *value = expr_without_casts(binding->value), *result = let->let.body;
    if (let->let.recursive || value->kind != EXPR_CON || !constructor_takes_cell(value->con.con) ||
        binding->var->occurrence.count != 1)
        return;
    for (guint i = 0; i < MOST_LETS && result->kind == EXPR_LET; i++)
        result = result->let.body;
    if (result->kind != EXPR_CON || !constructor_takes_cell(result->con.con) ||
        result->con.evidence.count + result->con.args.count > LARGEST_STACK_CELL ||
        g_hash_table_contains(finder->reusers, result))
        return;
    FOR_EACH (arg, result->con.args)
        if (atom_var(arg) == binding->var)
            memory_record(binding->var)->hosted_by = hosting_with_field(arg_at);
}

static void
visit(Expr *expr, void *data)
{
    Finder *finder = data;
    if (expr->kind == EXPR_LET) {
        FOR_EACH (binding, expr->let.bindings)
            if (expr_is_atom(binding->value))
                g_hash_table_add(finder->aliases, binding->var);
        note_field_of_result(finder, expr);
    } else if (expr->kind == EXPR_CASE) {
        const Memory *memory = memory_of(expr->match.binder);
        FOR_EACH (reuser, memory->reusers)
            g_hash_table_add(finder->reusers, (void *)reuser);
        if (only_takes_apart(finder, expr))
            memory_record(expr->match.binder)->hosts = hosting_of(finder, expr->match.alts);
    }
}

void
find_hosted_results(const Program *program)
{
    g_autoptr(GHashTable) aliases = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) reusers = g_hash_table_new(NULL, NULL);
    FOR_EACH (top, program->bindings)
        expr_each_node(top->value, visit, &(Finder){aliases, reusers});
}
