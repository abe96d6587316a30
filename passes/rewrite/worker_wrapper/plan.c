/* Decides which arguments a worker does without, which it takes in pieces, and what it returns. */
#include "core/query.h"
#include "core/walk.h"
#include "facts/demand.h"
#include "passes/rewrite/worker_wrapper/split.h"
#include "passes/shared/library.h"
#include "passes/shared/solver.h"

enum {
    MOST_ARGUMENTS = 10,
    MOST_FIELDS = 40,
    MOST_RESULTS = 6,
};

/* The constructor of a type that can be taken apart and built again, or NULL. */
static DataCon *
product_constructor(const PassContext *context, const Type *type)
{
    if (type->kind != TYPE_CON || type->con->constructors.count != 1 || type->con->unlifted ||
        type->con->sort == TYCON_NEWTYPE)
        return NULL;
    DataCon *con = type->con->constructors.items[0];
    if (con->fields.count == 0 || con->fields.count > MOST_FIELDS ||
        con->existentials.count + con->context.count > 0 ||
        (context->target->is_printed && !con_is_nameable(con)))
        return NULL;
    FOR_EACH (field, con->fields)
        if (field.type->kind == TYPE_FORALL ||
            (type_is_unlifted(field.type) && !pass_unboxes(context)))
            return NULL;
    return con;
}

typedef struct Planner {
    const PassContext *context;
    const Waiting *waiting;
    GHashTable *splits;
} Planner;

/* `waits` says that the wrapper may not evaluate it. */
static Plan
plan_argument(const Planner *planner, Split *split, const Type *type, Demand *demand, bool may_drop,
              bool waits)
{
    if (demand->uses == NEVER && may_drop && !type_is_unlifted(type) && type->kind != TYPE_FORALL) {
        split->drops = true;
        split->arguments--;
        return (Plan){.passing = PASS_NOT_AT_ALL};
    }
    /* What is also used whole would have to be built again, which only a box is cheap enough for.
     */
    const DataCon *con = demand->strict && demand->shape == SHAPE_PRODUCT && !waits
                             ? product_constructor(planner->context, type)
                             : NULL;
    if (con == NULL || (demand->whole && !type_is_box(type)))
        return (Plan){.passing = PASS_AS_IT_IS};

    Split trial = *split;
    Plan plan = {.passing = PASS_ITS_FIELDS};
    trial.arguments += con->fields.count - 1;
    FOR_INDEX (i, con->fields)
        trial.arguments -=
            demand_on_field(demand, i)->uses == NEVER && !con->fields.items[i].strict;
    if (trial.arguments > MAX(MOST_ARGUMENTS, split->arguments))
        return (Plan){.passing = PASS_AS_IT_IS};
    FOR_INDEX (i, con->fields) {
        Demand *field = demand_on_field(demand, i);
        bool is_strict = con->fields.items[i].strict;
        trial.arguments += field->uses == NEVER && !is_strict;
        if (is_strict)
            field = demand_both(field, demand_head());
        bool field_waits =
            !is_strict && field_must_wait(planner->waiting, type, i, expr_type(*split->body));
        VEC_PUSH(plan.fields, plan_argument(planner, &trial, datacon_field_type(con, i, type->args),
                                            field, may_drop, field_waits));
    }
    *split = trial;
    split->unpacks = true;
    return plan;
}

static void
collect_passed_types(Plan plan, Type *type, Types *passed)
{
    if (plan.passing == PASS_AS_IT_IS)
        VEC_PUSH(*passed, type);
    FOR_INDEX (i, plan.fields)
        collect_passed_types(plan.fields.items[i],
                             datacon_field_type(type->con->constructors.items[0], i, type->args),
                             passed);
}

/* GHC could not tell which instance a call means if the worker's type lost a constrained variable.
 */
static bool
is_ambiguous(const Binding *binding, const Split *split)
{
    Types passed = {0};
    for (guint i = 0; binding->givens.count > 0 && i < split->plans.count; i++)
        collect_passed_types(split->plans.items[i], split->params.items[i]->type, &passed);
    FOR_EACH (given, binding->givens) {
        Type *worker = type_functions(passed, expr_type(*split->body));
        FOR_EACH (var, binding->tyvars)
            if (type_mentions(given->predicate, var) && !type_mentions(worker, var))
                return true;
    }
    return false;
}

