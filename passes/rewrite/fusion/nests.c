/* Turns a strict left fold over a list into folds over what the list is made from.
 *
 *   sum [x * y | x <- Map.elems a, y <- ys]
 *   Map.foldlWithKey' (\s _ x -> foldl' (\s y -> s + x * y) s ys) 0 a
 *
 * GHC fuses that through right folds, which on a tree costs a closure for each node. It does not
 * fuse `fromListWith` at all, which is such a fold too. */
#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/rewrite/fusion/fuser.h"
#include "passes/shared/library.h"
#include "passes/shared/mentions.h"

enum {
    MOST_SEARCHED = 200, /* Nodes, for a container among the sources of one fold. */
};

typedef enum StepKind {
    STEP_CALL,   /* function done x */
    STEP_ADD,    /* done + x */
    STEP_COUNT,  /* done + 1 */
    STEP_INSERT, /* insertWith function k v done */
} StepKind;

/* What a fold does with each element. */
typedef struct Step {
    StepKind kind;
    Expr *function; /* An atom. */
    Var *insert;
    Evidence *order; /* Of the keys, or NULL. */
} Step;

typedef struct Fold {
    Fuser *fuser;
    Step step;
    Expr *done; /* An atom: the result so far, evaluated. */
} Fold;

static Expr *fold_over(Fold fold, Expr *list);

/* The modelled function that is called with that many arguments, as the user knows it; or NULL. */
static const Var *
callee_of(const Expr *expr, const char *name, guint count)
{
    if (expr->kind != EXPR_CALL || expr->call.args.count != count ||
        expr->call.function->kind != EXPR_VAR)
        return NULL;
    const Var *var = var_as_named(expr->call.function->ref.var);
    return name_is_modelled(&var->name) && symbol_is(var->name.text, name) ? var : NULL;
}

static bool
calls_base(const Expr *expr, const char *name, guint count)
{
    const Var *callee = callee_of(expr, name, count);
    return callee != NULL && callee->name.is_known &&
           type_has_con(expr_type(VEC_LAST(expr->call.args)), universe->list);
}

/* The strict left fold of the map or set whose contents the call lists in order, or NULL. */
static Var *
fold_of_container(const Expr *call)
{
    static const char *const listings[] = {"toList", "toAscList", "assocs", "elems", "keys"};
    for (gsize i = 0; i < G_N_ELEMENTS(listings); i++) {
        const Var *listing = callee_of(call, listings[i], 1);
        if (listing == NULL || var_exported_by(listing->name.module, "notMember") == NULL)
            continue;
        Var *keyed = var_exported_by(listing->name.module, "foldlWithKey'");
        return keyed != NULL ? keyed : var_exported_by(listing->name.module, "foldl'");
    }
    return NULL;
}

/* A list that GHC would float out of a loop is made once, and stays as it is. */
static Binding *
openable(Fuser *fuser, const Expr *list)
{
    Binding *named = movable(fuser, list);
    return named != NULL && (invariance_of(fuser->invariants, named->var) == VARIES ||
                             fold_of_container(source_of(fuser, list)) != NULL)
               ? named
               : NULL;
}

/* The list that a stage walks, if it is one that can be opened; or NULL. */
static Expr *
input_of(const Expr *call)
{
    Form form = form_of(call);
    return form.kind == FORM_GENERATOR || form.kind == FORM_APPEND || calls_base(call, "map", 2) ||
                   calls_base(call, "filter", 2)
               ? call->call.args.items[form.input]
               : NULL;
}

static bool
draws_on_container(Fuser *fuser, const Expr *list, int *steps)
{
    if (--*steps < 0)
        return false;
    if (list->kind == EXPR_VAR)
        return openable(fuser, list) != NULL &&
               draws_on_container(fuser, movable(fuser, list)->value, steps);
    if (list->kind == EXPR_LET)
        return draws_on_container(fuser, list->let.body, steps);
    for (guint i = 0; list->kind == EXPR_CASE && i < list->match.alts.count; i++)
        if (draws_on_container(fuser, list->match.alts.items[i].body, steps))
            return true;
    if (input_of(list) == NULL)
        return fold_of_container(list) != NULL;
    Form form = form_of(list);
    const Expr *function = form.kind == FORM_GENERATOR ? form_generator_function(list, form) : NULL;
    const Binding *inner = function != NULL ? movable(fuser, function) : NULL;
    return draws_on_container(fuser, input_of(list), steps) ||
           (form.kind == FORM_APPEND &&
            draws_on_container(fuser, list->call.args.items[1], steps)) ||
           (inner != NULL && inner->value->kind == EXPR_LAMBDA &&
            draws_on_container(fuser, inner->value->lambda.body, steps));
}

