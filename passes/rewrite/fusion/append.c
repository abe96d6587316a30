/* Gives a function that appends to its own results the rest of the list as an argument.
 *
 *   flat (Node l x r) = flat l ++ [x] ++ flat r
 *   onto (Node l x r) rest = onto l (x : onto r rest)
 *
 * Each cell is then made once, and not once for each level. The rest stays as lazy as it was. */
#include "core/clone.h"
#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/rewrite/fusion/fuser.h"
#include "passes/shared/library.h"
#include "passes/shared/mentions.h"

enum {
    MOST_CALLS = 32,
    MOST_COMPARED = 64, /* Nodes, for two arguments. */
};

typedef struct Appender {
    Fuser *fuser;
    const Binding *function;
    guint arity;
    Var *worker;
    Exprs calls;     /* Those of its own that give a part of its result. */
    bool is_on_left; /* Of a `++`, at the place at hand. */
    bool gains, loses;
    Expr *rest; /* An atom. */
} Appender;

static bool
is_own_mention(const Appender *appender, const Expr *expr)
{
    return appender->function != NULL && expr->kind == EXPR_VAR &&
           expr->ref.var == appender->function->var &&
           types_equal(expr->ref.types, types_of_tyvars(appender->function->tyvars));
}

static bool
is_own_call(const Appender *appender, const Expr *expr)
{
    return expr->kind == EXPR_CALL && is_own_mention(appender, expr->call.function) &&
           expr->call.args.count == appender->arity;
}

/* `concatMap flat children` */
static bool
maps_itself(const Appender *appender, const Expr *expr)
{
    Form form = form_of(expr);
    return form.kind == FORM_GENERATOR && form.input == 1 &&
           is_own_mention(appender, expr->call.args.items[0]) && appender->arity == 1;
}

/* Copying such a list once more costs no more than making it did. One that was there already may be
 * an earlier result, which would be copied again at each use. */
static bool
is_made_here(const Expr *list)
{
    const Var *callee = list->kind == EXPR_CALL ? atom_var(list->call.function) : NULL;
    return list->kind == EXPR_LITERAL || form_produces(form_of(list)) ||
           (callee != NULL &&
            (var_is_known(var_as_named(callee), "show") || var_is_known(callee, "patternFail") ||
             var_is_known(callee, "error")));
}

static void inspect(Expr **place, void *data);

static void
inspect_part(Appender *appender, Expr **part, bool is_on_left)
{
    bool was_on_left = appender->is_on_left;
    appender->is_on_left |= is_on_left;
    expr_each_tail(part, inspect, appender);
    appender->is_on_left = was_on_left;
}

static void
inspect(Expr **place, void *data)
{
    Appender *appender = data;
    Expr *list = *place;
    Binding *named = movable(appender->fuser, list);
    if (named != NULL) {
        inspect_part(appender, &named->value, false);
    } else if (list->kind == EXPR_CON) {
        if (list->con.args.count > 0)
            inspect_part(appender, &list->con.args.items[1], false);
    } else if (form_of(list).kind == FORM_APPEND) {
        inspect_part(appender, &list->call.args.items[0], true);
        inspect_part(appender, &list->call.args.items[1], false);
    } else if (is_own_call(appender, list)) {
        VEC_PUSH(appender->calls, list);
        appender->gains |= appender->is_on_left;
    } else if (maps_itself(appender, list)) {
        appender->gains = true;
    } else {
        appender->loses |= !appender->is_on_left && !is_made_here(list);
    }
}

static bool may_be_same(Fuser *fuser, const Expr *left, const Expr *right, int *steps);

static bool
may_all_be_same(Fuser *fuser, Exprs left, Exprs right, int *steps)
{
    bool same = left.count == right.count;
    for (guint i = 0; same && i < left.count; i++)
        same = may_be_same(fuser, left.items[i], right.items[i], steps);
    return same;
}

