/* The order pass as an analysis: records which parameters are evaluated before which, and how much
 * of each is needed. */
#include "core/walk.h"
#include "passes/analyse/order/occurrences.h"
#include "passes/shared/effects/past.h"
#include "passes/shared/needs/needs.h"

static bool
precedes_only_weakly(Effect effect, guint first, guint second)
{
    return (effect_mentions(effect) & variable_bit(second)) != 0 &&
           ((effect_successors(effect, second) | effect_predecessors(effect, second)) &
            variable_bit(first)) == 0;
}

static void
record_order(Scoped scoped)
{
    if (scoped.con != NULL) {
        Flow *flow = flow_record(scoped.owner);
        bool only_cell = true;
        FOR_EACH (con, scoped.con->owner->constructors)
            only_cell &= con == scoped.con || con->fields.count == 0;
        if (flow->field_order == NULL && only_cell && structure_type(scoped.owner->type) != NULL)
            flow->field_order = effect_text(scoped.effect, scoped.vars);
        return;
    }
    FOR_EACH (param, scoped.vars) {
        if (!(effect_mentions(scoped.effect) & variable_bit(param_at)))
            continue;
        VariableSet earlier = effect_predecessors(scoped.effect, param_at);
        FOR_EACH (other, scoped.vars) {
            if (earlier & variable_bit(other_at))
                VEC_PUSH(flow_record(param)->earlier, other);
            if (other != param && precedes_only_weakly(scoped.effect, param_at, other_at))
                VEC_PUSH(flow_record(param)->not_earlier, other);
        }
    }
}

typedef struct Recorder {
    Needs needs;
    const Binding *top;
} Recorder;

static void
record_needs(Recorder *recorder, const Binding *function)
{
    static const Need results[] = {NEED_VALUE, NEED_VALUE | NEED_ELEMENTS, NEED_VALUE | NEED_SPINE,
                                   NEED_WHOLE};
    const Expr *lambda = binding_lambda(function);
    bool takes_structure = false;
    for (guint i = 0; lambda != NULL && i < lambda->lambda.params.count; i++)
        takes_structure |= structure_type(lambda->lambda.params.items[i]->type) != NULL;
    if (!takes_structure)
        return;
    const Type *result_type = expr_type(lambda->lambda.body);
    Flow *flow = flow_record(function->var);
    flow->params = lambda->lambda.params;
    for (gsize i = 0; i < G_N_ELEMENTS(results); i++) {
        if (i > 0 && need_in_words(results[i], result_type) == NULL)
            continue;
        const Need *args = needs_of_call(&recorder->needs, recorder->top, lambda, results[i]);
        if (args == NULL)
            return;
        VEC_PUSH(flow->transfers, (Transfer){results[i], args});
        for (guint j = 0; i == 0 && j < flow->params.count; j++)
            if (need_has(args[j], NEED_VALUE))
                flow_record(flow->params.items[j])->need = args[j];
    }
}

static void
record_local_needs(Expr *expr, void *recorder)
{
    if (expr->kind == EXPR_LET)
        FOR_EACH (binding, expr->let.bindings)
            if (binding->var->written)
                record_needs(recorder, binding);
}

/* Only on the way to a function's result: inside a field, `let e = ... in [e]` may be needed
 * whole, and yet be a value without `e`. */
static void
claim_needed_lets(const Needs *needs, const Expr *expr)
{
    for (; expr->kind == EXPR_LET; expr = expr->let.body) {
        Var *var = expr->let.bindings.items[0]->var;
        if (!expr->let.recursive && var->occurrence.count > 0 &&
            need_has(observed_need(needs, var), NEED_VALUE))
            claim_strict(var, BY_ORDER);
    }
    if (expr->kind == EXPR_CASE && !type_is_effect_result(expr->match.binder->type))
        FOR_EACH (alt, expr->match.alts)
            claim_needed_lets(needs, alt.body);
}

/* What is stored where it will surely be needed is strict. */
static void
record_needed_lets(Program *program)
{
    Needs needs;
    needs_start(&needs, program, true);
    FOR_EACH (top, program->bindings)
        needs_visit(&needs, top, NEED_VALUE);
    for (guint i = 0; i < program->bindings.count && needs_are_exact(&needs); i++) {
        const Expr *lambda = binding_lambda(program->bindings.items[i]);
        claim_needed_lets(&needs,
                          lambda != NULL ? lambda->lambda.body : program->bindings.items[i]->value);
    }
    needs_clear(&needs);
}

static bool
is_any(G_GNUC_UNUSED const Var *var, G_GNUC_UNUSED void *unused)
{
    return true;
}

static void
record_reading(Expr **place, const Past *past, G_GNUC_UNUSED void *unused)
{
    const Expr *expr = *place;
    const Var *by = expr->kind == EXPR_VAR ? past_evaluation(past, expr->ref.var).by : NULL;
    if (by != NULL)
        VEC_PUSH(flow_record(expr->ref.var)->readings, (LateRead){expr->span, by});
}

static void
analyse_order(PassContext *context, Program *program)
{
    g_autoptr(Effects) effects = effects_new();
    Recorder recorder;
    needs_start(&recorder.needs, program, false);
    FOR_EACH (top, program->bindings) {
        bool capped = false, was_exact = needs_are_exact(&recorder.needs);
        ScopedEffects found = effects_within(effects, top, &capped);
        FOR_EACH (scoped, found)
            record_order(scoped);
        if (context->target->explains) {
            binding_open(top);
            visit_with_past(effects, top, (PastQuestion){is_any, record_reading, NULL});
        }
        recorder.top = top;
        needs_visit(&recorder.needs, top, NEED_VALUE);
        record_needs(&recorder, top);
        expr_each_node(top->value, record_local_needs, &recorder);
        if (was_exact && !needs_are_exact(&recorder.needs) && context->target->explains)
            pass_report_limit(context, top->var->name.span,
                              "ran out of steps at `%s`, so less is known of what is needed",
                              top->var->name.text->text);
    }
    needs_clear(&recorder.needs);
    if (context->target->explains) {
        record_occurrences(program, effects, false);
        record_needed_lets(program);
    }
}

const Pass pass_order = {
    .name = "order",
    .summary = "finds what is evaluated when, also inside data",
    .gives = FACT_ORDER,
    .run = analyse_order,
};

static void
find_values(G_GNUC_UNUSED PassContext *context, Program *program)
{
    g_autoptr(Effects) effects = effects_new();
    record_occurrences(program, effects, true);
}

const Pass pass_find_values = {
    .name = "find-values",
    .family = "order",
    .summary = "spares the machine the tests and updates that the order of reads makes needless",
    .gives = FACT_READS,
    .run = find_values,
};
