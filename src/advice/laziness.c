/* Retraces the demand analysis for one variable, to find the place that decides its strictness. */
#include "advice/reasons.h"

#include "core/walk.h"
#include "facts/demand.h"

enum {
    MOST_STEPS = 4000,
    MOST_CALLEES_FOLLOWED = 3,
};

/* What evaluating an expression does to the variable. */
typedef struct Trail {
    bool forces;
    bool mentions;
    bool assumed; /* It forces only in that it fails, or comes round again. */
    Span span;    /* The place that decides. */
    const char *why;
    Var *receiver; /* A parameter of the user's that it is passed to, and that is lazy. */
} Trail;

typedef struct Tracer {
    const BinderIndex *binder_index;
    Var *var;
    const Home *home;
    GHashTable *trails; /* Of the bindings in the variable's scope. */
    Arena arena;
    guint steps;
} Tracer;

static Trail trace(Tracer *tracer, Expr *expr);

static Trail
unforced(Span span, const char *why)
{
    return (Trail){.mentions = why != NULL, .span = span, .why = why};
}

/* For a function, what a call of it does. */
static Trail
trace_binding(Tracer *tracer, const Home *home, Span mention)
{
    Trail *trail = g_hash_table_lookup(tracer->trails, home);
    if (trail == NULL) {
        trail = ARENA_NEW(&tracer->arena, Trail);
        trail->forces = trail->assumed = home->function != NULL;
        g_hash_table_insert(tracer->trails, (void *)home, trail);
        *trail =
            trace(tracer, home->function != NULL ? home->function->body : home->binding->value);
    }
    bool hides_branch = home->function != NULL && !home->var->written;
    if (!trail->forces && !trail->mentions && !hides_branch)
        return unforced(mention, NULL);
    Trail seen = *trail;
    if (seen.forces && atom_var(home->binding->value) != NULL)
        seen.span = mention;
    return seen;
}

static const Home *
local_binding(const Tracer *tracer, const Var *var)
{
    const Home *home =
        var != NULL && var->global == NULL ? home_of(tracer->binder_index, var) : NULL;
    return home != NULL && home->kind == HOME_BINDING ? home : NULL;
}

static Trail
trace_closure(Trail body, Span span)
{
    if (!body.mentions)
        return unforced(span, NULL);
    return unforced(body.span, "It is needed only inside a function, which may never be called.");
}

static Trail
trace_variable(Tracer *tracer, const Expr *mention)
{
    if (mention->ref.var == tracer->var)
        return (Trail){.forces = true, .mentions = true, .span = mention->span};
    const Home *home = local_binding(tracer, mention->ref.var);
    if (home == NULL) {
        const Signature *signature = mention->ref.var->facts.signature;
        bool fails = signature != NULL && signature->diverges && signature->args.count == 0;
        return (Trail){.forces = fails, .assumed = fails, .span = mention->span};
    }
    Trail trail = trace_binding(tracer, home, mention->span);
    return home->function != NULL ? trace_closure(trail, mention->span) : trail;
}

static Trail
trace_constructor(Tracer *tracer, const Expr *expr)
{
    FOR_EACH (arg, expr->con.args) {
        Trail field = trace(tracer, arg);
        if (field.mentions)
            return unforced(
                field.span,
                lasting_printf("It is only stored in `%s` here, which evaluates nothing.",
                               expr->con.con->name.text->text));
    }
    return unforced(expr->span, NULL);
}

/* Why a call does not evaluate its argument at `index`, which would evaluate the variable. */
static Trail
blame_callee(Tracer *tracer, const Expr *call, guint index, Span span)
{
    const Expr *head = expr_without_casts(call->call.function);
    if (head->kind != EXPR_VAR)
        return unforced(span, "It is passed to a function that is not known here.");
    Var *callee = head->ref.var;
    const char *name = callee_name(callee), *format = NULL;
    const Signature *signature = original_of(tracer->binder_index, callee)->facts.signature;
    if (is_effect_sequencer(callee))
        return unforced(span, "It is needed only when this action runs, and nothing may be "
                              "evaluated ahead of an earlier effect.");
    if (var_has_role(callee, ROLE_METHOD))
        return unforced(span,
                        lasting_printf("It is passed to `%s`, which is still overloaded "
                                       "here (`%s`), and an instance may be lazy.",
                                       name, type_show(head->ref.evidence.items[0]->predicate)));
    if (signature == NULL || index >= signature->args.count)
        format = "which is not known here, and may not need it";
    else if (signature->args.count > call->call.args.count)
        format = "which still waits for more arguments";
    else if (signature->args.items[index]->uses == NEVER)
        format = "which never uses it";
    else
        format = "which may not need it";
    Type *result = expr_type(call);
    if (name_is_imported(&callee->name) && type_has_con(result, known_tycon("IO")))
        format = "which only builds an action; that needs it later, if at all";
    Trail trail = unforced(span, lasting_printf("It is passed to `%s`, %s.", name, format));
    const Function *function = function_named(tracer->binder_index, callee);
    if (function != NULL && index < function->params.count &&
        function->params.count <= call->call.args.count)
        trail.receiver = function->params.items[index];
    return trail;
}

