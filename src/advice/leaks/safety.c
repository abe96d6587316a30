#include "advice/leaks/safety.h"

#include "core/query.h"
#include "core/walk.h"
#include "passes/shared/library.h"

enum {
    MOST_CALLERS_FOLLOWED = 4,
    MOST_NODES_SEARCHED = 400,
};

typedef VEC(Occasion) Occasions;

/* Copies */

typedef struct Walk {
    Safety *safety;
    Expr *parent;
} Walk;

static void *
copies_at(Map *map, Span span, gsize size)
{
    if (map_get(map, span_key(span)) == NULL)
        map_put(map, span_key(span), arena_alloc(&lasting_arena, size));
    return map_get(map, span_key(span));
}

static void
note_binder(Var *var, void *safety)
{
    if (!var->written)
        return;
    Vars *copies = copies_at(&((Safety *)safety)->binders, var->name.span, sizeof *copies);
    VEC_PUSH(*copies, var);
}

static void
note_mention(Expr *mention, void *set)
{
    g_hash_table_add(set, mention);
}

/* Specialising leaves a local function behind, with only itself to call it. */
static bool
is_dead(const Safety *safety, const Binding *binding)
{
    const Home *home = home_of(safety->uses.binder_index, binding->var);
    if (home == NULL || binding->givens.count == 0)
        return false;
    g_autoptr(GHashTable) inside = g_hash_table_new(NULL, NULL);
    expr_each_mention(binding->value, note_mention, inside);
    FOR_EACH (occasion, home->occasions)
        if (!g_hash_table_contains(inside, occasion.mention))
            return false;
    return true;
}

static void
note_copies(Expr **place, void *data)
{
    Walk *walk = data, inner = {walk->safety, *place};
    Safety *safety = walk->safety;
    Expr *expr = *place;
    expr_each_own_binder(expr, note_binder, safety);
    if (expr->kind == EXPR_VAR && expr->ref.var->global != NULL) {
        Occasions *copies = copies_at(&safety->mentions, expr->span, sizeof *copies);
        VEC_PUSH(*copies, (Occasion){expr, walk->parent});
    }
    if (expr->kind != EXPR_LET)
        return expr_visit_children(expr, note_copies, &inner);
    FOR_EACH (binding, expr->let.bindings) {
        Vars *copies = copies_at(&safety->thunks, binding->value->span, sizeof *copies);
        VEC_PUSH(*copies, binding->var);
        if (!is_dead(safety, binding))
            note_copies(&binding->value, &inner);
    }
    note_copies(&expr->let.body, &inner);
}

Safety
safety_new(const BinderIndex *binder_index)
{
    Safety safety = {uses_new(binder_index), .totality = binder_index->program->totality,
                     .affordable = COST_CHEAP};
    FOR_EACH (binding, binder_index->program->bindings)
        if (!binding->unused)
            note_copies(&binding->value, &(Walk){.safety = &safety});
    return safety;
}

const Expr *
mention_at(const Safety *safety, Span span)
{
    const Occasions *copies = map_get(&safety->mentions, span_key(span));
    return copies != NULL ? copies->items[0].mention : NULL;
}

static Proof
weakest_for_vars(const Safety *safety, const Vars *copies, Proof (*prove)(const Safety *, Var *))
{
    Proof proof = copies != NULL ? PROOF_STRICT : PROOF_NONE;
    for (guint i = 0; copies != NULL && i < copies->count; i++) {
        Proof own = prove(safety, copies->items[i]);
        proof = MIN(proof, own);
    }
    return proof;
}

static Proof
weakest_for_mentions(const Safety *safety, Span span, Proof (*prove)(const Safety *, Occasion))
{
    const Occasions *copies = map_get(&safety->mentions, span_key(span));
    Proof proof = copies != NULL ? PROOF_STRICT : PROOF_NONE;
    for (guint i = 0; copies != NULL && i < copies->count; i++) {
        Proof own = prove(safety, copies->items[i]);
        proof = MIN(proof, own);
    }
    return proof;
}

static Proof
safe_if(bool holds)
{
    return holds ? PROOF_SAFE : PROOF_NONE;
}

/* A field of a fold's accumulator */

/* Whether that field of the call's result is surely evaluated if the result is. */
static bool
field_is_needed(const Safety *safety, const Expr *call, guint field, guint depth)
{
    Receiver receiver = receiver_of_call(&safety->uses, call);
    if (receiver.match != NULL) {
        Alts alts = receiver.match->match.alts;
        return alts.count == 1 && field < alts.items[0].fields.count &&
               alts.items[0].fields.items[field]->facts.proved[CLAIM_STRICT] != UNPROVED;
    }
    const Home *home = receiver.home;
    if (home == NULL || is_open(home) || depth > MOST_CALLERS_FOLLOWED)
        return false;
    if (!type_is_function(type_body(home->var->type))) {
        Demand *demand = home->var->facts.demand;
        return demand != NULL && demand->shape == SHAPE_PRODUCT &&
               demand_on_field(demand_evaluated(demand), field)->strict;
    }
    FOR_EACH (occasion, home->occasions)
        if (!is_call_with(occasion, 1) ||
            !field_is_needed(safety, occasion.parent, field, depth + 1))
            return false;
    return true;
}

