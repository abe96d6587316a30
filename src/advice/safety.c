#include "advice/safety.h"

#include "core/walk.h"
#include "facts/flow.h"

enum {
    MOST_CALLERS_FOLLOWED = 4,
};

typedef enum Audit {
    NOT_AUDITED,
    ALWAYS_TOTAL,
    DOUBTFUL,
} Audit;

/* The places that build one constructor. */
typedef struct Constructions {
    Exprs places;
    Audit *audits; /* For each field. */
} Constructions;

static void
note_construction(Expr *expr, void *built)
{
    if (expr->kind != EXPR_CON)
        return;
    guint id = expr->con.con->name.id;
    if (map_get(built, id) == NULL)
        map_put(built, id,
                NEW_WITH(Constructions, .audits = NEW_ARRAY(Audit, expr->con.args.count)));
    VEC_PUSH(((Constructions *)map_get(built, id))->places, expr);
}

static guint64
span_key(Span span)
{
    return map_pair_key(span.start, span.end);
}

Safety
safety_new(const BinderIndex *binder_index)
{
    Safety safety = {.uses = uses_new(binder_index)};
    FOR_EACH (function, binder_index->functions) {
        guint64 key = span_key(function->lambda->span);
        if (map_get(&safety.copies, key) == NULL)
            map_put(&safety.copies, key, NEW(Functions));
        VEC_PUSH(*(Functions *)map_get(&safety.copies, key), function);
    }
    FOR_EACH (binding, binder_index->program->bindings)
        if (!binding->unused)
            expr_each_node(binding->value, note_construction, &safety.built);
    return safety;
}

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

/* Whether the function is only the step of folds that surely need the field, at every turn. */
static bool
folds_need(const Safety *safety, const Function *step, int field)
{
    const Home *home = home_of(safety->uses.binder_index, step->var);
    Slots slots = slots_of_step(safety->uses.binder_index, step, false);
    if (is_open(home) || (guint)field + 1 >= slots.count || !slots.items[field + 1].always_needed)
        return false;
    FOR_EACH (occasion, home->occasions) {
        const Expr *call = occasion.parent;
        if (call == NULL || !is_one_of(list_callee(call), "foldl foldl'") ||
            call->call.args.items[0] != occasion.mention ||
            !field_is_needed(safety, call, field, 0))
            return false;
    }
    return true;
}

/* The search from the atom also follows single fields, which have no binder to carry a cost. */
static bool
is_harmless(const Safety *safety, const Expr *atom, int field)
{
    const Var *var = atom_var(atom);
    return (field == WHOLE_VALUE && var != NULL && flow_of(var)->is_cheap) ||
           atom_is_total(&safety->uses, atom, field);
}

static bool
bang_is_safe_in(const Safety *safety, const Function *function, guint index, int field)
{
    const Signature *signature = function->var != NULL ? function->var->facts.signature : NULL;
    if (signature == NULL || index >= signature->args.count)
        return false;
    Demand *demand = signature->args.items[index];
    return (field == WHOLE_VALUE ? demand : demand_on_field(demand, field))->strict ||
           is_harmless(safety, expr_var((Span){0}, function->params.items[index]), field) ||
           (index == 0 && field != WHOLE_VALUE && function->params.count == 2 &&
            folds_need(safety, function, field));
}

static void
note_mention(Expr *mention, void *set)
{
    g_hash_table_add(set, mention);
}

/* Specialising leaves a local function behind, with only itself to call it. */
static bool
is_dead(const Safety *safety, const Function *function)
{
    const Home *home = home_of(safety->uses.binder_index, function->var);
    if (home == NULL || home->binding->givens.count == 0 || home->var->global != NULL)
        return false;
    g_autoptr(GHashTable) inside = g_hash_table_new(NULL, NULL);
    expr_each_mention(function->lambda, note_mention, inside);
    FOR_EACH (occasion, home->occasions)
        if (!g_hash_table_contains(inside, occasion.mention))
            return false;
    return true;
}

bool
bang_is_safe(const Safety *safety, const Function *function, const Slot *slot)
{
    const Functions *copies = map_get(&safety->copies, span_key(function->lambda->span));
    guint index = home_of(safety->uses.binder_index, slot->param)->index;
    FOR_EACH (copy, *copies)
        if (!is_dead(safety, copy) && !bang_is_safe_in(safety, copy, index, slot->field))
            return false;
    return true;
}

static Audit
audit_field(const Safety *safety, Exprs places, guint field)
{
    FOR_EACH (place, places)
        if (!is_harmless(safety, place->con.args.items[field], WHOLE_VALUE))
            return DOUBTFUL;
    return ALWAYS_TOTAL;
}

bool
strict_field_is_safe(const Safety *safety, const DataCon *con, guint field)
{
    /* The users of a library may build one too. */
    if (safety->uses.binder_index->program->main == NULL)
        return false;
    Constructions *built = map_get(&safety->built, con->name.id);
    if (built != NULL && built->audits[field] == NOT_AUDITED)
        built->audits[field] = audit_field(safety, built->places, field);
    return built == NULL || built->audits[field] == ALWAYS_TOTAL;
}
