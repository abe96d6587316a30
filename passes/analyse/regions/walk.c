/* Writes the constraints and the term for one version of a function. */
#include "facts/failure.h"
#include "passes/analyse/regions/regions.h"
#include "passes/shared/known_evidence.h"

enum {
    MOST_FRAMES_CROSSED = 16, /* A variable that is held from further in lives forever. */
    LARGEST_EVIDENCE = 24,    /* Polymorphic recursion can double it at each call. */
    DEEPEST_CANDIDATE = 32,   /* Each is evaluated with all the terms inside it. */
};

typedef struct Walker {
    Inference *inference;
    Lifetimes *lifetimes;
    Version *version;
    Scope *scope;
    const Frame *frame;
    Term *sum;   /* What is allocated here is added to it. */
    guint depth; /* Of thunks and scrutinees. */
} Walker;

/* Returns what is known of its value. */
static const Known *walk(Walker *walker, Expr *expr, Life life);

static Term *
add_term(Walker *walker, Term *whole, TermKind kind, Lifetime lifetime)
{
    Term *term = ARENA_NEW(&walker->inference->arena, Term);
    *term = (Term){.kind = kind, .lifetime = lifetime, .next = whole->parts};
    return whole->parts = term;
}

/* Whatever the code at hand has as its value lasts at least until the time that this returns. */
static Time
finish_value(Walker *walker, Life life)
{
    lasts_until(walker->lifetimes, life.cell, ++walker->inference->clock);
    return walker->inference->clock++;
}

/* Variables */

static Variable *
declare(Walker *walker, const Var *var, Life life)
{
    Variable *variable = ARENA_NEW(&walker->inference->arena, Variable);
    *variable = (Variable){.life = life, .frame = walker->frame};
    g_hash_table_insert(walker->scope->meanings, (void *)var, variable);
    return variable;
}

static void *
look_up(const Scope *scope, const void *key)
{
    void *meaning = NULL;
    for (; meaning == NULL && scope != NULL; scope = scope->parent)
        meaning = g_hash_table_lookup(scope->meanings, key);
    return meaning;
}

/* The life of an atom that is needed now. What a special version does with its free variables, the
 * general one has allowed for. */
static Life
use_atom(Walker *walker, const Expr *atom)
{
    const Var *var = atom_var(atom);
    const Variable *variable = var != NULL && var->global == NULL
                                   ? g_hash_table_lookup(walker->scope->meanings, var)
                                   : NULL;
    if (variable == NULL)
        return (Life){FOREVER, FOREVER};
    lasts_until(walker->lifetimes, variable->life.cell, walker->inference->clock);
    guint crossed = 0;
    for (const Frame *frame = walker->frame; frame != variable->frame; frame = frame->parent) {
        bool too_far = ++crossed > MOST_FRAMES_CROSSED;
        outlives(walker->lifetimes, variable->life.cell, too_far ? FOREVER : frame->holder);
        if (too_far)
            break;
    }
    return variable->life;
}

static void
keep_atoms(Walker *walker, Exprs atoms, Lifetime holder)
{
    FOR_EACH (atom, atoms)
        outlives(walker->lifetimes, use_atom(walker, atom).cell, holder);
}

static void
flow_into(Walker *walker, Life value, Life place)
{
    outlives(walker->lifetimes, value.cell, place.cell);
    outlives(walker->lifetimes, value.inside, place.inside);
}

static Evidence *
find_evidence(const Given *given, void *walker)
{
    return look_up(((Walker *)walker)->scope, given);
}

static Expr *
with_known_evidence(Walker *walker, Expr *mention)
{
    if (mention->ref.evidence.count == 0)
        return mention;
    Evidences evidence = VEC_SIZED(Evidences, mention->ref.evidence.count);
    FOR_EACH (proof, mention->ref.evidence)
        evidence.items[proof_at] = evidence_with_givens(proof, find_evidence, walker);
    return expr_resolve_method(
        expr_ref(mention->span, mention->ref.var, mention->ref.types, evidence));
}

static const Known *
known_var_value(Walker *walker, const Var *var)
{
    Inference *inference = walker->inference;
    if (var == NULL)
        return NULL;
    if (var->global == NULL) {
        const Variable *variable = look_up(walker->scope, var);
        return variable != NULL ? variable->known : NULL;
    }
    if (var->global->binding == NULL)
        return NULL;
    Known known = {.function = top_level_function(inference, var->global->binding)};
    if (known.function->params.count + known.function->givens.count > 0)
        return known_new(inference, known);
    return type_shows_function(type_body(var->type)) ? version_for(inference, &known)->result
                                                     : NULL;
}

static const Known *known_constructor(Walker *walker, const Expr *expr);

