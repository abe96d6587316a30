/* Uses the strict form of a library function where all that it would force can be evaluated at
 * once: `modify'` for `modify`, or Data.Map.Strict's `insertWith` for Data.Map's. */
#include "passes/manager/pass.h"
#include "passes/rewrite/data/products.h"
#include "passes/shared/library.h"
#include "passes/shared/totality/totality.h"
#include "passes/shared/totality/twins.h"

static void
use_twins(Expr **place, void *data)
{
    const Turn *turn = data;
    const Totality *totality = turn->state;
    const Expr *mention = *place;
    expr_visit_children(*place, use_twins, data);
    if (mention->kind != EXPR_VAR || cost_of_twin(totality, mention) > totality->affordable ||
        cost_of_twin(totality, mention) == COST_NONE || fills_array(mention->ref.var))
        return;
    Var *twin = strict_twin_of(mention->ref.var);
    TyVars vars = type_bound_vars(twin->type);
    Types types = VEC_SIZED(Types, vars.count);
    const Type *stored = type_stored_by_twin(expr_type(mention));
    /* A local function without a signature is still overloaded here. */
    bool is_plain =
        type_is_product(stored) || type_is_known(stored, "Integer") || stored->kind == TYPE_VAR;
    if (!is_plain || !type_match(type_body(twin->type), expr_type(mention), vars, types))
        return;
    *place = expr_ref(mention->span, twin, types, mention->ref.evidence);
    pass_report(turn->context, turn->top, mention->span,
                "uses the strict form of `%s`, since all that it stores is %s",
                var_as_named(mention->ref.var)->name.text->text,
                cost_in_words(cost_of_twin(totality, mention)));
}

static bool
has_twin(const Var *var, G_GNUC_UNUSED void *unused)
{
    return (var_as_named(var)->global->traits & TRAIT_STRICT_TWIN) != 0;
}

static bool
mentions_twin(const Turn *turn)
{
    return binding_mentions_any(turn->top, has_twin, NULL);
}

static void
rewrite(const Turn *turn)
{
    use_twins(&turn->top->value, (void *)turn);
}

static void
strict_twins(PassContext *context, Program *program)
{
    if (program->totality != NULL)
        take_turns(context, program, (Turns){mentions_twin, rewrite}, program->totality);
}

const Pass pass_strict_twins = {
    .name = "strict-twins",
    .summary = "uses the library's strict forms where all that they store is cheap",
    .rewrites = true,
    .needs = FACT_TOTALITY,
    .keeps = FACT_TOTALITY,
    .applies = target_is_compiled,
    .run = strict_twins,
};
