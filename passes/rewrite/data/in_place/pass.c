/* Updates an array in place where a loop or a left fold threads it from one turn to the next.
 *
 * The first update copies the caller's array, so it does not matter who else has that. No proof
 * about the caller would last: GHC may share `listArray b xs` among calls that each built their
 * own.
 */
#include "core/clone.h"
#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"
#include "facts/demand.h"
#include "passes/rewrite/data/in_place/drafter.h"
#include "passes/rewrite/data/targets.h"
#include "passes/shared/library.h"
#include "passes/shared/mentions.h"
#include "passes/shared/totality/totality.h"

enum {
    LARGEST_LOOP = 1500, /* In nodes. */
    FEWEST_CELLS = 16,   /* A smaller array is copied faster than a draft is kept. */
};

typedef struct Updater {
    const Turn *turn;
    GHashTable *functions; /* From a let's variable to its Binding. */
    bool has_rewritten;
} Updater;

static void
note_users_instance(Instance *instance, void *found)
{
    *(bool *)found |= span_is_users(instance->span) && !instance->derived;
}

/* NULL unless it is an array whose `inRange` and `index` are sure to agree. */
static Evidence *
indexing_of(const Type *array)
{
    if (!type_is_known(array, "Array") || !array->args.items[0]->closed)
        return NULL;
    Evidence *indexing =
        evidence_for(type_con(known_tycon("Ix"), VEC_OF(Types, array->args.items[0])), NULL);
    bool is_lawless = false;
    if (indexing != NULL)
        evidence_each_instance(indexing, note_users_instance, &is_lawless);
    return is_lawless ? NULL : indexing;
}

static void
note_value(Expr *expr, void *data)
{
    Drafter *drafter = data;
    const Binding *binding = expr->kind == EXPR_LET ? expr->let.bindings.items[0] : NULL;
    if (binding != NULL && binding->var->occurrence.join_point)
        FOR_EACH (jump, expr->let.bindings)
            map_put_in(&drafter->arena, &drafter->jumps, jump->var->name.id, jump);
    if (binding != NULL && !expr->let.recursive && binding->var->type->kind != TYPE_FORALL)
        map_put_in(&drafter->arena, &drafter->values, binding->var->name.id, binding);
}

typedef struct Outsiders {
    Drafter *drafter;
    const Totality *totality;
} Outsiders;

static bool
is_cheap_number(const Totality *totality, const Var *var)
{
    return type_is_box(var->type) && cost_of_binder(totality, var) <= COST_CHEAP;
}

static void
note_outsider(Expr *mention, void *data)
{
    const Outsiders *outsiders = data;
    if (is_cheap_number(outsiders->totality, mention->ref.var))
        note_ready(outsiders->drafter, mention->ref.var);
}

/* A copy of the function that works on a draft, or NULL. */
static Expr *
drafted_copy(const Updater *updater, Drafter *drafter, const Expr *original, Expr *copy)
{
    const Totality *totality = updater->turn->state;
    Var **array = &copy->lambda.params.items[drafter->position];
    drafter->array = *array;
    drafter->indexing = indexing_of((*array)->type);
    if (drafter->indexing == NULL || expr_node_count(copy) > LARGEST_LOOP)
        return NULL;
    FOR_EACH (param, original->lambda.params)
        if (is_cheap_number(totality, param) ||
            (type_is_box(param->type) && param->facts.demand != NULL &&
             param->facts.demand->strict))
            note_ready(drafter, copy->lambda.params.items[param_at]);
    expr_each_free_mention(copy, note_outsider, &(Outsiders){drafter, totality});
    expr_each_node(copy, note_value, drafter);

    Type *cells = type_con(known_tycon("IOArray"), (*array)->type->args);
    Type *draft = type_con(known_tycon("Either"), VEC_OF(Types, (*array)->type, cells));
    *array = drafter->draft = var_new((*array)->name.text, (*array)->name.span, draft);
    Type *result = drafter->loop != NULL ? expr_type(copy->lambda.body) : draft;
    drafter->result = type_con(known_tycon("IO"), VEC_OF(Types, result));
    Type *type = drafter->result;
    FOR_EACH_REVERSED (param, copy->lambda.params)
        type = type_function(param->type, type);
    drafter->worker = var_new(symbol("loop"), copy->span, type);
    copy->lambda.body = drafted(drafter, copy->lambda.body);
    arena_clear(&drafter->arena);
    return drafter->has_failed || drafter->updates == 0 ? NULL : copy;
}