/* An overloaded function is an argument only where no dictionaries are known for it. */
static const Known *
known_argument(Walker *walker, const Expr *atom)
{
    const Expr *value = expr_without_casts(atom);
    const Known *known = value->kind == EXPR_CON ? known_constructor(walker, value)
                                                 : known_var_value(walker, atom_var(atom));
    return known != NULL && (known->function == NULL || known->function->params.count > 0) ? known
                                                                                           : NULL;
}

/* `Nothing` is known too, or else it would spoil a choice with `Just f`. */
static const Known *
known_constructor(Walker *walker, const Expr *expr)
{
    Inference *inference = walker->inference;
    Known known = {.con = expr->con.con,
                   .args = VEC_SIZED_IN(&inference->arena, Knowns, expr->con.args.count)};
    bool matters = false;
    FOR_EACH (atom, expr->con.args) {
        known.args.items[atom_at] = known_argument(walker, atom);
        matters |= known.args.items[atom_at] != NULL;
    }
    return matters || type_shows_function(expr_type(expr)) ? known_new(inference, known) : NULL;
}

/* Calls */

static const Known *
add_call(Walker *walker, Version *version, Life life)
{
    add_term(walker, walker->sum, TERM_CALL, life.inside)->callee = version;
    return version->result;
}

static bool
is_small_and_closed(Evidences evidence, int *room)
{
    FOR_EACH (proof, evidence)
        if (--*room < 0 || proof->kind == EVIDENCE_GIVEN || !is_small_and_closed(proof->args, room))
            return false;
    return true;
}

static const Known *
walk_mention(Walker *walker, Expr *mention, Life life)
{
    Life value = use_atom(walker, mention);
    if (!type_is_flat(mention->ref.var->type))
        flow_into(walker, value, life);
    bool is_applied = mention->ref.evidence.count > 0;
    mention = with_known_evidence(walker, mention);
    const Known *known = known_var_value(walker, mention->ref.var);
    if (known != NULL && known->function == NULL)
        return is_applied ? NULL : known;
    if (known == NULL || known->function->givens.count == 0 ||
        (known->function->params.count > 0 && mention->ref.evidence.count == 0))
        return known;
    if (!is_applied)
        return NULL;
    /* Only the binding's own name is sure to take the same dictionaries. */
    Known given = {.function = known->function, .evidence = mention->ref.evidence};
    bool is_own = known->args.count + known->evidence.count == 0 &&
                  given.evidence.count == given.function->givens.count;
    if (!is_own || !is_small_and_closed(given.evidence, &(int){LARGEST_EVIDENCE}))
        given = *known;
    if (given.function->params.count > 0)
        return known_new(walker->inference, given);
    return add_call(walker, version_for(walker->inference, &given), life);
}

/* Gives a known function as many arguments as it takes, and removes them from `args`. */
static const Known *
apply_known(Walker *walker, const Known *function, Exprs *args, Life callee, Life life)
{
    Inference *inference = walker->inference;
    guint first = function->args.count, wanted = function->function->params.count - first;
    Exprs given = VEC_SLICE(*args, 0, MIN(wanted, args->count));
    *args = VEC_FROM(*args, given.count);
    Known applied = {.function = function->function, .evidence = function->evidence};
    FOR_EACH (arg, function->args)
        VEC_PUSH_IN(&inference->arena, applied.args, arg);
    FOR_EACH (atom, given)
        VEC_PUSH_IN(&inference->arena, applied.args, known_argument(walker, atom));
    const Known *known = known_new(inference, applied);
    Version *version = version_for(inference, known);
    FOR_EACH (atom, given) {
        Life arg = use_atom(walker, atom), param = version->params[first + atom_at];
        if (arg.cell == FOREVER)
            continue;
        outlives_if_kept(walker->lifetimes, arg.cell, life.inside, param.cell, &version->end);
        outlives_if_kept(walker->lifetimes, arg.inside, life.inside, param.inside, &version->end);
    }
    if (given.count == wanted)
        return add_call(walker, version, life);
    keep_atoms(walker, given, life.inside);
    outlives(walker->lifetimes, callee.cell, life.inside);
    add_term(walker, walker->sum, TERM_CELL, life.cell);
    return known;
}

static void
apply_unknown(Walker *walker, const Expr *call, Exprs args, Life callee, Life life)
{
    const Type *result = expr_type(call);
    if (type_is_flat(result))
        life = life_new(walker->lifetimes);
    else if (result->kind != TYPE_CON || result->con->sort == TYCON_NEWTYPE ||
             type_is_function(result))
        outlives(walker->lifetimes, callee.cell, life.inside);
    keep_atoms(walker, args, FOREVER);
    add_term(walker, walker->sum, TERM_UNKNOWN_CALL, life.inside);
}