static bool
has_container(Fuser *fuser, const Expr *list)
{
    return draws_on_container(fuser, list, &(int){MOST_SEARCHED});
}

/* One element */

static void
insert_pair(Expr **place, void *data)
{
    const Fold *fold = data;
    Expr *pair = *place;
    Span span = pair->span;
    Type *type = expr_type(pair);
    Vars fields = VEC_OF(Vars, var_new(symbol("key"), span, type->args.items[0]),
                         var_new(symbol("x"), span, type->args.items[1]));
    Exprs parts = pair->kind == EXPR_CON ? pair->con.args : vars_as_args(span, fields);
    Exprs args = VEC_OF(Exprs, fold->step.function, parts.items[0], parts.items[1], fold->done);
    *place = library_call(span, fold->step.insert, args, NULL, fold->step.order);
    if (pair->kind == EXPR_CON)
        return;
    Alt alt = {type->con->constructors.items[0], .fields = fields, .body = *place};
    *place = expr_case(span, pair, var_new(symbol("p"), span, type), VEC_OF(Alts, alt),
                       expr_type(fold->done));
}

static Expr *
take_in(Fold fold, Expr *element)
{
    Span span = element->span;
    if (fold.step.kind == STEP_CALL)
        return call_with_values(span, fold.step.function, VEC_OF(Exprs, fold.done, element));
    if (fold.step.kind == STEP_COUNT)
        element = expr_literal(span, literal_int(known_type("Int"), 1));
    if (fold.step.kind != STEP_INSERT)
        return library_call(span, known_var("+"), VEC_OF(Exprs, fold.done, element), NULL, NULL);
    if (movable(fold.fuser, element) != NULL)
        element = take_value(fold.fuser, movable(fold.fuser, element));
    expr_replace_tails(&element, expr_type(fold.done), insert_pair, &fold);
    return element;
}

/* Starts the function for one turn of a fold. */
static Expr *
step_begin(Fold *fold, Var *element)
{
    Span span = fold->done->span;
    Var *done = var_new(symbol("acc"), span, expr_type(fold->done));
    fold->done = expr_var(span, done);
    return expr_lambda(span, VEC_OF(Vars, done, element), fold->done);
}

/* The same, where `*applied` becomes the value of `function` at the element. */
static Expr *
step_applying(Fold *fold, Expr *function, Type *element, Expr **applied)
{
    Binding *known = function != NULL ? movable(fold->fuser, function) : NULL;
    if (known != NULL && known->value->kind == EXPR_LAMBDA &&
        known->value->lambda.params.count == 1) {
        const Expr *lambda = take_value(fold->fuser, known);
        *applied = lambda->lambda.body;
        return step_begin(fold, lambda->lambda.params.items[0]);
    }
    Span span = fold->done->span;
    Var *var = var_new(symbol("x"), span, element);
    *applied = expr_var(span, var);
    if (function != NULL)
        *applied = expr_call(span, function, VEC_OF(Exprs, *applied));
    return step_begin(fold, var);
}

static Expr *
step_function(Fold fold, Type *element)
{
    if (fold.step.kind == STEP_CALL) {
        Binding *own = movable(fold.fuser, fold.step.function);
        return own != NULL && !own->var->written ? take_value(fold.fuser, own) : fold.step.function;
    }
    Expr *each = NULL, *step = step_applying(&fold, NULL, element, &each);
    step->lambda.body = take_in(fold, each);
    return step;
}

/* Sources */

/* \done (k, x) -> e  ==>  \done k x -> e */
static bool
takes_pair_apart(Expr *step, Vars *parts)
{
    const Var *pair = step->lambda.params.items[1];
    const Expr *body = step->lambda.body;
    if (body->kind != EXPR_CASE || atom_var(body->match.scrutinee) != pair ||
        body->match.alts.count != 1 || body->match.alts.items[0].fields.count != 2 ||
        pair->occurrence.count != 1 || body->match.binder->occurrence.count > 0)
        return false;
    *parts = body->match.alts.items[0].fields;
    step->lambda.body = body->match.alts.items[0].body;
    return true;
}

