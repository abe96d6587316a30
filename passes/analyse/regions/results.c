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
    GHashTable *values;  /* The variables that are bound to no thunk. */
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

/* Its place among the fields that a region may hold, or LARGEST_STACK_CELL. */
static guint
matched_field(const Alt *alt, const Expr *expr)
{
    for (guint i = 0; expr->kind == EXPR_CASE && i < MIN(alt->fields.count, LARGEST_STACK_CELL);
         i++)
        if (atom_var(expr->match.scrutinee) == alt->fields.items[i] &&
            !type_is_unlifted(alt->fields.items[i]->type))
            return i;
    return LARGEST_STACK_CELL;
}

/* Follows the cases on fields that the alternative starts with. Returns the fields that they only
 * take apart. In `(P a b, Q c d)`, evaluating a thunk for the `P` would overwrite the `Q`. */
static FieldSet
taken_apart_first(const Finder *finder, const Alt *alt, FieldSet evaluated[LARGEST_STACK_CELL])
{
    FieldSet taken = 0, so_far = 0;
    const Expr *next = alt->body;
    for (guint field; (field = matched_field(alt, next)) < LARGEST_STACK_CELL;
         next = next->match.alts.items[0].body) {
        so_far |= 1 << field;
        if (only_takes_apart(finder, next)) {
            taken |= 1 << field;
            evaluated[field] |= so_far;
        }
        if (next->match.alts.count != 1)
            break;
    }
    return taken;
}

/* The callee does not know which alternative its constructor will meet, so all must let go. */
static Hosting
hosting_of(const Finder *finder, Alts alts)
{
    FieldSet evaluated[LARGEST_STACK_CELL] = {0}, kept = 0;
    FOR_EACH (alt, alts) {
        FieldSet taken = taken_apart_first(finder, &alt, evaluated);
        for (guint i = 0; i < MIN(alt.fields.count, LARGEST_STACK_CELL); i++)
            if (alt.fields.items[i]->occurrence.count > 0)
                kept |= (1 << i) & ~taken;
    }
    Hosting hosting = HOSTS_RESULT;
    for (guint i = 0; i < LARGEST_STACK_CELL; i++)
        if (!(kept & (1 << i)))
            hosting |= hosting_of_field(i, evaluated[i]);
    return hosting;
}

static void
note_values(const Finder *finder, const Expr *let)
{
    FOR_EACH (binding, let->let.bindings)
        if (expr_without_casts(binding->value)->kind == EXPR_CON && binding->givens.count == 0)
            g_hash_table_add(finder->values, binding->var);
}

static FieldSet
fields_with_values(const Finder *finder, Exprs args)
{
    FieldSet values = 0;
    FOR_EACH (arg, args)
        if (expr_is_constant(arg) || g_hash_table_contains(finder->values, atom_var(arg)))
            values |= 1 << arg_at;
    return values;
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
    for (guint i = 0; i < MOST_LETS && result->kind == EXPR_LET; i++) {
        note_values(finder, result);
        result = result->let.body;
    }
    if (result->kind != EXPR_CON || !constructor_takes_cell(result->con.con) ||
        result->con.evidence.count + result->con.args.count > LARGEST_STACK_CELL ||
        g_hash_table_contains(finder->reusers, result))
        return;
    FOR_EACH (arg, result->con.args) {
        if (atom_var(arg) != binding->var)
            continue;
        memory_record(binding->var)->field = arg_at;
        memory_record(binding->var)->values = fields_with_values(finder, result->con.args);
    }
}

static void
visit(Expr *expr, void *data)
{
    Finder *finder = data;
    if (expr->kind == EXPR_LET) {
        FOR_EACH (binding, expr->let.bindings)
            if (expr_is_atom(binding->value))
                g_hash_table_add(finder->aliases, binding->var);
        note_values(finder, expr);
        note_field_of_result(finder, expr);
    } else if (expr->kind == EXPR_CASE) {
        g_hash_table_add(finder->values, expr->match.binder);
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
    g_autoptr(GHashTable) values = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) reusers = g_hash_table_new(NULL, NULL);
    FOR_EACH (top, program->bindings)
        expr_each_node(top->value, visit, &(Finder){aliases, values, reusers});
}