/* Gives `function` the last `args` of the call. */
static const Known *
apply(Walker *walker, const Known *function, const Expr *call, Exprs args, Life callee, Life life)
{
    while (function != NULL && function->function != NULL && args.count > 0)
        function = apply_known(walker, function, &args, callee, life);
    if (args.count == 0)
        return function;
    /* Each argument can multiply the options, so they count against the budget. */
    if (function == NULL || !known_is_choice(function) || walker->inference->budget <= 0) {
        apply_unknown(walker, call, args, callee, life);
        return NULL;
    }
    Term *outside = walker->sum, *choice = add_term(walker, outside, TERM_CHOICE, FOREVER);
    const Known *result = &known_no_value;
    FOR_EACH (option, function->args) {
        walker->inference->budget--;
        walker->sum = add_term(walker, choice, TERM_SUM, FOREVER);
        result = known_either(walker->inference, result,
                              apply(walker, option, call, args, callee, life));
    }
    walker->sum = outside;
    return result;
}

/* Returns false unless the callee is a primitive that keeps nothing, or fails. */
static bool
walk_simple_call(Walker *walker, const Expr *call, Life life, const Known **result)
{
    const Var *var = atom_var(call->call.function);
    guint arity = 0;
    if (var == NULL || var->global == NULL)
        return false;
    if (var_has_role(var, ROLE_PRIMITIVE) && var->global->primitive <= PRIMITIVE_STRICT) {
        keep_atoms(walker, call->call.args, life.inside);
        return true;
    }
    if (!var_never_returns(var, &arity) || call->call.args.count < arity)
        return false;
    keep_atoms(walker, call->call.args, FOREVER);
    *result = &known_no_value;
    return true;
}

static const Known *
walk_call(Walker *walker, Expr *call, Life life)
{
    const Known *known = NULL;
    if (walk_simple_call(walker, call, life, &known))
        return known;
    Life callee = life_new(walker->lifetimes);
    known = apply(walker, walk(walker, call->call.function, callee), call, call->call.args, callee,
                  life);
    lasts_until(walker->lifetimes, callee.cell, walker->inference->clock);
    outlives(walker->lifetimes, callee.inside, life.inside);
    return known;
}

/* Lets and cases */

static const Known *
local_function(Walker *walker, Givens givens, Expr *value, Life life)
{
    Function *function = function_new(walker->inference, givens, value);
    function->scope = walker->scope;
    function->frame = walker->frame;
    function->life = life;
    return known_new(walker->inference, (Known){.function = function});
}

static void
add_candidate(Walker *walker, Candidate candidate)
{
    if (walker->depth < DEEPEST_CANDIDATE)
        VEC_PUSH_IN(&walker->inference->arena, walker->version->candidates, candidate);
}

/* Walks code that has a term of its own. */
static const Known *
walk_inside(Walker *walker, Expr *expr, Life life, const Frame *frame, Candidate *candidate)
{
    Walker inside = *walker;
    inside.frame = frame;
    inside.depth++;
    candidate->term = inside.sum = add_term(walker, walker->sum, TERM_SUM, FOREVER);
    const Known *known = walk(&inside, expr, life);
    candidate->ready = finish_value(walker, life);
    return known;
}

static bool
is_function(const Binding *binding)
{
    return binding->givens.count > 0 || binding_lambda(binding) != NULL;
}

static void
walk_value(Walker *walker, const Binding *binding, bool recursive)
{
    Inference *inference = walker->inference;
    Variable *variable = look_up(walker->scope, binding->var);
    Expr *value = expr_without_casts(binding->value);
    Candidate candidate = {binding->var, value->span, variable->life, .own_cells = 1};
    if (is_function(binding)) {
        version_for(inference, variable->known);
    } else if (value->kind == EXPR_CON) {
        variable->known = known_constructor(walker, value);
        keep_atoms(walker, value->con.args, variable->life.inside);
    } else if (expr_is_atom(value)) {
        Life original = use_atom(walker, value);
        flow_into(walker, original, variable->life);
        variable->known = known_argument(walker, value);
    } else {
        Frame frame = {walker->frame, variable->life.cell};
        Life result = life_new(walker->lifetimes);
        if (!type_is_flat(binding->var->type))
            flow_into(walker, result, variable->life);
        variable->known = walk_inside(
            walker, value, result, arena_copy(&inference->arena, &frame, sizeof frame), &candidate);
    }
    if (recursive && !is_function(binding))
        variable->known = NULL;
    if (walker->scope->records && (binding->var->written || is_function(binding)))
        add_subject(inference, binding->var, variable->known, is_function(binding));
    if (!binding_takes_cell(binding))
        return;
    add_term(walker, walker->sum, TERM_CELL, variable->life.cell);
    add_candidate(walker, candidate);
}

