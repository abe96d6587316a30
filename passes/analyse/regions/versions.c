/* Functions, and the versions of each that are analysed. */
#include "core/occurrences.h"
#include "passes/analyse/regions/regions.h"

enum {
    MOST_VERSIONS = 24,
    DEEPEST_NESTING = 200,
};

Function *
function_new(Inference *inference, Givens givens, Expr *value)
{
    Function *function = ARENA_NEW(&inference->arena, Function);
    *function = (Function){.givens = givens, .body = expr_without_casts(value)};
    if (function->body->kind == EXPR_LAMBDA) {
        function->params = function->body->lambda.params;
        function->body = function->body->lambda.body;
    }
    return function;
}

Function *
top_level_function(Inference *inference, Binding *binding)
{
    Function *function = g_hash_table_lookup(inference->functions, binding);
    if (function != NULL)
        return function;
    function = function_new(inference, binding->givens, binding->value);
    function->records = g_hash_table_contains(inference->reported, binding);
    if (function->records)
        count_occurrences(binding);
    g_hash_table_insert(inference->functions, binding, function);
    return function;
}

static Scope *
scope_new(Inference *inference, const Scope *parent, bool records)
{
    Scope scope = {g_hash_table_new(NULL, NULL), parent, records};
    g_ptr_array_add(inference->tables, scope.meanings);
    return arena_copy(&inference->arena, &scope, sizeof scope);
}

static Version *
version_new(Inference *inference, Known given)
{
    Version *version = ARENA_NEW(&inference->arena, Version);
    version->given = given;
    version->params = ARENA_NEW_ARRAY(&inference->arena, Life, given.function->params.count);
    FOR_INDEX (i, given.function->params)
        version->params[i] = life_new(&inference->lifetimes);
    return version;
}

Version *
version_for(Inference *inference, const Known *known)
{
    Function *function = known->function;
    Known nothing = {.function = function};
    if (!say_the_same(known, &nothing)) {
        FOR_EACH (version, function->special)
            if (say_the_same(known, &version->given))
                return version;
        if (inference->budget > 0 && function->special.count < MOST_VERSIONS &&
            inference->nesting < DEEPEST_NESTING) {
            Version *version = version_new(inference, *known);
            VEC_PUSH_IN(&inference->arena, function->special, version);
            walk_version(inference, version, scope_new(inference, function->scope, false));
            return version;
        }
    }
    if (function->general == NULL) {
        function->general = version_new(inference, nothing);
        walk_version(inference, function->general,
                     function->scope != NULL ? function->scope
                                             : scope_new(inference, NULL, function->records));
    }
    return function->general;
}

void
add_subject(Inference *inference, Var *var, const Known *known, bool is_lambda)
{
    if (known == NULL || known->function == NULL || known->function->params.count == 0)
        return;
    Subject subject = {var, version_for(inference, known), is_lambda};
    VEC_PUSH_IN(&inference->arena, inference->subjects, subject);
}
