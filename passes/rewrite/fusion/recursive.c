/* Fuses a recursive producer of any datatype with its only consumer.
 *
 * For `let t = produce a in consume t b`, with no other use of t, a new function does what
 * `produce` does; but where that would return a constructor, it goes on with the branch of
 * `consume` for it. The same pair of calls then turns up inside, and becomes its recursive call. */
#include "core/clone.h"
#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/placement.h"
#include "passes/rewrite/fusion/invariance.h"

enum {
    LARGEST_PART = 250, /* In nodes of Core. */
    MOST_CONSTRUCTIONS = 6,
    DEEPEST_NESTING = 3,
};

typedef struct Fusion {
    const Expr *consumer, *producer; /* Their mentions. */
    guint input;                     /* The consumer's parameter that takes the structure. */
    Var *var;                        /* NULL if it turned out to save nothing. */
    bool recurs;
    struct Fusion *next;
} Fusion;

typedef struct Fuser {
    PassContext *context;
    Arena arena;
    Map fusions;   /* By the ids of the two functions. */
    Map producers; /* From the id of a Var with one use to its Binding. */
    Invariants *invariants;
    Placement *placement;
    Map consumers; /* From a Var to its Binding. */
    Binding *top;
    guint depth;
    bool has_fused; /* In the binding that the walk began at. */
} Fuser;

/* The definition of a small function that is called with all its arguments at known types. */
static const Binding *
definition_of(const Fuser *fuser, const Expr *call)
{
    const Expr *head = call->kind == EXPR_CALL ? call->call.function : NULL;
    const Global *global = head != NULL && head->kind == EXPR_VAR ? head->ref.var->global : NULL;
    if (global == NULL || global->binding == NULL || head->ref.evidence.count > 0 ||
        head->ref.var->inlining != INLINE_UNSPECIFIED)
        return NULL;
    FOR_EACH (type, head->ref.types)
        if (!type->closed)
            return NULL;
    const Binding *binding = global->binding;
    if (!(pass_may_rewrite(fuser->context, binding) || global->copyable) ||
        binding->value->kind != EXPR_LAMBDA ||
        binding->value->lambda.params.count != call->call.args.count)
        return NULL;
    return binding;
}

/* Whether the function begins by taking this parameter apart, and has no other use for it. */
static bool
consumes(const Binding *function, guint input)
{
    const Var *param = function->value->lambda.params.items[input];
    const Expr *body = function->value->lambda.body;
    if (body->kind != EXPR_CASE || body->match.scrutinee->kind != EXPR_VAR ||
        body->match.scrutinee->ref.var != param || param->occurrence.count != 1 ||
        body->match.binder->occurrence.count > 0 || type_is_box(param->type))
        return false;
    FOR_EACH (alt, body->match.alts)
        if (alt.tyvars.count + alt.givens.count > 0)
            return false;
    return body->match.alts.count > 0 && body->match.alts.items[0].con != NULL;
}

typedef struct Joining {
    const Fusion *fusion;
    const Binding *consumer;
    Vars params; /* The new function's, in the consumer's order; that at `input` is not bound. */
    guint constructions;
} Joining;

static Expr *
branch_for(const Joining *joining, const Expr *con)
{
    const Expr *lambda = joining->consumer->value;
    const Alt *alt = lambda->lambda.body->match.alts.items;
    while (alt->con != NULL && alt->con != con->con.con)
        alt++;
    g_auto(Cloner) cloner = cloner_new();
    cloner_instantiate(&cloner, joining->consumer, joining->fusion->consumer->ref.types,
                       (Evidences){0});
    FOR_INDEX (i, joining->params)
        cloner_replace_var(&cloner, lambda->lambda.params.items[i], joining->params.items[i]);
    Bindings aliases = {0};
    FOR_INDEX (i, alt->fields) {
        Expr *arg = con->con.args.items[i];
        if (arg->kind == EXPR_VAR && arg->ref.types.count == 0)
            cloner_replace_var(&cloner, alt->fields.items[i], arg->ref.var);
        else
            VEC_PUSH(aliases, binding_new(clone_binder(&cloner, alt->fields.items[i]), (TyVars){0},
                                          (Givens){0}, arg));
    }
    Expr *body = clone_expr(&cloner, alt->body);
    FOR_EACH (alias, aliases)
        body = type_is_unlifted(alias->var->type)
                   ? expr_force(con->span, alias->var, alias->value, body)
                   : expr_let(con->span, alias->var, alias->value, body);
    return body;
}

