/* Retraces the demand analysis for one variable, to find the place that decides its strictness. */
#include "advice/reasons.h"

#include "core/demand.h"
#include "core/walk.h"

enum {
    MOST_STEPS = 4000,
    MOST_CALLEES_FOLLOWED = 3,
};

/* What evaluating an expression does to the variable. */
typedef struct Outcome {
    bool forces;
    bool mentions;
    bool assumed; /* It forces only in that it fails, or comes round again. */
    Span span;    /* The place that decides. */
    const char *why;
    Var *receiver; /* A parameter of the user's that it is passed to, and that is lazy. */
} Outcome;

typedef struct Tracer {
    const Survey *survey;
    Var *var;
    const Home *home;
    GHashTable *outcomes; /* Of the bindings in the variable's scope. */
    Arena arena;
    guint steps;
    bool hopeful; /* A function that passes the variable on to itself counts as strict in it. */
} Tracer;

static Outcome trace(Tracer *tracer, Expr *expr);

static Outcome
unforced(Span span, const char *why)
{
    return (Outcome){.mentions = why != NULL, .span = span, .why = why};
}

/* For a function, what a call of it does. */
static Outcome
trace_binding(Tracer *tracer, const Home *home, Span mention)
{
    Outcome *outcome = g_hash_table_lookup(tracer->outcomes, home);
    if (outcome == NULL) {
        outcome = ARENA_NEW(&tracer->arena, Outcome);
        outcome->forces = outcome->assumed = home->function != NULL;
        g_hash_table_insert(tracer->outcomes, (void *)home, outcome);
        *outcome =
            trace(tracer, home->function != NULL ? home->function->body : home->binding->value);
    }
    bool hides_branch = home->function != NULL && !home->var->written;
    if (!outcome->forces && !outcome->mentions && !hides_branch)
        return unforced(mention, NULL);
    Outcome seen = *outcome;
    if (seen.forces && atom_var(home->binding->value) != NULL)
        seen.span = mention;
    return seen;
}

static const Home *
local_binding(const Tracer *tracer, const Var *var)
{
    const Home *home = var != NULL && var->global == NULL ? home_of(tracer->survey, var) : NULL;
    return home != NULL && home->kind == HOME_BINDING ? home : NULL;
}

static Outcome
trace_closure(Outcome body, Span span)
{
    if (!body.mentions)
        return unforced(span, NULL);
    return unforced(body.span, "It is needed only inside a function, which may never be called.");
}

static Outcome
trace_variable(Tracer *tracer, const Expr *mention)
{
    if (mention->ref.var == tracer->var)
        return (Outcome){.forces = true, .mentions = true, .span = mention->span};
    const Home *home = local_binding(tracer, mention->ref.var);
    if (home == NULL) {
        const Signature *signature = mention->ref.var->facts.signature;
        bool fails = signature != NULL && signature->diverges && signature->args.count == 0;
        return (Outcome){.forces = fails, .assumed = fails, .span = mention->span};
    }
    Outcome outcome = trace_binding(tracer, home, mention->span);
    return home->function != NULL ? trace_closure(outcome, mention->span) : outcome;
}

static Outcome
trace_constructor(Tracer *tracer, const Expr *expr)
{
    FOR_EACH (arg, expr->con.args) {
        Outcome field = trace(tracer, arg);
        if (field.mentions)
            return unforced(
                field.span,
                lasting_printf("It is only stored in `%s` here, which evaluates nothing.",
                               expr->con.con->name.text->text));
    }
    return unforced(expr->span, NULL);
}

/* Why a call does not evaluate its argument at `index`, which would evaluate the variable. */
static Outcome
blame_callee(Tracer *tracer, const Expr *call, guint index, Span span)
{
    const Expr *head = expr_without_casts(call->call.function);
    if (head->kind != EXPR_VAR)
        return unforced(span, "It is passed to a function that is not known here.");
    Var *callee = head->ref.var;
    const char *name = callee_name(callee), *format = NULL;
    const Signature *signature = original_of(tracer->survey, callee)->facts.signature;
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
    if (callee->name.in_library && type_has_con(result, known_tycon("IO")))
        format = "which only builds an action; that needs it later, if at all";
    Outcome outcome = unforced(span, lasting_printf("It is passed to `%s`, %s.", name, format));
    const Function *function = function_named(tracer->survey, callee);
    if (function != NULL && index < function->params.count &&
        function->params.count <= call->call.args.count)
        outcome.receiver = function->params.items[index];
    return outcome;
}