static Expr *
fold_container(Fold fold, const Expr *call, Var *walk)
{
    Span span = call->span;
    Type *element = expr_type(call)->args.items[0];
    Expr *container = call->call.args.items[0], *step = step_function(fold, element);
    if (step->kind != EXPR_LAMBDA || step->lambda.params.count != 2) {
        Fold inner = fold;
        Expr *each = NULL, *function = step;
        step = step_applying(&inner, NULL, element, &each);
        step->lambda.body = expr_call(span, function, VEC_OF(Exprs, inner.done, each));
    }
    Var *done = step->lambda.params.items[0], *each = step->lambda.params.items[1];
    if (symbol_is(walk->name.text, "foldlWithKey'")) {
        Types held = expr_type(container)->args;
        Type *key = held.count == 2 ? held.items[0] : known_type("Int");
        Vars parts = VEC_OF(Vars, var_new(symbol("key"), span, key),
                            var_new(symbol("x"), span, VEC_LAST(held)));
        if (callee_of(call, "keys", 1) != NULL)
            parts.items[0] = each;
        else if (callee_of(call, "elems", 1) != NULL)
            parts.items[1] = each;
        else if (!takes_pair_apart(step, &parts))
            step->lambda.body = expr_let(span, each,
                                         expr_con(span, element->con->constructors.items[0],
                                                  element->args, vars_as_args(span, parts)),
                                         step->lambda.body);
        step->lambda.params = VEC_OF(Vars, done, parts.items[0], parts.items[1]);
    }
    /* The library's fold forces only what the step does. */
    step->lambda.body = expr_force(span, var_new(done->name.text, span, done->type),
                                   expr_var(span, done), step->lambda.body);
    return library_call(span, walk, VEC_OF(Exprs, step, fold.done, container), NULL, NULL);
}

static bool
is_single_source(Fuser *fuser, const Expr *list)
{
    if (movable(fuser, list) != NULL)
        return is_single_source(fuser, movable(fuser, list)->value);
    if (list->kind == EXPR_LET)
        return !list->let.bindings.items[0]->var->occurrence.join_point &&
               is_single_source(fuser, list->let.body);
    return list->kind == EXPR_CALL ? input_of(list) == NULL : list->kind == EXPR_VAR;
}

/* A stage becomes a part of the step. */
static Expr *
fold_stage(Fold fold, Expr *call)
{
    Span span = call->span;
    Form form = form_of(call);
    Expr *input = input_of(call), *applied = NULL;
    Fold inner = fold;
    Expr *step = step_applying(&inner, form_generator_function(call, form),
                               expr_type(input)->args.items[0], &applied);
    if (form.kind == FORM_GENERATOR) {
        step->lambda.body = fold_over(inner, applied);
    } else if (calls_base(call, "map", 2)) {
        step->lambda.body = take_in(inner, applied);
    } else {
        Var *each = step->lambda.params.items[1];
        DataCons truths = known_type("Bool")->con->constructors;
        each->occurrence.count++;
        Alts alts = VEC_OF(Alts, {truths.items[0], .body = inner.done},
                           {truths.items[1], .body = take_in(inner, expr_var(span, each))});
        step->lambda.body = expr_case(span, applied, var_new(symbol("c"), span, known_type("Bool")),
                                      alts, expr_type(fold.done));
    }
    Var *var = var_new(symbol("step"), span, expr_type(step));
    Expr *let = expr_let(span, var, step, fold.done);
    fold.step = (Step){.kind = STEP_CALL, .function = expr_var(span, var)};
    /* Only a single source has the step to itself. */
    if (is_single_source(fold.fuser, input))
        g_hash_table_insert(fold.fuser->movable, var, let->let.bindings.items[0]);
    let->let.body = fold_over(fold, input);
    return let;
}

static Expr *
fold_after(Fold fold, Expr *first, Expr *rest)
{
    if (rest->kind == EXPR_CON && rest->con.con == universe->nil)
        return first;
    Var *done = var_new(symbol("acc"), first->span, expr_type(fold.done));
    fold.done = expr_var(first->span, done);
    return expr_force(first->span, done, first, fold_over(fold, rest));
}

static void
fold_tail(Expr **place, void *data)
{
    const Fold fold = *(Fold *)data;
    Expr *list = *place;
    Binding *named = openable(fold.fuser, list);
    Exprs args = list->kind == EXPR_CALL ? list->call.args : (Exprs){0};
    if (named != NULL) {
        *place = fold_over(fold, take_value(fold.fuser, named));
    } else if (list->kind == EXPR_CON && is_short_literal(fold.fuser, list)) {
        args = list->con.args;
        *place = args.count == 0 ? fold.done
                                 : fold_after(fold, take_in(fold, args.items[0]), args.items[1]);
    } else if (fold_of_container(list) != NULL) {
        *place = fold_container(fold, list, fold_of_container(list));
    } else if (form_of(list).kind == FORM_APPEND && has_container(fold.fuser, list)) {
        *place = fold_after(fold, fold_over(fold, args.items[0]), args.items[1]);
    } else if (input_of(list) != NULL && form_of(list).kind != FORM_APPEND &&
               (form_of(list).kind == FORM_GENERATOR || has_container(fold.fuser, list))) {
        *place = fold_stage(fold, list);
    } else {
        Expr *step = step_function(fold, expr_type(list)->args.items[0]);
        *place = library_call(list->span, known_var("foldl'"), VEC_OF(Exprs, step, fold.done, list),
                              NULL, NULL);
    }
}