static void
report(Updater *updater, Span span, const Drafter *drafter)
{
    updater->has_rewritten = true;
    pass_report(updater->turn->context, updater->turn->top, span,
                "updates `%s` in place, since each turn reads it only before it passes it on",
                drafter->array->name.text->text);
}

/* if length array < FEWEST_CELLS then copying else in_place */
static Expr *
by_size(Expr *array, Expr *copying, Expr *in_place)
{
    Span span = copying->span;
    Expr *size = library_call(span, known_var("length"), VEC_OF(Exprs, array), NULL, NULL);
    Expr *least = expr_literal(span, literal_int(known_type("Int"), FEWEST_CELLS));
    Expr *test = library_call(span, known_var("<"), VEC_OF(Exprs, size, least), NULL, NULL);
    DataCons truths = known_type("Bool")->con->constructors;
    return expr_case(
        span, test, var_new(symbol("c"), span, known_type("Bool")),
        VEC_OF(Alts, {truths.items[1], .body = copying}, {truths.items[0], .body = in_place}),
        expr_type(copying));
}

typedef struct SelfCalls {
    const Binding *function;
    bool differ; /* In their types from the function itself. */
} SelfCalls;

static void
compare_types(Expr *mention, void *data)
{
    SelfCalls *calls = data;
    calls->differ |= mention->ref.var == calls->function->var &&
                     !types_equal(mention->ref.types, types_of_tyvars(calls->function->tyvars));
}

/* The updates are made at once, so the loop has to need its array. */
static bool
try_parameter(Updater *updater, Binding *function, guint position)
{
    Expr *lambda = function->value;
    const Demand *demand = lambda->lambda.params.items[position]->facts.demand;
    SelfCalls calls = {function, false};
    if (!type_is_known(lambda->lambda.params.items[position]->type, "Array") || demand == NULL ||
        !demand->strict)
        return false;
    expr_each_mention(lambda, compare_types, &calls);
    g_auto(Cloner) cloner = cloner_new();
    Drafter drafter = {
        .loop = function->var, .position = position, .arity = lambda->lambda.params.count};
    Expr *copy =
        calls.differ ? NULL : drafted_copy(updater, &drafter, lambda, clone_expr(&cloner, lambda));
    if (copy == NULL)
        return false;

    Span span = lambda->span;
    Var *draft = var_new(symbol("draft"), span, drafter.draft->type);
    Exprs args = vars_as_args(span, lambda->lambda.params);
    Expr *array = args.items[position];
    args.items[position] = expr_var(span, draft);
    Expr *start = expr_lambda(span, VEC_OF(Vars, draft),
                              expr_call(span, expr_var(span, drafter.worker), args));
    Expr *run = library_call(span, known_var("withDraft"), VEC_OF(Exprs, start, array), NULL, NULL);
    Binding *worker = binding_new(drafter.worker, (TyVars){0}, (Givens){0}, copy);
    lambda->lambda.body = by_size(array, lambda->lambda.body,
                                  expr_let_group(span, VEC_OF(Bindings, worker), true, run));
    report(updater, function->var->name.span, &drafter);
    return true;
}

static void
try_loop(Updater *updater, Binding *function)
{
    const Expr *lambda = function->value;
    if (lambda->kind != EXPR_LAMBDA || type_is_callable(expr_type(lambda->lambda.body)) ||
        type_is_unlifted(expr_type(lambda->lambda.body)))
        return;
    for (guint i = 0; i < lambda->lambda.params.count && !try_parameter(updater, function, i);)
        i++;
}

