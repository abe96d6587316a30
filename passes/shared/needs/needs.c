#include "passes/shared/needs/needs.h"

#include "core/query.h"
#include "core/walk.h"
#include "facts/demand.h"

enum {
    FIRST_STEPS = 200000,
    STEPS_FOR_A_BINDING = 1000,
    MOST_VARIABLES = 128, /* Keeps each step's cost constant. */
};

typedef struct Needed {
    const Var *var;
    Need need;
} Needed;

/* What an expression needs of its free variables, in order of their ids. */
typedef struct Usage {
    VEC(Needed) needed;
    bool fails;
    bool unknown; /* A limit was passed: it may do anything with the other variables. */
} Usage;

/* One call of a lambda, parameters included. */
typedef struct Summary {
    Unknown unknown;
    const Expr *lambda;
    Scope *scope;
    Need result;
    Usage usage;
    struct Summary *next; /* For the same lambda. */
} Summary;

static Usage analyse(Needs *needs, Scope *scope, Expr *expr, Need need);

/* Usages */

static Need
unlisted_need(Usage usage)
{
    return usage.unknown ? NEED_UNKNOWN : NEED_UNUSED;
}

static Need
need_in(Usage usage, const Var *var)
{
    if (usage.fails)
        return NEED_FAILURE;
    FOR_EACH (needed, usage.needed)
        if (needed.var == var)
            return needed.need;
    return unlisted_need(usage);
}

static Usage
merge(Needs *needs, Usage left, Usage right, Need (*combine)(Need, Need))
{
    Usage merged = {.unknown = left.unknown || right.unknown};
    guint room = left.needed.count + right.needed.count;
    merged.needed.items = ARENA_NEW_ARRAY(&needs->arena, Needed, room);
    needs->steps_left -= room / 4;
    for (guint i = 0, j = 0; i < left.needed.count || j < right.needed.count;) {
        guint here = i < left.needed.count ? left.needed.items[i].var->name.id : G_MAXUINT;
        guint there = j < right.needed.count ? right.needed.items[j].var->name.id : G_MAXUINT;
        const Var *var = here <= there ? left.needed.items[i].var : right.needed.items[j].var;
        Need first = here <= there ? left.needed.items[i++].need : unlisted_need(left);
        Need second = there <= here ? right.needed.items[j++].need : unlisted_need(right);
        merged.needed.items[merged.needed.count++] = (Needed){var, combine(first, second)};
    }
    if (merged.needed.count > MOST_VARIABLES) {
        merged.needed.items += merged.needed.count - MOST_VARIABLES;
        merged.needed.count = MOST_VARIABLES;
        merged.unknown = true;
    }
    return merged;
}

static Usage
usage_both(Needs *needs, Usage left, Usage right)
{
    return left.fails || right.fails ? (Usage){.fails = true}
                                     : merge(needs, left, right, need_both);
}

static Usage
usage_either(Needs *needs, Usage left, Usage right)
{
    if (left.fails || right.fails)
        return left.fails ? right : left;
    return merge(needs, left, right, need_either);
}

/* Keeps only these bits of each need, and drops the variables in `bound`. */
static Usage
usage_filtered(Needs *needs, Usage usage, Need kept, Vars bound)
{
    Usage filtered = {.fails = usage.fails && need_has(kept, NEED_VALUE), .unknown = usage.unknown};
    filtered.needed.items = ARENA_NEW_ARRAY(&needs->arena, Needed, usage.needed.count);
    FOR_EACH (needed, usage.needed) {
        bool is_bound = false;
        FOR_EACH (var, bound)
            is_bound |= var == needed.var;
        if (!is_bound)
            filtered.needed.items[filtered.needed.count++] =
                (Needed){needed.var, needed.need & kept};
    }
    return filtered;
}

static Usage
usage_without(Needs *needs, Usage usage, Vars bound)
{
    return usage_filtered(needs, usage, NEED_FAILURE, bound);
}

static bool
usage_equal(Usage left, Usage right)
{
    if (left.fails != right.fails || left.unknown != right.unknown ||
        left.needed.count != right.needed.count)
        return false;
    FOR_INDEX (i, left.needed)
        if (left.needed.items[i].var != right.needed.items[i].var ||
            left.needed.items[i].need != right.needed.items[i].need)
            return false;
    return true;
}

