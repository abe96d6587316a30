/* What holds of all the callees of a variable, for the passes that see only the variable. */
#include "core/walk.h"
#include "facts/demand.h"
#include "passes/shared/closures/closures.h"

enum {
    MOST_TAIL_STEPS = 200,
};

typedef struct Tails {
    GHashTable *visited; /* Lambdas. */
    int steps_left;
} Tails;

static bool lambda_finishes(Tails *tails, const Expr *lambda);

static bool
call_finishes(Tails *tails, const Expr *call)
{
    const Var *callee = atom_var(call->call.function);
    if (callee == NULL || callee->global == NULL)
        return false;
    const Signature *signature = callee->facts.signature;
    if (signature != NULL && signature->diverges && signature->args.count <= call->call.args.count)
        return true;
    if (var_has_role(callee, ROLE_PRIMITIVE))
        return callee->global->primitive != PRIMITIVE_LAZY &&
               var_arity(callee) == call->call.args.count;
    const Binding *binding = callee->global->binding;
    const Expr *lambda = binding != NULL ? binding_lambda(binding) : NULL;
    return lambda != NULL && lambda->lambda.params.count == call->call.args.count &&
           lambda_finishes(tails, lambda);
}

/* Whether its last act is always to build data. `\x -> x` may end in the rest of a recursion. */
static bool
finishes(Tails *tails, const Expr *expr)
{
    expr = expr_without_casts(expr);
    if (--tails->steps_left < 0)
        return false;
    if (expr->kind == EXPR_LET)
        return finishes(tails, expr->let.body);
    if (expr->kind == EXPR_CALL)
        return call_finishes(tails, expr);
    if (expr->kind != EXPR_CASE)
        return expr->kind == EXPR_CON || expr->kind == EXPR_LITERAL;
    FOR_EACH (alt, expr->match.alts)
        if (!finishes(tails, alt.body))
            return false;
    return true;
}

static bool
lambda_finishes(Tails *tails, const Expr *lambda)
{
    return !g_hash_table_add(tails->visited, (void *)lambda) ||
           finishes(tails, lambda->lambda.body);
}

bool
callees_finish(Callees callees)
{
    g_autoptr(GHashTable) visited = g_hash_table_new(NULL, NULL);
    Tails tails = {visited, MOST_TAIL_STEPS};
    FOR_EACH (callee, callees)
        if (!lambda_finishes(&tails, callee.lambda))
            return false;
    return true;
}

const Signature *
common_signature(Callees callees, bool (*is_needed)(const Var *param, void *data), void *data)
{
    guint fewest = G_MAXUINT, most = 0;
    FOR_EACH (callee, callees) {
        fewest = MIN(fewest, callee.lambda->lambda.params.count - callee.supplied);
        most = MAX(most, callee.lambda->lambda.params.count - callee.supplied);
    }
    Demands args = VEC_SIZED(Demands, most);
    bool says_something = false;
    FOR_INDEX (i, args) {
        bool needed = i < fewest;
        FOR_EACH (callee, callees)
            needed =
                needed && is_needed(callee.lambda->lambda.params.items[callee.supplied + i], data);
        args.items[i] = needed ? demand_simple(true, false, MANY, SHAPE_ANY) : demand_unknown();
        says_something |= needed;
    }
    return says_something ? signature_new(args, false) : NULL;
}
