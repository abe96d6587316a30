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
#include "passes/rewrite/data/field_needs.h"
#include "passes/rewrite/data/in_place/drafter.h"
#include "passes/rewrite/data/in_place/records.h"
#include "passes/rewrite/data/products.h"
#include "passes/rewrite/data/targets.h"
#include "passes/shared/library.h"
#include "passes/shared/mentions.h"
#include "passes/shared/moves.h"
#include "passes/shared/totality/totality.h"

enum {
    LARGEST_LOOP = 1500, /* In nodes. */
};

static const Drafts boxed = {"Array",      "IOArray",     "length",          "withDraft",
                             "foldDraft",  "draftBounds", "readDraft",       "needDraft",
                             "writeDraft", "finishDraft", .fewest_words = 16};
static const Drafts unboxed = {"UArray",       "IOUArray",          "cellCount",
                               "withUDraft",   "foldUDraft",        "uDraftBounds",
                               "readUDraft",   "needUDraft",        "writeUDraft",
                               "finishUDraft", .fewest_words = 256, .is_unboxed = true};

typedef struct Updater {
    const Turn *turn;
    GHashTable *functions; /* From a let's variable to its Binding. */
    GHashTable *sunk;      /* The lists that each branch should make for itself. */
    bool has_rewritten;
} Updater;

static void
note_users_instance(Instance *instance, void *found)
{
    *(bool *)found |= span_is_users(instance->span) && !instance->derived;
}

/* NULL for any other type, and for unboxed elements whose instances are not known. */
static const Drafts *
drafts_for(const Type *type)
{
    if (type_is_known(type, unboxed.array))
        return type->closed && name_is_imported(&type->args.items[1]->con->name) ? &unboxed : NULL;
    return type_is_known(type, boxed.array) ? &boxed : NULL;
}

/* NULL unless it is an array whose `inRange` and `index` are sure to agree. */
static Evidence *
indexing_of(const Type *array)
{
    if (drafts_for(array) == NULL || !array->args.items[0]->closed)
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

/* The numbers among a copy's parameters that may be evaluated at once. */
static void
note_parameters(const Updater *updater, Drafter *drafter, Vars originals, Vars copies)
{
    FOR_EACH (param, originals)
        if (is_cheap_number(updater->turn->state, param) ||
            (type_is_box(param->type) && param->facts.demand != NULL &&
             param->facts.demand->strict))
            note_ready(drafter, copies.items[param_at]);
}

/* A copy of the function that works on a draft, or NULL. */
static Expr *
drafted_copy(const Updater *updater, Drafter *drafter, Expr *copy)
{
    const Totality *totality = updater->turn->state;
    Var **array = &copy->lambda.params.items[drafter->position];
    drafter->array = *array;
    drafter->indexing = indexing_of((*array)->type);
    if (drafter->indexing == NULL || expr_node_count(copy) > LARGEST_LOOP) {
        arena_clear(&drafter->arena);
        return NULL;
    }
    drafter->drafts = drafts_for((*array)->type);
    expr_each_free_mention(copy, note_outsider, &(Outsiders){drafter, totality});
    expr_each_node(copy, note_value, drafter);

    Type *cells = type_con(known_tycon(drafter->drafts->cells), (*array)->type->args);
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
                "updates %s in place, since each turn reads it only before it passes it on",
                drafter->array->written ? lasting_printf("`%s`", drafter->array->name.text->text)
                                        : "the array");
}

static gint64
cells_in_a_word(const Type *array)
{
    static const struct {
        const char *element;
        gint64 cells;
    } narrow[] = {{"Bool", 64}, {"Int8", 8},   {"Word8", 8}, {"Int16", 4}, {"Word16", 4},
                  {"Int32", 2}, {"Word32", 2}, {"Char", 2},  {"Float", 2}};
    for (gsize i = 0; drafts_for(array)->is_unboxed && i < G_N_ELEMENTS(narrow); i++)
        if (type_is_known(array->args.items[1], narrow[i].element))
            return narrow[i].cells;
    return 1;
}