static void
observe(Needs *needs, const void *key, Need need)
{
    void *before = NULL;
    if (needs->observed == NULL)
        return;
    if (g_hash_table_lookup_extended(needs->observed, key, NULL, &before))
        need &= GPOINTER_TO_UINT(before);
    g_hash_table_insert(needs->observed, (void *)key, GUINT_TO_POINTER(need));
}

/* Functions */

static bool
improve_summary(Unknown *unknown, void *needs)
{
    Summary *summary = (Summary *)unknown;
    Usage old = summary->usage;
    summary->usage = usage_either(
        needs, old, analyse(needs, summary->scope, summary->lambda->lambda.body, summary->result));
    return !usage_equal(old, summary->usage);
}

static Usage
one_call(Needs *needs, Scope *scope, const Expr *lambda, Need result)
{
    Summary *first = g_hash_table_lookup(needs->summaries, lambda), *summary = first;
    while (summary != NULL && (summary->scope != scope || summary->result != result))
        summary = summary->next;
    if (summary == NULL) {
        summary = ARENA_NEW(&needs->arena, Summary);
        *summary = (Summary){{0}, lambda, scope, result, {.fails = true}, first};
        g_hash_table_insert(needs->summaries, (void *)lambda, summary);
    }
    solver_demand(&needs->solver, &summary->unknown);
    return summary->unknown.abandoned ? (Usage){.unknown = true} : summary->usage;
}

/* A function that is not called here may be called in any way, or never. */
static Usage
use_as_value(Needs *needs, Scope *scope, const Expr *lambda)
{
    return usage_filtered(needs, one_call(needs, scope, lambda, NEED_VALUE), NEED_UNKNOWN,
                          lambda->lambda.params);
}

static const Expr *
local_lambda(const Needs *needs, const Var *var)
{
    const Binding *binding =
        var != NULL && var->global == NULL ? g_hash_table_lookup(needs->definitions, var) : NULL;
    return binding != NULL ? binding_lambda(binding) : NULL;
}

static Usage
use_atom(Needs *needs, Scope *scope, const Expr *atom, Need need)
{
    const Var *var = atom_var(atom);
    if (var == NULL || var->global != NULL || type_is_unlifted(var->type))
        return (Usage){0};
    const Expr *lambda = local_lambda(needs, var);
    if (lambda != NULL)
        return use_as_value(needs, scope, lambda);
    return (Usage){
        .needed = {arena_copy(&needs->arena, &(Needed){var, need}, sizeof(Needed)), 1, 0}};
}

static Usage
also_use(Needs *needs, Scope *scope, Usage usage, const Expr *atom, Need need)
{
    return atom_var(atom) == NULL ? usage
                                  : usage_both(needs, usage, use_atom(needs, scope, atom, need));
}

/* For a callee whose code is not followed. */
static Usage
call_by_signature(Needs *needs, Scope *scope, Expr *function, Exprs args)
{
    const Var *var = atom_var(function);
    const Signature *signature = var != NULL && name_is_modelled(&var->name) ? var->facts.signature
                                 : var != NULL                               ? flow_of(var)->common
                                                                             : NULL;
    if (signature != NULL && signature->args.count > args.count)
        signature = NULL;
    bool evaluates_all = var != NULL && var_has_role(var, ROLE_PRIMITIVE) &&
                         var_arity(var) <= args.count && var->global->primitive <= PRIMITIVE_STRICT;
    Usage usage = var != NULL ? use_atom(needs, scope, function, NEED_VALUE)
                              : analyse(needs, scope, function, NEED_VALUE);
    if (signature != NULL && signature->diverges)
        usage = (Usage){.fails = true};
    FOR_EACH (arg, args) {
        bool strict = evaluates_all || (signature != NULL && arg_at < signature->args.count &&
                                        signature->args.items[arg_at]->strict);
        usage = also_use(needs, scope, usage, arg, strict ? NEED_VALUE : NEED_UNKNOWN);
    }
    return usage;
}

/* For a rewrite, an array's spine stands for the values in its cells. A map's other fields are
 * strict, so with its values all of it is evaluated. */
