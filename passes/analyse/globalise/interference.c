#include "passes/analyse/globalise/interference.h"

#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"
#include "support/graph.h"

/* Each lambda and each thunk is a piece of code. So is evaluating a parameter, which runs the
 * thunks that it is given; and so are these. */
enum {
    CODE_OUTSIDE, /* The library, and a thunk that is not known. */
    CODE_ANY,     /* Whatever an unknown function is. */
    CODE_MAIN,
    FIRST_LAMBDA_CODE,
};

/* A bit for each candidate of the function at hand. */
typedef guint64 Live;

typedef struct LiveVar {
    Live reads;      /* What a mention of it keeps live. */
    guint candidate; /* That it is, or is an alias of. */
    guint forcing;   /* The code that evaluating it runs. */
    bool evaluated, is_join_point;
    const Expr *lambda;
} LiveVar;

DEFINE_VAR_NOTE(LiveVar, live)

typedef struct Caller {
    guint callee, first;
    Live live;
} Caller;

typedef struct Finder {
    Interference *found;
    const Program *program;
    GHashTable *codes;      /* From a lambda to its number. */
    GHashTable *candidates; /* From a Var to its number plus one. */
    VEC(Indices) callers;   /* For each piece of code. */
    VEC(Caller) waiting;    /* The calls across which something is live. */
    bool is_full;           /* Of candidates. */
} Finder;

/* Where the walk is. */
typedef struct Site {
    Finder *finder;
    guint code, first;
    bool in_closure;    /* Which has copies of the parameters. */
    bool in_join_point; /* Which is a closure when verifying. */
} Site;

static Live live_before(Site site, Expr *expr, Live after);

static LiveVar *
local_of(const Var *var)
{
    return var != NULL && var->global == NULL ? live_note(var) : NULL;
}

static Live
atoms_read(Exprs atoms)
{
    Live live = 0;
    FOR_EACH (atom, atoms)
        live |= local_of(atom_var(atom)) != NULL ? local_of(atom_var(atom))->reads : 0;
    return live;
}

static guint
candidate_of(const Finder *finder, const Var *param)
{
    guint number = GPOINTER_TO_UINT(g_hash_table_lookup(finder->candidates, param));
    return number != 0 ? number - 1 : NO_CANDIDATE;
}

/* The library's lambdas are outside. */
static guint
code_of(const Finder *finder, const Expr *lambda)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(finder->codes, lambda));
}

static guint
forcing_of_parameter(guint lambda_code, guint index)
{
    return lambda_code + 1 + index;
}

static guint
new_code(Finder *finder)
{
    VEC_PUSH_IN(&finder->found->arena, finder->callers, (Indices){0});
    return finder->callers.count - 1;
}

static void
add_caller(Finder *finder, guint caller, guint callee)
{
    Indices *callers = &finder->callers.items[callee];
    if (callers->count == 0 || VEC_LAST(*callers) != caller)
        VEC_PUSH_IN(&finder->found->arena, *callers, caller);
}

static void
runs(Site site, guint callee, Live after)
{
    add_caller(site.finder, site.code, callee);
    if (after != 0 && !site.in_closure)
        VEC_PUSH_IN(&site.finder->found->arena, site.finder->waiting,
                    (Caller){callee, site.first, after});
}

static void
assigns(Finder *finder, const Var *param, Assignment assignment)
{
    guint number = candidate_of(finder, param);
    if (number != NO_CANDIDATE)
        VEC_PUSH_IN(&finder->found->arena, finder->found->candidates.items[number].assignments,
                    assignment);
}

/* Such a function assigns its own parameters when it is entered. */
static void
note_function_value(Finder *finder, const Expr *lambda)
{
    guint code = code_of(finder, lambda);
    if (code == CODE_OUTSIDE)
        return;
    add_caller(finder, CODE_ANY, code);
    if (!flow_of(lambda->lambda.params.items[0])->stays_inside)
        add_caller(finder, CODE_OUTSIDE, code);
    FOR_EACH (param, lambda->lambda.params) {
        assigns(finder, param, (Assignment){.source = NO_CANDIDATE, .code = code});
        add_caller(finder, forcing_of_parameter(code, param_at), CODE_OUTSIDE);
    }
}

static const Expr *
lambda_of(const Var *var)
{
    if (var == NULL || (var->global != NULL && var->global->binding == NULL))
        return NULL;
    return var->global != NULL ? binding_lambda(var->global->binding) : local_of(var)->lambda;
}

