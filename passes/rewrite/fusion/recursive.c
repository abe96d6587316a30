/* Fuses a recursive producer of any datatype with its only consumer.
 *
 * For `let t = produce a in consume t b`, with no other use of t, a new function does what
 * `produce` does; but where that would return a constructor, it goes on with the branch of
 * `consume` for it. The same pair of calls then turns up inside, and becomes its recursive call.
 *
 * A middle stage is both, so a pipeline is fused from its source onwards. Each function is copied
 * at the types and instances of its call. */
#include "core/clone.h"
#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/placement.h"
#include "passes/rewrite/fusion/compositions.h"
#include "passes/rewrite/fusion/invariance.h"
#include "passes/rewrite/fusion/shares.h"
#include "passes/shared/moves.h"
#include "passes/shared/static_arguments.h"

enum {
    LARGEST_PART = 250, /* In nodes of Core. */
    LARGEST_SUNK = 40,
    MOST_CONSTRUCTIONS = 6,
    DEEPEST_NESTING = 3,
};

typedef struct Fusion {
    const Expr *consumer, *producer; /* Their mentions, */
    TyVars tyvars;                   /* over these. */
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
    Shares shares;
    Placement *placement;
    Map consumers; /* From a Var to its Binding. */
    Map made;      /* From the id of a new function to whether it is among `placed`. */
    Bindings placed;
    bool is_early;         /* The library's stages are still left to those who fuse lists. */
    Binding *origin, *top; /* Where the walk began, and where it is. */
    guint depth;
    bool has_fused; /* In the origin. */
} Fuser;

/* The definition of a small function that is called with all its arguments at known instances. */
static const Binding *
definition_of(const Fuser *fuser, const Expr *call)
{
    const Expr *head = call->kind == EXPR_CALL ? call->call.function : NULL;
    const Global *global = head != NULL && head->kind == EXPR_VAR ? head->ref.var->global : NULL;
    if (global == NULL || global->binding == NULL ||
        head->ref.var->inlining != INLINE_UNSPECIFIED ||
        (fuser->is_early && (name_is_imported(&head->ref.var->name) || global->generated)))
        return NULL;
    FOR_EACH (evidence, head->ref.evidence)
        if (!evidence_is_closed(evidence))
            return NULL;
    const Binding *binding = global->binding;
    if (!(pass_may_rewrite(fuser->context, binding) || global->copyable) ||
        binding->value->kind != EXPR_LAMBDA ||
        binding->value->lambda.params.count != call->call.args.count)
        return NULL;
    return binding;
}

static bool
is_bang(const Expr *expr)
{
    return expr->kind == EXPR_CASE && expr->match.scrutinee->kind == EXPR_VAR &&
           expr->match.alts.count == 1 && alt_is_default(&expr->match.alts.items[0]);
}

static const Expr *
after_bangs(const Expr *lambda)
{
    const Expr *body = lambda->lambda.body;
    while (is_bang(body))
        body = body->match.alts.items[0].body;
    return body;
}

/* Whether the function begins by taking this parameter apart, and has no other use for it. */
static bool
consumes(const Binding *function, guint input)
{
    const Var *param = function->value->lambda.params.items[input];
    const Expr *body = after_bangs(function->value);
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
    /* A copy of the consumer. Its parameters, but for that at `input`, are the new function's. */
    const Expr *consumer;
    guint constructions;
} Joining;