static Need
need_through_elems(const Var *callee, Exprs args, Need need)
{
    if (callee == NULL || !need_has(need, NEED_WHOLE) || !name_is_modelled(&callee->name) ||
        !symbol_is(callee->name.text, "elems"))
        return NEED_UNKNOWN;
    const Type *type = expr_type(args.items[0]);
    return var_is_known(callee, "elems")                                 ? NEED_VALUE | NEED_SPINE
           : type_is_known(type, "Map") || type_is_known(type, "IntMap") ? NEED_WHOLE
                                                                         : NEED_UNKNOWN;
}

static Usage
analyse_call(Needs *needs, Scope *scope, Expr *call, Need need)
{
    Exprs args = call->call.args;
    const Var *var = atom_var(call->call.function);
    Function function =
        var != NULL ? resolve_function(needs, scope, call->call.function, args) : (Function){0};
    Vars params = function.lambda != NULL
                      ? VEC_FROM(function.lambda->lambda.params, function.supplied)
                      : (Vars){0};
    observe(needs, call, need);
    Need of_container =
        needs->observed != NULL ? need_through_elems(var, args, need) : NEED_UNKNOWN;
    if (of_container != NEED_UNKNOWN)
        return use_atom(needs, scope, args.items[0], of_container);
    if (function.lambda == NULL || args.count < params.count)
        return call_by_signature(needs, scope, call->call.function, args);

    Usage inside = one_call(needs, function.scope, function.lambda,
                            args.count == params.count ? need : NEED_VALUE);
    /* Any other function's free variables were counted where it was made. */
    Usage usage = inside.fails || local_lambda(needs, var) != NULL
                      ? usage_without(needs, inside, params)
                      : use_atom(needs, scope, call->call.function, NEED_VALUE);
    FOR_EACH (arg, args)
        usage =
            also_use(needs, scope, usage, arg,
                     arg_at < params.count ? need_in(inside, params.items[arg_at]) : NEED_UNKNOWN);
    return usage;
}

/* Expressions */

static Usage
analyse_thunk(Needs *needs, Scope *scope, Binding *binding, Need need)
{
    observe(needs, binding->var, need);
    if (expr_is_atom(binding->value))
        return use_atom(needs, scope, binding->value, need);
    if (need_has(need, NEED_VALUE) && binding->givens.count == 0)
        return analyse(needs, scope, binding->value, need);
    if (needs->observed != NULL || binding->givens.count > 0)
        need = NEED_UNKNOWN;
    return usage_filtered(needs, analyse(needs, scope, binding->value, need | NEED_VALUE),
                          NEED_INSIDE, (Vars){0});
}

static Usage
analyse_let(Needs *needs, Scope *scope, const Expr *let, Need need)
{
    Vars bound = {0};
    FOR_EACH (binding, let->let.bindings) {
        g_hash_table_insert(needs->definitions, binding->var, binding);
        VEC_PUSH_IN(&needs->arena, bound, binding->var);
    }
    Usage usage = analyse(needs, scope, let->let.body, need);
    FOR_EACH (binding, let->let.bindings) {
        /* A scope that fails may yet evaluate a thunk, but needs nothing inside it. */
        Need own = let->let.recursive || usage.fails ? NEED_UNKNOWN : need_in(usage, binding->var);
        if (binding_lambda(binding) == NULL)
            usage = usage_both(needs, usage, analyse_thunk(needs, scope, binding, own));
    }
    return usage_without(needs, usage, bound);
}

/* Whether the default alternative stands for a constructor with a lifted field. */
static bool
default_hides_fields(const Expr *match)
{
    const Alt *first = &match->match.alts.items[0];
    if (first->con == NULL)
        return first->literal == NULL;
    guint with_fields = 0;
    FOR_EACH (con, first->con->owner->constructors)
        with_fields += con->fields.count > 0;
    FOR_EACH (alt, match->match.alts)
        with_fields -= alt.fields.count > 0;
    return with_fields > 0;
}

static Need
scrutinee_need(const Expr *match, const Alt *alt, Usage usage)
{
    Need whole = need_in(usage, match->match.binder), pattern = NEED_FAILURE;
    if (usage.fails)
        return NEED_FAILURE;
    if (alt_is_default(alt) && default_hides_fields(match))
        return need_has(whole, NEED_VALUE) ? whole : NEED_VALUE;
    FOR_EACH (field, alt->fields)
        if (!type_is_unlifted(field->type))
            pattern &= need_from_field(need_in(usage, field), alt->con, field_at);
    if (alt->con != NULL && type_is_known(alt->con->owner->bare, "Array"))
        pattern &= ~NEED_SPINE;
    return need_both(pattern, whole);
}

