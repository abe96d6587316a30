/* Evaluates a cheap value before it is stored, instead of making a thunk of it. That keeps chains
 * of thunks out of tuples, list elements, containers and state. */
#include "core/query.h"
#include "core/walk.h"
#include "facts/demand.h"
#include "passes/manager/pass.h"
#include "passes/shared/library.h"
#include "passes/shared/totality/totality.h"
#include "passes/shared/waiting/waiting.h"

enum {
    LONGEST_RUN = 16, /* Of lets before a call. */
};

/* A let whose thunk could be evaluated early. */
typedef struct Candidate {
    guint scope;  /* The function or thunk whose code makes it, */
    guint branch; /* and the run of that code without a choice. */
    bool is_forced;
} Candidate;

typedef struct Forcer {
    const Turn *turn;
    const Totality *totality;
    const Waiting *waiting; /* NULL if only what is cheap is evaluated. */
    GHashTable *lazy_steps;
    Arena arena;
    Map candidates, loops;
    guint scope, branch, last_number;
    bool repeats;
} Forcer;

typedef struct Ingredients {
    const Totality *totality;
    bool has_local, has_thunk, has_slow_operation;
} Ingredients;

static void
note_ingredient(Expr *mention, void *data)
{
    Ingredients *found = data;
    const Var *var = mention->ref.var;
    found->has_local |= var->global == NULL;
    found->has_thunk |= var->global == NULL && cost_of_binder(found->totality, var) != COST_NONE;
    found->has_slow_operation |= var->global != NULL && var_is_slow_operation(var);
}

/* GHC fuses lists, gives functions more arguments, and floats out what has no free variable. */
static bool
is_candidate(const Forcer *forcer, const Expr *let)
{
    const Binding *binding = let->let.bindings.items[0];
    const Var *var = binding->var;
    if (!forcer->repeats || let->let.recursive || !binding_is_thunk(binding) ||
        var->type->kind == TYPE_FORALL || type_is_callable(var->type) ||
        type_has_con(var->type, universe->list) ||
        cost_of_binder(forcer->totality, var) > forcer->totality->affordable ||
        (var->facts.demand != NULL && var->facts.demand->strict))
        return false;
    if (cost_of_binder(forcer->totality, var) > COST_CHEAP && must_wait(forcer->waiting, var))
        return false;
    Ingredients found = {.totality = forcer->totality};
    expr_each_free_mention(binding->value, note_ingredient, &found);
    /* `sin i` can be no link of a chain, so it is better left to those who need it. */
    return found.has_local && (found.has_thunk || !found.has_slow_operation);
}

/* `put`, `return` and `insert` keep their argument. `maybe` and `&&` may just drop it. */
static bool
library_keeps(const Var *callee, guint index)
{
    const Type *type = type_body(callee->type), *param = NULL;
    for (guint i = 0; type_is_function(type); i++, type = type->args.items[1])
        if (i == index)
            param = type->args.items[0];
    return param != NULL && param->kind == TYPE_VAR && param->args.count == 0 &&
           type->args.count > 0 && !type_has_con(type, universe->list);
}

/* A thunk that is passed round a loop may grow into a chain. Any other call is soon over. */
static bool
is_store(const Forcer *forcer, const Expr *site, guint index)
{
    /* The tests in `and [a > 0, even b]` become jumps, and the later ones are often not made. */
    if (site->kind == EXPR_CON && site->con.con == universe->cons &&
        type_is_known(site->con.types.items[0], "Bool"))
        return false;
    if (site->kind == EXPR_CON)
        return !site->con.con->fields.items[index].strict;
    const Var *callee = atom_var(site->call.function);
    if (callee == NULL)
        return false;
    const Signature *signature = callee->facts.signature;
    if (signature != NULL && index < signature->args.count &&
        (signature->args.items[index]->strict || signature->args.items[index]->uses == NEVER))
        return false;
    return name_is_imported(&callee->name) ? library_keeps(callee, index)
                                           : callee == forcer->turn->top->var ||
                                                 map_get(&forcer->loops, callee->name.id) != NULL;
}

