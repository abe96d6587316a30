/* Unrolls a comprehension over a short list of constants, so that the tests on them fold.
 *
 *   [x + d | d <- [-1 .. 1], d /= 0]
 *   (if -1 /= 0 then x - 1 : more else more) where more = ...
 *
 * GHC can then no longer fuse the list with what reads it, so this may not pay. */
#include "core/clone.h"
#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/rewrite/fusion/fuser.h"
#include "passes/shared/library.h"

enum {
    MOST_ELEMENTS = 10,
    LARGEST_UNROLLED = 800, /* In nodes. */
};

static void
note_let(Expr *expr, void *fuser)
{
    if (expr->kind == EXPR_LET)
        note_movable(fuser, expr);
}

/* Also through a top-level constant. */
static const Expr *
origin_of(Fuser *fuser, const Expr *expr)
{
    expr = source_of(fuser, expr);
    const Var *var = expr->kind == EXPR_VAR && expr->ref.types.count == 0 ? expr->ref.var : NULL;
    if (var == NULL || !var_has_role(var, ROLE_PLAIN) || name_is_imported(&var->name) ||
        var->global->binding == NULL || var->global->binding == fuser->top)
        return expr;
    binding_open(var->global->binding);
    return source_of(fuser, var->global->binding->value);
}

/* A new expression for a constant or a tuple of constants, or NULL. */
static Expr *
constant_of(Fuser *fuser, const Expr *atom)
{
    const Expr *value = origin_of(fuser, atom);
    if (expr_is_constant(value))
        return (Expr *)value;
    if (value->kind != EXPR_CON || value->con.con->owner->sort != TYCON_TUPLE)
        return NULL;
    Exprs parts = VEC_COPY(value->con.args);
    FOR_EACH (part, parts) {
        parts.items[part_at] = (Expr *)origin_of(fuser, part);
        if (!expr_is_constant(parts.items[part_at]))
            return NULL;
    }
    return expr_con(value->span, value->con.con, value->con.types, parts);
}

/* None, unless the list is short and constant. */
static Exprs
elements_of(Fuser *fuser, const Expr *list)
{
    Exprs elements = {0};
    list = origin_of(fuser, list);
    if (list->kind == EXPR_CALL && list->call.args.count == 2 &&
        atom_var(list->call.function) != NULL &&
        var_is_known(var_as_named(atom_var(list->call.function)), "enumFromTo")) {
        const Expr *low = list->call.args.items[0], *high = list->call.args.items[1];
        if (low->kind != EXPR_LITERAL || high->kind != EXPR_LITERAL ||
            !type_is_known(low->literal->type, "Int") ||
            high->literal->integer < low->literal->integer ||
            (guint64)high->literal->integer - (guint64)low->literal->integer >= MOST_ELEMENTS)
            return elements;
        for (gint64 i = 0; i <= high->literal->integer - low->literal->integer; i++)
            VEC_PUSH(elements, expr_literal(list->span, literal_int(low->literal->type,
                                                                    low->literal->integer + i)));
        return elements;
    }
    for (; list->kind == EXPR_CON && list->con.args.count > 0 && elements.count < MOST_ELEMENTS;
         list = origin_of(fuser, list->con.args.items[1])) {
        Expr *element = constant_of(fuser, list->con.args.items[0]);
        if (element == NULL)
            return (Exprs){0};
        VEC_PUSH(elements, element);
    }
    return list->kind == EXPR_CON && list->con.args.count == 0 ? elements : (Exprs){0};
}

typedef struct Unroller {
    Fuser *fuser;
    Expr *rest;   /* An atom: what follows the list at hand. */
    guint copies; /* How many there are already of the code at hand. */
} Unroller;

static void unroll_tail(Expr **place, void *data);

/* NULL unless it is a comprehension that can be unrolled. */
static Expr *
unrolled(Unroller unroller, const Expr *call)
{
    Fuser *fuser = unroller.fuser;
    if (call->kind != EXPR_CALL || call->call.args.count != 2 ||
        call->call.function->kind != EXPR_VAR ||
        !var_is_known(call->call.function->ref.var, "comprehend"))
        return NULL;
    Binding *generator = movable(fuser, call->call.args.items[1]);
    Exprs elements = elements_of(fuser, call->call.args.items[0]);
    unroller.copies *= elements.count;
    if (generator == NULL || generator->value->kind != EXPR_LAMBDA || elements.count == 0 ||
        expr_node_count(generator->value) * unroller.copies > LARGEST_UNROLLED)
        return NULL;
    Span span = call->span;
    Expr *lambda = prune_and_count(take_value(fuser, generator)), *list = unroller.rest;
    FOR_EACH_REVERSED (element, elements) {
        g_auto(Cloner) cloner = cloner_new();
        Expr *copy = clone_expr(&cloner, lambda);
        expr_each_node(copy, note_let, fuser);
        Var *more = var_new(symbol("more"), span, expr_type(call));
        unroller.rest = expr_var(span, more);
        expr_each_tail(&copy->lambda.body, unroll_tail, &unroller);
        list = expr_let(span, more, list,
                        expr_let(span, copy->lambda.params.items[0], element, copy->lambda.body));
    }
    return list;
}

static void
unroll_tail(Expr **place, void *data)
{
    const Unroller *unroller = data;
    Expr *inner = unrolled(*unroller, *place);
    *place = inner != NULL ? inner : list_onto(unroller->fuser, *place, unroller->rest);
}

static void
unroll_within(Expr **place, void *data)
{
    Fuser *fuser = data;
    const Expr *call = *place;
    note_let(*place, fuser);
    Expr *list = NULL;
    if (form_of(call).kind == FORM_GENERATOR) {
        Expr *nil = expr_con(call->span, universe->nil, expr_type(call)->args, (Exprs){0});
        list = unrolled((Unroller){fuser, nil, 1}, call);
    }
    if (call->kind == EXPR_LET) {
        unroll_within(&(*place)->let.body, fuser);
        FOR_EACH (binding, call->let.bindings)
            unroll_within(&binding->value, fuser);
    } else if (list == NULL) {
        expr_visit_children(*place, unroll_within, fuser);
    } else {
        *place = list;
        fuser->has_fused = true;
        pass_report(fuser->context, fuser->top, call->span,
                    "unrolls this, since it draws from a short list of constants");
    }
}

static bool
is_comprehension(const Var *var, G_GNUC_UNUSED void *unused)
{
    return var_is_known(var, "comprehend");
}

static bool
repeats_comprehension(const Turn *turn)
{
    return turn->top->value->kind == EXPR_LAMBDA &&
           binding_mentions_any(turn->top, is_comprehension, NULL);
}

static void
unroll_lists(const Turn *turn)
{
    g_autoptr(GHashTable) movables = g_hash_table_new(NULL, NULL);
    Fuser fuser = {.context = turn->context, .top = turn->top, .movable = movables};
    unroll_within(&turn->top->value, &fuser);
    if (fuser.has_fused)
        turn->top->value = prune_and_count(turn->top->value);
}

const Pass pass_unroll_lists = {
    .name = "unroll-lists",
    .summary = "unrolls a comprehension over a short list of constants",
    .on_request = true,
    .rewrites = true,
    .applies = target_is_compiled,
    .turns = {repeats_comprehension, unroll_lists},
};
