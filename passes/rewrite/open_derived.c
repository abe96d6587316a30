/* Spells out the coercion by which a newtype inherits a method, which printed code cannot hold, so
 * that the method can be inlined:  m >>= k = App (unApp m >>= \x -> unApp (k x)). */
#include "core/occurrences.h"
#include "core/query.h"
#include "passes/manager/pass.h"
#include "passes/shared/library.h"

typedef struct Opener {
    const TyCon *newtype;
    Span span;
    bool may_force; /* The inherited method may evaluate a function that it does not call. */
} Opener;

static bool
wraps(const Opener *opener, Type *outside, const Type *inside)
{
    return type_has_con(outside, opener->newtype) &&
           type_equal(datacon_field_type(opener->newtype->constructors.items[0], 0, outside->args),
                      inside);
}

static Expr *converted(const Opener *opener, Expr *expr, Type *wanted);

/* With `m >>= !k = ...`, an undefined `k` has to stay undefined. */
static Expr *
converted_argument(const Opener *opener, Var *param, Type *wanted)
{
    Span span = opener->span;
    Expr *argument = converted(opener, expr_var(span, param), wanted);
    if (argument == NULL || expr_is_atom(argument) || !opener->may_force)
        return argument;
    return expr_force(span, var_new(symbol("k"), span, param->type), expr_var(span, param),
                      argument);
}

static Expr *
converted_function(const Opener *opener, Expr *function, Type *wanted)
{
    Span span = opener->span;
    Vars params = {0};
    Exprs args = {0};
    Bindings lets = {0};
    Type *given = expr_type(function);
    for (; type_is_function(given) && type_is_function(wanted) && !type_equal(given, wanted);
         given = given->args.items[1], wanted = wanted->args.items[1]) {
        VEC_PUSH(params, var_new(symbol("x"), span, wanted->args.items[0]));
        Expr *argument = converted_argument(opener, VEC_LAST(params), given->args.items[0]);
        if (argument == NULL)
            return NULL;
        if (!expr_is_atom(argument)) {
            Var *named = var_new(symbol("k"), span, given->args.items[0]);
            VEC_PUSH(lets, binding_new(named, (TyVars){0}, (Givens){0}, argument));
            argument = expr_var(span, named);
        }
        VEC_PUSH(args, argument);
    }
    Expr *body =
        params.count > 0 ? converted(opener, expr_call(span, function, args), wanted) : NULL;
    if (body == NULL)
        return NULL;
    FOR_EACH (binding, lets)
        body = expr_let(span, binding->var, binding->value, body);
    return expr_lambda(span, params, body);
}

/* NULL if the newtype stands inside another type, as in `[App a]`. */
static Expr *
converted(const Opener *opener, Expr *expr, Type *wanted)
{
    Type *given = expr_type(expr);
    if (type_equal(given, wanted))
        return expr;
    if (wraps(opener, wanted, given))
        return expr_wrap(opener->span, wanted, expr);
    if (wraps(opener, given, wanted))
        return expr_unwrap(opener->span, expr);
    return converted_function(opener, expr, wanted);
}

static bool
may_be_inlined(const Var *method)
{
    const Global *global = method->global;
    if (global->binding == NULL)
        return false;
    if (name_is_imported(&method->name))
        return global->copyable && !global->loops;
    return !global->generated || global->copyable;
}

static bool
open_method(Binding *method)
{
    const Expr *coercion = method->value;
    const Type *head = VEC_LAST(method->var->global->instance->head->args);
    if (coercion->kind != EXPR_CAST || coercion->cast.kind != CAST_COERCE ||
        coercion->cast.operand->kind != EXPR_VAR || head->kind != TYPE_CON ||
        head->con->sort != TYCON_NEWTYPE)
        return false;
    const Var *inherited = coercion->cast.operand->ref.var;
    if (!may_be_inlined(inherited))
        return false;
    Opener opener = {head->con, coercion->span, !name_is_imported(&inherited->name)};
    Expr *opened = converted(&opener, coercion->cast.operand, coercion->cast.type);
    if (opened == NULL || !expr_is_copyable(opened))
        return false;
    /* If `fmap f = trace "made" (\m -> ...)`, a lambda of both would repeat that work. None
     * of the library's methods works before its first argument. */
    guint params = opened->kind == EXPR_LAMBDA ? opened->lambda.params.count : 0;
    if (params > MAX(var_arity(inherited), name_is_imported(&inherited->name) ? 1 : 0))
        return false;
    method->value = prune_and_count(opened);
    method->var->global->copyable = true;
    binding_touch(method);
    return true;
}

static void
open_derived(PassContext *context, Program *program)
{
    const Instance *reported = NULL;
    FOR_EACH_TOP (binding, program->bindings) {
        const Instance *instance = binding->var->global->instance;
        if (instance == NULL || !instance->derived || binding->var->global->frozen ||
            !open_method(binding) || instance == reported)
            continue;
        pass_report(context, NULL, instance->span, "the methods of the derived `%s` may be inlined",
                    type_show(instance->head));
        reported = instance;
    }
}

const Pass pass_open_derived = {
    .name = "open-derived",
    .summary = "lets the methods that a newtype inherits be inlined",
    .rewrites = true,
    .applies = target_is_compiled,
    .run = open_derived,
};
