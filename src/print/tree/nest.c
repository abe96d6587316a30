/* Undoes A-normal form: puts temporaries that are used once back in place, and drops aliases and
 * the evaluations that Haskell's own rules imply. */
#include "core/cache/synopsis.h"
#include "core/query.h"
#include "print/tree/tree.h"

enum {
    DEEPEST_STRICT_SEARCH = 12,
    FEWEST_KEPT_FIELDS = 3, /* With fewer, a construction is no longer than an update. */
};

static Expr *nest(Expr *expr);

/* A node of the same kind as `expr`, and from the same place. */
#define TREE_LIKE(expr, ...)                                                                       \
    DRAFT_WITH(Expr, .kind = (expr)->kind, .span = (expr)->span, __VA_ARGS__)

/* Evidence is erased, so only the types matter. */
static Expr *
tree_ref(Span span, Var *var, Types types)
{
    return DRAFT_WITH(Expr, .kind = EXPR_VAR, .span = span, .ref = {.var = var, .types = types});
}

static Expr *
tree_call(Span span, Expr *function, Exprs args)
{
    if (args.count == 0)
        return function;
    if (function->kind != EXPR_CALL)
        return DRAFT_WITH(Expr, .kind = EXPR_CALL, .span = span, .call = {function, args});
    Exprs all = VEC_FROM(function->call.args, 0);
    DRAFT_APPEND(all, args);
    return tree_call(span, function->call.function, all);
}

static Expr *
tree_case(const Expr *like, Expr *scrutinee, Var *binder, Alts alts)
{
    return TREE_LIKE(like, .match = {.scrutinee = scrutinee,
                                     .binder = binder,
                                     .alts = alts,
                                     .type = like->match.type});
}

/* The selector that a value is an inlined call of, or NULL. */
static Var *
inlined_selector(const Expr *value)
{
    int index = selected_field(value);
    const Alt *alt = index >= 0 ? &value->match.alts.items[0] : NULL;
    Var *selector = alt != NULL ? alt->con->fields.items[index].selector : NULL;
    return selector != NULL &&
                   selector->name.span.start == alt->fields.items[index]->name.span.start
               ? selector
               : NULL;
}

/* For the value of a thunk. */
static Expr *
nest_value(Expr *value)
{
    Var *selector = inlined_selector(value);
    if (selector == NULL)
        return nest(value);
    Expr *function = tree_ref(value->span, selector, value->match.binder->type->args);
    return tree_call(value->span, function, DRAFT_OF(Exprs, nest(value->match.scrutinee)));
}

static Exprs
nest_all(Exprs exprs)
{
    Exprs trees = DRAFT_SIZED(Exprs, exprs.count);
    FOR_INDEX (i, exprs)
        trees.items[i] = nest(exprs.items[i]);
    return trees;
}

static Expr *
as_class_method(const Expr *expr)
{
    const Global *global = expr->ref.var->global;
    const Instance *instance = global->instance;
    Types types = expr->ref.types;
    if (global->role == ROLE_INSTANCE_METHOD) {
        guint count = instance->vars.count;
        types = types_substitute(instance->head->args, instance->vars, VEC_SLICE(types, 0, count));
        types = VEC_FROM(types, 0);
        DRAFT_APPEND(types, VEC_FROM(expr->ref.types, count));
    }
    return tree_ref(expr->span, global->method, types);
}

/* In IO and ST, >> is defined as *>. Inlining that must not break up a do block. */
static Expr *
as_sequencing(Expr *expr)
{
    if (!var_is_known(expr->ref.var, "*>") || expr->ref.types.count == 0)
        return expr;
    const Type *monad = expr->ref.types.items[0];
    if (!type_is_known(monad, "IO") && !type_is_known(monad, "ST"))
        return expr;
    return tree_ref(expr->span, known_var(">>"), expr->ref.types);
}

static Expr *
nest_var(Expr *expr)
{
    Var *var = expr->ref.var;
    if (var_has_role(var, ROLE_INSTANCE_METHOD) || var_has_role(var, ROLE_DEFAULT_METHOD))
        return as_sequencing(as_class_method(expr));
    if (var_is_known(var, "eqString"))
        return tree_ref(expr->span, known_var("=="), DRAFT_OF(Types, var->type->args.items[0]));
    const PrintedVar *local = var->global == NULL ? printed_note(var) : NULL;
    if (local == NULL || local->pending == NULL)
        return as_sequencing(expr);
    return local->is_nested ? local->pending : nest_value(local->pending);
}

