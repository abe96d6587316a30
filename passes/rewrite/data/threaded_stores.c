/* Lets an update of a map or a set count as cheap, where it is part of a state that is threaded.
 *
 * Elsewhere it may be wasted, as at the leaves of a search, and it costs ten times what its thunk
 * does. But each version of a state goes into the next: either all are needed, or the chain of
 * their thunks is kept to the end. */
#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/pass.h"
#include "passes/shared/library.h"
#include "passes/shared/totality/totality.h"

typedef struct Threader {
    PassContext *context;
    Totality *totality;
    Arena arena;
    Map values;   /* From a let's variable to its value. */
    Map threaded; /* The constructions that make the next state. */
    Map spoilt;   /* The fields that get such an update elsewhere too. */
} Threader;

static Expr *
value_of(const Threader *threader, const Expr *atom)
{
    const Var *var = atom->kind == EXPR_VAR ? atom->ref.var : NULL;
    if (var == NULL || name_is_imported(&var->name))
        return NULL;
    if (var->global == NULL)
        return map_get(&threader->values, var->name.id);
    return var->global->binding != NULL ? var->global->binding->value : NULL;
}

static void
note_state(Expr **place, void *data)
{
    Threader *threader = data;
    if ((*place)->kind == EXPR_CON)
        map_put_in(&threader->arena, &threader->threaded, map_address_key(*place), *place);
}

static bool
is_among(const Var *var, const char *const *names)
{
    for (; name_is_modelled(&var->name) && *names != NULL; names++)
        if (symbol_is(var_as_named(var)->name.text, *names))
            return true;
    return false;
}

static void
find_states(Expr *expr, void *data)
{
    static const char *const steps[] = {"modify",       "modify'",     "modifyIORef",
                                        "modifyIORef'", "modifySTRef", "modifySTRef'",
                                        "foldl",        "foldl'",      NULL};
    static const char *const stores[] = {"put", "writeIORef", "writeSTRef", NULL};
    Threader *threader = data;
    if (expr->kind == EXPR_LET && !expr->let.recursive)
        map_put_in(&threader->arena, &threader->values, expr->let.bindings.items[0]->var->name.id,
                   expr->let.bindings.items[0]->value);
    const Var *callee = expr->kind == EXPR_CALL ? atom_var(expr->call.function) : NULL;
    if (callee == NULL || !(is_among(callee, steps) || is_among(callee, stores)))
        return;
    FOR_EACH (arg, expr->call.args) {
        Expr *value = value_of(threader, arg);
        if (value != NULL && (value->kind == EXPR_LAMBDA) == is_among(callee, steps))
            expr_each_tail(value->kind == EXPR_LAMBDA ? &value->lambda.body : &value, note_state,
                           threader);
    }
}

static void
weigh_stores(Expr *expr, void *data)
{
    Threader *threader = data;
    for (guint i = 0; expr->kind == EXPR_CON && i < expr->con.args.count; i++) {
        const Var *var = atom_var(expr->con.args.items[i]);
        const Field *field = &expr->con.con->fields.items[i];
        if (var == NULL || cost_of_binder(threader->totality, var) != COST_SEARCH)
            continue;
        if (map_get(&threader->threaded, map_address_key(expr)) == NULL) {
            map_put_in(&threader->arena, &threader->spoilt, map_address_key(field), field);
        } else if (map_get(&threader->values, var->name.id) != NULL) {
            set_cost_of_binder(threader->totality, var, COST_CHEAP);
            pass_report(threader->context, NULL, var->name.span,
                        "counts this as cheap: it walks one path of a tree, and cannot fail, "
                        "and its result is part of the next state");
        }
    }
}

static void
threaded_stores(PassContext *context, Program *program)
{
    Threader threader = {context, .totality = program->totality};
    if (program->totality == NULL || !program->totality->has_searches)
        return;
    FOR_EACH_TOP (top, program->bindings) {
        binding_open(top);
        expr_each_node(top->value, find_states, &threader);
    }
    for (guint i = 0; threader.threaded.count > 0 && i < program->bindings.count; i++)
        expr_each_node(program->bindings.items[i]->value, weigh_stores, &threader);
    Map states = {0};
    for (guint i = 0; i < threader.threaded.capacity; i++) {
        const Expr *state = threader.threaded.entries[i].value;
        if (state != NULL)
            map_put_in(&threader.arena, &states, state->con.con->name.id, state);
    }
    FOR_EACH (type, program->datatypes)
        FOR_EACH (con, type->constructors)
            for (guint i = 0; map_get(&states, con->name.id) != NULL && i < con->fields.count; i++)
                if (cost_of_field(program->totality, con, i) == COST_SEARCH &&
                    map_get(&threader.spoilt, map_address_key(&con->fields.items[i])) == NULL)
                    set_cost_of_field(program->totality, con, i, COST_CHEAP);
    arena_clear(&threader.arena);
}

const Pass pass_threaded_stores = {
    .name = "threaded-stores",
    .summary = "also evaluates early the updates of maps and sets in a threaded state",
    .needs = FACT_TOTALITY,
    .applies = target_is_compiled,
    .run = threaded_stores,
};