static Expr *
fold_over(Fold fold, Expr *list)
{
    expr_replace_tails(&list, expr_type(fold.done), fold_tail, &fold);
    return list;
}

/* Consumers */

static Expr *
zero_of(Span span, Type *type)
{
    if (type_is_known(type, "Int"))
        return expr_literal(span, literal_int(type, 0));
    return type_is_known(type, "Double") ? expr_literal(span, literal_floating(type, 0)) : NULL;
}

/* Leaves `done` NULL unless the call is a strict left fold that gains. */
static Fold
fold_of_call(Fuser *fuser, const Expr *call)
{
    Exprs args = call->call.args;
    Expr *list = VEC_LAST(args);
    Fold fold = {.fuser = fuser};
    const Var *builder = callee_of(call, "fromListWith", 2);
    Var *insert = builder != NULL ? var_exported_by(builder->name.module, "insertWith") : NULL;
    if (insert != NULL && openable(fuser, list) != NULL &&
        (form_produces(form_of(source_of(fuser, list))) || has_container(fuser, list))) {
        Evidences evidence = call->call.function->ref.evidence;
        fold.step = (Step){STEP_INSERT, args.items[0], insert,
                           evidence.count > 0 ? evidence.items[0] : NULL};
        fold.done = library_call(call->span, var_exported_by(builder->name.module, "empty"),
                                 (Exprs){0}, expr_type(call), NULL);
    } else if (calls_base(call, "foldl'", 3) && has_container(fuser, list)) {
        fold = (Fold){fuser, {.kind = STEP_CALL, .function = args.items[0]}, args.items[1]};
    } else if ((calls_base(call, "sum", 1) || calls_base(call, "length", 1)) &&
               has_container(fuser, list)) {
        fold.step.kind = calls_base(call, "sum", 1) ? STEP_ADD : STEP_COUNT;
        fold.done = zero_of(call->span, expr_type(call));
    }
    return fold;
}

static void
nest_within(Expr **place, void *data)
{
    Fuser *fuser = data;
    Expr *call = *place;
    if (call->kind == EXPR_LET)
        note_movable(fuser, call);
    expr_visit_children(call, nest_within, fuser);
    Fold fold = call->kind == EXPR_CALL ? fold_of_call(fuser, call) : (Fold){0};
    if (fold.done == NULL)
        return;
    /* Each source calls it. */
    if (fold.step.function != NULL)
        g_hash_table_remove(fuser->movable, atom_var(fold.step.function));
    Expr *list = VEC_LAST(call->call.args);
    *place = fold.step.kind == STEP_CALL && !expr_is_constant(fold.done)
                 ? fold_after(fold, fold.done, list)
                 : fold_over(fold, list);
    fuser->has_fused = true;
    pass_report(fuser->context, fuser->top, call->span,
                "folds what this list is made from, since only `%s` reads the list",
                var_as_named(call->call.function->ref.var)->name.text->text);
}

static bool
is_of_container(const Var *var, G_GNUC_UNUSED void *unused)
{
    return name_is_modelled(&var->name) && var->name.module != NULL &&
           (var_has_trait(var, TRAIT_GHC_FUSES_RESULT) ||
            symbol_is(var->name.text, "fromListWith")) &&
           var_exported_by(var->name.module, "notMember") != NULL;
}

static bool
uses_containers(const Turn *turn)
{
    return binding_mentions_any(turn->top, is_of_container, NULL);
}

static void
nest_folds(const Turn *turn)
{
    g_autoptr(GHashTable) movables = g_hash_table_new(NULL, NULL);
    g_auto(Invariants) invariants = {.context = turn->context, .top = turn->top};
    Fuser fuser = {turn->context, turn->top, movables, .invariants = &invariants};
    nest_within(&turn->top->value, &fuser);
    if (fuser.has_fused)
        turn->top->value = prune_and_count(turn->top->value);
}

const Pass pass_nest_folds = {
    .name = "nest-folds",
    .summary = "folds maps and sets directly, without the lists that they would give",
    .rewrites = true,
    .applies = target_is_compiled,
    .turns = {uses_containers, nest_folds},
};