static Live
use_as_values(Site site, Exprs atoms)
{
    FOR_EACH (atom, atoms) {
        const Var *var = atom_var(atom);
        if (lambda_of(var) != NULL)
            note_function_value(site.finder, lambda_of(var));
        if (var != NULL && var == site.finder->program->main)
            add_caller(site.finder, CODE_OUTSIDE, CODE_MAIN);
    }
    return atoms_read(atoms);
}

static bool
may_be_thunk(const Expr *atom)
{
    const Var *var = atom_var(atom);
    return var != NULL && !type_is_unlifted(var->type) && lambda_of(var) == NULL &&
           (var->global != NULL || !local_of(var)->evaluated);
}

static guint
forcing_of(const Expr *atom)
{
    const LiveVar *local = local_of(atom_var(atom));
    return local != NULL ? local->forcing : CODE_OUTSIDE;
}

static void
pass_thunks(Finder *finder, const Expr *lambda, Exprs args)
{
    guint code = code_of(finder, lambda);
    FOR_EACH (arg, args)
        if (code != CODE_OUTSIDE && may_be_thunk(arg))
            add_caller(finder, forcing_of_parameter(code, arg_at), forcing_of(arg));
}

static void
call_known(Site site, const Expr *lambda, Exprs args, Live after)
{
    runs(site, code_of(site.finder, lambda), after);
    FOR_EACH (param, lambda->lambda.params) {
        const LiveVar *local = local_of(atom_var(args.items[param_at]));
        bool copies = local != NULL && !site.in_closure && !site.in_join_point;
        assigns(site.finder, param,
                (Assignment){copies ? local->candidate : NO_CANDIDATE, site.code, site.first,
                             site.in_closure ? 0 : after});
    }
}

static void
call_unknown(Site site, const Var *var, guint argument_count, Live after)
{
    const Flow *flow = flow_of(var);
    if (var->global != NULL && (name_is_imported(&var->name) || var->global->binding == NULL))
        runs(site, CODE_OUTSIDE, after);
    else if (!flow->callees_known)
        runs(site, CODE_ANY, after);
    FOR_EACH (callee, flow->callees) {
        bool exact = callee.supplied + argument_count == callee.lambda->lambda.params.count;
        runs(site, exact ? code_of(site.finder, callee.lambda) : CODE_ANY, after);
    }
}

static Live
live_before_call(Site site, Expr *call, Live after)
{
    Expr *function = expr_without_casts(call->call.function);
    Exprs args = call->call.args;
    Live before = after | use_as_values(site, args);
    const Var *var = atom_var(function);
    const Expr *lambda = lambda_of(var);
    if (var != NULL && var_has_role(var, ROLE_PRIMITIVE)) {
        /* It may evaluate one argument before it reads the next. */
        FOR_EACH (arg, args)
            if (may_be_thunk(arg))
                runs(site, forcing_of(arg), before);
        if (var->global->primitive >= PRIMITIVE_LAZY || args.count > var_arity(var))
            runs(site, args.count > var_arity(var) ? CODE_ANY : CODE_OUTSIDE, before);
        return before;
    }
    if (lambda != NULL && lambda->lambda.params.count == args.count) {
        pass_thunks(site.finder, lambda, args);
        if (var->global != NULL || !local_of(var)->is_join_point)
            call_known(site, lambda, args, after);
        return before | atoms_read((Exprs){&function, 1, 0});
    }
    if (var != NULL && lambda == NULL && (var->global == NULL || args.count <= var_arity(var)))
        call_unknown(site, var, args.count, after);
    else if (lambda == NULL || args.count > lambda->lambda.params.count)
        runs(site, CODE_ANY, after);
    return live_before(site, function, before);
}

/* Returns what making the closure reads. */
static Live
live_in_closure(Site site, guint code, Expr *body)
{
    site.code = code;
    site.in_closure = true;
    return live_before(site, body, 0);
}

static void
add_reads(Expr *mention, void *live)
{
    *(Live *)live |= atoms_read((Exprs){&mention, 1, 0});
}

static Live
live_in_join_points(Site site, const Expr *let, Live after)
{
    Live live = 0;
    site.in_join_point = true;
    FOR_EACH (binding, let->let.bindings)
        if (let->let.recursive)
            expr_each_mention(binding->value, add_reads, &live);
    FOR_EACH (binding, let->let.bindings) {
        local_of(binding->var)->reads = live;
        local_of(binding->var)->is_join_point = true;
    }
    FOR_EACH (binding, let->let.bindings)
        local_of(binding->var)->reads |= live_before(site, binding->value->lambda.body, after);
    return live | local_of(let->let.bindings.items[0]->var)->reads;
}

