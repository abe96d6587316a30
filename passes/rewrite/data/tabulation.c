#include "passes/rewrite/data/tabulation.h"

#include "core/clone.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/shared/library.h"

enum {
    DEEPEST_COMPARISON = 4,
};

typedef struct Reader {
    Arena arena;
    Map values;    /* From a let's variable to its value. */
    bool has_keys; /* The list holds pairs of an index and an element. */
    Type *element;
    Exprs copies; /* Of the generators. */
} Reader;

static void
note_let(Expr *expr, void *data)
{
    Reader *reader = data;
    const Binding *binding = expr->kind == EXPR_LET ? expr->let.bindings.items[0] : NULL;
    if (binding != NULL && !expr->let.recursive && binding->var->type->kind != TYPE_FORALL)
        map_put_in(&reader->arena, &reader->values, binding->var->name.id, binding->value);
}

/* What it stands for, through variables and lets. */
static Expr *
seen(const Reader *reader, Expr *expr)
{
    for (;;) {
        Expr *value = expr->kind == EXPR_LET   ? expr->let.body
                      : expr->kind == EXPR_VAR ? map_get(&reader->values, expr->ref.var->name.id)
                                               : NULL;
        if (value == NULL)
            return expr;
        expr = value;
    }
}

static bool
is_pair(const Expr *expr)
{
    return expr->kind == EXPR_CON && expr->con.con->owner == tuple_tycon(2);
}

static bool are_same(const Reader *reader, Expr *left, Expr *right, guint depth);

static bool
are_all_same(const Reader *reader, Exprs left, Exprs right, guint depth)
{
    bool same = left.count == right.count && depth < DEEPEST_COMPARISON;
    for (guint i = 0; same && i < left.count; i++)
        same = are_same(reader, left.items[i], right.items[i], depth + 1);
    return same;
}

static bool
are_same(const Reader *reader, Expr *left, Expr *right, guint depth)
{
    left = seen(reader, left);
    right = seen(reader, right);
    if (left == right || left->kind != right->kind)
        return left == right;
    if (left->kind == EXPR_VAR)
        return left->ref.var == right->ref.var && types_equal(left->ref.types, right->ref.types);
    if (left->kind == EXPR_LITERAL)
        return literal_equal(left->literal, right->literal);
    if (left->kind == EXPR_CON)
        return left->con.con == right->con.con &&
               are_all_same(reader, left->con.args, right->con.args, depth);
    return left->kind == EXPR_CALL && depth < DEEPEST_COMPARISON &&
           are_same(reader, left->call.function, right->call.function, depth + 1) &&
           are_all_same(reader, left->call.args, right->call.args, depth);
}

static bool
runs_between(const Reader *reader, Expr *list, Expr *low, Expr *high)
{
    list = seen(reader, list);
    return is_call_of(list, "enumFromTo", 2) && type_is_known(expr_type(low), "Int") &&
           are_same(reader, list->call.args.items[0], low, 0) &&
           are_same(reader, list->call.args.items[1], high, 0);
}

static bool
lists_indices(const Reader *reader, Expr *list, Expr *bounds)
{
    const Expr *range = seen(reader, list), *ends = seen(reader, bounds);
    if (is_call_of(range, "range", 1))
        return are_same(reader, range->call.args.items[0], bounds, 0);
    return is_pair(ends) &&
           runs_between(reader, list, ends->con.args.items[0], ends->con.args.items[1]);
}

/* `whole` is the index, or NULL; `parts` are its two halves, or none. */
static bool
is_index(const Reader *reader, Expr *key, const Var *whole, Vars parts)
{
    key = seen(reader, key);
    if (key->kind == EXPR_VAR)
        return key->ref.var == whole;
    return is_pair(key) && parts.count == 2 &&
           atom_var(seen(reader, key->con.args.items[0])) == parts.items[0] &&
           atom_var(seen(reader, key->con.args.items[1])) == parts.items[1];
}

/* Turns the body of a generator, which must give exactly one item, into that item's element. */
static bool
make_element(const Reader *reader, Expr **body, const Var *whole, Vars parts)
{
    Expr *expr = *body;
    if (expr->kind == EXPR_LET)
        return make_element(reader, &expr->let.body, whole, parts);
    if (expr->kind == EXPR_CASE && expr->match.alts.count == 1 && whole != NULL &&
        atom_var(seen(reader, expr->match.scrutinee)) == whole) {
        expr->match.type = reader->element;
        return make_element(reader, &expr->match.alts.items[0].body, whole,
                            expr->match.alts.items[0].fields);
    }
    if (expr->kind != EXPR_CON || expr->con.con != universe->cons ||
        expr->con.args.items[1]->kind != EXPR_CON)
        return false;
    Expr *item = expr->con.args.items[0];
    if (reader->has_keys) {
        const Expr *pair = seen(reader, item);
        if (!is_pair(pair) || !is_index(reader, pair->con.args.items[0], whole, parts))
            return false;
        /* The element may be bound inside the pair's own thunk, which therefore stays. */
        item = expr_call(item->span,
                         expr_ref(item->span, known_var("snd"), pair->con.types, (Evidences){0}),
                         VEC_OF(Exprs, item));
    }
    *body = item;
    return true;
}