static bool
may_be_same(Fuser *fuser, const Expr *left, const Expr *right, int *steps)
{
    left = source_of(fuser, left);
    right = source_of(fuser, right);
    if (--*steps < 0 || left->kind != right->kind)
        return *steps < 0;
    if (left->kind == EXPR_VAR)
        return left->ref.var == right->ref.var ||
               (left->ref.var->global == NULL && right->ref.var->global == NULL &&
                left->ref.var->name.text == right->ref.var->name.text);
    if (left->kind == EXPR_LITERAL)
        return literal_equal(left->literal, right->literal);
    if (left->kind == EXPR_LAMBDA)
        return may_be_same(fuser, left->lambda.body, right->lambda.body, steps);
    if (left->kind == EXPR_CASE)
        return may_be_same(fuser, left->match.scrutinee, right->match.scrutinee, steps);
    return left->kind != EXPR_CALL ||
           (may_be_same(fuser, left->call.function, right->call.function, steps) &&
            may_all_be_same(fuser, left->call.args, right->call.args, steps));
}

/* GHC makes one call of the two in `f (n - 1) ++ f (n - 1)`, which it could not with two rests.
 * Calls in different branches are never both made. */
static void
find_twins(Expr **place, void *data)
{
    const Appender *whole = data;
    const Expr *list = source_of(whole->fuser, *place);
    if (list->kind == EXPR_CASE)
        FOR_INDEX (i, list->match.alts)
            expr_each_tail(&list->match.alts.items[i].body, find_twins, data);
    if (list->kind == EXPR_CON && list->con.args.count > 0)
        find_twins(&list->con.args.items[1], data);
    if (form_of(list).kind != FORM_APPEND || whole->loses)
        return;
    Appender sides[2];
    FOR_INDEX (i, list->call.args) {
        sides[i] = (Appender){whole->fuser, whole->function, .arity = whole->arity};
        inspect(&list->call.args.items[i], &sides[i]);
        if (sides[i].calls.count > 1)
            find_twins(&list->call.args.items[i], data);
    }
    FOR_EACH (left, sides[0].calls)
        FOR_EACH (right, sides[1].calls)
            ((Appender *)data)->loses |= may_all_be_same(whole->fuser, left->call.args,
                                                         right->call.args, &(int){MOST_COMPARED});
}

static Expr *onto(Appender appender, Expr *list);

/* Binds `var` to the list, with the rest after it, around `body`. */
static Expr *
let_onto(Appender appender, Var *var, Expr *list, Expr *body)
{
    return expr_let(list->span, var, onto(appender, list), body);
}

static void
put_onto(Expr **place, void *data)
{
    Appender appender = *(Appender *)data;
    Expr *list = *place;
    Span span = list->span;
    Binding *named = movable(appender.fuser, list);
    Var *more = var_new(symbol("more"), span, expr_type(list));
    if (named != NULL) {
        *place = onto(appender, take_value(appender.fuser, named));
    } else if (list->kind == EXPR_CON && list->con.args.count == 0) {
        *place = appender.rest;
    } else if (list->kind == EXPR_CON) {
        Exprs args = VEC_OF(Exprs, list->con.args.items[0], expr_var(span, more));
        *place = let_onto(appender, more, list->con.args.items[1],
                          expr_con(span, universe->cons, list->con.types, args));
    } else if (form_of(list).kind == FORM_APPEND) {
        Appender first = appender;
        first.rest = expr_var(span, more);
        *place = let_onto(appender, more, list->call.args.items[1],
                          onto(first, list->call.args.items[0]));
    } else if (is_own_call(&appender, list)) {
        Exprs args = VEC_COPY(list->call.args);
        VEC_PUSH(args, appender.rest);
        *place = expr_call(span, expr_var(span, appender.worker), args);
    } else if (maps_itself(&appender, list)) {
        Exprs args =
            VEC_OF(Exprs, expr_var(span, appender.worker), appender.rest, list->call.args.items[1]);
        *place = library_call(span, known_var("foldr"), args, NULL, NULL);
    } else {
        *place =
            library_call(span, known_var("++"), VEC_OF(Exprs, list, appender.rest), NULL, NULL);
    }
}

