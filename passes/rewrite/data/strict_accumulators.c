/* Puts a bang on a loop's parameter that is only ever given cheap values. GHC then unboxes it. */
#include "core/query.h"
#include "core/walk.h"
#include "facts/demand.h"
#include "passes/manager/pass.h"
#include "passes/rewrite/data/products.h"
#include "passes/shared/moves.h"
#include "passes/shared/totality/totality.h"

typedef struct Naming {
    const Var *param, *alias;
} Naming;

static void
find_alias(Expr *expr, void *data)
{
    Naming *naming = data;
    const Binding *binding = plain_binding_of(expr);
    if (naming->alias == NULL && binding != NULL && binding->var->written &&
        atom_var(binding->value) == naming->param)
        naming->alias = binding->var;
}

/* In a function of several clauses, each gives the parameter a name of its own, or a pattern. */
static const char *
parameter_in_words(Expr *lambda, guint index)
{
    const Var *param = lambda->lambda.params.items[index];
    Naming naming = {param, param->written ? param : NULL};
    expr_each_node(lambda, find_alias, &naming);
    return naming.alias != NULL
               ? lasting_printf("`%s`", naming.alias->name.text->text)
               : lasting_printf("its %s argument", type_show_argument(param->type));
}

static void
force_parameters(const Turn *turn, const Binding *loop)
{
    const Totality *totality = turn->state;
    Expr *lambda = binding_lambda(loop);
    if (lambda == NULL)
        return;
    FOR_EACH_REVERSED (param, lambda->lambda.params) {
        Cost cost = cost_of_binder(totality, param);
        const Demand *demand = param->facts.demand;
        if (cost == COST_NONE || cost > totality->affordable || !type_is_product(param->type) ||
            demand == NULL || demand->strict || demand->uses == NEVER)
            continue;
        Span span = param->name.span;
        lambda->lambda.body = expr_force(span, var_new(param->name.text, span, param->type),
                                         expr_var(span, param), lambda->lambda.body);
        pass_report(turn->context, turn->top, span,
                    "makes `%s` strict in %s, since all that it is given there is %s",
                    loop->var->name.text->text, parameter_in_words(lambda, param_at),
                    cost_in_words(cost));
    }
}

static void
force_in_local_loops(Expr *expr, void *turn)
{
    if (expr->kind == EXPR_LET && expr->let.recursive)
        FOR_EACH (binding, expr->let.bindings)
            force_parameters(turn, binding);
}

static bool
is_same(const Var *var, void *other)
{
    return var == other;
}

static bool
has_loop(const Turn *turn)
{
    return binding_has(turn->top, HAS_LOOP) ||
           binding_mentions_any(turn->top, is_same, turn->top->var);
}

static void
rewrite(const Turn *turn)
{
    bool calls_itself = binding_mentions_any(turn->top, is_same, turn->top->var);
    expr_each_node(turn->top->value, force_in_local_loops, (void *)turn);
    if (calls_itself)
        force_parameters(turn, turn->top);
}

static void
strict_accumulators(PassContext *context, Program *program)
{
    if (program->totality != NULL)
        take_turns(context, program, (Turns){has_loop, rewrite}, program->totality);
}

/* For other targets `speculate` does this, after the fusion that a bang would hinder. */
static bool
is_left_to_ghc(const PassContext *context)
{
    return context->target->trusts_ghc;
}

const Pass pass_strict_accumulators = {
    .name = "strict-accumulators",
    .summary = "makes a loop strict in a number or record that is always cheap",
    .rewrites = true,
    .needs = FACT_DEMANDS | FACT_TOTALITY,
    .keeps = FACT_TOTALITY,
    .applies = is_left_to_ghc,
    .run = strict_accumulators,
};