typedef struct Need {
    const BinderIndex *binder_index;
    const Var *old;
    int fuel;
} Need;

/* Whether evaluating `expr` surely evaluates the old value; or, given a field, whether evaluating
 * that field of its value does. */
static bool
needs_old(Need *need, Expr *expr, int field)
{
    while ((expr = expr_without_casts(expr))->kind == EXPR_LET)
        expr = expr->let.body;
    if (--need->fuel < 0)
        return false;
    if (expr->kind == EXPR_CON)
        return field >= 0 && needs_old(need, expr->con.args.items[field], -1);
    if (expr->kind == EXPR_CASE) {
        bool all = expr->match.alts.count > 0;
        FOR_EACH (alt, expr->match.alts)
            all = all && needs_old(need, alt.body, field);
        return all || needs_old(need, expr->match.scrutinee, -1);
    }
    if (expr->kind == EXPR_VAR) {
        Var *var = original_of(need->binder_index, expr->ref.var);
        const Home *home = var->global == NULL ? home_of(need->binder_index, var) : NULL;
        return (var == need->old && field < 0) ||
               (home != NULL && home->kind == HOME_BINDING && !home->recursive &&
                needs_old(need, home->binding->value, field));
    }
    const Signature *signature =
        expr->kind == EXPR_CALL ? callee_signature(need->binder_index, expr->call.function) : NULL;
    if (signature == NULL || signature->diverges || signature->args.count > expr->call.args.count)
        return false;
    FOR_INDEX (i, signature->args)
        if (signature->args.items[i]->strict && needs_old(need, expr->call.args.items[i], -1))
            return true;
    return false;
}

/* Whether it is a field of the accumulator of a step, each turn's new field needs it, and the step
 * only serves folds whose last such field is needed. */
static bool
folds_need(const Safety *safety, const Home *part)
{
    const BinderIndex *binder_index = safety->uses.binder_index;
    const Home *param =
        home_of(binder_index, original_of(binder_index, atom_var(part->node->match.scrutinee)));
    if (param == NULL || param->kind != HOME_PARAMETER || param->index != 0 ||
        param->function->params.count != 2 || param->function->var == NULL ||
        part->alt->con->owner->constructors.count != 1)
        return false;
    const Home *step = home_of(binder_index, param->function->var);
    Need need = {binder_index, part->var, MOST_NODES_SEARCHED};
    if (is_open(step) || !needs_old(&need, param->function->body, (int)part->index))
        return false;
    FOR_EACH (occasion, step->occasions) {
        const Expr *call = occasion.parent;
        if (call == NULL || !is_one_of(list_callee(call), "foldl foldl'") ||
            call->call.args.items[0] != occasion.mention ||
            !field_is_needed(safety, call, part->index, 0))
            return false;
    }
    return true;
}

/* Variables and fields */

static bool
is_affordable(const Safety *safety, const Var *var)
{
    return cost_of_binder(safety->totality, var) <= safety->affordable &&
           !binder_is_needed_first(safety->totality, var);
}

/* The bang acts before the clause is chosen, so it is judged on what all the clauses match. */
static Proof
prove_bang(const Safety *safety, Var *var)
{
    const BinderIndex *binder_index = safety->uses.binder_index;
    const Home *home = home_of(binder_index, var = original_of(binder_index, var));
    if (home == NULL || var->global != NULL)
        return PROOF_NONE;
    if (var->facts.proved[CLAIM_STRICT] != UNPROVED)
        return PROOF_STRICT;
    return safe_if(home->kind == HOME_FIELD
                       ? cost_of_part(safety->totality, var) <= safety->affordable ||
                             folds_need(safety, home)
                       : is_affordable(safety, var));
}

Proof
proof_of_bang(const Safety *safety, Span binder)
{
    return weakest_for_vars(safety, map_get(&safety->binders, span_key(binder)), prove_bang);
}

static Proof
prove_eagerness(const Safety *safety, Var *var)
{
    return safe_if(is_affordable(safety, var));
}

Proof
proof_of_eagerness(const Safety *safety, Span thunk)
{
    return weakest_for_vars(safety, map_get(&safety->thunks, span_key(thunk)), prove_eagerness);
}

