/* The clauses for a mention of a top-level variable. */
#include "core/query.h"
#include "facts/failure.h"
#include "passes/shared/counting/references.h"

enum {
    HEAVIEST_FOLLOWED = 400,
    MOST_RELAYED = 8,
};

/* It evaluates each argument once for each call, and keeps none. */
static void
use_simple_primitive(Clauses *clauses, Counter demand, Annotated use, Span span)
{
    Annotated level = use;
    for (; level.layout->kind == LAYOUT_FUNCTION;
         level = annotated_part(level, &level.layout->result)) {
        if (level.layout->argument.demand == NO_SLOT)
            continue;
        Counter argument = level.first + level.layout->argument.demand;
        imply(clauses, used(level.first + SLOT_CALLS), CERTAIN, used(argument));
        escape(clauses, used(demand), annotated_part(level, &level.layout->argument), span);
        for (Annotated later = annotated_part(level, &level.layout->result);
             later.layout->kind == LAYOUT_FUNCTION;
             later = annotated_part(later, &later.layout->result))
            imply(clauses, many(later.first + SLOT_CALLS), CERTAIN, many(argument));
    }
    arrive(clauses, used(demand), level, span);
}

/* It may do anything with its arguments, but has no result that could do anything with others. Or
 * else `cycle [] = error ...` would make every function in a cycle use its argument many times. */
static void
use_failure(Clauses *clauses, Counter demand, Annotated use, guint arity, Span span)
{
    for (guint i = 0; i < arity && use.layout->kind == LAYOUT_FUNCTION; i++) {
        const Part *argument = &use.layout->argument;
        guint why = clauses->why;
        because(clauses, (Why){.kind = WHY_UNSEEN, .span = span});
        if (argument->demand != NO_SLOT)
            make_many(clauses, used(demand), use.first + argument->demand);
        clauses->why = why;
        escape(clauses, used(demand), annotated_part(use, argument), span);
        use = annotated_part(use, &use.layout->result);
    }
}

/* Printed code would grow by the copies, and gain little from their marks. */
static bool
relays_thunks(const Counting *counting)
{
    return counts_references(counting) || counting->context->target->manages_cells;
}

/* A function is worth copying also for the sake of those that it calls. */
static void
relay_watch(Walker *walker, const Request *request)
{
    Counting *counting = walker->counting;
    Unit *caller = walker->unit;
    guint count = request->unit->thunks.count;
    if (!relays_thunks(counting) || !request->may_redirect || count == 0 || count > MOST_RELAYED ||
        caller->thunks.count + count > 64)
        return;
    Counter first = counters_new(walker->clauses, count);
    VEC_PUSH_IN(&counting->arena, caller->relays,
                (Relay){request->mention, request->unit, caller->thunks.count});
    for (guint i = 0; i < count; i++)
        VEC_PUSH_IN(&counting->arena, caller->thunks, first + i);
    FOR_EACH (clause, request->unit->thunk_summary)
        imply(walker->clauses,
              interface_proposition(clause.premises[0], request->demand, request->first),
              interface_proposition(clause.premises[1], request->demand, request->first),
              many(first + clause.conclusion));
}

/* A call evaluates the function once, and calls each partial application once and unseen. */
static void
rule_out(const Layout *layout, guint arguments, bool *premises)
{
    memset(premises, 0, used(1 + layout->size));
    premises[many(0)] = true;
    Annotated level = {layout, 1};
    for (guint i = 0; i < arguments && level.layout->kind == LAYOUT_FUNCTION; i++) {
        premises[many(level.first + SLOT_CALLS)] = true;
        premises[used(level.first + SLOT_FORCED)] = premises[many(level.first + SLOT_FORCED)] =
            true;
        level = annotated_part(level, &level.layout->result);
    }
}

static Summary
summary_for_call(Counting *counting, Unit *unit, guint arguments)
{
    Summary whole = summary_of(counting, unit);
    if (arguments == 0 || arguments < unit->call_arguments)
        return whole;
    if (unit->call_arguments > 0)
        return unit->call_summary;
    bool *ruled_out = g_newa(bool, used(1 + unit->type.layout->size));
    rule_out(unit->type.layout, arguments, ruled_out);
    unit->call_arguments = arguments;
    unit->call_summary = VEC_SIZED_IN(&counting->arena, Summary, whole.count);
    unit->call_summary.count = 0;
    FOR_EACH (clause, whole)
        if (!ruled_out[clause.premises[0]] && !ruled_out[clause.premises[1]])
            VEC_PUSH_IN(&counting->arena, unit->call_summary, clause);
    return unit->call_summary;
}

/* `arguments` is 0 unless the counters are those of a call, and nothing else acts on them. */
static void
apply_summary(Walker *walker, Request request, guint arguments)
{
    Counting *counting = walker->counting;
    Summary summary = summary_for_call(
        counting, request.unit->model != NULL ? request.unit->model : request.unit, arguments);
    FOR_EACH (clause, summary) {
        Proposition first =
                        interface_proposition(clause.premises[0], request.demand, request.first),
                    conclusion =
                        interface_proposition(clause.conclusion, request.demand, request.first);
        if (clause.is_flow)
            flow(walker->clauses, first / 2, conclusion / 2);
        else
            imply(walker->clauses, first,
                  interface_proposition(clause.premises[1], request.demand, request.first),
                  conclusion);
    }
    if (!request.unit->leads_to_facts)
        return;
    request.may_redirect =
        walker->records && pass_may_rewrite(counting->context, walker->unit->variant.binding);
    TABLE_PUSH(counting->requests, request);
    relay_watch(walker, &request);
}