static Expr *
branch_for(const Joining *joining, const Expr *con)
{
    const Alt *alt = after_bangs(joining->consumer)->match.alts.items;
    while (alt->con != NULL && alt->con != con->con.con)
        alt++;
    g_auto(Cloner) cloner = cloner_new();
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
    const Expr *callee = joining->fusion->consumer;
    Var *structure = var_new(symbol("t"), result->span, expr_type(result));
    Exprs args = vars_as_args(result->span, joining->consumer->lambda.params);
    args.items[joining->fusion->input] = expr_var(result->span, structure);
    *place = expr_let(
        result->span, structure, result,
        expr_call(result->span,
                  expr_ref(callee->span, callee->ref.var, callee->ref.types, callee->ref.evidence),
                  args));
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

/* A filter mentions the rest of its input in both branches, and each needs a producer to fuse. */
static void
sink_producers(Expr **place, void *fuser)
{
    Expr *let = *place;
    expr_visit_children(let, sink_producers, fuser);
    Binding *binding = plain_binding_of(let);
    if (binding != NULL && binding->var->occurrence.count > 1 &&
        binding->var->occurrence.count <= MOST_CONSTRUCTIONS &&
        definition_of(fuser, *final_step(&binding->value)) != NULL &&
        expr_node_count(binding->value) <= LARGEST_SUNK &&
        is_used_once_on_each_path(let->let.body, binding->var))
        *place = let_sunk_to_uses(let);
}

/* The producer, with the consumer's branches for its results. */
static Expr *
joined(Fuser *fuser, Joining *joining, Expr *consumer)
{
    const Fusion *fusion = joining->fusion;
    Expr *producer = prune_and_count(
        clone_value_at(fusion->producer->ref.var->global->binding, fusion->producer));
    expr_replace_tails(&producer->lambda.body, expr_type(consumer->lambda.body), consume_result,
                       joining);
    Expr **match = &consumer->lambda.body;
    while (is_bang(*match))
        match = &(*match)->match.alts.items[0].body;
    *match = producer->lambda.body;
    Vars params = VEC_SLICE(consumer->lambda.params, 0, fusion->input);
    VEC_APPEND(params, producer->lambda.params);
    VEC_APPEND(params, VEC_FROM(consumer->lambda.params, fusion->input + 1));
    Expr *lambda = expr_lambda(producer->span, params, consumer->lambda.body);
    drop_aliases(&lambda);
    lambda = prune_and_count(lambda);
    sink_producers(&lambda, fuser);
    return prune_and_count(lambda);
}

static void fuse_in(Expr **place, void *data);

static void
define(Fuser *fuser, Fusion *fusion, const Binding *consumer, const Binding *producer)
{
    Expr *copy = clone_value_at(consumer, fusion->consumer);
    Joining joining = {fusion, copy, 0};
    Expr *lambda = joined(fuser, &joining, copy);
    const char *name = derived_var(producer->var, "", NULL)->name.text->text;
    fusion->var =
        derived_var(consumer->var, lasting_printf("Of%c%s", g_ascii_toupper(name[0]), name + 1),
                    abstracted_type(fusion->tyvars, (Givens){0}, expr_type(lambda)));
    Binding *binding = binding_new(fusion->var, fusion->tyvars, (Givens){0}, lambda);
    Binding *top = fuser->top;
    /* One that is made on the way may mention it, even if it saves nothing. */
    map_put_in(&fuser->arena, &fuser->made, fusion->var->name.id, ARENA_NEW(&fuser->arena, bool));
    fuser->top = binding;
    fuser->depth++;
    fuse_in(&binding->value, fuser);
    fuser->depth--;
    fuser->top = top;
    binding->value = prune_and_count(binding->value);
    if (joining.constructions == 0 || !fusion->recurs)
        fusion->var = NULL;
}

static Types
types_of_pair(const Expr *consumer, const Expr *producer)
{
    Types types = VEC_COPY(consumer->ref.types);
    VEC_APPEND(types, producer->ref.types);
    return types;
}

/* If so, `*arguments` are the types for the fused function. */
static bool
fits(const Fusion *fusion, Types wanted, Types *arguments)
{
    Types patterns = types_of_pair(fusion->consumer, fusion->producer);
    *arguments = VEC_SIZED(Types, fusion->tyvars.count);
    FOR_EACH (pattern, patterns)
        if (!type_match(pattern, wanted.items[pattern_at], fusion->tyvars, *arguments))
            return false;
    return true;
}

/* A mention of the fused function, or NULL. */
static Expr *
fusion_for(Fuser *fuser, const Expr *consumer, guint input, const Expr *producer)
{
    Expr *outer = consumer->call.function, *inner = producer->call.function;
    guint64 key = map_pair_key(outer->ref.var->name.id, inner->ref.var->name.id);
    Types types = types_of_pair(outer, inner), arguments = {0};
    Fusion *fusion = map_get(&fuser->fusions, key);
    while (fusion != NULL && (fusion->input != input || !fits(fusion, types, &arguments)))
        fusion = fusion->next;
    if (fusion != NULL) {
        fusion->recurs = true;
    } else {
        g_auto(Cloner) cloner = cloner_new();
        TyVars free = types_free_variables(types), tyvars = clone_tyvars(&cloner, free);
        arguments = types_of_tyvars(free);
        fusion = NEW_WITH(Fusion, clone_expr(&cloner, outer), clone_expr(&cloner, inner), tyvars,
                          input, .next = map_get(&fuser->fusions, key));
        map_put(&fuser->fusions, key, fusion);
        Binding *consuming = outer->ref.var->global->binding,
                *producing = inner->ref.var->global->binding;
        /* A function that is being rewritten has its occurrences out of date. */
        if (fuser->depth < DEEPEST_NESTING && consuming != fuser->top &&
            producing != fuser->origin && consuming != fuser->origin &&
            expr_node_count(consuming->value) <= LARGEST_PART &&
            expr_node_count(producing->value) <= LARGEST_PART)
            define(fuser, fusion, consuming, producing);
    }
    return fusion->var != NULL ? expr_ref(consumer->span, fusion->var, arguments, (Evidences){0})
                               : NULL;
}

static void
put_in_place(Expr **place, void *replacement)
{
    *place = replacement;
}

static bool
is_better_built(Fuser *fuser, const Var *structure, const Expr *producer)
{
    return invariance_of(fuser->invariants, structure) == INVARIANT ||
           (may_be_shared(&fuser->shares, structure) &&
            !produces_steadily(definition_of(fuser, producer)));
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
            (fuser->depth == 0 && is_better_built(fuser, named->var, producer)))
            continue;
        Expr *fused = fusion_for(fuser, call, i, producer);
        if (fused == NULL)
            continue;
        Exprs args = VEC_SLICE(call->call.args, 0, i);
        VEC_APPEND(args, producer->call.args);
        VEC_APPEND(args, VEC_FROM(call->call.args, i + 1));
        /* The consumer would at once have run what leads up to the producer's call. */
        *place = named->value;
        binding_touch(fuser->top);
        named->value = absent_value(call->span, named->var->type);
        expr_replace_tails(place, expr_type(call), put_in_place,
                           expr_call(call->span, fused, args));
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

/* Those that only led to a longer fusion are left out. */
static void
place_if_new(Expr *mention, void *data)
{
    Fuser *fuser = data;
    const Var *var = mention->ref.var;
    bool *is_placed = map_get(&fuser->made, var->name.id);
    if (is_placed == NULL || *is_placed)
        return;
    *is_placed = true;
    Binding *binding = var->global->binding;
    placement_add(fuser->placement, fuser->origin, binding);
    VEC_PUSH_IN(&fuser->arena, fuser->placed, binding);
    expr_each_mention(binding->value, place_if_new, fuser);
}

static bool
is_compose(const Var *var, G_GNUC_UNUSED void *unused)
{
    return var_is_known(var, ".");
}

static void
fuse_binding(const Turn *turn)
{
    Fuser *fuser = turn->state;
    g_auto(Invariants) invariants = {.context = turn->context, .top = turn->top};
    fuser->invariants = &invariants;
    fuser->placement = turn->placement;
    fuser->origin = fuser->top = turn->top;
    fuser->has_fused = false;
    Expr *written = turn->top->value;
    if (fuser->is_early && binding_mentions_any(turn->top, is_compose, NULL)) {
        g_auto(Cloner) cloner = cloner_new();
        Expr *copy = clone_expr(&cloner, written);
        open_compositions(&copy, &fuser->consumers);
        turn->top->value = prune_and_count(copy);
    }
    if (turn->context->target->is_optimised_again)
        shares_inspect(&fuser->shares, turn->top);
    fuse_in(&turn->top->value, fuser);
    turn->top->value = fuser->has_fused ? prune_and_count(turn->top->value) : written;
    if (fuser->has_fused)
        expr_each_mention(turn->top->value, place_if_new, fuser);
    fuser->invariants = NULL;
}

/* GHC can inline a function whose loop is local, and then knows the functions that it is given. */
static void
make_loop_local(Binding *binding)
{
    const Binding *local = as_local_loop(binding, &(guint64){0});
    if (local == NULL)
        return;
    binding->value = local->value;
    binding_touch(binding);
}

static void
fuse_all(PassContext *context, Program *program, bool is_early)
{
    Fuser fuser = {.context = context, .shares.program = program, .is_early = is_early};
    FOR_EACH_TOP (binding, program->bindings)
        if (binding_synopsis(binding)->nodes <= LARGEST_PART &&
            pass_may_rewrite(context, binding) && is_consumer(binding))
            map_put_in(&fuser.arena, &fuser.consumers, map_address_key(binding->var), binding);
    take_turns(context, program, (Turns){calls_a_consumer, fuse_binding}, &fuser);
    for (guint i = 0; context->target->trusts_ghc && i < fuser.placed.count; i++)
        make_loop_local(fuser.placed.items[i]);
    arena_clear(&fuser.shares.arena);
    arena_clear(&fuser.arena);
}

static void
fuse(PassContext *context, Program *program)
{
    fuse_all(context, program, false);
}

static void
fuse_stages(PassContext *context, Program *program)
{
    fuse_all(context, program, true);
}

const Pass pass_fuse = {
    .name = "fuse",
    .summary = "fuses a recursive producer of any datatype with its only consumer",
    .rewrites = true,
    .applies = target_is_compiled,
    .run = fuse,
};

const Pass pass_fuse_stages = {
    .name = "fuse-stages",
    .family = "fuse",
    .summary = "fuses a pipeline of the user's recursive functions, as it is written",
    .rewrites = true,
    .applies = target_is_compiled,
    .run = fuse_stages,
};