static const Known *
walk_case(Walker *walker, Expr *expr, Life life, Time *scrutinised)
{
    Var *binder = expr->match.binder;
    Expr *scrutinee = expr->match.scrutinee;
    Life value = life_new(walker->lifetimes);
    Candidate candidate = {binder, scrutinee->span, value, .own_cells = 0};
    const Known *known = walk_inside(walker, scrutinee, value, walker->frame, &candidate);
    if (!expr_is_atom(scrutinee) && !expr_is_pure_operation(scrutinee)) {
        add_candidate(walker, candidate);
        *scrutinised = expr->match.alts.count > 0 ? candidate.ready : 0;
    }
    /* What holds no cell needs no life. */
    bool is_flat = type_is_flat(binder->type);
    if (!is_flat)
        declare(walker, binder, value)->known = known;

    Term *outside = walker->sum, *choice = add_term(walker, outside, TERM_CHOICE, FOREVER);
    const Known *result = &known_no_value;
    FOR_EACH (alt, expr->match.alts) {
        for (guint i = 0; !is_flat && i < alt.fields.count; i++) {
            Variable *field = declare(walker, alt.fields.items[i], life_new(walker->lifetimes));
            field->known = known_field(walker->inference, known, alt.con, i);
            outlives(walker->lifetimes, value.inside, field->life.inside);
        }
        walker->sum = add_term(walker, choice, TERM_SUM, FOREVER);
        result = known_either(walker->inference, result, walk(walker, alt.body, life));
    }
    walker->sum = outside;
    return result;
}

/* The lets in a row may live on the stack while the case that follows evaluates its scrutinee. */
static const Known *
walk_lets(Walker *walker, Expr *first, Life life)
{
    Inference *inference = walker->inference;
    Expr *rest = first;
    for (; rest->kind == EXPR_LET; rest = rest->let.body) {
        FOR_EACH (binding, rest->let.bindings) {
            Variable *variable = declare(walker, binding->var, life_new(walker->lifetimes));
            if (is_function(binding))
                variable->known =
                    local_function(walker, binding->givens, binding->value, variable->life);
        }
        FOR_EACH (binding, rest->let.bindings)
            walk_value(walker, binding, rest->let.recursive);
    }
    if (rest->kind != EXPR_CASE)
        return walk(walker, rest, life);
    Time deadline = 0;
    const Known *known = walk_case(walker, rest, life, &deadline);
    for (const Expr *let = first; walker->scope->records && let != rest; let = let->let.body) {
        const Binding *binding = let->let.bindings.items[0];
        const Variable *variable = look_up(walker->scope, binding->var);
        if (!let->let.recursive && binding_takes_cell(binding))
            VEC_PUSH_IN(&inference->arena, inference->tenants,
                        (Tenant){binding->var, variable->life.cell, deadline});
    }
    return known;
}

static const Known *
walk(Walker *walker, Expr *expr, Life life)
{
    walker->inference->budget--;
    switch (expr->kind) {
    case EXPR_VAR:
        return walk_mention(walker, expr, life);
    case EXPR_LITERAL:
        return NULL;
    case EXPR_CON:
        keep_atoms(walker, expr->con.args, life.inside);
        if (constructor_takes_cell(expr->con.con))
            add_term(walker, walker->sum, TERM_CELL, life.cell);
        return known_constructor(walker, expr);
    case EXPR_CALL:
        return walk_call(walker, expr, life);
    case EXPR_LAMBDA: {
        const Known *known = local_function(walker, (Givens){0}, expr, life);
        version_for(walker->inference, known);
        add_term(walker, walker->sum, TERM_CELL, life.cell);
        return known;
    }
    case EXPR_LET:
    case EXPR_CASE:
        return walk_lets(walker, expr, life);
    case EXPR_CAST:
        return walk(walker, expr->cast.operand, life);
    }
    g_assert_not_reached();
}

void
walk_version(Inference *inference, Version *version, Scope *scope)
{
    const Function *function = version->given.function;
    Frame *frame = ARENA_NEW(&inference->arena, Frame);
    *frame = (Frame){function->frame, function->life.cell};
    version->term = ARENA_NEW(&inference->arena, Term);
    Walker walker = {inference, &inference->lifetimes, version, scope, frame, version->term, 0};
    FOR_EACH (proof, version->given.evidence)
        g_hash_table_insert(scope->meanings, function->givens.items[proof_at], proof);
    FOR_EACH (param, function->params)
        if (!type_is_unlifted(param->type) || !type_is_flat(param->type))
            declare(&walker, param, version->params[param_at])->known =
                param_at < version->given.args.count ? version->given.args.items[param_at] : NULL;

    Life result = life_new(walker.lifetimes);
    if (scope == function->scope)
        outlives(walker.lifetimes, result.cell, function->life.inside);
    inference->nesting++;
    version->result = walk(&walker, function->body, result);
    inference->nesting--;
    version->end = finish_value(&walker, result);
}
