/* Finds the part of a program through which functions can reach a call that may be rewritten. Most
 * top-level functions take and return plain data, and cut the rest off. */
#include "passes/shared/closures/closures.h"
#include "support/graph.h"

enum {
    LONGEST_TYPE = 32, /* In arrows and newtypes, which may be cyclic. */
};

typedef struct Slicer {
    FlowGraph *graph;
    Arena arena;
    Bindings bindings;
    GHashTable *numbers; /* From a top-level Var to its index plus one. */
    guint8 *traffic;     /* For each binding. */
    Indices *reads;      /* For each binding: those that can give it a function. */
    guint current;
    Vars called, functions; /* Its local variables that are called, and that name lambdas. */
} Slicer;

/* Which way functions can pass between a top-level binding and the code that mentions it. */
typedef enum Traffic {
    TRAFFIC_UNKNOWN,
    TRAFFIC_NONE,
    TRAFFIC_ITSELF, /* It is a lambda, and a call with all its arguments passes none. */
    TRAFFIC_OUT,
    TRAFFIC_BOTH,
} Traffic;

static Traffic
traffic_of(FlowGraph *graph, const Binding *binding)
{
    const Type *type = type_body(binding->var->type);
    guint arrows = 0;
    for (guint step = 0; type_holds_function(graph, type); step++) {
        if (step == LONGEST_TYPE || type->kind != TYPE_CON)
            return TRAFFIC_BOTH;
        if (type_is_function(type) && !type_holds_function(graph, type->args.items[0])) {
            type = type->args.items[1];
            arrows++;
        } else if (type->con->sort == TYCON_NEWTYPE &&
                   type->args.count == type->con->params.count) {
            type = datacon_field_type(type->con->constructors.items[0], 0, type->args);
        } else {
            return TRAFFIC_BOTH;
        }
    }
    if (arrows == 0)
        return TRAFFIC_NONE;
    const Expr *lambda = binding_lambda(binding);
    return lambda != NULL && lambda->lambda.params.count == arrows ? TRAFFIC_ITSELF : TRAFFIC_OUT;
}

static void
note_mention(Slicer *slicer, const Var *var, guint argument_count)
{
    if (var->global == NULL || name_is_imported(&var->name))
        return;
    guint number = GPOINTER_TO_UINT(g_hash_table_lookup(slicer->numbers, var));
    if (number-- == 0 || number == slicer->current)
        return;
    const Binding *binding = slicer->bindings.items[number];
    if (slicer->traffic[number] == TRAFFIC_UNKNOWN)
        slicer->traffic[number] = traffic_of(slicer->graph, binding);
    Traffic traffic = slicer->traffic[number];
    if (traffic == TRAFFIC_NONE || (traffic == TRAFFIC_ITSELF &&
                                    argument_count == binding_lambda(binding)->lambda.params.count))
        return;
    VEC_PUSH_IN(&slicer->arena, slicer->reads[slicer->current], number);
    if (traffic == TRAFFIC_BOTH)
        VEC_PUSH_IN(&slicer->arena, slicer->reads[number], slicer->current);
}

static void
gather(Expr **place, void *data)
{
    Slicer *slicer = data;
    Expr *expr = *place;
    Var *callee = expr->kind == EXPR_CALL ? atom_var(expr->call.function) : NULL;
    if (expr->kind == EXPR_VAR) {
        note_mention(slicer, expr->ref.var, 0);
    } else if (callee != NULL) {
        if (callee->global == NULL)
            VEC_PUSH_IN(&slicer->arena, slicer->called, callee);
        note_mention(slicer, callee, expr->call.args.count);
        FOR_INDEX (i, expr->call.args)
            gather(&expr->call.args.items[i], slicer);
    } else {
        for (guint i = 0; expr->kind == EXPR_LET && i < expr->let.bindings.count; i++)
            if (binding_lambda(expr->let.bindings.items[i]) != NULL)
                VEC_PUSH_IN(&slicer->arena, slicer->functions, expr->let.bindings.items[i]->var);
        expr_visit_children(expr, gather, slicer);
    }
}

DEFINE_VAR_NOTE(Var, function) /* Itself, if a lambda is bound to it. */

/* Of the binding that was just walked. */
static bool
has_indirect_call(const Slicer *slicer)
{
    FOR_EACH (var, slicer->called)
        set_function_note(var, NULL);
    FOR_EACH (var, slicer->functions)
        set_function_note(var, var);
    FOR_EACH (var, slicer->called)
        if (function_note(var) == NULL)
            return true;
    return false;
}

bool
may_make_calls_known(const PassContext *context, const Binding *top)
{
    return pass_may_rewrite(context, top) && !name_is_imported(&top->var->name);
}

Bindings
slice_for_rewriting(FlowGraph *graph, const PassContext *context, const Program *program)
{
    g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
    Slicer slicer = {.graph = graph, .bindings = program->bindings, .numbers = numbers};
    guint count = program->bindings.count;
    slicer.traffic = ARENA_NEW_ARRAY(&slicer.arena, guint8, count);
    slicer.reads = ARENA_NEW_ARRAY(&slicer.arena, Indices, count);
    FOR_EACH (top, program->bindings)
        g_hash_table_insert(numbers, top->var, GUINT_TO_POINTER(top_at + 1));
    Indices roots = {0};
    FOR_EACH_TOP (top, program->bindings) {
        binding_prefetch(top);
        slicer.current = top_at;
        slicer.called.count = slicer.functions.count = 0;
        gather(&top->value, &slicer);
        if (has_indirect_call(&slicer) && may_make_calls_known(context, top))
            VEC_PUSH_IN(&slicer.arena, roots, top_at);
    }
    const bool *reached = graph_reachable(&slicer.arena, slicer.reads, count, roots);
    Bindings slice = {0};
    FOR_EACH (top, program->bindings)
        if (reached[top_at])
            VEC_PUSH_IN(&graph->arena, slice, top);
    arena_clear(&slicer.arena);
    return slice;
}
