/* Decides what is worth inlining. */
#include "core/query.h"
#include "core/walk.h"
#include "facts/failure.h"
#include "passes/rewrite/simplify/simplifier.h"
#include "passes/shared/library.h"

/* Limits on the size of a definition, by what the call offers. */
enum {
    SIZE_OF_A_CALL = 3,
    SMALL = 14,
    WITH_KNOWN_DATA = 24,
    WITH_CONSUMER = 36,
    LOCAL_WORKER = 48,
    WITH_KNOWN_FUNCTION = 80,
    LOOP_WITH_KNOWN_FUNCTION = 140,
    WITH_PRAGMA = 600,
};

static void
add_size(Expr *expr, void *data)
{
    guint *size = data;
    switch (expr->kind) {
    case EXPR_VAR:
    case EXPR_CAST:
        return;
    case EXPR_LITERAL:
        *size += expr->literal->kind == LITERAL_STRING ? expr->literal->chars.count / 16 : 0;
        return;
    case EXPR_CON:
        *size += (expr->con.args.count + 1) / 2;
        return;
    case EXPR_CALL:
        *size += expr_is_pure_operation(expr) ? 1 : 1 + expr->call.args.count;
        return;
    case EXPR_LAMBDA:
        *size += 1;
        return;
    case EXPR_LET:
        *size += expr->let.bindings.count;
        return;
    case EXPR_CASE:
        FOR_EACH (alt, expr->match.alts)
            *size += 1 + alt.fields.count / 8;
        return;
    }
}

typedef struct Measuring {
    Unfolding *unfolding;
    Vars params;
    guint limit;
} Measuring;

static void
note_scrutinised(const Measuring *measuring, const Expr *value)
{
    for (guint i = 0; i < MIN(measuring->params.count, 64); i++)
        if (atom_var(value) == measuring->params.items[i])
            measuring->unfolding->scrutinised |= (guint64)1 << i;
}

/* Stops at the limit, so that nested definitions are not each walked in full. */
static void
measure_node(Expr **place, void *data)
{
    const Measuring *measuring = data;
    Unfolding *unfolding = measuring->unfolding;
    Expr *expr = *place;
    if (unfolding->size > measuring->limit)
        return;
    add_size(expr, &unfolding->size);
    unfolding->has_text |= expr->kind == EXPR_LITERAL && expr->literal->kind == LITERAL_STRING;
    unfolding->loops |= expr->kind == EXPR_LET && expr->let.recursive;
    unfolding->constructs |= expr->kind == EXPR_CON || expr->kind == EXPR_LAMBDA;
    if (expr->kind == EXPR_CASE)
        note_scrutinised(measuring, expr->match.scrutinee);
    /* A short list that the library walks may be fused away. */
    const Var *callee = expr->kind == EXPR_CALL ? atom_var(expr->call.function) : NULL;
    if (callee != NULL && name_is_imported(&callee->name) &&
        expr->call.function->kind == EXPR_VAR && var_has_role(callee, ROLE_PLAIN) &&
        expr->call.function->ref.evidence.count > 0 &&
        type_is_known(expr->call.function->ref.evidence.items[0]->predicate, "Foldable"))
        note_scrutinised(measuring, VEC_LAST(expr->call.args));
    expr_visit_children(expr, measure_node, data);
}

static bool
is_requested(const Var *var)
{
    return var->inlining == INLINE_ALWAYS || var->inlining == INLINE_WRAPPER;
}

Unfolding *
unfolding_new(Arena *arena, Binding *binding)
{
    Expr *value = expr_without_casts(binding->value);
    bool is_lambda = value->kind == EXPR_LAMBDA;
    /* Such as `get = lift get`, which is made anew for each dictionary anyway. */
    const Instance *instance = binding->var->global != NULL ? binding->var->global->instance : NULL;
    bool is_lifted = binding->givens.count > 0 && name_is_imported(&binding->var->name) &&
                     instance != NULL && instance->head->args.count > 1;
    bool is_inherited = instance != NULL && instance->derived && value->kind == EXPR_VAR &&
                        name_is_imported(&value->ref.var->name);
    bool is_alias = expr_is_atom(value) || is_inherited ||
                    (value->kind == EXPR_VAR && binding->givens.count > 0);
    if (binding->var->inlining == INLINE_NEVER ||
        !(is_lambda || is_alias || is_lifted || value->kind == EXPR_CON ||
          expr_is_partial_application(value)))
        return NULL;
    Unfolding unfolding = {.binding = binding,
                           .params = is_lambda ? value->lambda.params.count : 0};
    Measuring measuring = {&unfolding, is_lambda ? value->lambda.params : (Vars){0},
                           is_requested(binding->var) ? WITH_PRAGMA : LOOP_WITH_KNOWN_FUNCTION};
    measure_node(is_lambda ? &value->lambda.body : &value, &measuring);
    return unfolding.size <= measuring.limit ? arena_copy(arena, &unfolding, sizeof unfolding)
                                             : NULL;
}