static void
consume_result(Expr **place, void *data)
{
    Joining *joining = data;
    Expr *result = *place;
    if (result->kind == EXPR_CON && joining->constructions++ < MOST_CONSTRUCTIONS) {
        *place = branch_for(joining, result);
        return;
    }
    Var *structure = var_new(symbol("t"), result->span, expr_type(result));
    Exprs args = vars_as_args(result->span, joining->params);
    args.items[joining->fusion->input] = expr_var(result->span, structure);
    *place = expr_let(result->span, structure, result,
                      expr_call(result->span, (Expr *)joining->fusion->consumer, args));
}

static void fuse_in(Expr **place, void *data);

static void
define(Fuser *fuser, Fusion *fusion, const Binding *consumer, const Binding *producer, Type *result)
{
    g_auto(Cloner) cloner = cloner_new();
    cloner_instantiate(&cloner, consumer, fusion->consumer->ref.types, (Evidences){0});
    Joining joining = {fusion, consumer, clone_binders(&cloner, consumer->value->lambda.params), 0};
    Expr *lambda = prune_and_count(clone_value_at(producer, fusion->producer));
    expr_replace_tails(&lambda->lambda.body, result, consume_result, &joining);
    Vars params = {0};
    FOR_INDEX (i, joining.params) {
        if (i == fusion->input)
            VEC_APPEND(params, lambda->lambda.params);
        else
            VEC_PUSH(params, joining.params.items[i]);
    }
    lambda->lambda.params = params;

    const char *name = derived_var(producer->var, "", NULL)->name.text->text;
    fusion->var =
        derived_var(consumer->var, lasting_printf("Of%c%s", g_ascii_toupper(name[0]), name + 1),
                    expr_type(lambda));
    Binding *binding = binding_new(fusion->var, (TyVars){0}, (Givens){0}, prune_and_count(lambda));
    Binding *top = fuser->top;
    fuser->top = binding;
    fuser->depth++;
    fuse_in(&binding->value, fuser);
    fuser->depth--;
    fuser->top = top;
    binding->value = prune_and_count(binding->value);
    binding->unused = joining.constructions == 0 || !fusion->recurs;
    if (binding->unused)
        fusion->var = NULL;
    /* One that was made on the way may mention it, even so; `link` drops it otherwise. */
    placement_add(fuser->placement, name_is_imported(&consumer->var->name) ? top : consumer,
                  binding);
}

static Fusion *
fusion_for(Fuser *fuser, const Expr *consumer, guint input, const Expr *producer)
{
    const Expr *outer = consumer->call.function, *inner = producer->call.function;
    guint64 key = map_pair_key(outer->ref.var->name.id, inner->ref.var->name.id);
    for (Fusion *fusion = map_get(&fuser->fusions, key); fusion != NULL; fusion = fusion->next) {
        if (fusion->input == input && types_equal(fusion->consumer->ref.types, outer->ref.types) &&
            types_equal(fusion->producer->ref.types, inner->ref.types)) {
            fusion->recurs = true;
            return fusion;
        }
    }
    Fusion *fusion =
        NEW_WITH(Fusion, outer, inner, input, NULL, false, map_get(&fuser->fusions, key));
    map_put(&fuser->fusions, key, fusion);
    Binding *consuming = outer->ref.var->global->binding,
            *producing = inner->ref.var->global->binding;
    /* A function that is being rewritten has its occurrences out of date. */
    if (fuser->depth < DEEPEST_NESTING && consuming != fuser->top && consuming != producing &&
        expr_node_count(consuming->value) <= LARGEST_PART &&
        expr_node_count(producing->value) <= LARGEST_PART)
        define(fuser, fusion, consuming, producing, expr_type(consumer));
    return fusion;
}

/* The place of what gives the value, after the lets and the cases that have only one branch. */
static Expr **
final_step(Expr **place)
{
    for (;;) {
        Expr *expr = *place;
        if (expr->kind == EXPR_LET && !expr->let.bindings.items[0]->var->occurrence.join_point)
            place = &expr->let.body;
        else if (expr->kind == EXPR_CASE && expr->match.alts.count == 1)
            place = &expr->match.alts.items[0].body;
        else
            return place;
    }
}

static void
put_in_place(Expr **place, void *replacement)
{
    *place = replacement;
}