static Outcome
trace_call(Tracer *tracer, const Expr *call)
{
    Var *callee = atom_var(call->call.function);
    const Home *local = local_binding(tracer, callee);
    const Function *function = local != NULL ? local->function : NULL;
    Outcome best = function != NULL && function->params.count <= call->call.args.count
                       ? trace_binding(tracer, local, call->span)
                       : trace(tracer, call->call.function);
    if (best.forces && !best.assumed)
        return best;
    if (!best.mentions && (function == NULL || callee->written))
        best.span = call->span;

    const Signature *signature =
        callee != NULL ? original_of(tracer->survey, callee)->facts.signature : NULL;
    bool saturated = signature != NULL && signature->args.count <= call->call.args.count;
    bool loops = tracer->hopeful && tracer->home->kind == HOME_PARAMETER && callee != NULL &&
                 callee == tracer->home->function->var;
    FOR_INDEX (i, call->call.args) {
        Outcome arg = trace(tracer, call->call.args.items[i]);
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

static Outcome
trace_case(Tracer *tracer, const Expr *match)
{
    Outcome scrutinee = trace(tracer, match->match.scrutinee);
    if (scrutinee.forces)
        return scrutinee;
    Outcome all = {.forces = true, .assumed = true, .span = match->span};
    bool mentions = scrutinee.mentions;
    FOR_EACH (alt, match->match.alts) {
        Outcome branch = trace(tracer, alt.body);
        mentions |= branch.mentions;
        /* A branch that ignores it is the plainest reason. */
        if (all.forces ? !branch.forces || (all.assumed && !branch.assumed)
                       : !branch.forces && all.why != NULL && branch.why == NULL)
            all = branch;
    }
    all.mentions = mentions;
    return all;
}

static Outcome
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

static Outcome
outcome_of(const Survey *survey, Expr *expr, Var *var, bool hopeful)
{
    g_autoptr(GHashTable) outcomes = g_hash_table_new(NULL, NULL);
    Tracer tracer = {survey, var, home_of(survey, var), outcomes, .hopeful = hopeful};
    Outcome outcome = trace(&tracer, expr);
    arena_clear(&tracer.arena);
    return outcome;
}

bool
surely_evaluates(const Survey *survey, Expr *expr, Var *var)
{
    Outcome outcome = outcome_of(survey, expr, var, false);
    return outcome.forces && !outcome.assumed;
}

static Expr *
scope_of(const Home *home)
{
    return home->kind == HOME_PARAMETER ? home->function->body : home->scope;
}

void
explain_laziness(const Survey *survey, Var *var, Notes *notes)
{
    for (guint depth = 0; var != NULL && depth <= MOST_CALLEES_FOLLOWED; depth++) {
        const Home *home = home_of(survey, var);
        if (home->scope == NULL) {
            notes_add(notes, (Span){0}, "A top-level value is evaluated when it is first needed.");
            return;
        }
        Outcome outcome = outcome_of(survey, scope_of(home), var, true);
        const char *lead = depth == 0
                               ? ""
                               : lasting_printf("In %s it is %s. ", function_label(home->function),
                                                parameter_label(survey, var));
        if (outcome.forces) {
            if (depth == 0)
                notes_add(notes, (Span){0}, "No use of it is proved to happen on every path.");
            return;
        }
        notes_add(notes, outcome.span, "%s%s", lead,
                  outcome.why != NULL ? outcome.why : "This branch does not need it.");
        var = outcome.receiver != var ? outcome.receiver : NULL;
    }
}

void
explain_strictness(const Survey *survey, Var *var, Notes *notes)
{
    const Home *home = home_of(survey, var);
    if (home->scope == NULL || home->kind == HOME_CASE_BINDER)
        return;
    Outcome outcome = outcome_of(survey, scope_of(home), var, true);
    if (outcome.forces && !outcome.assumed && span_is_users(outcome.span))
        notes_add(notes, outcome.span, "Every path that returns needs it, as here.");
}