/* In `table ! (i - 1, j)` the pair is no store: it is taken apart at once. */
static bool
only_goes_to_library(const Expr *let)
{
    const Var *var = let->let.bindings.items[0]->var;
    const Expr *call = let;
    for (guint i = 0; call->kind == EXPR_LET && i < LONGEST_RUN; i++)
        call = call->let.body;
    const Var *callee = call->kind == EXPR_CALL ? atom_var(call->call.function) : NULL;
    if (callee == NULL || !name_is_imported(&callee->name) || var->occurrence.count != 1)
        return false;
    FOR_EACH (arg, call->call.args)
        if (atom_var(arg) == var)
            return type_context(var_as_named(callee)->type).count > 0 &&
                   !library_keeps(callee, arg_at);
    return false;
}

static void
report(const Forcer *forcer, const Var *var)
{
    pass_report(forcer->turn->context, forcer->turn->top, var->name.span,
                "evaluates %s before storing it, since it is %s",
                var->written ? lasting_printf("`%s`", var->name.text->text) : "this",
                cost_in_words(MAX(COST_CHEAP, cost_of_binder(forcer->totality, var))));
}

/* What is stored in one branch only is evaluated in that branch, around `*place`. */
static void
force_stored(Forcer *forcer, const Expr *site, Expr **place)
{
    site = expr_without_casts(site);
    if (site->kind != EXPR_CON && site->kind != EXPR_CALL)
        return;
    Exprs args = site->kind == EXPR_CON ? site->con.args : site->call.args;
    FOR_EACH_REVERSED (arg, args) {
        Var *var = atom_var(arg);
        Candidate *candidate = var != NULL ? map_get(&forcer->candidates, var->name.id) : NULL;
        if (candidate == NULL || candidate->is_forced || candidate->scope != forcer->scope ||
            !is_store(forcer, site, arg_at))
            continue;
        report(forcer, var);
        if (candidate->branch == forcer->branch && !var->selects)
            candidate->is_forced = true;
        else
            *place = expr_force(site->span, var_new(var->name.text, var->name.span, var->type),
                                expr_var(site->span, var), *place);
    }
}

static void force_within(Expr **place, void *data);

static void
force_in_scope(Forcer *forcer, Expr **place, bool repeats)
{
    Forcer outer = *forcer;
    forcer->scope = forcer->branch = ++forcer->last_number;
    forcer->repeats |= repeats;
    force_within(place, forcer);
    forcer->scope = outer.scope;
    forcer->branch = outer.branch;
    forcer->repeats = outer.repeats;
}

static void
force_in_let(Forcer *forcer, Expr **place)
{
    Expr *let = *place;
    Binding *first = let->let.bindings.items[0];
    bool is_built = !let->let.recursive && first->tyvars.count == 0 && first->givens.count == 0 &&
                    expr_without_casts(first->value)->kind == EXPR_CON;
    Candidate candidate = {forcer->scope, forcer->branch, false};
    bool may_force = is_candidate(forcer, let);
    for (guint i = 0; let->let.recursive && i < let->let.bindings.count; i++)
        map_put_in(&forcer->arena, &forcer->loops, let->let.bindings.items[i]->var->name.id, let);
    if (is_built && !only_goes_to_library(let))
        force_stored(forcer, first->value, place);
    for (guint i = 0; !is_built && i < let->let.bindings.count; i++)
        if (!g_hash_table_contains(forcer->lazy_steps, let->let.bindings.items[i]->var))
            force_in_scope(forcer, &let->let.bindings.items[i]->value, false);
    Candidate *kept = may_force ? ARENA_NEW_COPY(&forcer->arena, Candidate, &candidate) : NULL;
    if (may_force)
        map_put_in(&forcer->arena, &forcer->candidates, first->var->name.id, kept);
    force_within(&let->let.body, forcer);
    if (may_force && kept->is_forced)
        *place = expr_force(let->span, first->var, first->value, let->let.body);
}