static Usage
analyse_case(Needs *needs, Scope *scope, const Expr *match, Need need)
{
    bool after_effect = type_is_effect_result(match->match.binder->type);
    Usage alts = {.fails = !after_effect};
    Need scrutinised = NEED_FAILURE;
    FOR_EACH (alt, match->match.alts) {
        Usage usage = analyse(needs, scope, alt.body, need);
        if (after_effect)
            usage = usage_filtered(needs, usage, NEED_UNKNOWN, (Vars){0});
        scrutinised &= scrutinee_need(match, &alt, usage);
        alts = usage_either(needs, alts, usage_without(needs, usage, alt.fields));
    }
    if (alts.fails || type_is_unboxed_tuple(match->match.binder->type))
        scrutinised = NEED_VALUE;
    Var *binder = match->match.binder;
    return usage_both(needs, usage_without(needs, alts, (Vars){&binder, 1, 0}),
                      analyse(needs, scope, match->match.scrutinee, scrutinised));
}

static Usage
analyse_constructor(Needs *needs, Scope *scope, const Expr *expr, Need need)
{
    Usage usage = {0};
    FOR_EACH (arg, expr->con.args)
        usage = also_use(needs, scope, usage, arg, need_of_field(need, expr->con.con, arg_at));
    return usage;
}

/* `need` includes the value itself. */
static Usage
analyse(Needs *needs, Scope *scope, Expr *expr, Need need)
{
    if (--needs->steps_left < 0)
        return (Usage){.unknown = true};
    switch (expr->kind) {
    case EXPR_VAR:
        return expr->ref.var->global != NULL ? call_by_signature(needs, scope, expr, (Exprs){0})
                                             : use_atom(needs, scope, expr, need);
    case EXPR_LITERAL:
        return (Usage){0};
    case EXPR_CON:
        return analyse_constructor(needs, scope, expr, need);
    case EXPR_CALL:
        return analyse_call(needs, scope, expr, need);
    case EXPR_LAMBDA:
        return use_as_value(needs, scope, expr);
    case EXPR_LET:
        return analyse_let(needs, scope, expr, need);
    case EXPR_CASE:
        return analyse_case(needs, scope, expr, need);
    case EXPR_CAST:
        return analyse(needs, scope, expr->cast.operand, need);
    }
    g_assert_not_reached();
}

void
needs_start(Needs *needs, const Program *program, bool for_rewriting)
{
    *needs =
        (Needs){.solver = {.improve = improve_summary, .data = needs, .arena = &needs->arena},
                .scopes = g_hash_table_new(NULL, NULL),
                .definitions = g_hash_table_new(NULL, NULL),
                .summaries = g_hash_table_new(NULL, NULL),
                .observed = for_rewriting ? g_hash_table_new(NULL, NULL) : NULL,
                .steps_left = FIRST_STEPS + (gint64)STEPS_FOR_A_BINDING * program->bindings.count};
}

void
needs_clear(Needs *needs)
{
    g_hash_table_unref(needs->scopes);
    g_hash_table_unref(needs->definitions);
    g_hash_table_unref(needs->summaries);
    g_clear_pointer(&needs->observed, g_hash_table_unref);
    arena_clear(&needs->arena);
}

bool
needs_are_exact(const Needs *needs)
{
    return needs->steps_left >= 0 && !needs->solver.gave_up;
}

void
needs_visit(Needs *needs, const Binding *top, Need result)
{
    const Expr *lambda = binding_lambda(top);
    if (lambda != NULL)
        one_call(needs, general_scope(needs, top), lambda, result);
    else
        analyse(needs, general_scope(needs, top), top->value, result);
}

const Need *
needs_of_call(Needs *needs, const Binding *top, const Expr *lambda, Need result)
{
    Usage usage = one_call(needs, general_scope(needs, top), lambda, result);
    Need *found = usage.fails ? NULL : NEW_ARRAY(Need, lambda->lambda.params.count);
    for (guint i = 0; found != NULL && i < lambda->lambda.params.count; i++)
        found[i] = need_in(usage, lambda->lambda.params.items[i]);
    return found;
}

Need
observed_need(const Needs *needs, const void *var_or_call)
{
    return (Need)GPOINTER_TO_UINT(g_hash_table_lookup(needs->observed, var_or_call));
}
