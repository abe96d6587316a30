/* An invariant may lie inside a function. With `share xs x = x / sum xs`, GHC inlines `share` into
 * `map (share xs) xs`, and then sums once. It could not after we had tied the sum to the division.
 *
 * A stage of a function is a set of its parameters, but not all, that something costly in it
 * depends on. A call is inlined where the arguments for a stage vary less often than the others. */
#include "entities/note.h"
#include "passes/rewrite/float_out/floating.h"
#include "passes/shared/unfold.h"

/* A bit for each parameter of the top-level function, and then one for each lambda inside. */
typedef guint64 Origins;

enum {
    MOST_PARAMS = 16,
    LAST_BIT = 63,
    MOST_STAGES = 4,
    LARGEST_EXPOSED = 400, /* In nodes. */
    MOST_EXPOSED = 12,     /* In one top-level binding. */
};

typedef struct Stages {
    Origins items[MOST_STAGES];
    guint count;
} Stages;

typedef struct Dependence {
    Origins on;
    bool is_costly;
} Dependence;

DEFINE_VAR_NOTE(Dependence, dependence)

typedef struct Exposer {
    PassContext *context;
    GHashTable *costly;
    GHashTable *stages; /* By function. */
    Arena arena;
    Binding *top;
    Origins params;
    Stages own;
    guint lambdas, exposed;
} Exposer;

static Dependence depend(Exposer *exposer, Expr **place);

static void
note(Exposer *exposer, Var *var, Origins on, bool is_costly)
{
    Dependence dependence = {on, is_costly && type_is_callable(type_body(var->type))};
    set_dependence_note(var, arena_copy(&exposer->arena, &dependence, sizeof dependence));
}

static void
include(Dependence *whole, Dependence part)
{
    whole->on |= part.on;
    whole->is_costly |= part.is_costly;
}

/* The greater, the more often it changes. The parameters all change together. */
static guint
pace_of(Origins origins)
{
    return origins == 0 ? 0 : MAX(g_bit_storage(origins), MOST_PARAMS);
}

static void
add_stage(Exposer *exposer, Origins stage)
{
    if (stage == 0 || stage == exposer->params || (stage & ~exposer->params) != 0)
        return;
    FOR_EACH (known, exposer->own)
        if ((known & ~stage) == 0)
            return;
    if (exposer->own.count < MOST_STAGES)
        exposer->own.items[exposer->own.count++] = stage;
}

static Dependence
depend_on_call(Exposer *exposer, Expr **place)
{
    Expr *call = *place;
    Exprs args = call->call.args;
    Dependence whole = depend(exposer, &call->call.function);
    Origins each[MOST_PARAMS] = {0};
    FOR_INDEX (i, args) {
        Dependence arg = depend(exposer, &args.items[i]);
        include(&whole, arg);
        each[MIN(i, MOST_PARAMS - 1)] |= arg.on;
    }
    const Var *callee = atom_var(call->call.function);
    const Stages *stages = g_hash_table_lookup(exposer->stages, callee);
    Binding *code = stages != NULL ? global_callee(call, LARGEST_EXPOSED) : NULL;
    const Expr *lambda = code != NULL ? unfolding_for(code, call) : NULL;
    for (guint i = 0; lambda != NULL && i < stages->count; i++) {
        if (stages->items[i] >> args.count != 0)
            continue;
        Origins early = 0;
        FOR_INDEX (j, args)
            early |= stages->items[i] >> j & 1 ? each[j] : 0;
        bool hides = args.count < lambda->lambda.params.count || pace_of(early) < pace_of(whole.on);
        if (hides && exposer->exposed++ < MOST_EXPOSED) {
            *place = unfolded_call(code, call);
            pass_report(exposer->context, exposer->top, call->span,
                        "inlined `%s`, since part of its work is the same at each call here",
                        callee->name.text->text);
            return depend(exposer, place);
        }
        add_stage(exposer, early);
    }
    if (whole.is_costly && type_is_small(expr_type(call)))
        add_stage(exposer, whole.on);
    return whole;
}