static Expr *
onto(Appender appender, Expr *list)
{
    expr_each_tail(&list, put_onto, &appender);
    return list;
}

Expr *
list_onto(Fuser *fuser, Expr *list, Expr *rest)
{
    return onto((Appender){.fuser = fuser, .rest = rest}, list);
}

static void
try_function(Fuser *fuser, Binding *function)
{
    Expr *lambda = function->value;
    if (lambda->kind != EXPR_LAMBDA || function->var->inlining != INLINE_UNSPECIFIED)
        return;
    Type *type = expr_type(lambda->lambda.body);
    if (!type_has_con(type, universe->list))
        return;
    Appender appender = {fuser, function, .arity = lambda->lambda.params.count};
    inspect_part(&appender, &lambda->lambda.body, false);
    if (!appender.gains || appender.calls.count > MOST_CALLS)
        return;
    expr_each_tail(&lambda->lambda.body, find_twins, &appender);
    if (appender.loses)
        return;

    Span span = lambda->span;
    g_auto(Cloner) cloner = cloner_new();
    Vars params = clone_binders(&cloner, lambda->lambda.params);
    Var *rest = var_new(symbol("rest"), span, type);
    lambda->lambda.params = VEC_COPY(lambda->lambda.params);
    VEC_PUSH(lambda->lambda.params, rest);
    appender.worker = var_new(symbol("onto"), span, expr_type(lambda));
    appender.rest = expr_var(span, rest);
    Expr *body = onto(appender, lambda->lambda.body);
    Exprs args = vars_as_args(span, params);
    VEC_PUSH(args, expr_con(span, universe->nil, type->args, (Exprs){0}));
    lambda->lambda.body = body;
    Binding *worker = binding_new(appender.worker, (TyVars){0}, (Givens){0}, lambda);
    function->value =
        expr_lambda(span, params,
                    expr_let_group(span, VEC_OF(Bindings, worker), true,
                                   expr_call(span, expr_var(span, worker->var), args)));
    fuser->has_fused = true;
    pass_report(fuser->context, fuser->top, function->var->name.span,
                "`%s` takes the rest of its list as an argument, and no longer copies its results",
                function->var->name.text->text);
}

static void
try_within(Expr **place, void *fuser)
{
    Expr *expr = *place;
    if (expr->kind == EXPR_LET)
        note_movable(fuser, expr);
    expr_visit_children(expr, try_within, fuser);
    if (expr->kind == EXPR_LET && expr->let.recursive)
        FOR_EACH (binding, expr->let.bindings)
            try_function(fuser, binding);
}

static bool
is_append(const Var *var, G_GNUC_UNUSED void *unused)
{
    return var_is_known(var, "++") || var_is_known(var, "concatMap");
}

static bool
is_itself(const Var *var, void *top)
{
    return var == ((Binding *)top)->var;
}

static bool
recurs_and_appends(const Turn *turn)
{
    return binding_mentions_any(turn->top, is_append, NULL) &&
           (binding_has(turn->top, HAS_LOOP) ||
            binding_mentions_any(turn->top, is_itself, turn->top));
}

static void
append_onto(const Turn *turn)
{
    g_autoptr(GHashTable) movables = g_hash_table_new(NULL, NULL);
    Fuser fuser = {.context = turn->context, .top = turn->top, .movable = movables};
    try_within(&turn->top->value, &fuser);
    try_function(&fuser, turn->top);
    if (fuser.has_fused)
        turn->top->value = prune_and_count(turn->top->value);
}

const Pass pass_append_onto = {
    .name = "append-onto",
    .summary = "passes the rest of a list to a function that would append to its own results",
    .rewrites = true,
    .applies = target_is_compiled,
    .turns = {recurs_and_appends, append_onto},
};