/* if the array is small then copying else in_place */
static Expr *
by_size(const Target *target, Expr *array, Expr *copying, Expr *in_place)
{
    Span span = copying->span;
    const Drafts *drafts = drafts_for(expr_type(array));
    Expr *size = library_call(span, known_var(drafts->size), VEC_OF(Exprs, array), NULL, NULL);
    Expr *least =
        expr_literal(span, literal_int(known_type("Int"),
                                       drafts->fewest_words * cells_in_a_word(expr_type(array))));
    Var *is_small = known_var(target->trusts_ghc ? "<" : "copiesFaster");
    Expr *test = library_call(span, is_small, VEC_OF(Exprs, size, least), NULL, NULL);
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

/* Starts the worker on `args`, among which is the array. */
static Expr *
started(const Drafter *drafter, Expr *worker, Exprs args)
{
    Span span = worker->span;
    Var *draft = var_new(symbol("draft"), span, drafter->draft->type);
    Expr *array = args.items[drafter->position];
    args = VEC_COPY(args);
    args.items[drafter->position] = expr_var(span, draft);
    Expr *start = expr_lambda(span, VEC_OF(Vars, draft),
                              expr_call(span, expr_var(span, drafter->worker), args));
    Expr *run = library_call(span, known_var(drafter->drafts->with), VEC_OF(Exprs, start, array),
                             NULL, NULL);
    Binding *binding = binding_new(drafter->worker, (TyVars){0}, (Givens){0}, worker);
    return expr_let_group(span, VEC_OF(Bindings, binding), true, run);
}

/* The first array in a record that is strict, or among the fields that are `needed`; or -1. */
static int
array_in(const Type *record, FieldSet needed)
{
    const DataCon *con = type_is_product(record) ? record->con->constructors.items[0] : NULL;
    if (con == NULL || con->existentials.count + con->context.count > 0 || !con_is_nameable(con) ||
        con->fields.count > MOST_NEEDED_FIELDS)
        return -1;
    int found = -1;
    FOR_EACH_REVERSED (field, con->fields) {
        const Type *type = datacon_field_type(con, field_at, record->args);
        if (type->kind == TYPE_FORALL || type_is_unlifted(type))
            return -1;
        if ((field.strict || (needed & field_bit(field_at))) && drafts_for(type) != NULL)
            found = (int)field_at;
    }
    return found;
}

/* A loop over a record, with `args` to start it on. `copy` is altered. Returns NULL, or a match on
 * the record whose one branch chooses between `copying` and the loop in place. That goes
 * into the second branch of `first_turn`, if there is such a match on a list. */
static Expr *
drafted_record(Updater *updater, Drafter *drafter, Spreading spreading, Expr *copy, Exprs args,
               Expr *copying, Expr *first_turn)
{
    Expr *record = args.items[spreading.position];
    Span span = copy->span;
    Type *type = expr_type(record);
    spreading.array = (guint)array_in(type, spreading.evaluated);
    copy = with_record_spread(&spreading, copy);
    /* A loop of the user's would begin a new draft at each such call. */
    drafter->has_failed = spreading.has_strays && drafter->loop != NULL;
    drafter->loop = spreading.spread;
    drafter->position = spreading.position + spreading.array;
    drafter->arity = copy->lambda.params.count;
    Alt alt = {.con = type->con->constructors.items[0]};
    Exprs spread = VEC_SLICE(args, 0, spreading.position);
    FOR_INDEX (i, alt.con->fields) {
        const Var *param = copy->lambda.params.items[spreading.position + i];
        VEC_PUSH(alt.fields, var_new(param->name.text, span, param->type));
    }
    VEC_APPEND(spread, vars_as_args(span, alt.fields));
    VEC_APPEND(spread, VEC_FROM(args, spreading.position + 1));
    if (drafted_copy(updater, drafter, copy) == NULL)
        return NULL;
    Expr *in_place = started(drafter, copy, spread);
    if (first_turn != NULL)
        first_turn->match.alts.items[1].body = in_place;
    alt.body = by_size(updater->turn->context->target, spread.items[drafter->position], copying,
                       first_turn != NULL ? first_turn : in_place);
    return expr_case(span, record, var_new(symbol("r"), span, type), VEC_OF(Alts, alt),
                     expr_type(copying));
}

/* The updates are made at once, so the loop has to need its array. */
static bool
try_parameter(Updater *updater, Binding *function, guint position)
{
    Expr *lambda = function->value;
    const Var *param = lambda->lambda.params.items[position];
    const Demand *demand = param->facts.demand;
    SelfCalls calls = {function, false};
    bool is_array = drafts_for(param->type) != NULL;
    if (demand == NULL || !demand->strict ||
        (!is_array && array_in(param->type, strict_fields_of(demand)) < 0))
        return false;
    expr_each_mention(lambda, compare_types, &calls);
    if (calls.differ)
        return false;
    g_auto(Cloner) cloner = cloner_new();
    Drafter drafter = {
        .loop = function->var, .position = position, .arity = lambda->lambda.params.count};
    Expr *copy = clone_expr(&cloner, lambda), *body = NULL;
    Exprs args = vars_as_args(lambda->span, lambda->lambda.params);
    note_parameters(updater, &drafter, lambda->lambda.params, copy->lambda.params);
    if (!is_array)
        body = drafted_record(updater, &drafter,
                              (Spreading){function->var, position, strict_fields_of(demand),
                                          .functions = updater->functions},
                              copy, args, lambda->lambda.body, NULL);
    else if (drafted_copy(updater, &drafter, copy) != NULL)
        body = by_size(updater->turn->context->target, args.items[position], lambda->lambda.body,
                       started(&drafter, copy, args));
    if (body == NULL)
        return false;
    lambda->lambda.body = body;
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

/* The binding of a list that GHC could fuse with the fold, or NULL. */
static const Binding *
only_use_of(const Updater *updater, const Expr *argument)
{
    const Binding *binding = g_hash_table_lookup(updater->functions, atom_var(argument));
    return binding != NULL && binding->var->type->kind != TYPE_FORALL &&
                   !expr_is_atom(binding->value) && binding->var->occurrence.count == 1 &&
                   !binding->var->occurrence.under_lambda
               ? binding
               : NULL;
}

/* To start it twice repeats no work. */
static bool
is_range(const Binding *list)
{
    const Expr *value = list->value;
    while (value->kind == EXPR_LET)
        value = value->let.body;
    const Var *callee = value->kind == EXPR_CALL ? atom_var(value->call.function) : NULL;
    return callee != NULL && var_is_known(var_as_named(callee), "enumFromTo") &&
           type_is_known(list->var->type->args.items[0], "Int");
}

/* case list of { [] -> empty; x : rest -> ... }, whose second branch is left to fill in. */
static Expr *
match_on_list(Expr *list, Expr *empty)
{
    Span span = list->span;
    Type *type = expr_type(list);
    Vars fields = VEC_OF(Vars, var_new(symbol("x"), span, type->args.items[0]),
                         var_new(symbol("rest"), span, type));
    return expr_case(
        span, list, var_new(symbol("xs"), span, type),
        VEC_OF(Alts, {universe->nil, .body = empty}, {universe->cons, .fields = fields}),
        expr_type(empty));
}

/* A step may need the array that it is given, and yet leave its own update for later. So the last
 * turn is the old one:
 *
 *   go s x xs = case xs of { [] -> step s x; y : ys -> (go $! step s x) y ys }
 *
 * A turn whose result is not seen to be built goes on with the library's fold. */
static void
try_fold_of_records(Updater *updater, Expr **place, const Binding *function, const Expr *mention)
{
    Expr *call = *place, *step = call->call.args.items[0], *start = call->call.args.items[1];
    Expr *list = call->call.args.items[2];
    Span span = call->span;
    Type *record = expr_type(call);
    FieldSet needed = strict_fields_of(function->value->lambda.params.items[0]->facts.demand);
    int array = array_in(record, needed);
    if (array < 0)
        return;
    /* A lazy array may be measured only once there is a turn. To test the list for that would keep
     * GHC from fusing it with the old fold. */
    bool tests_list = !record->con->constructors.items[0]->fields.items[array].strict;
    const Binding *items = only_use_of(updater, list);
    if (tests_list && items != NULL && !is_range(items))
        return;
    const Expr *copy = clone_value_at(function, mention);
    Vars params = VEC_COPY(copy->lambda.params);
    Expr *last = expr_call(span, step, vars_as_args(span, params));
    VEC_PUSH(params, var_new(symbol("xs"), span, expr_type(list)));
    Expr *turn = match_on_list(expr_var(span, params.items[2]), last);
    Expr *lambda = expr_lambda(span, params, turn);
    Var *loop = var_new(symbol("go"), span, expr_type(lambda));
    Var *next = var_new(symbol("next"), span, record);
    Exprs args = VEC_OF(Exprs, expr_var(span, next));
    VEC_APPEND(args, vars_as_args(span, turn->match.alts.items[1].fields));
    turn->match.alts.items[1].body =
        expr_force(span, next, copy->lambda.body, expr_call(span, expr_var(span, loop), args));

    Vars own = VEC_OF(Vars, var_new(symbol("s"), span, record),
                      var_new(symbol("x"), span, params.items[1]->type),
                      var_new(symbol("xs"), span, expr_type(list)));
    Expr *remaining = expr_con(span, universe->cons, own.items[2]->type->args,
                               vars_as_args(span, VEC_FROM(own, 1)));
    Expr *resumed =
        expr_lambda(span, own,
                    call_with_values(span, call->call.function,
                                     VEC_OF(Exprs, step, expr_var(span, own.items[0]), remaining)));

    Expr *in_place = match_on_list(list, start);
    args = VEC_OF(Exprs, start);
    VEC_APPEND(args, vars_as_args(span, in_place->match.alts.items[1].fields));
    Drafter drafter = {0};
    note_parameters(updater, &drafter, function->value->lambda.params, params);
    Expr *whole = drafted_record(updater, &drafter,
                                 (Spreading){loop, 0, needed, .functions = updater->functions},
                                 lambda, args, call, in_place);
    if (whole == NULL)
        return;
    if (tests_list) {
        Expr *test = match_on_list(list, start);
        test->match.alts.items[1].body = whole;
        whole = test;
    }
    if (items != NULL)
        g_hash_table_add(updater->sunk, items->var);
    *place = expr_let(span, loop, resumed, whole);
    report(updater, span, &drafter);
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
        call->call.args.items[0]->kind != EXPR_VAR)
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
    if (drafts_for(expr_type(call)) == NULL) {
        if (var_is_known(var_as_named(fold), "foldl'"))
            try_fold_of_records(updater, place, function, step);
        return;
    }
    Drafter drafter = {0};
    Expr *copy = clone_value_at(function, step);
    note_parameters(updater, &drafter, function->value->lambda.params, copy->lambda.params);
    if (drafted_copy(updater, &drafter, copy) == NULL)
        return;
    Exprs args = VEC_OF(Exprs, copy, call->call.args.items[1], call->call.args.items[2]);
    *place = by_size(
        updater->turn->context->target, args.items[1], *place,
        library_call(call->span, known_var(drafter.drafts->fold), args, NULL, drafter.indexing));
    if (only_use_of(updater, args.items[2]) != NULL)
        g_hash_table_add(updater->sunk, atom_var(args.items[2]));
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
    if (plain_binding_of(expr) != NULL &&
        g_hash_table_contains(updater->sunk, plain_binding_of(expr)->var)) {
        place = is_range(plain_binding_of(expr)) ? float_inner_lets(place) : place;
        *place = let_sunk_to_uses(*place);
        return;
    }
    if (expr->kind == EXPR_LET && expr->let.recursive)
        FOR_EACH (binding, expr->let.bindings)
            try_loop(updater, binding);
}

static bool
is_update(const Var *var, G_GNUC_UNUSED void *unused)
{
    return is_array_function(var, "//");
}

/* A step, or a helper that a loop's record is given to. */
static bool
may_update(const Var *var, G_GNUC_UNUSED void *unused)
{
    return is_update(var, NULL) || (!name_is_imported(&var->name) && var->global->binding != NULL &&
                                    binding_mentions_any(var->global->binding, is_update, NULL));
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
    g_autoptr(GHashTable) sunk = g_hash_table_new(NULL, NULL);
    Updater updater = {turn, functions, sunk, false};
    try_within(&turn->top->value, &updater);
    try_loop(&updater, turn->top);
    if (updater.has_rewritten)
        turn->top->value = prune_and_count(turn->top->value);
    else /* A copy that was given up has added to the mentions of what it shares. */
        count_occurrences(turn->top);
}

static void
update_in_place(PassContext *context, Program *program)
{
    bool updates = false;
    FOR_EACH_TOP (top, program->bindings)
        updates = updates || binding_mentions_any(top, is_update, NULL);
    if (updates && program->totality != NULL && has_array_package())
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