static Expr *
nest_call(Expr *expr)
{
    const PrintedVar *callee = plain_local(expr->call.function);
    if (callee != NULL && callee->is_jump && callee->pending != NULL)
        return tree_call(expr->span, nest(callee->pending->lambda.body),
                         nest_all(VEC_FROM(expr->call.args, 1)));
    return tree_call(expr->span, nest(expr->call.function), nest_all(expr->call.args));
}

/* Returns false unless `value` is just another local. */
static bool
make_alias(PrintedVar *local, const Expr *value)
{
    PrintedVar *target = plain_local(value);
    if (target == NULL)
        return false;
    local->same = target;
    target->uses += local->uses;
    return true;
}

static Binding *
with_value(const Binding *binding, Expr *value)
{
    return DRAFT_WITH(Binding, .var = binding->var, .tyvars = binding->tyvars,
                      .givens = binding->givens, .value = value);
}

static bool
is_jump(const Binding *binding)
{
    const Expr *value = binding->value;
    if (!binding->var->occurrence.join_point || binding->var->written ||
        binding->tyvars.count > 0 || value->kind != EXPR_LAMBDA || value->lambda.params.count != 1)
        return false;
    const Var *param = value->lambda.params.items[0];
    return param->type == tuple_tycon(0)->bare && local_of(param)->uses == 0;
}

/* A selector thunk stays where it is: inside another thunk, it would hold on to its whole subject.
 */
static bool
can_move(const Binding *binding, const PrintedVar *local)
{
    return !binding->var->written && binding->var->inlining != INLINE_NEVER && local->uses == 1 &&
           !local->under_lambda && !local->instantiated &&
           (selected_field(binding->value) < 0 || inlined_selector(binding->value) != NULL) &&
           (local->is_jump || !local->called || binding->value->kind != EXPR_LAMBDA) &&
           (binding->var->type->kind == TYPE_FORALL || !type_holds_forall(binding->var->type));
}

static Expr *
nest_let(Expr *expr)
{
    Binding *first = expr->let.bindings.items[0];
    PrintedVar *local = printed_note(first->var);
    bool is_polymorphic = first->tyvars.count > 0 || first->givens.count > 0;
    if (!expr->let.recursive) {
        if (is_dead_temporary(first))
            return nest(expr->let.body);
        local->is_jump = is_jump(first);
        if (can_move(first, local)) {
            local->pending = first->value;
            if (is_polymorphic) {
                local->in_place = local->is_nested = true;
                local->pending = expr_let_group(
                    expr->span, DRAFT_OF(Bindings, with_value(first, nest(first->value))), false,
                    expr_var(expr->span, first->var));
            }
            return nest(expr->let.body);
        }
    }
    Bindings bindings = {0};
    FOR_EACH (binding, expr->let.bindings)
        DRAFT_PUSH(bindings, with_value(binding, nest_value(binding->value)));
    if (!expr->let.recursive && !is_polymorphic && make_alias(local, bindings.items[0]->value))
        return nest(expr->let.body);
    return TREE_LIKE(expr, .let = {.bindings = bindings,
                                   .recursive = expr->let.recursive,
                                   .body = nest(expr->let.body)});
}

static Expr *
unwrapped_of(PrintedVar *outer, Span span, Type *type)
{
    if (outer->unwrapped == NULL)
        outer->unwrapped =
            declare_local(var_new(outer->var->name.text, span, type), outer->depth, true);
    outer->unwrapped->uses++;
    return tree_ref(span, outer->unwrapped->var, (Types){0});
}

static Expr *
nest_cast(Expr *expr)
{
    g_assert(expr->cast.kind != CAST_COERCE);
    Expr *operand = nest(expr->cast.operand);
    if (expr->cast.kind == CAST_WRAP)
        return expr_wrap(expr->span, expr->cast.type, operand);
    PrintedVar *outer = plain_local(operand);
    if (outer != NULL && outer->in_pattern)
        return unwrapped_of(outer, expr->span, expr->cast.type);
    return expr_unwrap(expr->span, operand);
}

