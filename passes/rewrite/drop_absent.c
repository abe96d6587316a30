/* Stops computing what nothing reads, wherever it is stored or passed. */
#include "core/query.h"
#include "passes/manager/pass.h"

typedef struct Dropper {
    PassContext *context;
    Binding *top;
} Dropper;

/* Forcing is a use: `x` in ``x `seq` 0`` is not absent, though its value is never read. */
static bool
is_absent(const Var *var)
{
    return var->facts.proved[CLAIM_ABSENT] != UNPROVED && var->occurrence.count > 0;
}

static bool
is_worth_dropping(const Dropper *dropper, const Binding *binding)
{
    const Var *var = binding->var;
    if (!is_absent(var) || var->type->kind == TYPE_FORALL || expr_is_atom(binding->value))
        return false;
    /* An absent function is most often one that only dead code calls. */
    return !dropper->context->target->is_printed ||
           expr_without_casts(binding->value)->kind != EXPR_LAMBDA;
}

static void
drop_within(Expr **place, void *data)
{
    Dropper *dropper = data;
    Expr *expr = *place;
    for (guint i = 0; expr->kind == EXPR_LET && i < expr->let.bindings.count; i++) {
        Binding *binding = expr->let.bindings.items[i];
        Var *var = binding->var;
        if (!is_worth_dropping(dropper, binding))
            continue;
        bool was_thunk = binding_is_thunk(binding);
        binding_mark_changed(dropper->top);
        binding->value = absent_value(binding->value->span, var->type);
        if (var->written)
            pass_report(dropper->context, dropper->top, var->name.span,
                        "no longer computes `%s`, which nothing reads", var->name.text->text);
        else if (was_thunk)
            pass_report(dropper->context, dropper->top, var->name.span,
                        "no longer computes this value, which nothing reads");
    }
    expr_visit_children(expr, drop_within, data);
}

static bool
has_absent_let(const Turn *turn)
{
    return binding_has_let(turn->top, is_absent);
}

static void
drop_absent(const Turn *turn)
{
    drop_within(&turn->top->value, &(Dropper){turn->context, turn->top});
}

const Pass pass_drop_absent = {
    .name = "drop-absent",
    .summary = "stops computing fields and arguments that nothing reads",
    .rewrites = true,
    .needs = FACT_DEMANDS | FACT_COUNTS,
    .keeps = FACT_DEMANDS | FACT_COUNTS,
    .turns = {has_absent_let, drop_absent},
};
