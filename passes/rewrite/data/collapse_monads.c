/* Lets a function in a monad take the monad's own arguments, such as its environment and its state,
 * together with its own. GHC then inlines the binds, and builds no action at all. It cannot do that
 * by itself, since an action that is run twice would be built twice. */
#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/pass.h"
#include "passes/shared/library.h"
#include "passes/shared/totality/totality.h"

enum {
    LARGEST_INLINED = 40, /* In nodes. GHC inlines a smaller function unless it is recursive. */
    MOST_NEWTYPES = 16,
};

/* `collapse m = StateT (oneShot (\s -> runStateT m s))`, for one monad. */
typedef struct Helper {
    Binding *binding;
    guint arguments;
} Helper;

typedef struct Collapser {
    const Totality *totality;
    bool if_shared;
    VEC(Helper) helpers;
    Map recursive; /* The top-level functions that are. */
} Collapser;

/* How many arguments the action takes through newtypes that can be opened, up to `most`. */
static guint
arguments_of(Type *type, guint most)
{
    guint count = 0;
    for (guint i = 0; count < most && i < MOST_NEWTYPES; i++) {
        if (type_is_function(type) && type->args.items[0]->kind != TYPE_FORALL) {
            type = type->args.items[1];
            count++;
        } else if (type_is_action(type) && con_is_nameable(type->con->constructors.items[0])) {
            type = datacon_field_type(type->con->constructors.items[0], 0, type->args);
        }
    }
    return count;
}

static Expr *
expanded(Expr *action, guint count, bool is_one_shot)
{
    Type *type = expr_type(action);
    Span span = action->span;
    if (count == 0)
        return action;
    if (!type_is_function(type))
        return expr_wrap(span, type, expanded(expr_unwrap(span, action), count, is_one_shot));
    Var *param = var_new(symbol("s"), span, type->args.items[0]);
    Expr *call = expr_call(span, action, VEC_OF(Exprs, expr_var(span, param)));
    Expr *lambda = expr_lambda(span, VEC_OF(Vars, param), expanded(call, count - 1, is_one_shot));
    if (!is_one_shot)
        return lambda;
    Var *step = var_new(symbol("step"), span, type);
    Expr *one_shot = expr_ref(span, known_var("oneShot"), type->args, (Evidences){0});
    return expr_let(span, step, lambda,
                    expr_call(span, one_shot, VEC_OF(Exprs, expr_var(span, step))));
}

/* For any result, if the type's last argument is one, and any type variables. */
static Binding *
helper_new(Type *action, guint arguments, Span span)
{
    Types args = VEC_COPY(action->args);
    if (!type_is_function(VEC_LAST(action->con->params)->kind))
        VEC_LAST(args) = tyvar_new(symbol("a"), VEC_LAST(action->con->params)->kind)->type;
    Type *type = type_con(action->con, args);
    TyVars free = types_free_variables(VEC_OF(Types, type)), tyvars = {0};
    FOR_EACH (var, free)
        VEC_PUSH(tyvars, tyvar_new(var->name, var->kind));
    type = type_substitute(type, free, types_of_tyvars(tyvars));
    if (arguments_of(type, arguments) != arguments)
        return NULL;
    Var *param = var_new(symbol("action"), span, type);
    Var *var =
        var_new_global(symbol("collapse"), span,
                       type_forall(tyvars, (Types){0}, type_function(type, type)), ROLE_PLAIN);
    var->inlining = INLINE_ALWAYS;
    return binding_new(
        var, tyvars, (Givens){0},
        expr_lambda(span, VEC_OF(Vars, param), expanded(expr_var(span, param), arguments, true)));
}

/* NULL if the monad takes that many arguments only at this result type. */
static Expr *
helper_for(const Turn *turn, Type *action, guint arguments, Span span)
{
    Collapser *collapser = turn->state;
    for (guint i = 0; i <= collapser->helpers.count; i++) {
        if (i == collapser->helpers.count) {
            Binding *binding = helper_new(action, arguments, span);
            if (binding == NULL)
                break;
            placement_add(turn->placement, turn->top, binding);
            VEC_PUSH(collapser->helpers, (Helper){binding, arguments});
        }
        const Binding *binding = collapser->helpers.items[i].binding;
        Types types = VEC_SIZED(Types, binding->tyvars.count);
        if (collapser->helpers.items[i].arguments == arguments &&
            type_match(type_body(binding->var->type)->args.items[0], action, binding->tyvars,
                       types))
            return expr_ref(span, binding->var, types, (Evidences){0});
    }
    return NULL;
}