/* With one call, there is nothing for a summary to keep apart. */
static bool
has_one_caller(const Walker *walker, const Unit *unit)
{
    if (unit->shared || walker->unit->variant.types.count > 0)
        return false;
    if (relays_thunks(walker->counting) && unit->thunks.count > 0)
        return false; /* A copy of the caller may want a copy of it. */
    const Var *var = unit->variant.binding->var;
    const Member *member = member_named(walker->counting, var);
    return !name_is_imported(&var->name) && var->global->method == NULL && member != NULL &&
           member->mentions == 1;
}

static void
use_unit(Walker *walker, Unit *unit, const Expr *mention, const Name *name, Counter demand,
         guint arguments, Annotated *use)
{
    Clauses *clauses = walker->clauses;
    guint why = clauses->why;
    bool is_joined = unit->open || has_one_caller(walker, unit);
    share_unit(clauses, unit);
    arguments = use->layout == NULL ? arguments : 0;
    /* Joining two rows comes to having one, but for the step that a reason would tell of. */
    if (use->layout == NULL)
        *use = is_joined && !clauses->with_reasons ? unit->type
                                                   : annotated_new(clauses, unit->type.layout);
    because(clauses, (Why){.kind = WHY_PASSED, .span = mention->span, .name = name});
    Annotated adapted = adapt(clauses, used(demand), *use, unit->type.layout, mention->span);
    if (unit->open) {
        walker->unit->lowest = MIN(walker->unit->lowest, unit->lowest);
        because(clauses, (Why){0});
    }
    if (is_joined) {
        flow(clauses, demand, unit->demand);
        connect_use(clauses, CERTAIN, adapted, unit->type, mention->span);
    } else {
        apply_summary(walker, (Request){unit, demand, adapted.first, mention, false}, arguments);
    }
    clauses->why = why;
}

/* Returns false unless that is all there is to say. */
static bool
count_references_to(Walker *walker, const Expr *mention, Counter demand, Annotated use)
{
    const Var *var = mention->ref.var;
    if (var->global->role == ROLE_PRIMITIVE &&
        use_unsharing_primitive(walker->clauses, var, demand, use, mention->span))
        return true;
    if (!var_never_returns(var, &(guint){0}))
        share_constant(walker->clauses, use, &var->name, mention->span);
    return false;
}

/* A `use` without a layout is given counters. */
static const Unit *
mention_global(Walker *walker, const Expr *mention, Counter demand, guint arguments, Annotated *use)
{
    Counting *counting = walker->counting;
    const Expr *ground = ground_mention(walker, mention);
    const Var *var = ground->ref.var;
    const Global *global = var->global;
    /* For GHC, little comes of following the library's input, output and parsing. */
    bool is_followed = global->binding != NULL &&
                       !(counting->context->target->is_printed && name_is_imported(&var->name) &&
                         global->weight > HEAVIEST_FOLLOWED);
    if (use->layout == NULL && (!is_followed || counts_references(counting)))
        *use = annotated_new(walker->clauses, ground_layout(walker, expr_type(mention)));
    if (global->role == ROLE_PRIMITIVE && global->primitive <= PRIMITIVE_STRICT) {
        use_simple_primitive(walker->clauses, demand, *use, mention->span);
        return NULL;
    }
    if (counts_references(counting) && count_references_to(walker, ground, demand, *use))
        return NULL;
    guint arity = global->role == ROLE_PRIMITIVE ? type_arrow_count(var->type) : 0;
    if (!is_followed && !counts_references(counting) &&
        (global->role == ROLE_PRIMITIVE ? global->primitive == PRIMITIVE_RAISE
                                        : var_never_returns(var, &arity))) {
        escape_evidence(counting, ground->ref.evidence);
        use_failure(walker->clauses, demand, *use, arity, mention->span);
        return NULL;
    }
    if (!is_followed) {
        /* What a stand-in calls may be called by the program too, and has one set of facts. */
        if (global->stand_in != NULL && !counting->context->target->is_printed)
            escape_definition(counting, var);
        escape_evidence(counting, ground->ref.evidence);
        arrive(walker->clauses, used(demand), *use, mention->span);
        return NULL;
    }
    Unit *unit = unit_for(counting, variant_for(counting, global->binding, ground, false));
    use_unit(walker, unit, mention, global->method != NULL ? &global->method->name : &var->name,
             demand, arguments, use);
    return unit->open ? NULL : unit;
}

void
use_global(Walker *walker, const Expr *mention, Counter demand, Annotated use)
{
    mention_global(walker, mention, demand, 0, &use);
}

const Unit *
call_global(Walker *walker, const Expr *mention, guint arguments, Annotated *callee)
{
    *callee = (Annotated){0};
    return mention_global(walker, mention, walker->run, arguments, callee);
}
