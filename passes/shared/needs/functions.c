/* Finds the code that a call runs: through aliases, partial calls, methods and parameters. */
#include "core/query.h"
#include "core/walk.h"
#include "passes/shared/known_evidence.h"
#include "passes/shared/needs/needs.h"

enum {
    MOST_SCOPES = 12, /* For one binding. */
    DEEPEST_ALIAS = 8,
    HEAVIEST_LIBRARY_FUNCTION = 400, /* Of a heavier one, only the demands are read. */
};

static Function resolve(Needs *needs, Scope *scope, const Expr *expr, Exprs args, guint depth);

static Vars
top_params(const Binding *top)
{
    const Expr *lambda = binding_lambda(top);
    return lambda != NULL ? lambda->lambda.params : (Vars){0};
}

static bool
same_scope(const Scope *left, const Scope *right)
{
    FOR_INDEX (i, left->top->givens)
        if (!evidence_has_same_instances(left->evidence[i], right->evidence[i]))
            return false;
    for (guint i = 0; i < top_params(left->top).count; i++) {
        Function first = left->params[i], second = right->params[i];
        if (first.lambda != second.lambda || first.scope != second.scope ||
            first.supplied != second.supplied)
            return false;
    }
    return true;
}

/* A copy of `from`, or else one in which nothing is known. */
static Scope *
scope_new(Needs *needs, const Binding *top, const Scope *from)
{
    Scope *scope = ARENA_NEW(&needs->arena, Scope);
    guint params = top_params(top).count;
    *scope = (Scope){.top = top,
                     .evidence = ARENA_NEW_ARRAY(&needs->arena, Evidence *, top->givens.count),
                     .params = ARENA_NEW_ARRAY(&needs->arena, Function, params)};
    for (guint i = 0; from != NULL && i < top->givens.count; i++)
        scope->evidence[i] = from->evidence[i];
    for (guint i = 0; from != NULL && i < params; i++)
        scope->params[i] = from->params[i];
    return scope;
}

Scope *
general_scope(Needs *needs, const Binding *top)
{
    Scope *scope = g_hash_table_lookup(needs->scopes, top);
    if (scope == NULL)
        g_hash_table_insert(needs->scopes, (void *)top, scope = scope_new(needs, top, NULL));
    return scope;
}

static Scope *
shared_scope(Needs *needs, Scope *wanted)
{
    Scope *general = general_scope(needs, wanted->top), *scope = general;
    for (guint i = 0; i < MOST_SCOPES; i++, scope = scope->next) {
        if (same_scope(scope, wanted))
            return scope;
        if (scope->next == NULL)
            return scope->next = wanted;
    }
    return general;
}

static Evidence *
given_in_scope(const Given *given, void *data)
{
    const Scope *scope = data;
    FOR_INDEX (i, scope->top->givens)
        if (scope->top->givens.items[i] == given)
            return scope->evidence[i];
    return NULL;
}

static Evidence *
known_evidence(Scope *scope, Evidence *evidence)
{
    evidence = evidence_with_givens(evidence, given_in_scope, scope);
    return evidence->kind == EVIDENCE_INSTANCE && evidence_is_closed(evidence) ? evidence : NULL;
}

static Function
resolve_global(Needs *needs, Scope *scope, const Expr *mention, guint depth)
{
    const Var *var = mention->ref.var;
    Evidences evidence = {0}, own = mention->ref.evidence;
    if (var_has_role(var, ROLE_METHOD)) {
        const Evidence *class = own.count > 0 ? known_evidence(scope, own.items[0]) : NULL;
        if (class == NULL)
            return (Function){0};
        var = class->instance->methods.items[var->global->method_index];
        FOR_EACH (arg, class->args)
            VEC_PUSH_IN(&needs->arena, evidence, arg);
        own = VEC_FROM(own, 1);
    }
    FOR_EACH (proof, own)
        VEC_PUSH_IN(&needs->arena, evidence, proof);
    const Binding *top = var->global->binding;
    if (top == NULL ||
        (name_is_imported(&var->name) && var->global->weight > HEAVIEST_LIBRARY_FUNCTION))
        return (Function){0};

    Scope *inner = general_scope(needs, top);
    if (evidence.count > 0 && evidence.count == top->givens.count) {
        inner = scope_new(needs, top, NULL);
        FOR_EACH (proof, evidence)
            inner->evidence[proof_at] = known_evidence(scope, proof);
        inner = shared_scope(needs, inner);
    }
    return resolve(needs, inner, top->value, (Exprs){0}, depth + 1);
}

static Function
resolve_local(Needs *needs, Scope *scope, const Var *var, guint depth)
{
    Vars params = top_params(scope->top);
    FOR_EACH (param, params)
        if (param == var)
            return scope->params[param_at];
    const Binding *binding = g_hash_table_lookup(needs->definitions, var);
    return binding != NULL ? resolve(needs, scope, binding->value, (Exprs){0}, depth + 1)
                           : (Function){0};
}

/* Only a top-level function is analysed again for the functions that it is given. */
static Function
supply(Needs *needs, Scope *scope, Function function, Exprs args, guint depth)
{
    Vars params = VEC_FROM(function.lambda->lambda.params, function.supplied);
    Scope *wanted = NULL;
    for (guint i = 0; i < MIN(args.count, params.count); i++) {
        if (!type_is_function(params.items[i]->type) ||
            function.lambda != binding_lambda(function.scope->top))
            continue;
        if (wanted == NULL)
            wanted = scope_new(needs, function.scope->top, function.scope);
        wanted->params[function.supplied + i] =
            resolve(needs, scope, args.items[i], (Exprs){0}, depth + 1);
    }
    if (wanted != NULL)
        function.scope = shared_scope(needs, wanted);
    return function;
}

static Function
resolve(Needs *needs, Scope *scope, const Expr *expr, Exprs args, guint depth)
{
    Function function = {0};
    expr = expr_without_casts(expr);
    if (depth > DEEPEST_ALIAS)
        return function;
    if (expr->kind == EXPR_LAMBDA) {
        function = (Function){expr, scope, 0};
    } else if (expr->kind == EXPR_VAR) {
        function = expr->ref.var->global != NULL
                       ? resolve_global(needs, scope, expr, depth)
                       : resolve_local(needs, scope, expr->ref.var, depth);
    } else if (expr->kind == EXPR_LET) {
        FOR_EACH (binding, expr->let.bindings)
            g_hash_table_insert(needs->definitions, binding->var, binding);
        function = resolve(needs, scope, expr->let.body, (Exprs){0}, depth + 1);
    } else if (expr->kind == EXPR_CALL) {
        function = resolve(needs, scope, expr->call.function, expr->call.args, depth + 1);
        function.supplied += expr->call.args.count;
        if (function.lambda == NULL || function.supplied >= function.lambda->lambda.params.count)
            return (Function){0};
    }
    return function.lambda != NULL ? supply(needs, scope, function, args, depth) : function;
}

Function
resolve_function(Needs *needs, Scope *scope, const Expr *function, Exprs args)
{
    return resolve(needs, scope, function, args, 0);
}
