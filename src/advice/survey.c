#include "advice/survey.h"

enum {
    LONGEST_CHAIN = 64, /* Of aliases, which may be cyclic. */
};

typedef struct Surveyor {
    Survey *survey;
    Binding *top;
    Expr *parent;
} Surveyor;

static void survey_expr(Expr **place, void *data);

Home *
home_of(const Survey *survey, const Var *var)
{
    return var != NULL ? map_get(&survey->by_id, var->name.id) : NULL;
}

static Home *
settle(Surveyor *surveyor, Home home)
{
    home.top = surveyor->top;
    Home *settled = NEW_COPY(Home, &home);
    map_put(&surveyor->survey->by_id, home.var->name.id, settled);
    VEC_PUSH(surveyor->survey->homes, settled);
    return settled;
}

static Function *
survey_function(Surveyor *surveyor, Var *var, Expr *lambda)
{
    Function *function = NEW_WITH(Function, var, lambda, .body = lambda);
    VEC_PUSH(surveyor->survey->functions, function);
    for (; lambda->kind == EXPR_LAMBDA; lambda = expr_without_casts(function->body)) {
        function->body = lambda->lambda.body;
        FOR_EACH (param, lambda->lambda.params) {
            settle(surveyor, (Home){param, HOME_PARAMETER, .scope = function->body, .node = lambda,
                                    .function = function, .index = function->params.count});
            VEC_PUSH(function->params, param);
        }
    }
    surveyor->parent = NULL;
    survey_expr(&function->body, surveyor);
    return function;
}

static void
survey_value(Surveyor *surveyor, Binding *binding)
{
    Expr *value = expr_without_casts(binding->value);
    surveyor->parent = NULL;
    if (value->kind == EXPR_LAMBDA)
        home_of(surveyor->survey, binding->var)->function =
            survey_function(surveyor, binding->var, value);
    else
        survey_expr(&binding->value, surveyor);
}

static void
survey_let(Surveyor *surveyor, Expr *let)
{
    FOR_EACH (binding, let->let.bindings)
        settle(surveyor, (Home){binding->var, HOME_BINDING, .scope = let->let.body,
                                .binding = binding, .recursive = let->let.recursive, .node = let});
    FOR_EACH (binding, let->let.bindings)
        survey_value(surveyor, binding);
    surveyor->parent = NULL;
    survey_expr(&let->let.body, surveyor);
}

static void
settle_case(Surveyor *surveyor, Expr *match)
{
    settle(surveyor, (Home){match->match.binder, HOME_CASE_BINDER, .scope = match, .node = match});
    FOR_INDEX (i, match->match.alts) {
        const Alt *alt = &match->match.alts.items[i];
        FOR_INDEX (field, alt->fields)
            settle(surveyor, (Home){alt->fields.items[field], HOME_FIELD, .scope = alt->body,
                                    .node = match, .alt = alt, .index = field});
    }
}

static void
survey_expr(Expr **place, void *data)
{
    Surveyor *surveyor = data;
    Expr *expr = expr_without_casts(*place), *parent = surveyor->parent;
    if (expr->kind == EXPR_VAR) {
        Home *home = home_of(surveyor->survey, expr->ref.var);
        if (home != NULL)
            VEC_PUSH(home->occasions, (Occasion){expr, parent});
    } else if (expr->kind == EXPR_LAMBDA) {
        survey_function(surveyor, NULL, expr);
    } else if (expr->kind == EXPR_LET) {
        survey_let(surveyor, expr);
    } else {
        if (expr->kind == EXPR_CASE)
            settle_case(surveyor, expr);
        surveyor->parent = expr->kind == EXPR_CASE ? NULL : expr;
        expr_visit_children(expr, survey_expr, surveyor);
    }
    surveyor->parent = parent;
}

Survey *
survey_program(const Program *program)
{
    Surveyor surveyor = {.survey = NEW_WITH(Survey, .program = program)};
    Bindings used = {0};
    FOR_EACH (binding, program->bindings)
        if (!binding->unused)
            VEC_PUSH(used, binding);
    FOR_EACH (binding, used) {
        surveyor.top = binding;
        settle(&surveyor, (Home){binding->var, HOME_BINDING, .binding = binding});
    }
    FOR_EACH (binding, used) {
        surveyor.top = binding;
        survey_value(&surveyor, binding);
    }
    survey_syntax(&surveyor.survey->written, program->modules);
    return surveyor.survey;
}

Var *
original_of(const Survey *survey, Var *var)
{
    for (guint step = 0; step < LONGEST_CHAIN; step++) {
        const Home *home = home_of(survey, var);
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
function_named(const Survey *survey, Var *var)
{
    const Home *home = home_of(survey, original_of(survey, var));
    return home != NULL && home->kind == HOME_BINDING ? home->function : NULL;
}

AstClauses
parameter_clauses(const Survey *survey, const Var *param, guint *column)
{
    const Expr *lambda = home_of(survey, param)->node;
    const AstClauses *clauses =
        map_get(&survey->written.clauses, map_pair_key(lambda->span.start, lambda->span.end));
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
parameter_name(const Survey *survey, const Var *param)
{
    guint column = 0;
    AstClauses clauses = parameter_clauses(survey, param, &column);
    FOR_EACH (clause, clauses)
        if (pattern_name(clause->patterns.items[column]) != NULL)
            return pattern_name(clause->patterns.items[column]);
    return NULL;
}

const char *
parameter_label(const Survey *survey, const Var *param)
{
    const Ident *name = parameter_name(survey, param);
    if (name != NULL || param->written)
        return lasting_printf("`%s`", (name != NULL ? name->text : param->name.text)->text);
    return lasting_printf("argument %u", home_of(survey, param)->index + 1);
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
definition_span(const Survey *survey, const Var *var)
{
    const AstBinding *binding = map_get(&survey->written.bindings, var->name.span.start);
    return binding != NULL ? binding->span : var->name.span;
}