Proof
proof_of_strict_field(const Safety *safety, const DataCon *con, guint field)
{
    return safe_if(datatype_is_private(safety->uses.binder_index->program, con->owner) &&
                   cost_of_field(safety->totality, con, field) <= safety->affordable);
}

/* Library functions */

static Proof
prove_twin(const Safety *safety, Occasion occasion)
{
    if (is_call_with(occasion, 1) && is_one_of(list_callee(occasion.parent), "foldl foldl1")) {
        const Signature *step =
            callee_signature(safety->uses.binder_index, occasion.parent->call.args.items[0]);
        if (step != NULL && step->args.count == 2 && step->args.items[0]->strict && !step->diverges)
            return PROOF_STRICT;
    }
    return safe_if(cost_of_twin(safety->totality, occasion.mention) <= safety->affordable);
}

Proof
proof_of_twin(const Safety *safety, Span mention)
{
    return weakest_for_mentions(safety, mention, prove_twin);
}

/* Strict, associative and commutative. Floating-point sums are not associative. */
static bool
ignores_order(const Expr *combiner)
{
    const Instance *instance = combiner->kind == EXPR_VAR && combiner->ref.var->global != NULL
                                   ? combiner->ref.var->global->instance
                                   : NULL;
    const Type *type = instance != NULL ? instance->head->args.items[0] : NULL;
    return type != NULL && is_one_of(library_callee(combiner), "+ * max min") &&
           (type_is_known(type, "Int") || type_is_known(type, "Integer"));
}

typedef struct Rest {
    const BinderIndex *binder_index;
    const Var *var;      /* The step's second parameter. */
    const Var *combiner; /* The one that combines it, once that is known. */
    bool is_mentioned;
} Rest;

static bool
is_rest(const Rest *rest, const Expr *expr)
{
    return original_of(rest->binder_index, atom_var(expr)) == rest->var;
}

static void
note_rest(Expr *mention, void *rest)
{
    ((Rest *)rest)->is_mentioned |= is_rest(rest, mention);
}

static bool
mentions_rest(Rest *rest, Expr *expr)
{
    rest->is_mentioned = false;
    expr_each_mention(expr, note_rest, rest);
    return rest->is_mentioned;
}

/* Whether each branch gives the rest, or combines it with something else by the one operator. */
static bool
only_combines(Rest *rest, Expr *expr)
{
    for (; expr->kind == EXPR_LET; expr = expr->let.body)
        FOR_EACH (binding, expr->let.bindings)
            if (!is_rest(rest, binding->value) && mentions_rest(rest, binding->value))
                return false;
    if (expr->kind == EXPR_CASE) {
        FOR_EACH (alt, expr->match.alts)
            if (!only_combines(rest, alt.body))
                return false;
        return !mentions_rest(rest, expr->match.scrutinee);
    }
    if (expr->kind != EXPR_CALL || expr->call.args.count != 2 ||
        !ignores_order(expr->call.function))
        return is_rest(rest, expr);
    if (rest->combiner == NULL)
        rest->combiner = expr->call.function->ref.var;
    return rest->combiner == expr->call.function->ref.var &&
           is_rest(rest, expr->call.args.items[0]) != is_rest(rest, expr->call.args.items[1]);
}

static Proof
prove_reversal(const Safety *safety, Occasion occasion)
{
    const BinderIndex *binder_index = safety->uses.binder_index;
    if (!is_call_with(occasion, 1) || strcmp(list_callee(occasion.parent), "foldr") != 0)
        return PROOF_NONE;
    const Expr *given = occasion.parent->call.args.items[0];
    const Function *step = function_named(binder_index, atom_var(given));
    if (step == NULL || step->params.count != 2)
        return safe_if(ignores_order(given));
    return safe_if(only_combines(&(Rest){binder_index, .var = step->params.items[1]}, step->body));
}

Proof
proof_of_reversal(const Safety *safety, Span mention)
{
    return weakest_for_mentions(safety, mention, prove_reversal);
}

static void
note_instance(Instance *instance, void *is_lawful)
{
    *(bool *)is_lawful &= !span_is_users(instance->span);
}

static Proof
prove_lawfulness(G_GNUC_UNUSED const Safety *safety, Occasion occasion)
{
    Instance *own = occasion.mention->ref.var->global->instance;
    bool is_lawful = own == NULL || !span_is_users(own->span);
    FOR_EACH (evidence, occasion.mention->ref.evidence) {
        is_lawful &= evidence_is_closed(evidence);
        evidence_each_instance(evidence, note_instance, &is_lawful);
    }
    return safe_if(is_lawful);
}

Proof
proof_of_lawfulness(const Safety *safety, Span mention)
{
    return weakest_for_mentions(safety, mention, prove_lawfulness);
}