/* A copy that may be altered, or NULL unless it is a lambda of one parameter. */
static Expr *
generator_copy(Reader *reader, Expr *generator)
{
    Expr *lambda = seen(reader, generator);
    if (lambda->kind != EXPR_LAMBDA || lambda->lambda.params.count != 1)
        return NULL;
    g_auto(Cloner) cloner = cloner_new();
    Expr *copy = clone_expr(&cloner, lambda);
    expr_each_node(copy, note_let, reader);
    VEC_PUSH_IN(&reader->arena, reader->copies, copy);
    return copy;
}

/* [e | i <- [a .. b], j <- [c .. d]] over ((a, c), (b, d)). */
static Expr *
function_of_grid(Reader *reader, const Expr *list, Expr *bounds)
{
    const Expr *ends = seen(reader, bounds);
    if (!is_pair(ends))
        return NULL;
    const Expr *low = seen(reader, ends->con.args.items[0]);
    const Expr *high = seen(reader, ends->con.args.items[1]);
    Expr *rows = generator_copy(reader, list->call.args.items[1]);
    if (!is_pair(low) || !is_pair(high) || rows == NULL)
        return NULL;
    const Expr *row = seen(reader, rows->lambda.body);
    if (!is_call_of(row, "comprehend", 2) ||
        !runs_between(reader, list->call.args.items[0], low->con.args.items[0],
                      high->con.args.items[0]) ||
        !runs_between(reader, row->call.args.items[0], low->con.args.items[1],
                      high->con.args.items[1]))
        return NULL;
    Expr *cells = generator_copy(reader, row->call.args.items[1]);
    if (cells == NULL)
        return NULL;
    Vars parts = VEC_OF(Vars, rows->lambda.params.items[0], cells->lambda.params.items[0]);
    if (!make_element(reader, &cells->lambda.body, NULL, parts))
        return NULL;
    Span span = list->span;
    Var *index = var_new(symbol("ix"), span, expr_type(low));
    Alt alt = {low->con.con, .fields = parts, .body = cells->lambda.body};
    return expr_lambda(span, VEC_OF(Vars, index),
                       expr_case(span, expr_var(span, index),
                                 var_new(symbol("ix"), span, index->type), VEC_OF(Alts, alt),
                                 reader->element));
}

static Expr *
function_of_list(Reader *reader, const Expr *list, Expr *bounds)
{
    if (is_call_of(list, "map", 2) && !reader->has_keys &&
        lists_indices(reader, list->call.args.items[1], bounds)) {
        g_auto(Cloner) cloner = cloner_new();
        Expr *function = list->call.args.items[0], *copy = generator_copy(reader, function);
        return copy != NULL ? copy : clone_expr(&cloner, function);
    }
    if (!is_call_of(list, "comprehend", 2))
        return NULL;
    if (!lists_indices(reader, list->call.args.items[0], bounds))
        return function_of_grid(reader, list, bounds);
    Expr *cells = generator_copy(reader, list->call.args.items[1]);
    return cells != NULL && make_element(reader, &cells->lambda.body, cells->lambda.params.items[0],
                                         (Vars){0})
               ? cells
               : NULL;
}

typedef struct ScopeCheck {
    GHashTable *hidden; /* Bound inside the array's arguments, or between two generators. */
    bool is_valid;
} ScopeCheck;

static void
hide(Var *var, void *hidden)
{
    g_hash_table_add(hidden, var);
}

static void
check_mention(Expr *mention, void *data)
{
    ScopeCheck *check = data;
    check->is_valid &= !g_hash_table_contains(check->hidden, mention->ref.var);
}

/* `[f x j | i <- is, let x = g i, j <- js]` shares x along a row, and the function would not. */
static bool
is_in_scope(const Reader *reader, Expr *value, Expr *function)
{
    g_autoptr(GHashTable) hidden = g_hash_table_new(NULL, NULL);
    expr_each_binder(value, hide, hidden);
    for (guint i = 0; i < reader->copies.count; i++)
        expr_each_binder(reader->copies.items[i], hide, hidden);
    for (; value->kind == EXPR_LET; value = value->let.body)
        FOR_EACH (binding, value->let.bindings)
            g_hash_table_remove(hidden, binding->var);
    ScopeCheck check = {hidden, true};
    expr_each_free_mention(function, check_mention, &check);
    return check.is_valid;
}

bool
find_tabulation(Expr *scope, Expr **value, Tabulation *found)
{
    Expr **call = value;
    while ((*call)->kind == EXPR_LET)
        call = &(*call)->let.body;
    Reader reader = {.has_keys = is_call_of(*call, "array", 2)};
    if ((!reader.has_keys && !is_call_of(*call, "listArray", 2)) ||
        (*call)->call.function->ref.evidence.count != 1)
        return false;
    reader.element = VEC_LAST(expr_type(*call)->args);
    expr_each_node(scope, note_let, &reader);
    Expr *bounds = (*call)->call.args.items[0];
    /* Another reader of the list would share its elements with the array. */
    const Var *list = atom_var((*call)->call.args.items[1]);
    Expr *items = list != NULL && list->occurrence.count == 1 && !list->written
                      ? map_get(&reader.values, list->name.id)
                      : NULL;
    Expr *function = NULL;
    if (items != NULL && !expr_is_atom(items)) {
        VEC_PUSH_IN(&reader.arena, reader.copies, items);
        function = function_of_list(&reader, seen(&reader, items), bounds);
    }
    bool is_found = function != NULL && is_in_scope(&reader, *value, function);
    arena_clear(&reader.arena);
    *found = (Tabulation){call, bounds, function, (*call)->call.function->ref.evidence.items[0]};
    return is_found;
}