/* GHC may compute such an expression at any time, so it can stand anywhere. */
static bool
is_pure_arithmetic(const Expr *expr)
{
    if (expr->kind != EXPR_CALL || expr->call.function->kind != EXPR_VAR)
        return false;
    const Var *function = expr->call.function->ref.var;
    if (!var_has_role(function, ROLE_PRIMITIVE) || function->global->primitive != PRIMITIVE_PURE)
        return false;
    FOR_EACH (arg, expr->call.args)
        if (!tree_is_unlifted(arg))
            return false;
    return true;
}

static bool
does_work(const Expr *expr)
{
    if (!is_pure_arithmetic(expr))
        return !expr_is_atom(expr) && expr->kind != EXPR_LAMBDA;
    FOR_EACH (arg, expr->call.args)
        if (does_work(arg))
            return true;
    return false;
}

/* GHC evaluates unlifted arguments from the right, and then strict fields from the left. With its
 * halves exchanged, `size l +# size r` would start a lazily numbered tree from its last leaf. */
static bool
is_overtaken(const Expr *expr, Exprs args, guint index)
{
    bool is_unlifted = tree_is_unlifted(args.items[index]);
    FOR_EACH (arg, args) {
        bool is_sooner = tree_is_unlifted(arg) ? !is_unlifted || arg_at > index
                                               : !is_unlifted && arg_at < index &&
                                                     expr->con.con->fields.items[arg_at].strict;
        if (is_sooner && does_work(arg))
            return true;
    }
    return false;
}

/* Finds a mention of `local` that is evaluated as soon as the expression at `place` is. */
static Expr **
strict_mention(Expr **place, const PrintedVar *local, guint depth)
{
    Expr *expr = *place;
    if (plain_local(expr) == local)
        return place;
    if (depth == DEEPEST_STRICT_SEARCH)
        return NULL;
    /* A case on the variable itself has made its binder an alias, which needs the variable. */
    if (expr->kind == EXPR_CASE)
        return plain_local(expr->match.scrutinee) != NULL
                   ? NULL
                   : strict_mention(&expr->match.scrutinee, local, depth + 1);
    if (expr->kind == EXPR_CAST)
        return strict_mention(&expr->cast.operand, local, depth + 1);
    if (expr->kind != EXPR_CALL && expr->kind != EXPR_CON)
        return NULL;
    Exprs args = expr->kind == EXPR_CALL ? expr->call.args : expr->con.args;
    FOR_INDEX (i, args) {
        bool strict = (expr->kind == EXPR_CON && expr->con.con->fields.items[i].strict) ||
                      tree_is_unlifted(args.items[i]);
        Expr **found = strict ? strict_mention(&args.items[i], local, depth + 1) : NULL;
        if (found != NULL && !is_overtaken(expr, args, i))
            return found;
    }
    return NULL;
}

/* A case with only a default alternative. */
static Expr *
nest_force(Expr *expr, Expr *value)
{
    PrintedVar *binder = printed_note(expr->match.binder);
    bool unlifted = type_is_unlifted(expr->match.binder->type);
    bool once = binder->uses == 1 && !binder->under_lambda;
    if (unlifted &&
        (value->kind == EXPR_LITERAL || (once && is_pure_arithmetic(expr->match.scrutinee)))) {
        binder->pending = value;
        binder->is_nested = true;
    }
    Expr *body = nest(expr->match.alts.items[0].body);
    if (binder->pending != NULL)
        return body;

    if (binder->same != NULL) {
        if (unlifted || strict_mention(&body, binder->same, 0) != NULL)
            return body;
    } else if (binder->uses == 1 && binder->unwrapped == NULL &&
               !type_holds_forall(expr->match.binder->type)) {
        Expr **place = strict_mention(&body, binder, 0);
        if (place != NULL) {
            *place = value;
            return body;
        }
    }
    return tree_case(expr, value, expr->match.binder, DRAFT_OF(Alts, {.body = body}));
}

/* `I# n -> case n of 0# -> a; _ -> b` reads as `0 -> a; _ -> b`. */
static Alts
with_boxed_literals(Alts alts, Type *boxed)
{
    if (alts.count != 1 || alts.items[0].fields.count != 1 ||
        (!type_is_known(boxed, "Int") && !type_is_known(boxed, "Char")))
        return alts;
    const PrintedVar *field = local_of(alts.items[0].fields.items[0]);
    const Expr *inner = alts.items[0].body;
    if (inner->kind != EXPR_CASE || plain_local(inner->match.scrutinee) != field ||
        field->uses != 1)
        return alts;
    FOR_INDEX (i, inner->match.alts) {
        Literal **literal = &inner->match.alts.items[i].literal;
        if (*literal != NULL)
            *literal = DRAFT_WITH(Literal, (*literal)->kind, boxed, .integer = (*literal)->integer);
    }
    return inner->match.alts;
}