static void
fuse_call(Fuser *fuser, Expr **place)
{
    const Expr *call = *place;
    const Binding *consumer = definition_of(fuser, call);
    if (consumer == NULL || !pass_may_rewrite(fuser->context, consumer))
        return;
    FOR_INDEX (i, call->call.args) {
        const Expr *arg = call->call.args.items[i];
        Binding *named =
            arg->kind == EXPR_VAR ? map_get(&fuser->producers, arg->ref.var->name.id) : NULL;
        const Expr *producer =
            named != NULL && consumes(consumer, i) ? *final_step(&named->value) : NULL;
        if (producer == NULL || definition_of(fuser, producer) == NULL ||
            (fuser->depth == 0 && invariance_of(fuser->invariants, named->var) == INVARIANT))
            continue;
        const Fusion *fusion = fusion_for(fuser, call, i, producer);
        if (fusion->var == NULL)
            continue;
        Exprs args = VEC_SLICE(call->call.args, 0, i);
        VEC_APPEND(args, producer->call.args);
        VEC_APPEND(args, VEC_FROM(call->call.args, i + 1));
        /* The consumer would at once have run what leads up to the producer's call. */
        *place = named->value;
        binding_touch(fuser->top);
        named->value = absent_value(call->span, named->var->type);
        expr_replace_tails(place, expr_type(call), put_in_place,
                           expr_call(call->span, expr_var(call->span, fusion->var), args));
        fuser->has_fused |= fuser->depth == 0;
        if (fuser->depth == 0)
            pass_report(fuser->context, fuser->top, call->span,
                        "fused `%s` with `%s`, so the %s between them is never built",
                        consumer->var->name.text->text,
                        producer->call.function->ref.var->name.text->text,
                        type_show_argument(named->var->type));
        return;
    }
}

static void
fuse_in(Expr **place, void *data)
{
    Fuser *fuser = data;
    Expr *expr = *place;
    if (expr->kind != EXPR_LET) {
        expr_visit_children(expr, fuse_in, data);
        if (expr->kind == EXPR_CALL)
            fuse_call(fuser, place);
        return;
    }
    FOR_EACH (binding, expr->let.bindings)
        fuse_in(&binding->value, data);
    Binding *binding = expr->let.bindings.items[0];
    const Occurrence *occurrence = &binding->var->occurrence;
    if (!expr->let.recursive && binding->var->type->kind != TYPE_FORALL && occurrence->count == 1 &&
        !occurrence->under_lambda)
        map_put_in(&fuser->arena, &fuser->producers, binding->var->name.id, binding);
    fuse_in(&expr->let.body, data);
}

static bool
is_consumer(const Binding *top)
{
    for (guint i = 0; top->value->kind == EXPR_LAMBDA && i < top->value->lambda.params.count; i++)
        if (consumes(top, i))
            return true;
    return false;
}

static bool
is_among(const Var *var, void *vars)
{
    return map_get(vars, map_address_key(var)) != NULL;
}

static bool
calls_a_consumer(const Turn *turn)
{
    return binding_has(turn->top, HAS_LET) &&
           binding_mentions_any(turn->top, is_among, &((Fuser *)turn->state)->consumers);
}

static void
fuse_binding(const Turn *turn)
{
    Fuser *fuser = turn->state;
    g_auto(Invariants) invariants = {.context = turn->context, .top = turn->top};
    fuser->invariants = &invariants;
    fuser->placement = turn->placement;
    fuser->top = turn->top;
    fuser->has_fused = false;
    fuse_in(&turn->top->value, fuser);
    if (fuser->has_fused)
        turn->top->value = prune_and_count(turn->top->value);
    fuser->invariants = NULL;
}

static void
fuse(PassContext *context, Program *program)
{
    Fuser fuser = {.context = context};
    FOR_EACH_TOP (binding, program->bindings)
        if (binding_synopsis(binding)->nodes <= LARGEST_PART &&
            pass_may_rewrite(context, binding) && is_consumer(binding))
            map_put_in(&fuser.arena, &fuser.consumers, map_address_key(binding->var), binding);
    take_turns(context, program, (Turns){calls_a_consumer, fuse_binding}, &fuser);
    arena_clear(&fuser.arena);
}

const Pass pass_fuse = {
    .name = "fuse",
    .summary = "fuses a recursive producer of any datatype with its only consumer",
    .rewrites = true,
    .applies = target_is_compiled,
    .run = fuse,
};
