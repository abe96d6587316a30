/* The closures pass as an analysis: records what each called variable may hold. */
#include "passes/shared/closures/closures.h"
#include "report/words.h"

static void
add_callee(Flow *flow, Callee callee)
{
    FOR_EACH (known, flow->callees)
        if (known.lambda == callee.lambda && known.supplied == callee.supplied)
            return;
    VEC_PUSH(flow->callees, callee);
}

static int
callees_by_position(const void *left, const void *right)
{
    const Callee *first = left, *second = right;
    int order = compare_starts(first->lambda->span, second->lambda->span);
    return order != 0 ? order : (int)first->supplied - (int)second->supplied;
}

static void
record_callees(PassContext *context, const Node *node, Var *var)
{
    Flow *flow = flow_record(var);
    if (flow->is_called || node == NULL)
        return;
    flow->is_called = flow->callees_known = true;
    FOR_EACH (label, node->labels) {
        if (label->kind == LABEL_FUNCTION && label->callee.lambda != NULL)
            add_callee(flow, label->callee);
        else if (label->kind != LABEL_THUNK)
            flow->callees_known = false;
    }
    if (!flow->callees_known)
        flow->callees = (Callees){0};
    VEC_SORT(flow->callees, callees_by_position);
    flow->callees_finish = flow->callees_known && callees_finish(flow->callees);
    if (node->full && context->target->explains)
        pass_report_limit(context, var->name.span,
                          "too many functions reach `%s`, so it counts as holding any",
                          var->name.text->text);
}

static void
analyse_closures(PassContext *context, Program *program)
{
    FlowGraph graph;
    flow_graph_start(&graph);
    flow_graph_build(&graph, program, program->bindings);
    FOR_EACH (site, graph.calls)
        record_callees(context, g_hash_table_lookup(graph.nodes, site.var), site.var);
    /* A lambda's labels are in the order of its parameters, and the last one runs its body. */
    FOR_EACH (label, graph.functions) {
        Vars params = label->callee.lambda->lambda.params;
        if (label->callee.supplied + 1 == params.count)
            flow_record(params.items[0])->stays_inside = !label->escaped && !label->lent;
    }
    if (context->target->explains)
        find_least_uses(context, &graph, program->bindings);
    flow_graph_clear(&graph);
}

const Pass pass_closures = {
    .name = "closures",
    .summary = "finds which functions reach each call",
    .gives = FACT_CLOSURES,
    .run = analyse_closures,
};

static void
sharpen_demands(PassContext *context, Program *program)
{
    FlowGraph graph;
    flow_graph_start(&graph);
    Bindings slice = slice_for_rewriting(&graph, context, program);
    flow_graph_build(&graph, program, slice);
    bool knows_some = false;
    FOR_EACH (site, graph.calls) {
        /* Without one, `demand` is switched off. */
        if (site.top->var->facts.signature == NULL)
            continue;
        record_callees(context, g_hash_table_lookup(graph.nodes, site.var), site.var);
        knows_some |= flow_of(site.var)->callees.count > 0;
    }
    if (knows_some)
        find_least_uses(context, &graph, slice);
    flow_graph_clear(&graph);
}

const Pass pass_use_intervals = {
    .name = "use-intervals",
    .family = "closures",
    .summary = "makes strict the arguments that every possible callee needs",
    .needs = FACT_DEMANDS,
    .gives = FACT_COMMON_NEEDS,
    .run = sharpen_demands,
};