static Split *
plan_arguments(const Planner *planner, Binding *binding)
{
    const Signature *signature = binding->var->facts.signature;
    Split split = {.body = &binding->value};
    for (Expr *lambda = expr_without_casts(binding->value);
         lambda->kind == EXPR_LAMBDA && signature != NULL &&
         split.params.count < signature->args.count;
         lambda = expr_without_casts(lambda->lambda.body)) {
        VEC_APPEND(split.params, lambda->lambda.params);
        split.body = &lambda->lambda.body;
    }
    if (split.params.count == 0 || split.params.count != signature->args.count ||
        signature->diverges || binding->var->inlining != INLINE_UNSPECIFIED)
        return NULL;

    split.arguments = split.params.count;
    FOR_INDEX (i, split.params) {
        /* A worker needs some argument, so a lone () has nothing to gain. */
        const Type *type = split.params.items[i]->type;
        bool may_drop = split.params.count > 1 || !type_has_con(type, tuple_tycon(0));
        Plan plan = plan_argument(planner, &split, type, signature->args.items[i], may_drop,
                                  must_wait(planner->waiting, split.params.items[i]));
        VEC_PUSH(split.plans, plan);
    }
    return is_ambiguous(binding, &split) ? NULL : NEW_COPY(Split, &split);
}

typedef struct Results {
    const Planner *planner;
    const Split *split;
    bool boxed;
    bool constructs; /* Some result is built here, so that returning its fields saves something. */
    bool spoilt;     /* Some result would have to be built again, or is a tail call to be kept. */
} Results;

/* Such a call cannot come back here, so it need not stay a tail call. */
static bool
is_first_order_library_call(const Waiting *waiting, const Expr *call, const Var *callee)
{
    FOR_EACH (arg, call->call.args)
        if (type_is_callable(expr_type(arg)) || must_stay_in_tail(waiting, atom_var(arg)))
            return false;
    return name_is_imported(&callee->name) && callee->global != NULL &&
           callee->global->role != ROLE_METHOD && call->call.function->kind == EXPR_VAR &&
           call->call.function->ref.evidence.count == 0;
}

static void
inspect_result(Expr **place, void *data)
{
    Results *results = data;
    const Waiting *waiting = results->planner->waiting;
    const Expr *tail = *place;
    const Var *head = atom_var(tail->kind == EXPR_CALL ? tail->call.function : tail);
    guint args = tail->kind == EXPR_CALL ? tail->call.args.count : 0;
    if (tail->kind == EXPR_CON || tail->kind == EXPR_LITERAL) {
        results->constructs = true;
    } else if (head == NULL) {
        results->spoilt = true;
    } else if (head->facts.signature != NULL && head->facts.signature->diverges &&
               head->facts.signature->args.count <= args) {
        return;
    } else if (args == 0) {
        bool is_unpacked = false;
        FOR_INDEX (i, results->split->params)
            is_unpacked |= results->split->params.items[i] == head &&
                           results->split->plans.items[i].passing == PASS_ITS_FIELDS;
        results->constructs |= is_unpacked;
        results->spoilt |= !is_unpacked && (!results->boxed || must_stay_in_tail(waiting, head));
    } else {
        const Split *callee = g_hash_table_lookup(results->planner->splits, head);
        /* Until the wrapper is inlined, the `f xs` in the tail of `f` is boxed and unboxed. */
        bool returns_fields = callee != NULL && callee->result != NULL &&
                              callee->params.count == args &&
                              results->planner->context->is_simplified;
        results->constructs |= returns_fields && callee != results->split;
        results->spoilt |= !returns_fields &&
                           !(results->boxed && is_first_order_library_call(waiting, tail, head));
    }
}

/* All functions of a group start with the hope of returning fields, and can only lose it. */
static bool
loses_result(const Binding *binding, void *data)
{
    const Planner *planner = data;
    Split *split = g_hash_table_lookup(planner->splits, binding->var);
    if (split == NULL || split->result == NULL)
        return false;
    Results results = {planner, split, split->result->fields.count == 1, false, false};
    expr_each_tail(split->body, inspect_result, &results);
    if (results.spoilt || !results.constructs)
        split->result = NULL;
    return split->result == NULL;
}

void
plan_splits(const PassContext *context, const Waiting *waiting, Bindings group,
            GHashTable *scrutinised, GHashTable *splits)
{
    Planner planner = {context, waiting, splits};
    bool is_taken_apart = false;
    FOR_EACH (binding, group)
        is_taken_apart |= g_hash_table_contains(scrutinised, binding->var);
    FOR_EACH (binding, group) {
        Split *split = plan_arguments(&planner, binding);
        if (split == NULL)
            continue;
        const Type *type = expr_type(*split->body);
        DataCon *con = pass_unboxes(context) && !binding->var->occurrence.join_point
                           ? product_constructor(context, type)
                           : NULL;
        if (con != NULL && (type_is_box(type) || (is_taken_apart && con->fields.count > 1 &&
                                                  con->fields.count <= MOST_RESULTS)))
            split->result = con;
        g_hash_table_insert(splits, binding->var, split);
    }
    solve_group(group, G_MAXUINT, loses_result, &planner);
}