static void
force_within(Expr **place, void *data)
{
    Forcer *forcer = data;
    Expr *expr = *place;
    if (expr->kind == EXPR_LAMBDA) {
        force_in_scope(forcer, &expr->lambda.body, lambda_repeats(forcer->turn->top, expr));
    } else if (expr->kind == EXPR_LET) {
        force_in_let(forcer, place);
    } else if (expr->kind == EXPR_CASE && expr->match.alts.count > 1) {
        guint branch = forcer->branch;
        force_within(&expr->match.scrutinee, forcer);
        FOR_INDEX (i, expr->match.alts) {
            forcer->branch = ++forcer->last_number;
            force_within(&expr->match.alts.items[i].body, forcer);
        }
        forcer->branch = branch;
    } else {
        expr_visit_children(expr, force_within, forcer);
        if (expr->kind != EXPR_CAST)
            force_stored(forcer, expr, place);
    }
}

static bool
has_lazy_steps(const Var *var, G_GNUC_UNUSED void *unused)
{
    return var_has_trait(var, TRAIT_LAZY_STEPS);
}

/* The function that it ends in a call of, or NULL. */
static Var *
last_callee(const Expr *value)
{
    value = expr_outcome(value->kind == EXPR_LAMBDA ? value->lambda.body : value);
    const Expr *head = value->kind == EXPR_CALL ? value->call.function : value;
    return head->kind == EXPR_VAR ? head->ref.var : NULL;
}

/* GHC never builds the pair of a step of `mapAccumL`. If the step evaluated anything first, its
 * pair would be a thunk, with a thunk for each half. */
static void
find_lazy_steps(Expr **place, void *steps)
{
    Expr *expr = *place;
    expr_visit_children(expr, find_lazy_steps, steps);
    if (expr->kind == EXPR_CALL && expr->call.function->kind == EXPR_VAR &&
        has_lazy_steps(expr->call.function->ref.var, NULL) &&
        expr->call.args.items[0]->kind == EXPR_VAR)
        g_hash_table_add(steps, expr->call.args.items[0]->ref.var);
    for (guint i = 0; expr->kind == EXPR_LET && i < expr->let.bindings.count; i++) {
        const Binding *binding = expr->let.bindings.items[i];
        if (g_hash_table_contains(steps, binding->var))
            g_hash_table_add(steps, last_callee(binding->value));
    }
}

static bool
may_store(const Turn *turn)
{
    const Forcer *forcer = turn->state;
    return binding_has(turn->top, HAS_LET) &&
           !g_hash_table_contains(forcer->lazy_steps, turn->top->var);
}

static void
rewrite(const Turn *turn)
{
    Forcer forcer = *(const Forcer *)turn->state;
    forcer.turn = turn;
    force_within(&turn->top->value, &forcer);
    arena_clear(&forcer.arena);
}

static void
eager_stores(PassContext *context, Program *program)
{
    if (program->totality == NULL)
        return;
    g_autoptr(Waiting) waiting =
        program->totality->affordable > COST_CHEAP ? waiting_new(context, program) : NULL;
    g_autoptr(GHashTable) lazy_steps = g_hash_table_new(NULL, NULL);
    FOR_EACH_TOP (top, program->bindings)
        if (binding_mentions_any(top, has_lazy_steps, NULL))
            find_lazy_steps(&top->value, lazy_steps);
    take_turns(
        context, program, (Turns){may_store, rewrite},
        &(Forcer){.totality = program->totality, .waiting = waiting, .lazy_steps = lazy_steps});
}

const Pass pass_eager_stores = {
    .name = "eager-stores",
    .summary = "evaluates what is cheap and cannot fail before it is stored",
    .rewrites = true,
    .needs = FACT_DEMANDS | FACT_TOTALITY,
    .applies = target_is_compiled,
    .run = eager_stores,
};
