/* Moves a short constant list that a function looks through to the top level, where it is built
 * once. Its size is fixed by the source, so keeping it leaks nothing. */
#include "core/query.h"
#include "passes/manager/pass.h"
#include "passes/manager/placement.h"
#include "passes/shared/library.h"
#include "passes/shared/list_forms.h"

enum {
    LONGEST_RANGE = 256,
    MOST_NODES = 400,
};

typedef struct Sharer {
    PassContext *context;
    Placement *placement;
    GHashTable *lets; /* From a let-bound Var to its Binding. */
    Binding *top;
} Sharer;

static bool
is_countable(const Expr *atom)
{
    return atom->kind == EXPR_LITERAL &&
           (atom->literal->kind == LITERAL_INT || atom->literal->kind == LITERAL_CHAR);
}

/* ['a' .. 'z'] or words "one two". Sharing `[1 .. 10000000]` would keep a stream alive. */
static bool
is_short_list(const Expr *call)
{
    if (call->call.function->kind != EXPR_VAR)
        return false;
    const Var *function = var_as_named(call->call.function->ref.var);
    Exprs args = call->call.args;
    if (var_has_trait(function, TRAIT_NO_LARGER))
        return args.items[0]->kind == EXPR_LITERAL;
    return var_is_known(function, "enumFromTo") && args.count == 2 && is_countable(args.items[0]) &&
           is_countable(args.items[1]) &&
           (guint64)args.items[1]->literal->integer - (guint64)args.items[0]->literal->integer <
               LONGEST_RANGE;
}

static Binding *
binding_of(const Sharer *sharer, const Expr *expr)
{
    return expr->kind == EXPR_VAR ? g_hash_table_lookup(sharer->lets, expr->ref.var) : NULL;
}

static Expr *
value_of(const Sharer *sharer, Expr *expr)
{
    const Binding *binding = binding_of(sharer, expr);
    return binding != NULL ? binding->value : expr;
}

/* A copy that mentions no local variable, or NULL. */
static Expr *
constant_copy(const Sharer *sharer, Expr *expr, int *nodes)
{
    expr = value_of(sharer, expr);
    if (--*nodes < 0)
        return NULL;
    if (expr->kind == EXPR_LITERAL)
        return expr;
    if (expr->kind == EXPR_CALL && is_short_list(expr))
        return expr_call(expr->span, expr->call.function, expr->call.args);
    if (expr->kind != EXPR_CON || !expr_type(expr)->closed ||
        expr->con.con->existentials.count + expr->con.evidence.count > 0)
        return NULL;
    Expr *con = expr_con(expr->span, expr->con.con, expr->con.types,
                         VEC_SIZED(Exprs, expr->con.args.count));
    Expr *copy = con;
    FOR_EACH (arg, expr->con.args) {
        Expr *field = constant_copy(sharer, arg, nodes);
        if (field == NULL ||
            (expr->con.con->fields.items[arg_at].strict && !expr_is_constant(field)))
            return NULL;
        if (!expr_is_atom(field)) {
            Var *var = var_new(symbol("x"), arg->span, expr_type(field));
            copy = expr_let(arg->span, var, field, copy);
            field = expr_var(arg->span, var);
        }
        con->con.args.items[arg_at] = field;
    }
    return copy;
}

static bool
has_several_elements(const Expr *list)
{
    if (list->kind == EXPR_LITERAL)
        return list->literal->chars.count > 1;
    return list->kind != EXPR_CON ||
           (list->con.args.count > 0 && list->con.args.items[1]->kind != EXPR_CON);
}

/* Returns NULL if the list is no constant. */
static Expr *
shared(Sharer *sharer, Expr *list)
{
    Type *type = expr_type(list);
    if (!type_has_con(type, universe->list) || !has_several_elements(value_of(sharer, list)))
        return NULL;
    Expr *value = constant_copy(sharer, list, &(int){MOST_NODES});
    if (value == NULL)
        return NULL;
    Var *var = derived_var(sharer->top->var, "Table", type);
    placement_add(sharer->placement, sharer->top,
                  binding_new(var, (TyVars){0}, (Givens){0}, value));
    pass_report(sharer->context, sharer->top, value_of(sharer, list)->span,
                "builds this list once, and not at each call");
    return expr_var(list->span, var);
}

static bool
searches(const Var *function, G_GNUC_UNUSED void *unused)
{
    return var_has_trait(function, TRAIT_SEARCHES);
}

/* A loop without a name in the source is a library function that was inlined. GHC turns
 * ``x `elem` [1, 5, 9]`` into comparisons, as long as the list stands there. */
static bool
walks_its_arguments(const Sharer *sharer, const Var *function)
{
    if (function->global == NULL)
        return !function->written && !function->occurrence.join_point;
    const Target *target = sharer->context->target;
    return searches(function, NULL) &&
           !(target->is_optimised_again && target->is_compiled && ghc_may_fuse_with(function));
}

static void
share_arguments(Sharer *sharer, Expr *call)
{
    FOR_EACH (arg, call->call.args) {
        Expr *table = shared(sharer, arg);
        if (table != NULL && binding_of(sharer, arg) != NULL) {
            binding_of(sharer, arg)->value = table;
        } else if (table != NULL) {
            call->call.args = VEC_COPY(call->call.args);
            call->call.args.items[arg_at] = table;
        }
    }
}

static void
share_at(Expr **place, bool repeats, void *data)
{
    Sharer *sharer = data;
    Expr *expr = *place;
    const Var *callee = expr->kind == EXPR_CALL ? atom_var(expr->call.function) : NULL;
    if (callee != NULL && repeats && walks_its_arguments(sharer, callee))
        share_arguments(sharer, expr);
    Binding *binding =
        expr->kind == EXPR_LET && !expr->let.recursive ? expr->let.bindings.items[0] : NULL;
    if (binding != NULL && binding->var->type->kind != TYPE_FORALL &&
        binding->var->inlining != INLINE_NEVER)
        g_hash_table_insert(sharer->lets, binding->var, binding);
}

static bool
may_search(const Turn *turn)
{
    return binding_has(turn->top, HAS_LOOP) || binding_mentions_any(turn->top, searches, NULL);
}

static void
share_constants(const Turn *turn)
{
    g_autoptr(GHashTable) lets = g_hash_table_new(NULL, NULL);
    binding_each_place(turn->top, share_at,
                       &(Sharer){turn->context, turn->placement, lets, turn->top});
}

const Pass pass_share_constants = {
    .name = "share-constants",
    .summary = "builds a short constant list once, and not at each call",
    .rewrites = true,
    .turns = {may_search, share_constants},
};