/* Each result is a version of the array that the step was given, so the last needs them all. */
static void
try_fold(Updater *updater, Expr **place)
{
    const Expr *call = *place;
    const Var *fold = atom_var(call->call.function);
    if (fold == NULL || call->call.args.count != 3 ||
        !(var_is_known(var_as_named(fold), "foldl") ||
          var_is_known(var_as_named(fold), "foldl'")) ||
        !type_has_con(expr_type(call->call.args.items[2]), universe->list) ||
        !type_is_known(expr_type(call), "Array") || call->call.args.items[0]->kind != EXPR_VAR)
        return;
    const Expr *step = call->call.args.items[0];
    const Var *var = step->ref.var;
    const Binding *function =
        var->global == NULL ? g_hash_table_lookup(updater->functions, var)
        : var_has_role(var, ROLE_PLAIN) && !name_is_imported(&var->name) && !var->global->frozen
            ? var->global->binding
            : NULL;
    while (function != NULL && function->var->global == NULL && function->value->kind == EXPR_VAR) {
        step = function->value;
        var = step->ref.var;
        function =
            function->tyvars.count == 0 ? g_hash_table_lookup(updater->functions, var) : NULL;
    }
    if (function == NULL || function->value->kind != EXPR_LAMBDA ||
        function->value->lambda.params.count != 2)
        return;
    Drafter drafter = {0};
    Expr *copy = drafted_copy(updater, &drafter, function->value, clone_value_at(function, step));
    if (copy == NULL)
        return;
    Exprs args = VEC_OF(Exprs, copy, call->call.args.items[1], call->call.args.items[2]);
    *place =
        by_size(args.items[1], *place,
                library_call(call->span, known_var("foldDraft"), args, NULL, drafter.indexing));
    report(updater, call->span, &drafter);
}

static void
try_within(Expr **place, void *data)
{
    Updater *updater = data;
    Expr *expr = *place;
    if (expr->kind == EXPR_LET && !expr->let.recursive)
        g_hash_table_insert(updater->functions, expr->let.bindings.items[0]->var,
                            expr->let.bindings.items[0]);
    expr_visit_children(expr, try_within, data);
    if (expr->kind == EXPR_CALL)
        try_fold(updater, place);
    if (expr->kind == EXPR_LET && expr->let.recursive)
        FOR_EACH (binding, expr->let.bindings)
            try_loop(updater, binding);
}

static bool
is_update(const Var *var, G_GNUC_UNUSED void *unused)
{
    return var_is_known(var, "//");
}

static bool
may_update(const Var *var, G_GNUC_UNUSED void *unused)
{
    const Type *type = type_body(var->type);
    return is_update(var, NULL) || (!name_is_imported(&var->name) && type_is_function(type) &&
                                    type_is_known(type->args.items[0], "Array"));
}

static bool
has_updates(const Turn *turn)
{
    return binding_mentions_any(turn->top, may_update, NULL);
}

static void
rewrite(const Turn *turn)
{
    g_autoptr(GHashTable) functions = g_hash_table_new(NULL, NULL);
    Updater updater = {turn, functions, false};
    try_within(&turn->top->value, &updater);
    try_loop(&updater, turn->top);
    if (updater.has_rewritten)
        turn->top->value = prune_and_count(turn->top->value);
}

static void
update_in_place(PassContext *context, Program *program)
{
    if (program->totality != NULL && has_array_package())
        take_turns(context, program, (Turns){has_updates, rewrite}, program->totality);
}

const Pass pass_update_in_place = {
    .name = "update-in-place",
    .summary = "updates an array in place where a loop threads it from turn to turn",
    .rewrites = true,
    .needs = FACT_DEMANDS | FACT_TOTALITY,
    .keeps = FACT_DEMANDS | FACT_TOTALITY,
    .applies = is_compiled_by_ghc,
    .run = update_in_place,
};