static Dependence
depend_on_lambda(Exposer *exposer, Expr *lambda)
{
    Origins own = (Origins)1 << MIN(MOST_PARAMS + exposer->lambdas, LAST_BIT);
    FOR_EACH (param, lambda->lambda.params)
        note(exposer, param, own, false);
    exposer->lambdas++;
    Dependence body = depend(exposer, &lambda->lambda.body);
    exposer->lambdas--;
    body.on &= own - 1;
    return body;
}

static Dependence
depend_on_let(Exposer *exposer, Expr *let)
{
    Dependence whole = {.is_costly = let->let.recursive};
    FOR_EACH (binding, let->let.bindings)
        note(exposer, binding->var, 0, false);
    FOR_EACH (binding, let->let.bindings)
        include(&whole, depend(exposer, &binding->value));
    FOR_EACH (binding, let->let.bindings)
        note(exposer, binding->var, whole.on, whole.is_costly);
    include(&whole, depend(exposer, &let->let.body));
    return whole;
}

static Dependence
depend_on_case(Exposer *exposer, Expr *match)
{
    Dependence whole = depend(exposer, &match->match.scrutinee);
    Origins scrutinee = whole.on;
    note(exposer, match->match.binder, scrutinee, false);
    FOR_INDEX (i, match->match.alts) {
        Alt *alt = &match->match.alts.items[i];
        FOR_EACH (field, alt->fields)
            note(exposer, field, scrutinee, false);
        include(&whole, depend(exposer, &alt->body));
    }
    return whole;
}

static Dependence
depend(Exposer *exposer, Expr **place)
{
    Expr *expr = *place;
    Dependence whole = {0};
    switch (expr->kind) {
    case EXPR_VAR:
        if (expr->ref.var->global == NULL)
            return *dependence_note(expr->ref.var);
        return (Dependence){.is_costly = is_costly_to_call(expr->ref.var, exposer->costly)};
    case EXPR_LITERAL:
        return whole;
    case EXPR_CON:
        FOR_INDEX (i, expr->con.args)
            include(&whole, depend(exposer, &expr->con.args.items[i]));
        return whole;
    case EXPR_CALL:
        return depend_on_call(exposer, place);
    case EXPR_LAMBDA:
        return depend_on_lambda(exposer, expr);
    case EXPR_LET:
        return depend_on_let(exposer, expr);
    case EXPR_CASE:
        return depend_on_case(exposer, expr);
    case EXPR_CAST:
        return depend(exposer, &expr->cast.operand);
    }
    g_assert_not_reached();
}

static void
expose_in(Exposer *exposer, Binding *top, bool is_recursive)
{
    exposer->top = top;
    exposer->params = exposer->exposed = exposer->own.count = 0;
    Expr **body = &top->value;
    if ((*body)->kind == EXPR_LAMBDA && (*body)->lambda.params.count <= MOST_PARAMS) {
        FOR_EACH (param, (*body)->lambda.params) {
            note(exposer, param, (Origins)1 << param_at, false);
            exposer->params |= (Origins)1 << param_at;
        }
        body = &(*body)->lambda.body;
    }
    depend(exposer, body);
    if (exposer->own.count > 0 && !is_recursive)
        g_hash_table_insert(exposer->stages, top->var, g_memdup2(&exposer->own, sizeof(Stages)));
    arena_clear(&exposer->arena);
}

void
expose_invariants(PassContext *context, BindingGroups groups, GHashTable *costly)
{
    g_autoptr(GHashTable) stages = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    Exposer exposer = {context, costly, .stages = stages};
    FOR_EACH (group, groups)
        FOR_EACH (top, group.bindings)
            if (pass_may_rewrite(context, top) &&
                (binding_has(top, HAS_LOOP) ||
                 binding_mentions_any(top, is_costly_to_call, costly)))
                expose_in(&exposer, top, group.recursive);
}
