#include "advice/binder_index.h"

enum {
    LONGEST_CHAIN = 64, /* Of aliases, which may be cyclic. */
};

typedef struct Indexer {
    BinderIndex *binder_index;
    Binding *top;
    Expr *parent;
} Indexer;

static void index_expr(Expr **place, void *data);

Home *
home_of(const BinderIndex *binder_index, const Var *var)
{
    return var != NULL ? map_get(&binder_index->by_id, var->name.id) : NULL;
}

static Home *
settle(Indexer *indexer, Home home)
{
    home.top = indexer->top;
    Home *settled = NEW_COPY(Home, &home);
    map_put(&indexer->binder_index->by_id, home.var->name.id, settled);
    VEC_PUSH(indexer->binder_index->homes, settled);
    return settled;
}

static Function *
index_function(Indexer *indexer, Var *var, Expr *lambda)
{
    Function *function = NEW_WITH(Function, var, lambda, .body = lambda);
    VEC_PUSH(indexer->binder_index->functions, function);
    for (; lambda->kind == EXPR_LAMBDA; lambda = expr_without_casts(function->body)) {
        function->body = lambda->lambda.body;
        FOR_EACH (param, lambda->lambda.params) {
            settle(indexer, (Home){param, HOME_PARAMETER, .scope = function->body, .node = lambda,
                                   .function = function, .index = function->params.count});
            VEC_PUSH(function->params, param);
        }
    }
    indexer->parent = NULL;
    index_expr(&function->body, indexer);
    return function;
}

static void
index_value(Indexer *indexer, Binding *binding)
{
    Expr *value = expr_without_casts(binding->value);
    indexer->parent = NULL;
    if (value->kind == EXPR_LAMBDA)
        home_of(indexer->binder_index, binding->var)->function =
            index_function(indexer, binding->var, value);
    else
        index_expr(&binding->value, indexer);
}

static void
index_let(Indexer *indexer, Expr *let)
{
    FOR_EACH (binding, let->let.bindings)
        settle(indexer, (Home){binding->var, HOME_BINDING, .scope = let->let.body,
                               .binding = binding, .recursive = let->let.recursive, .node = let});
    FOR_EACH (binding, let->let.bindings)
        index_value(indexer, binding);
    indexer->parent = NULL;
    index_expr(&let->let.body, indexer);
}

static void
settle_case(Indexer *indexer, Expr *match)
{
    settle(indexer, (Home){match->match.binder, HOME_CASE_BINDER, .scope = match, .node = match});
    FOR_INDEX (i, match->match.alts) {
        const Alt *alt = &match->match.alts.items[i];
        FOR_INDEX (field, alt->fields)
            settle(indexer, (Home){alt->fields.items[field], HOME_FIELD, .scope = alt->body,
                                   .node = match, .alt = alt, .index = field});
    }
}

static void
index_expr(Expr **place, void *data)
{
    Indexer *indexer = data;
    Expr *expr = expr_without_casts(*place), *parent = indexer->parent;
    if (expr->kind == EXPR_VAR) {
        Home *home = home_of(indexer->binder_index, expr->ref.var);
        if (home != NULL)
            VEC_PUSH(home->occasions, (Occasion){expr, parent});
    } else if (expr->kind == EXPR_LAMBDA) {
        index_function(indexer, NULL, expr);
    } else if (expr->kind == EXPR_LET) {
        index_let(indexer, expr);
    } else {
        if (expr->kind == EXPR_CASE)
            settle_case(indexer, expr);
        indexer->parent = expr->kind == EXPR_CASE ? NULL : expr;
        expr_visit_children(expr, index_expr, indexer);
    }
    indexer->parent = parent;
}

BinderIndex *
index_program(const Program *program)
{
    Indexer indexer = {.binder_index = NEW_WITH(BinderIndex, .program = program)};
    Bindings used = {0};
    FOR_EACH (binding, program->bindings)
        if (!binding->unused)
            VEC_PUSH(used, binding);
    FOR_EACH (binding, used) {
        indexer.top = binding;
        settle(&indexer, (Home){binding->var, HOME_BINDING, .binding = binding});
    }
    FOR_EACH (binding, used) {
        indexer.top = binding;
        index_value(&indexer, binding);
    }
    index_syntax(&indexer.binder_index->written, program->modules);
    return indexer.binder_index;
}

Var *
original_of(const BinderIndex *binder_index, Var *var)
{
    for (guint step = 0; step < LONGEST_CHAIN; step++) {
        const Home *home = home_of(binder_index, var);
        Var *same = home == NULL                     ? NULL
                    : home->kind == HOME_BINDING     ? atom_var(home->binding->value)
                    : home->kind == HOME_CASE_BINDER ? atom_var(home->node->match.scrutinee)
                                                     : NULL;
        if (same == NULL)
            break;
        var = same;
    }
    return var;
}

Function *
function_named(const BinderIndex *binder_index, Var *var)
{
    const Home *home = home_of(binder_index, original_of(binder_index, var));
    return home != NULL && home->kind == HOME_BINDING ? home->function : NULL;
}

AstClauses
parameter_clauses(const BinderIndex *binder_index, const Var *param, guint *column)
{
    const Expr *lambda = home_of(binder_index, param)->node;
    const AstClauses *clauses =
        map_get(&binder_index->written.clauses, map_pair_key(lambda->span.start, lambda->span.end));
    if (clauses == NULL || clauses->items[0]->patterns.count != lambda->lambda.params.count)
        return (AstClauses){0};
    for (*column = 0; lambda->lambda.params.items[*column] != param;)
        ++*column;
    return *clauses;
}

const Ident *
pattern_name(const AstPat *pattern)
{
    while (pattern->kind == PAT_BANG || pattern->kind == PAT_ANNOTATED)
        pattern = pattern->kind == PAT_BANG ? pattern->inner : pattern->annotated.pattern;
    return pattern->kind == PAT_VAR  ? &pattern->name
           : pattern->kind == PAT_AS ? &pattern->as.name
                                     : NULL;
}

const Ident *
parameter_name(const BinderIndex *binder_index, const Var *param)
{
    guint column = 0;
    AstClauses clauses = parameter_clauses(binder_index, param, &column);
    FOR_EACH (clause, clauses)
        if (pattern_name(clause->patterns.items[column]) != NULL)
            return pattern_name(clause->patterns.items[column]);
    return NULL;
}

const char *
parameter_label(const BinderIndex *binder_index, const Var *param)
{
    const Ident *name = parameter_name(binder_index, param);
    if (name != NULL || param->written)
        return lasting_printf("`%s`", (name != NULL ? name->text : param->name.text)->text);
    return lasting_printf("argument %u", home_of(binder_index, param)->index + 1);
}

const char *
function_label(const Function *function)
{
    const Var *var = function->var;
    if (var == NULL || (!var->written && var->global == NULL))
        return "the lambda";
    return lasting_printf("`%s`", var->name.text->text);
}

Span
definition_span(const BinderIndex *binder_index, const Var *var)
{
    const AstBinding *binding = map_get(&binder_index->written.bindings, var->name.span.start);
    return binding != NULL ? binding->span : var->name.span;
}