static Live
live_in_binding(Site site, const Binding *binding, bool recursive)
{
    LiveVar *local = local_of(binding->var);
    Expr *value = expr_without_casts(binding->value);
    if (local->lambda != NULL)
        return live_in_closure(site, code_of(site.finder, value), value->lambda.body);
    if (binding->givens.count > 0 || (recursive && value->kind != EXPR_CON) ||
        (value->kind != EXPR_CON && !expr_is_atom(value))) {
        local->forcing = new_code(site.finder);
        add_caller(site.finder, CODE_OUTSIDE, local->forcing);
        return live_in_closure(site, local->forcing, value);
    }
    local->evaluated = !may_be_thunk(value);
    const LiveVar *original = local_of(atom_var(value));
    if (original != NULL && binding->var->facts.proved[CLAIM_ABSENT] == UNPROVED) {
        local->reads = original->reads;
        local->candidate = original->candidate;
        local->forcing = original->forcing;
    }
    return use_as_values(site, value->kind == EXPR_CON ? value->con.args : (Exprs){&value, 1, 0});
}

static Live
live_before_let(Site site, const Expr *let, Live after)
{
    FOR_EACH (binding, let->let.bindings)
        local_of(binding->var)->lambda = binding_lambda(binding);
    Live live = 0;
    if (let->let.bindings.items[0]->var->occurrence.join_point)
        live = live_in_join_points(site, let, after);
    else
        FOR_EACH (binding, let->let.bindings)
            live |= live_in_binding(site, binding, let->let.recursive);
    return live | live_before(site, let->let.body, after);
}

static Live
live_before_case(Site site, const Expr *match, Live after)
{
    LiveVar *matched = local_of(atom_var(match->match.scrutinee));
    bool was_evaluated = matched != NULL && matched->evaluated;
    if (matched != NULL)
        matched->evaluated = true;
    local_of(match->match.binder)->evaluated = true;
    Live live = after;
    FOR_EACH (alt, match->match.alts)
        live |= live_before(site, alt.body, after);
    if (matched != NULL)
        matched->evaluated = was_evaluated;
    return live_before(site, match->match.scrutinee, live);
}

static Live
live_before(Site site, Expr *expr, Live after)
{
    switch (expr->kind) {
    case EXPR_VAR:
        if (expr->ref.evidence.count > 0)
            runs(site, CODE_OUTSIDE, after);
        else if (may_be_thunk(expr))
            runs(site, forcing_of(expr), after);
        return after | use_as_values(site, (Exprs){&expr, 1, 0});
    case EXPR_LITERAL:
        return after;
    case EXPR_CON:
        return after | use_as_values(site, expr->con.args);
    case EXPR_CALL:
        return live_before_call(site, expr, after);
    case EXPR_LAMBDA:
        note_function_value(site.finder, expr);
        return after | live_in_closure(site, code_of(site.finder, expr), expr->lambda.body);
    case EXPR_LET:
        return live_before_let(site, expr, after);
    case EXPR_CASE:
        return live_before_case(site, expr, after);
    case EXPR_CAST:
        return live_before(site, expr->cast.operand, after);
    }
    g_assert_not_reached();
}

/* Setting up */

static void
number_lambda(Expr *expr, void *data)
{
    Finder *finder = data;
    if (expr->kind != EXPR_LAMBDA)
        return;
    g_hash_table_insert(finder->codes, expr, GUINT_TO_POINTER(new_code(finder)));
    FOR_INDEX (i, expr->lambda.params)
        new_code(finder);
}

static bool
is_strict_word(const Var *param)
{
    if (type_is_unlifted(param->type))
        return !type_is_effect_result(param->type) && !type_is_unboxed_tuple(param->type);
    return param->facts.proved[CLAIM_STRICT] != UNPROVED;
}

