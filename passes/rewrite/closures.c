/* The closures pass as a rewrite: a call with one possible target calls it by name. */
#include "passes/shared/closures/closures.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/placement.h"
#include "passes/shared/library.h"

typedef struct Rewriter {
    PassContext *context;
    Placement placement;
    GHashTable *replacements; /* From a call or a lambda. They are made once all is decided. */
} Rewriter;

/* The one function that a node holds, with no argument yet; or NULL. */
static Label *
only_function(const Node *node, bool *may_be_thunk)
{
    Label *only = NULL;
    FOR_EACH (label, node->labels) {
        *may_be_thunk |= label->kind == LABEL_THUNK;
        if (label->kind == LABEL_THUNK)
            continue;
        if (only != NULL || label->callee.lambda == NULL || label->callee.supplied > 0)
            return NULL;
        only = label;
    }
    return only;
}

static void
find_local(Expr *mention, void *found)
{
    *(bool *)found |= mention->ref.var->global == NULL;
}

/* `adder n = \x -> x + n` is one lambda, but another function for each `n`. */
static bool
is_closed(Expr *lambda)
{
    bool has_free_local = false;
    expr_each_free_mention(lambda, find_local, &has_free_local);
    return !has_free_local;
}

/* Gives a local lambda a top-level name, if it needs nothing from where it stands. */
static void
lift_lambda(Rewriter *rewriter, Label *label, const Type *type)
{
    Expr *lambda = (Expr *)label->callee.lambda;
    const Var *name = label->callee.name;
    if (label->inside == NULL || !pass_may_rewrite(rewriter->context, label->inside) ||
        (name != NULL && name->inlining != INLINE_UNSPECIFIED) ||
        !type_equal(expr_type(lambda), type) || !is_closed(lambda))
        return;
    Var *var = name != NULL && name->written
                   ? var_new_global(name->name.text, name->name.span, (Type *)type, ROLE_PLAIN)
                   : derived_var(label->inside->var, "Lambda", (Type *)type);
    placement_add(&rewriter->placement, label->inside,
                  binding_new(var, (TyVars){0}, (Givens){0}, lambda));
    g_hash_table_insert(rewriter->replacements, lambda, expr_var(lambda->span, var));
    binding_mark_changed(label->inside);
    label->callee.name = var;
}

static bool
is_printable(const Rewriter *rewriter, const Var *var)
{
    return !rewriter->context->target->is_printed ||
           (name_is_imported(&var->name) ? var_is_nameable(var) : !var->global->generated);
}

/* A mention of the label's function at this type, or NULL. */
static Expr *
mention_at(Rewriter *rewriter, Label *label, Span span, Type *type)
{
    if (label->callee.name == NULL || label->callee.name->global == NULL)
        lift_lambda(rewriter, label, type);
    Var *var = (Var *)label->callee.name;
    if (var == NULL || var->global == NULL || !is_printable(rewriter, var) ||
        type_context(var->type).count > 0)
        return NULL;
    TyVars vars = type_bound_vars(var->type);
    Types types = VEC_SIZED(Types, vars.count);
    if (!type_match(type_body(var->type), type, vars, types))
        return NULL;
    FOR_EACH (found, types)
        if (found == NULL)
            return NULL;
    return expr_ref(span, var, types, (Evidences){0});
}

/* The function under any casts may have the type of any of them. */
static Expr *
known_function(Rewriter *rewriter, Label *label, const Expr *function)
{
    Expr *known = mention_at(rewriter, label, function->span, expr_type(function));
    if (known != NULL || function->kind != EXPR_CAST)
        return known;
    known = known_function(rewriter, label, function->cast.operand);
    return known == NULL ? NULL
                         : expr_cast(function->span, function->cast.kind, function->cast.con,
                                     function->cast.type, known);
}

static void
make_known(Rewriter *rewriter, const Node *node, IndirectCall site)
{
    bool may_be_thunk = false;
    Label *label = node != NULL ? only_function(node, &may_be_thunk) : NULL;
    Expr *call = site.call, *held = expr_without_casts(call->call.function);
    if (label == NULL || site.var->type->kind == TYPE_FORALL)
        return;
    const char *name = callee_text(label->callee);
    Expr *known = known_function(rewriter, label, call->call.function);
    if (known == NULL)
        return;
    known = expr_call(call->span, known, call->call.args);
    /* The variable may fail or loop before it yields that function, as
     * `if bad then error "no" else negate` does. */
    if (may_be_thunk)
        known = expr_force(call->span, var_new(site.var->name.text, held->span, site.var->type),
                           held, known);
    g_hash_table_insert(rewriter->replacements, call, known);
    pass_report(rewriter->context, site.top, call->span,
                "calls %s directly, since no other function gets here", name);
}

static void
replace_within(Expr **place, void *replacements)
{
    expr_visit_children(*place, replace_within, replacements);
    Expr *replacement = g_hash_table_lookup(replacements, *place);
    if (replacement != NULL)
        *place = replacement;
}

static void
make_calls_known(PassContext *context, Program *program)
{
    FlowGraph graph;
    flow_graph_start(&graph);
    Bindings slice = slice_for_rewriting(&graph, context, program);
    flow_graph_build(&graph, program, slice);
    g_autoptr(GHashTable) replacements = g_hash_table_new(NULL, NULL);
    Rewriter rewriter = {.context = context, .replacements = replacements};
    FOR_EACH (site, graph.calls)
        if (may_make_calls_known(context, site.top))
            make_known(&rewriter, g_hash_table_lookup(graph.nodes, site.var), site);
    FOR_EACH (binding, slice)
        if (binding->changed && g_hash_table_size(replacements) > 0)
            replace_within(&binding->value, replacements);
    placement_apply(&rewriter.placement, program);
    flow_graph_clear(&graph);
}

const Pass pass_known_calls = {
    .name = "known-calls",
    .family = "closures",
    .summary = "makes a call known where only one function can reach it",
    .rewrites = true,
    .run = make_calls_known,
};