static bool
is_known_function(const Expr *atom)
{
    const Var *var = atom_var(atom);
    if (var == NULL)
        return false;
    if (var->global != NULL)
        return var_arity(var) > 0;
    const Known *known = known_of(var);
    return known->unfolding != NULL || (known->evaluated == var && type_is_function(var->type));
}

typedef struct Offer {
    guint args;
    bool data, function;
    bool own_function; /* One that is not the library's. */
    bool consumer;     /* The result is at once taken apart or called. */
} Offer;

static Offer
offer_of(Simplifier *simplifier, const Unfolding *unfolding, const Cont *cont)
{
    Offer offer = {0};
    for (; cont != NULL && cont->kind != CONT_SELECT; cont = cont->next) {
        FOR_EACH (arg, cont->args) {
            guint64 bit = offer.args < 64 ? (guint64)1 << offer.args : 0;
            offer.args++;
            offer.data |=
                (unfolding->scrutinised & bit) != 0 && known_value(simplifier, arg) != NULL;
            if ((unfolding->fixed == 0 || (unfolding->fixed & bit) != 0) &&
                is_known_function(arg)) {
                offer.function = true;
                offer.own_function |= !name_is_imported(&atom_var(arg)->name);
            }
        }
    }
    offer.consumer = offer.args > unfolding->params ||
                     (cont != NULL && !alt_is_default(&cont->node->match.alts.items[0]));
    return offer;
}

static guint
size_limit(const Var *var, const Unfolding *unfolding, Offer offer)
{
    guint limit = SIZE_OF_A_CALL + unfolding->params;
    if (offer.args < unfolding->params)
        return offer.function && !unfolding->loops
                   ? (name_is_imported(&var->name) ? SMALL : limit + SIZE_OF_A_CALL)
                   : 0;
    if (is_requested(var))
        return WITH_PRAGMA;
    if (var->global == NULL && known_of(var)->is_worker)
        return LOCAL_WORKER;
    if (unfolding->loops)
        return offer.function ? LOOP_WITH_KNOWN_FUNCTION : 0;
    const Expr *body = binding_lambda(unfolding->binding)->lambda.body;
    if (var->global == NULL && known_of(var)->absorbed)
        return offer.data ? SMALL : unfolding->params + 1;
    if (name_is_imported(&var->name) && type_is_function(var->type) &&
        type_is_unlifted(var->type->args.items[0]))
        return SMALL; /* It has no boxes left to cancel. */
    if (offer.function)
        return WITH_KNOWN_FUNCTION;
    if (offer.consumer && unfolding->constructs &&
        (offer.args > unfolding->params || name_is_imported(&var->name)))
        return WITH_CONSUMER;
    if (offer.data && name_is_imported(&var->name))
        return WITH_KNOWN_DATA;
    bool makes_function = expr_without_casts(body)->kind == EXPR_LAMBDA;
    return name_is_imported(&var->name) || offer.data || offer.consumer || makes_function ? SMALL
                                                                                          : limit;
}

/* Printed code is better without the library's messages. And a function that the library puts
 * together from its own, such as `comparing fst`, runs without the interpreter. */
static bool
stays_in_library(const PassContext *context, const Unfolding *unfolding, Offer offer)
{
    if (!context->target->is_printed)
        return false;
    return (unfolding->has_text && !offer.data) ||
           (!context->target->is_compiled && offer.args < unfolding->params && !offer.own_function);
}

bool
should_inline(Simplifier *simplifier, const Expr *mention, const Unfolding *unfolding,
              const Cont *cont)
{
    const Var *var = mention->ref.var;
    const Expr *value = expr_without_casts(unfolding->binding->value);
    Offer offer = offer_of(simplifier, unfolding, cont);
    bool wanted = false;
    if (value->kind == EXPR_VAR || expr_is_constant(value))
        wanted = !simplifier->cold;
    else if (offer.args == 0 || value->kind == EXPR_CON || value->kind == EXPR_LITERAL)
        wanted = false;
    else if (var->inlining == INLINE_WRAPPER)
        return offer.args >= unfolding->params &&
               (!simplifier->cold || var->global == NULL || var->global->drops_arguments);
    else if (name_is_imported(&var->name) &&
             stays_in_library(simplifier->sweep->context, unfolding, offer))
        wanted = false;
    else if (unfolding->params == 0)
        wanted = !simplifier->cold;
    else
        wanted = (!simplifier->cold || is_requested(var)) &&
                 unfolding->size < size_limit(var, unfolding, offer);
    /* The library's forms for fusion do not recur, and are worse than useless unless inlined. */
    if (wanted && is_requested(var) && name_is_imported(&var->name) && !var_is_nameable(var))
        return true;
    if (!wanted || simplifier->fuel <= 0)
        return false;
    simplifier->fuel -= 1 + (int)unfolding->size;
    return true;
}