static void
add_candidates(Finder *finder, PassContext *context, const Binding *top)
{
    const Expr *lambda = binding_lambda(top);
    Interference *found = finder->found;
    if (lambda == NULL || top->givens.count > 0 || lambda->lambda.params.count > 64)
        return;
    if (finder->is_full ||
        found->candidates.count + lambda->lambda.params.count > MOST_CANDIDATES) {
        if (context->target->explains && !finder->is_full)
            pass_report_limit(context, top->var->name.span,
                              "there are too many parameters, so from `%s` on they are not grouped",
                              top->var->name.text->text);
        finder->is_full = true;
        return;
    }
    FOR_EACH (param, lambda->lambda.params) {
        if (!is_strict_word(param))
            continue;
        VEC_PUSH_IN(&found->arena, found->candidates, (Candidate){.param = param, .function = top});
        g_hash_table_insert(finder->candidates, param, GUINT_TO_POINTER(found->candidates.count));
    }
}

static void
prepare_local(Var *var, void *data)
{
    Finder *finder = data;
    LiveVar *local = set_live_note(var, ARENA_NEW(&finder->found->arena, LiveVar));
    local->candidate = NO_CANDIDATE;
}

static void
prepare_parameters(Expr *expr, void *finder)
{
    if (expr->kind == EXPR_LAMBDA)
        FOR_EACH (param, expr->lambda.params)
            local_of(param)->forcing = forcing_of_parameter(code_of(finder, expr), param_at);
}

static void
walk_binding(Finder *finder, Binding *top)
{
    count_occurrences(top);
    expr_each_binder(top->value, prepare_local, finder);
    expr_each_node(top->value, prepare_parameters, finder);
    const Expr *lambda = binding_lambda(top);
    bool is_main = top->var == finder->program->main;
    Site site = {
        .finder = finder, .code = is_main ? CODE_MAIN : CODE_OUTSIDE, .first = NO_CANDIDATE};
    if (lambda == NULL) {
        live_before(site, top->value, 0);
        return;
    }
    FOR_EACH (param, lambda->lambda.params) {
        guint number = local_of(param)->candidate = candidate_of(finder, param);
        site.first = MIN(site.first, number);
        local_of(param)->reads = number != NO_CANDIDATE ? (Live)1 << (number - site.first) : 0;
    }
    site.code = code_of(finder, lambda);
    if (is_main)
        add_caller(finder, CODE_MAIN, site.code);
    else if (var_is_called_from_outside(finder->program, top->var))
        note_function_value(finder, lambda);
    live_before(site, lambda->lambda.body, 0);
}

static void
set_add_all(CandidateSet *set, const CandidateSet *more)
{
    for (gsize i = 0; i < G_N_ELEMENTS(set->words); i++)
        set->words[i] |= more->words[i];
}

static void
find_avoided(Finder *finder)
{
    Interference *found = finder->found;
    CandidateSet *avoided = ARENA_NEW_ARRAY(&found->arena, CandidateSet, finder->callers.count);
    FOR_EACH (call, finder->waiting)
        for (Live live = call.live; live != 0; live &= live - 1)
            set_add(&avoided[call.callee], call.first + (guint)__builtin_ctzll(live));
    Components components =
        graph_components(&found->arena, finder->callers.items, finder->callers.count);
    FOR_EACH (component, components) {
        CandidateSet all = {0};
        FOR_EACH (code, component.nodes) {
            set_add_all(&all, &avoided[code]);
            FOR_EACH (caller, finder->callers.items[code])
                set_add_all(&all, &avoided[caller]);
        }
        FOR_EACH (code, component.nodes)
            avoided[code] = all;
    }
    found->avoided = avoided;
}

void
find_interference(Interference *found, PassContext *context, const Program *program)
{
    g_autoptr(GHashTable) codes = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) candidates = g_hash_table_new(NULL, NULL);
    Finder finder = {.found = found, .program = program, .codes = codes, .candidates = candidates};
    while (finder.callers.count < FIRST_LAMBDA_CODE)
        new_code(&finder);
    add_caller(&finder, CODE_ANY, CODE_OUTSIDE);
    FOR_EACH (top, program->bindings) {
        expr_each_node(top->value, number_lambda, &finder);
        add_candidates(&finder, context, top);
    }
    FOR_EACH (top, program->bindings)
        walk_binding(&finder, top);
    find_avoided(&finder);
}

bool
assignment_disturbs(const Interference *found, Assignment assignment, const CandidateSet *set)
{
    for (gsize i = 0; i < G_N_ELEMENTS(set->words); i++)
        if ((found->avoided[assignment.code].words[i] & set->words[i]) != 0)
            return true;
    for (Live live = assignment.live; live != 0; live &= live - 1)
        if (set_has(set, assignment.first + (guint)__builtin_ctzll(live)))
            return true;
    return false;
}