static Trail
trace_call(Tracer *tracer, const Expr *call)
{
    Var *callee = atom_var(call->call.function);
    const Home *local = local_binding(tracer, callee);
    const Function *function = local != NULL ? local->function : NULL;
    /* Passing it on to the same parameter decides nothing. */
    bool loops = tracer->home->kind == HOME_PARAMETER && callee != NULL &&
                 callee == tracer->home->function->var;
    Trail best = loops ? unforced(call->span, NULL)
                 : function != NULL && function->params.count <= call->call.args.count
                     ? trace_binding(tracer, local, call->span)
                     : trace(tracer, call->call.function);
    if (best.forces && !best.assumed)
        return best;
    if (!best.mentions && (function == NULL || callee->written))
        best.span = call->span;

    const Signature *signature =
        callee != NULL ? original_of(tracer->binder_index, callee)->facts.signature : NULL;
    bool saturated = signature != NULL && signature->args.count <= call->call.args.count;
    FOR_INDEX (i, call->call.args) {
        Trail arg = trace(tracer, call->call.args.items[i]);
        bool strict = saturated && i < signature->args.count && signature->args.items[i]->strict;
        if (arg.forces && arg.mentions && (strict || (loops && i == tracer->home->index))) {
            arg.assumed |= loops && i == tracer->home->index;
            return arg;
        }
        if (arg.mentions && !best.mentions && !best.forces)
            best = strict || (!arg.forces && !is_effect_sequencer(callee))
                       ? arg
                       : blame_callee(tracer, call, i, arg.span);
    }
    if (saturated && signature->diverges)
        best.forces = best.assumed = true;
    return best;
}

static Trail
trace_case(Tracer *tracer, const Expr *match)
{
    Trail scrutinee = trace(tracer, match->match.scrutinee);
    if (scrutinee.forces)
        return scrutinee;
    Trail all = {.forces = true, .assumed = true, .span = match->span};
    bool mentions = scrutinee.mentions;
    FOR_EACH (alt, match->match.alts) {
        Trail branch = trace(tracer, alt.body);
        mentions |= branch.mentions;
        /* A branch that ignores it is the plainest reason. */
        if (all.forces ? !branch.forces || (all.assumed && !branch.assumed)
                       : !branch.forces && all.why != NULL && branch.why == NULL)
            all = branch;
    }
    all = !all.forces && scrutinee.mentions ? scrutinee : all;
    all.mentions = mentions;
    return all;
}

static Trail
trace(Tracer *tracer, Expr *expr)
{
    while (expr->kind == EXPR_LET || expr->kind == EXPR_CAST)
        expr = expr->kind == EXPR_LET ? expr->let.body : expr->cast.operand;
    if (++tracer->steps > MOST_STEPS)
        return unforced((Span){0}, "Its scope is too large to search for the place.");
    switch (expr->kind) {
    case EXPR_VAR:
        return trace_variable(tracer, expr);
    case EXPR_CON:
        return trace_constructor(tracer, expr);
    case EXPR_CALL:
        return trace_call(tracer, expr);
    case EXPR_LAMBDA:
        return trace_closure(trace(tracer, expr->lambda.body), expr->span);
    case EXPR_CASE:
        return trace_case(tracer, expr);
    case EXPR_LITERAL:
    case EXPR_LET:
    case EXPR_CAST:
        break;
    }
    return unforced(expr->span, NULL);
}

static Trail
trail_of(const BinderIndex *binder_index, Expr *expr, Var *var)
{
    g_autoptr(GHashTable) trails = g_hash_table_new(NULL, NULL);
    Tracer tracer = {binder_index, var, home_of(binder_index, var), .trails = trails};
    Trail trail = trace(&tracer, expr);
    arena_clear(&tracer.arena);
    return trail;
}

static Expr *
scope_of(const Home *home)
{
    return home->kind == HOME_PARAMETER ? home->function->body : home->scope;
}

void
explain_laziness(const BinderIndex *binder_index, Var *var, Notes *notes)
{
    for (guint depth = 0; var != NULL && depth <= MOST_CALLEES_FOLLOWED; depth++) {
        const Home *home = home_of(binder_index, var);
        if (home->scope == NULL) {
            notes_add(notes, (Span){0}, "A top-level value is evaluated when it is first needed.");
            return;
        }
        Trail trail = trail_of(binder_index, scope_of(home), var);
        const char *lead = depth == 0
                               ? ""
                               : lasting_printf("In %s it is %s. ", function_label(home->function),
                                                parameter_label(binder_index, var));
        if (trail.forces) {
            if (depth == 0)
                notes_add(notes, trail.span, "%s",
                          trail.assumed ? "It may be that this fails or loops without needing it."
                          : home->recursive
                              ? "It is needed here, but a recursive binding always counts as lazy."
                              : "It is needed here, but the analysis cannot follow that through "
                                "the recursion or laziness around it.");
            return;
        }
        notes_add(notes, trail.span, "%s%s", lead,
                  trail.why != NULL ? trail.why : "This branch does not need it.");
        var = trail.receiver != var ? trail.receiver : NULL;
    }
}

void
explain_strictness(const BinderIndex *binder_index, Var *var, Notes *notes)
{
    const Home *home = home_of(binder_index, var);
    if (home->scope == NULL || home->kind == HOME_CASE_BINDER)
        return;
    Trail trail = trail_of(binder_index, scope_of(home), var);
    if (!trail.forces || trail.assumed || !span_is_users(trail.span))
        return;
    guint column = 0;
    bool by_pattern = home->kind == HOME_PARAMETER && trail.span.start == var->name.span.start;
    AstClauses clauses =
        by_pattern ? parameter_clauses(binder_index, var, &column) : (AstClauses){0};
    FOR_EACH (clause, clauses) {
        const AstPat *pattern = clause->patterns.items[column];
        if (pattern->kind != PAT_VAR && pattern->kind != PAT_WILDCARD) {
            notes_add(notes, pattern->span, "Matching this pattern evaluates it.");
            return;
        }
    }
    notes_add(notes, trail.span, "Every path that returns needs it, as here.");
}