static void
find_box(Expr *expr, void *found)
{
    const DataCon *con = expr->kind == EXPR_CON ? expr->con.con : NULL;
    if (expr->kind == EXPR_CASE && expr->match.alts.count > 0)
        con = expr->match.alts.items[0].con;
    *(bool *)found |=
        con != NULL && con->fields.count == 1 && type_is_unlifted(con->fields.items[0].type);
}

/* GHC's rules convert between its fixed-size numbers directly, and the definition goes through
 * Integer or Rational. GHC removes that detour by itself only from Int to another whole number. */
static bool
is_direct_conversion(const Expr *mention)
{
    if (!var_is_known(mention->ref.var, "fromIntegral") &&
        !var_is_known(mention->ref.var, "realToFrac"))
        return false;
    FOR_EACH (type, mention->ref.types)
        if (type->kind != TYPE_CON || !name_is_modelled(&type->con->name) ||
            type_is_known(type, "Integer"))
            return false;
    Types types = mention->ref.types;
    return types.count > 0 &&
           (!type_is_known(types.items[0], "Int") || type_is_known(VEC_LAST(types), "Float"));
}

typedef struct CallSearch {
    bool is_compiled;
    bool found;
} CallSearch;

/* For a library function that does not loop: finds a call that inlining would leave. In compiled
 * code a primitive is none, and a method may yet become one. */
static void
find_call(Expr *expr, void *data)
{
    CallSearch *search = data;
    if (expr->kind != EXPR_CALL || search->found)
        return;
    const Var *callee = atom_var(expr->call.function);
    const Global *global = callee != NULL ? callee->global : NULL;
    if (search->is_compiled &&
        (global == NULL || global->role == ROLE_METHOD || global->role == ROLE_PRIMITIVE ||
         var_never_returns(callee, &(guint){0})))
        return;
    if (global != NULL && global->binding != NULL && global->copyable)
        expr_each_node(global->binding->value, find_call, search);
    else
        search->found = true;
}

static void
find_users_instance(Instance *instance, void *found)
{
    *(bool *)found |= span_is_users(instance->span);
}

/* The copy of a test or a calculation gains only if it makes no call, or brings together pieces of
 * the user's code. GHC's own `testBit` and `isUpper` do without the calls that ours make. */
static bool
is_better_called(const Target *target, const Expr *mention)
{
    Type *type = type_body(expr_type(mention));
    bool joins = false;
    for (; type_is_function(type); type = type->args.items[1])
        joins |= type_is_callable(type->args.items[0]);
    FOR_EACH (evidence, mention->ref.evidence)
        evidence_each_instance(evidence, find_users_instance, &joins);
    if (joins ||
        !(type_is_box(type) || type_is_known(type, "Integer") || type_is_known(type, "Bool")))
        return false;
    CallSearch search = {.is_compiled = target->is_compiled};
    expr_each_node(mention->ref.var->global->binding->value, find_call, &search);
    return search.found;
}

bool
may_inline_global(const Simplifier *simplifier, const Expr *mention)
{
    const PassContext *context = simplifier->sweep->context;
    const Var *var = mention->ref.var;
    if (!context->target->is_printed)
        return true;
    if (var_has_trait(var, TRAIT_FOR_GHC))
        return false;
    if (!name_is_imported(&var->name))
        return !var->global->generated || var->global->copyable;
    if (var->inlining == INLINE_ALWAYS && !var_is_nameable(var))
        return var->global->copyable;
    /* GHC compiled its own loops with -O, and fuses them. */
    if (!var->global->copyable || var->global->loops)
        return false;
    if (is_direct_conversion(mention))
        return false;
    /* Division is long with its checks, and folding.c has better. GHC has rules for rounding. */
    const Instance *instance = var->global->instance;
    if (instance != NULL &&
        (type_is_known(instance->head, "Integral") || type_is_known(instance->head, "RealFrac")))
        return false;
    FOR_EACH (evidence, mention->ref.evidence)
        if (evidence->kind != EVIDENCE_INSTANCE || !evidence_is_copyable(evidence))
            return false;
    if (var_is_nameable(var) && is_better_called(context->target, mention))
        return false;
    bool unboxes = false;
    if (!pass_unboxes(context))
        expr_each_node(var->global->binding->value, find_box, &unboxes);
    return !unboxes;
}