/* Finds the results of an alternative that copy most of the record that it matched. */
static void
find_updates(PrintedVar *record, const Alt *alt, const Expr *result)
{
    if (result->kind == EXPR_LET)
        find_updates(record, alt, result->let.body);
    for (guint i = 0; result->kind == EXPR_CASE && i < result->match.alts.count; i++)
        find_updates(record, alt, result->match.alts.items[i].body);
    if (!is_con(result, alt->con))
        return;
    guint kept = 0, uses = 0;
    FOR_INDEX (i, alt->fields) {
        kept += plain_local(result->con.args.items[i]) == local_of(alt->fields.items[i]);
        uses += local_of(alt->fields.items[i])->uses;
    }
    bool needs_no_match = result == alt->body && uses == kept;
    if ((kept < FEWEST_KEPT_FIELDS && !needs_no_match) || kept == alt->fields.count)
        return;
    Update *update = DRAFT_WITH(Update, result, record, alt->fields, NULL);
    FOR_INDEX (i, alt->fields) {
        PrintedVar *field = local_of(alt->fields.items[i]);
        if (plain_local(result->con.args.items[i]) == field) {
            update->next = field->updates;
            field->updates = update;
            return;
        }
    }
}

/* With type parameters, an update could have another type than the construction has. */
static bool
is_plain_record(const DataCon *con)
{
    return con != NULL && con->is_record && !name_is_imported(&con->name) &&
           con->owner->params.count + con->existentials.count == 0 &&
           con->owner->constructors.count == 1;
}

static Expr *
nest_case_on(Expr *expr, Expr *scrutinee)
{
    if (scrutinee->kind == EXPR_CAST && scrutinee->cast.kind == CAST_UNWRAP &&
        !type_holds_forall(scrutinee->cast.type) && expr->match.alts.count > 0) {
        /* The newtype's constructor goes into the patterns. */
        Expr *wrapped = scrutinee->cast.operand;
        Var *outer = var_new(expr->match.binder->name.text, expr->span, expr_type(wrapped));
        Expr *inner = unwrapped_of(declare_local(outer, 0, true), expr->span, scrutinee->cast.type);
        return tree_case(expr, wrapped, outer, DRAFT_OF(Alts, {.body = nest_case_on(expr, inner)}));
    }
    Alts alts = expr->match.alts;
    make_alias(printed_note(expr->match.binder), scrutinee);
    if (alts.count == 1 && alt_is_default(&alts.items[0]))
        return nest_force(expr, scrutinee);
    Alts nested = {0};
    FOR_EACH (alt, alts) {
        alt.body = nest(alt.body);
        DRAFT_PUSH(nested, alt);
        if (is_plain_record(alt.con))
            find_updates(local_of(expr->match.binder), &alt, alt.body);
    }
    return tree_case(expr, scrutinee, expr->match.binder,
                     with_boxed_literals(nested, expr->match.binder->type));
}

static Expr *
nest(Expr *expr)
{
    switch (expr->kind) {
    case EXPR_VAR:
        return nest_var(expr);
    case EXPR_LITERAL:
        return expr;
    case EXPR_CON:
        return TREE_LIKE(expr, .con = {.con = expr->con.con,
                                       .types = expr->con.types,
                                       .args = nest_all(expr->con.args)});
    case EXPR_CALL:
        return nest_call(expr);
    case EXPR_LAMBDA:
        return TREE_LIKE(expr, .lambda = {expr->lambda.params, nest(expr->lambda.body)});
    case EXPR_LET:
        return nest_let(expr);
    case EXPR_CASE:
        return nest_case_on(expr, nest(expr->match.scrutinee));
    case EXPR_CAST:
        return nest_cast(expr);
    }
    g_assert_not_reached();
}

Expr *
nest_binding(Binding *top)
{
    binding_open(top);
    count_locals(top);
    return nest(top->value);
}