static void
collapse(const Turn *turn, Binding *function, bool is_recursive)
{
    const Collapser *collapser = turn->state;
    Var *var = function->var;
    Expr **body = &function->value;
    while ((*body)->kind == EXPR_LAMBDA)
        body = &(*body)->lambda.body;
    if (body == &function->value || !var_makes_action(var) || var->inlining == INLINE_NEVER ||
        expr_without_casts(*body)->kind == EXPR_LAMBDA ||
        (!is_recursive && expr_node_count(*body) <= LARGEST_INLINED))
        return;
    Type *type = expr_type(*body);
    guint most = free_arguments_of(collapser->totality, var, collapser->if_shared);
    guint arguments = type_is_action(type) && type_is_nameable(type) ? arguments_of(type, most) : 0;
    if (arguments == 0 ||
        (collapser->if_shared && free_arguments_of(collapser->totality, var, false) > 0))
        return;
    Span span = (*body)->span;
    if (turn->context->target->trusts_ghc) {
        Expr *helper = helper_for(turn, type, arguments, span);
        if (helper == NULL)
            return;
        Var *action = var_new(symbol("action"), span, type);
        *body = expr_let(span, action, *body,
                         expr_call(span, helper, VEC_OF(Exprs, expr_var(span, action))));
    } else {
        *body = expanded(*body, arguments, false);
    }
    pass_report(turn->context, turn->top, var->name.span,
                "`%s` takes its monad's arguments at once, since its action is never forced alone "
                "and %s",
                var->name.text->text,
                collapser->if_shared ? "is made without a loop" : "runs at most once");
}

static void
collapse_within(Expr **place, void *turn)
{
    Expr *expr = *place;
    expr_visit_children(expr, collapse_within, turn);
    if (expr->kind == EXPR_LET && expr->let.recursive)
        FOR_EACH (binding, expr->let.bindings)
            collapse(turn, binding, true);
}

static bool
makes_actions(const Turn *turn)
{
    return var_makes_action(turn->top->var) || binding_has_let(turn->top, var_makes_action);
}

static void
rewrite(const Turn *turn)
{
    const Collapser *collapser = turn->state;
    collapse_within(&turn->top->value, (void *)turn);
    if (turn->top->var->global->method == NULL)
        collapse(turn, turn->top, map_get(&collapser->recursive, turn->top->var->name.id) != NULL);
}

static void
collapse_all(PassContext *context, Program *program, bool if_shared)
{
    Collapser collapser = {program->totality, .if_shared = if_shared};
    if (program->totality == NULL || program->totality->makers.count == 0)
        return;
    BindingGroups groups = binding_groups(program->bindings);
    FOR_EACH (group, groups)
        for (guint i = 0; group.recursive && i < group.bindings.count; i++)
            map_put(&collapser.recursive, group.bindings.items[i]->var->name.id, program);
    take_turns(context, program, (Turns){makes_actions, rewrite}, &collapser);
}

static void
collapse_monads(PassContext *context, Program *program)
{
    collapse_all(context, program, false);
}

static void
collapse_shared(PassContext *context, Program *program)
{
    collapse_all(context, program, true);
}

const Pass pass_collapse_monads = {
    .name = "collapse-monads",
    .summary = "turns a function whose action runs once into a plain function",
    .rewrites = true,
    .needs = FACT_TOTALITY,
    .keeps = FACT_TOTALITY,
    .applies = target_is_compiled,
    .run = collapse_monads,
};

const Pass pass_collapse_shared = {
    .name = "collapse-shared",
    .summary = "also where the action may run again, but is made without a loop",
    .on_request = true,
    .rewrites = true,
    .needs = FACT_TOTALITY,
    .keeps = FACT_TOTALITY,
    .applies = target_is_compiled,
    .run = collapse_shared,
};
