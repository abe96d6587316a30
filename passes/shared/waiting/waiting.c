/* One walk over a binding finds what each expression holds on to, and what it may end by
 * evaluating. A thunk that walks a stream has to wait if, before its turn comes, something older
 * that holds the same stream is mentioned. */
#include "passes/shared/waiting/waiting.h"

#include "core/query.h"
#include "core/walk.h"
#include "entities/note.h"
#include "facts/demand.h"
#include "facts/flow.h"
#include "passes/shared/library.h"
#include "passes/shared/waiting/marks.h"

/* Variables in scope, each with a bit by its depth. The deepest share the last. */
typedef guint64 Set;

enum {
    OUTSIDE = 1,   /* The bit of a caller's streams, and of a recursion through the top level. */
    CONSTANTS = 2, /* The bit of the streams at the top level. */
    LAST_BIT = 63,
    MOST_WATCHED = 32, /* Further walkers in one scope simply wait. */
};

typedef struct Reach {
    Set holds;      /* The streams that it keeps alive. */
    Set within;     /* The streams that those are parts of. */
    const Var *via; /* The one number through which it holds them all, if there is one. */
    bool walks;     /* Evaluating it may take any number of steps. */
    bool finishes;  /* It surely walks them to the end, and so cannot let go of them early. */
    Set ends_in;    /* The thunks and recursions that may be its last act. */
    Set builds_on;  /* The unevaluated parameters that it mentions. */
} Reach;

typedef struct Standing {
    Reach reach;
    Set own; /* Its bit in `ends_in` and `builds_on`. */
    Vars params;
    guint age, depth;
    bool is_evaluated;
    bool has_had_its_turn; /* It was evaluated before any choice was made. */
    bool has_rival, accumulates, is_open;
} Standing;

DEFINE_VAR_NOTE(Standing, standing)

typedef enum Wait {
    WAITS_FOR_RIVAL = 1 << 0,
    WAITS_IN_TAIL = 1 << 1,
} Wait;

typedef enum Build {
    BUILD_FLAT = 1, /* A number or the like, which holds nothing once it is evaluated. */
    BUILD_STREAM,
    BUILD_OTHER,
} Build;

struct Waiting {
    Marks marks;
    Map readers; /* From a top-level Var to its Reader. */
    Map builds;  /* By the heads of a type and of its arguments. */
    GHashTable *waits;
};

/* What is put back when a scope ends. */
typedef struct Level {
    guint streams, thunks; /* The next free bits. */
    guint watched;
    Set recursions; /* Those that this place is inside. */
} Level;

typedef struct Walk {
    const Target *target;
    Waiting *waiting;
    Marks *marks;
    Arena arena;
    Level level;
    guint age, depth; /* Binders so far; choices, lambdas and thunks around this place. */
    const Var *watched[MOST_WATCHED];
    /* Anywhere in the binding. In `f t = let n = length t in n`, only a caller knows that `t` is a
     * stream, so the Reach of `n` would not tell. */
    bool meets_loop;
} Walk;

static Reach reach_of(Walk *walk, Expr *expr);

/* Sets */

static Set
take_bit(guint *next)
{
    Set bit = (Set)1 << MIN(*next, LAST_BIT);
    ++*next;
    return bit;
}

static Set
bits_below(guint next)
{
    return next > LAST_BIT ? ~(Set)0 : ((Set)1 << next) - 1;
}

static Reach
leave_level(Walk *walk, Level outer, Reach reach)
{
    walk->level = outer;
    reach.holds &= bits_below(outer.streams);
    reach.within &= bits_below(outer.streams);
    reach.ends_in &= bits_below(outer.thunks);
    reach.builds_on &= bits_below(outer.thunks);
    return reach;
}

/* Adds a part that is not the last act. */
static void
include(Reach *whole, Reach part)
{
    if (part.holds != 0) {
        whole->via = whole->holds == 0 || whole->via == part.via ? part.via : NULL;
        whole->finishes = part.finishes && (whole->holds == 0 || whole->finishes);
    }
    whole->holds |= part.holds;
    whole->within |= part.within;
    whole->walks |= part.walks;
    whole->builds_on |= part.builds_on;
}

static bool
are_rivals(const Reach *one, const Reach *other)
{
    return ((one->holds & (other->holds | other->within)) != 0 ||
            (other->holds & one->within) != 0) &&
           (one->via == NULL || one->via != other->via) && !(one->finishes && other->finishes);
}

static bool
reenters(const Walk *walk, const Reach *reach)
{
    return (reach->ends_in & walk->level.recursions) != 0;
}

/* Binders */

/* Finding it out takes a look at every constructor, so it is kept. */
static Build
build_of(Walk *walk, const Type *type)
{
    if (type->kind != TYPE_CON || type_is_callable(type))
        return BUILD_OTHER;
    guint arguments = 0;
    FOR_EACH (arg, type->args)
        arguments = arguments * 31 + (arg->kind == TYPE_CON ? arg->con->name.id : 0);
    guint64 key = map_pair_key(type->con->name.id, arguments);
    Build build = GPOINTER_TO_UINT(map_get(&walk->waiting->builds, key));
    if (build == 0) {
        build = structure_type(type) == NULL ? BUILD_FLAT
                : type_may_stream(type)      ? BUILD_STREAM
                                             : BUILD_OTHER;
        map_put_in(&walk->marks->arena, &walk->waiting->builds, key, GUINT_TO_POINTER(build));
    }
    return build;
}

static bool
is_flat(Walk *walk, const Type *type)
{
    return build_of(walk, type) == BUILD_FLAT;
}

static bool
may_stream(Walk *walk, const Type *type)
{
    return build_of(walk, type) == BUILD_STREAM;
}

static Reach
marked_reach(Walk *walk, const Var *var, Mark marks)
{
    bool shares = (marks & MARK_SHARES) != 0;
    return (Reach){.holds = shares ? OUTSIDE : 0,
                   .via = shares && is_flat(walk, var->type) ? var : NULL,
                   .walks = (marks & MARK_WALKS) != 0,
                   .ends_in = marks & MARK_REENTERS ? OUTSIDE : 0};
}

static Standing *
enter(Walk *walk, Var *var, Reach reach)
{
    Standing *standing = set_standing_note(var, ARENA_NEW(&walk->arena, Standing));
    if (type_is_unlifted(var->type))
        return standing;
    const Type *type = type_body(var->type);
    walk->meets_loop |= reach.walks;
    reach.walks &= reach.holds != 0 || type_is_callable(type);
    if (reach.walks && reach.holds != 0 && !type_is_callable(type)) {
        standing->has_rival = walk->level.watched == MOST_WATCHED;
        if (!standing->has_rival)
            walk->watched[walk->level.watched++] = var;
    }
    if (may_stream(walk, type)) {
        reach.holds |= take_bit(&walk->level.streams);
        reach.via = NULL;
        reach.finishes = false;
    } else if (reach.via == NULL && is_flat(walk, type)) {
        reach.via = var;
    }
    standing->own = take_bit(&walk->level.thunks);
    reach.ends_in |= standing->own;
    standing->reach = reach;
    var->holds_stream = reach.holds != 0 && !may_stream(walk, type);
    standing->age = walk->age;
    standing->depth = walk->depth;
    return standing;
}

/* A function that is only known as a value may loop, and may be the rest of a recursion. */
static Standing *
enter_unknown(Walk *walk, Var *var, Mark marks)
{
    if (type_is_callable(type_body(var->type)))
        marks |= MARK_WALKS | (flow_of(var)->callees_finish ? 0 : MARK_REENTERS);
    return enter(walk, var, marked_reach(walk, var, marks));
}

static void
leave(Walk *walk, const Var *var, const Reach *scope)
{
    const Standing *standing = standing_note(var);
    Wait wait = standing->has_rival && !standing->accumulates ? WAITS_FOR_RIVAL : 0;
    if ((scope->ends_in & standing->own) != 0 && reenters(walk, &standing->reach))
        wait |= WAITS_IN_TAIL;
    if (wait != 0)
        g_hash_table_insert(walk->waiting->waits, (Var *)var, GUINT_TO_POINTER(wait));
}

/* Of a lambda and of those directly inside it, whose body is left in `value`. */
static Vars
leading_params(Walk *walk, Expr **value)
{
    Vars params = {0};
    for (Expr *lambda; (lambda = expr_without_casts(*value))->kind == EXPR_LAMBDA;
         *value = lambda->lambda.body) {
        if (params.count == 0)
            params = VEC_FROM(lambda->lambda.params, 0);
        else
            FOR_EACH (param, lambda->lambda.params)
                VEC_PUSH_IN(&walk->arena, params, param);
    }
    return params;
}

static const Reader *
reader_of(const Walk *walk, const Var *var)
{
    return map_get(&walk->waiting->readers, map_address_key(var));
}

static Vars
params_of(Walk *walk, const Var *function)
{
    if (function == NULL || (function->global != NULL && reader_of(walk, function) == NULL))
        return (Vars){0};
    if (function->global == NULL)
        return standing_note(function)->params;
    Expr *value = function->global->binding->value;
    return leading_params(walk, &value);
}

/* They are given who knows what, such as the rest of a `foldr`. */
static void
let_escape(Walk *walk, Vars params)
{
    FOR_EACH (param, params)
        if (!type_is_unlifted(param->type))
            marks_add(walk->marks, slot_of_var(param),
                      MARK_REENTERS | marks_read(walk->marks, slot_of_unknown(param->type)));
}

/* Mentions */

static bool
is_plain(Walk *walk, const Type *type)
{
    return type->kind == TYPE_CON && type->con->params.count == 0 && is_flat(walk, type);
}

/* Whether a call takes a few steps, apart from its arguments. A dictionary may bring a loop. */
static bool
is_straight(Walk *walk, const Var *function)
{
    const Global *global = function->global;
    if (global->role == ROLE_PRIMITIVE)
        return true;
    return name_is_modelled(&function->name) && global->binding != NULL && !global->loops &&
           type_context(function->type).count == 0 &&
           (global->instance == NULL || is_plain(walk, global->instance->head->args.items[0]));
}

static Reach
reach_of_global(Walk *walk, const Var *var)
{
    const Reader *reader = reader_of(walk, var);
    const Type *type = type_body(var->type);
    if (type_is_callable(type) || var->global->role == ROLE_METHOD) {
        bool recurs = reader != NULL && reader->group == walk->marks->reader->group;
        bool walks = reader == NULL
                         ? !is_straight(walk, var)
                         : recurs || (marks_read(walk->marks, slot_of_var(var)) & MARK_WALKS) != 0;
        return (Reach){.walks = walks,
                       .ends_in = recurs || var->global->role == ROLE_METHOD ? OUTSIDE : 0};
    }
    if (reader == NULL)
        return (Reach){0};
    Reach reach = marked_reach(walk, var,
                               may_stream(walk, type) ? MARK_SHARES
                                                      : marks_read(walk->marks, slot_of_var(var)));
    reach.holds = reach.holds != 0 ? CONSTANTS : 0;
    return reach;
}

/* `finishes` says that this use of it walks to the end. */
static Reach
reach_of_mention(Walk *walk, const Var *var, bool finishes)
{
    const Standing *standing = var->global == NULL ? standing_note(var) : NULL;
    Reach reach = standing != NULL ? standing->reach : reach_of_global(walk, var);
    if (standing != NULL && standing->is_evaluated && !type_is_callable(var->type)) {
        if (is_flat(walk, var->type))
            return (Reach){0};
        reach.ends_in = reach.builds_on = 0;
    }
    reach.finishes |= finishes && !reach.walks;
    for (guint i = 0; reach.holds != 0 && i < walk->level.watched; i++) {
        Standing *walker = standing_note(walk->watched[i]);
        walker->has_rival |= walker != standing && !walker->has_had_its_turn &&
                             (standing == NULL || standing->age <= walker->age) &&
                             are_rivals(&walker->reach, &reach);
    }
    return reach;
}

typedef VEC(Reach) Reaches;

static Reaches
reaches_of(Walk *walk, Exprs args, bool finishes_last, Reach *whole)
{
    Reaches reaches = VEC_SIZED_IN(&walk->arena, Reaches, args.count);
    FOR_EACH (arg, args) {
        bool finishes = finishes_last && arg_at + 1 == args.count && atom_var(arg) != NULL;
        reaches.items[arg_at] =
            finishes ? reach_of_mention(walk, atom_var(arg), true) : reach_of(walk, arg);
        include(whole, reaches.items[arg_at]);
    }
    return reaches;
}

/* What the receiver has to know of one among several values. */
static Mark
marks_among(const Walk *walk, Reaches all, guint index)
{
    const Reach *one = &all.items[index];
    bool shares = false;
    for (guint i = 0; one->holds != 0 && i < all.count && !shares; i++)
        shares = i != index && are_rivals(one, &all.items[i]);
    return (shares ? MARK_SHARES : 0) | (shares && one->walks ? MARK_WALKS : 0) |
           (reenters(walk, one) ? MARK_REENTERS : 0);
}

/* Left lazy, the `acc + f xs` of a loop would be a chain of thunks, each of which holds its `xs`.
 */
static bool
accumulates(const Walk *walk, const Var *function, const Var *param, const Expr *arg)
{
    const Var *var = atom_var(arg);
    bool is_open = function->global != NULL ? function == walk->marks->reader->top->var
                                            : standing_note(function)->is_open;
    if (!is_open || var == NULL || var->global != NULL || var == param ||
        (standing_note(var)->reach.builds_on & standing_note(param)->own) == 0 ||
        standing_note(param)->is_evaluated)
        return false;
    return standing_note(var)->accumulates = true;
}

/* For a function whose code is not at hand. One of the library that asks for a number evaluates it.
 */
static bool
may_return(const Expr *call, const Var *callee, guint index)
{
    const Type *type = expr_type(call->call.args.items[index]);
    if (callee != NULL && var_has_role(callee, ROLE_PRIMITIVE) &&
        callee->global->primitive != PRIMITIVE_LAZY)
        return false;
    if (callee != NULL && flow_of(callee)->callees_finish)
        return false;
    if (type_is_callable(type))
        return true;
    if (callee != NULL && name_is_modelled(&callee->name)) {
        const Type *rest = type_body(callee->type);
        for (guint i = 0; i < index && type_is_function(rest); i++)
            rest = rest->args.items[1];
        if (type_is_function(rest) &&
            (type_is_box(rest->args.items[0]) || type_is_known(rest->args.items[0], "Integer")))
            return false;
    }
    return type_equal(type, expr_type(call));
}

static bool
reads_all(const Expr *call, const Var *callee)
{
    return callee != NULL && callee->global != NULL &&
           (var_as_named(callee)->global->traits & TRAIT_READS_ALL) &&
           type_has_con(expr_type(VEC_LAST(call->call.args)), universe->list);
}

static Reach
reach_of_call(Walk *walk, Expr *call)
{
    const Var *callee = atom_var(call->call.function);
    Reach function = callee != NULL ? reach_of_mention(walk, callee, false)
                                    : reach_of(walk, call->call.function);
    Reach whole = function;
    Reaches args = reaches_of(walk, call->call.args, reads_all(call, callee), &whole);
    VEC_PUSH_IN(&walk->arena, args, function);
    Vars params = params_of(walk, callee);
    FOR_EACH (arg, call->call.args) {
        const Reach *reach = &args.items[arg_at];
        if (reach->holds == 0 && reach->ends_in == 0)
            continue;
        Mark marks = marks_among(walk, args, arg_at);
        bool returned = false;
        if (arg_at < params.count) {
            const Var *param = params.items[arg_at];
            /* GHC's own version of a library function keeps to no order either. */
            if (accumulates(walk, callee, param, arg) ||
                (walk->target->is_printed && !span_is_users(callee->name.span)))
                marks &= MARK_REENTERS;
            marks_add(walk->marks, slot_of_var(param), marks);
            returned = (marks_read(walk->marks, slot_of_var(param)) & MARK_RETURNED) != 0;
        } else {
            if ((marks & MARK_SHARES) && (callee == NULL || !name_is_modelled(&callee->name)))
                marks_add(walk->marks, slot_of_unknown(expr_type(arg)), marks);
            returned = may_return(call, callee, arg_at);
        }
        whole.ends_in |= returned ? reach->ends_in : 0;
    }
    if (params.count > call->call.args.count)
        let_escape(walk, VEC_FROM(params, call->call.args.count));
    return whole;
}

static bool
is_product(const DataCon *con)
{
    return con->owner->constructors.count == 1;
}

static Reach
reach_of_con(Walk *walk, Expr *expr)
{
    Reach whole = {0};
    Reaches args = reaches_of(walk, expr->con.args, false, &whole);
    /* A field's marks reach every value of its type, so it gets none for a mere suspicion. */
    FOR_INDEX (i, args)
        args.items[i].holds &= ~(Set)OUTSIDE;
    for (guint i = 0; is_product(expr->con.con) && i < args.count; i++) {
        Mark marks = marks_among(walk, args, i) & (whole.walks ? EVERY_MARK : MARK_REENTERS);
        if (marks != 0 && !expr->con.con->fields.items[i].strict)
            marks_add(walk->marks,
                      slot_of_field(expr->con.con, i, expr_type(expr->con.args.items[i])), marks);
    }
    return whole;
}

/* Scopes */

/* Also for a thunk. A parameter may share with anything that a local function can see. */
static Reach
reach_of_function(Walk *walk, Expr *value)
{
    Vars params = leading_params(walk, &value);
    Level outer = walk->level;
    walk->age++;
    walk->depth++;
    FOR_EACH (param, params) {
        Mark marks =
            type_is_unlifted(param->type) ? 0 : marks_read(walk->marks, slot_of_var(param));
        Standing *standing = enter_unknown(walk, param, marks);
        standing->reach.builds_on = standing->own;
        standing->reach.within |= marks & MARK_SHARES ? bits_below(outer.streams) : 0;
    }
    Reach body = reach_of(walk, value);
    FOR_EACH (param, params) {
        leave(walk, param, &body);
        if (body.ends_in & standing_note(param)->own)
            marks_add(walk->marks, slot_of_var(param), MARK_RETURNED);
    }
    walk->depth--;
    return leave_level(walk, outer, body);
}

static void
enter_function(Walk *walk, const Binding *binding, Reach reach)
{
    Expr *value = binding->value;
    enter(walk, binding->var, reach)->params = leading_params(walk, &value);
}

static Reach
enter_recursion(Walk *walk, Bindings group)
{
    Level outer = walk->level;
    Reach inside = {.walks = true, .ends_in = take_bit(&walk->level.thunks)}, all = {.walks = true};
    walk->level.recursions |= inside.ends_in;
    FOR_EACH (binding, group)
        enter_function(walk, binding, inside);
    FOR_EACH (binding, group) {
        standing_note(binding->var)->is_open = true;
        Reach reach = reach_of_function(walk, binding->value);
        standing_note(binding->var)->is_open = false;
        include(&all, reach);
        all.ends_in |= reach.ends_in;
    }
    return leave_level(walk, outer, all);
}

static Reach
reach_of_let(Walk *walk, Expr *let)
{
    Level outer = walk->level;
    Bindings bindings = let->let.bindings;
    Reach value = let->let.recursive ? enter_recursion(walk, bindings)
                                     : reach_of_function(walk, bindings.items[0]->value);
    walk->age++;
    FOR_EACH (binding, bindings)
        enter_function(walk, binding, value);
    Reach body = reach_of(walk, let->let.body);
    FOR_EACH (binding, bindings)
        leave(walk, binding->var, &body);
    return leave_level(walk, outer, body);
}

static void
enter_field(Walk *walk, const Alt *alt, guint index, const Reach *whole)
{
    Var *var = alt->fields.items[index];
    bool is_strict = alt->con->fields.items[index].strict || type_is_unlifted(var->type);
    Mark marks = is_product(alt->con) && !is_strict
                     ? marks_read(walk->marks, slot_of_field(alt->con, index, var->type))
                     : 0;
    Standing *standing = enter_unknown(walk, var, marks);
    standing->is_evaluated = is_strict;
    if (may_stream(walk, var->type)) {
        standing->reach.within = whole->holds | whole->within;
        standing->reach.walks |= whole->walks;
    }
}

/* What a call evaluates is out of the way of all that follows the call. A pass that runs before
 * `demand` asks only about an argument that it knows to be needed. */
static void
end_turns_of_arguments(const Walk *walk, const Expr *call)
{
    const Var *callee = atom_var(call->call.function);
    const Signature *signature = callee != NULL ? callee->facts.signature : NULL;
    bool is_unanalysed = callee != NULL && signature == NULL && reader_of(walk, callee) != NULL;
    bool is_saturated = signature != NULL && signature->args.count == call->call.args.count;
    FOR_EACH (arg, call->call.args) {
        const Var *var = atom_var(arg);
        if (var != NULL && var->global == NULL && standing_note(var)->depth == walk->depth &&
            (is_unanalysed || (is_saturated && signature->args.items[arg_at]->strict)))
            standing_note(var)->has_had_its_turn = true;
    }
}

static Reach
reach_of_case(Walk *walk, Expr *match)
{
    Reach scrutinee = reach_of(walk, match->match.scrutinee), whole = {0};
    include(&whole, scrutinee);
    if (match->match.scrutinee->kind == EXPR_CALL)
        end_turns_of_arguments(walk, match->match.scrutinee);
    const Var *var = atom_var(match->match.scrutinee);
    Standing *subject = var != NULL && var->global == NULL ? standing_note(var) : &(Standing){0};
    bool was_evaluated = subject->is_evaluated;
    subject->is_evaluated = true;
    subject->has_had_its_turn |= subject->depth == walk->depth;

    Level outer = walk->level;
    walk->age++;
    scrutinee.ends_in &= type_is_callable(match->match.binder->type) ? ~(Set)0 : 0;
    Standing *binder = enter(walk, match->match.binder, scrutinee);
    binder->is_evaluated = binder->has_had_its_turn = true;
    Level shared = walk->level;
    guint choice = match->match.alts.count > 1;
    walk->depth += choice;
    FOR_INDEX (i, match->match.alts) {
        const Alt *alt = &match->match.alts.items[i];
        FOR_INDEX (j, alt->fields)
            enter_field(walk, alt, j, &binder->reach);
        Reach body = reach_of(walk, alt->body);
        FOR_EACH (field, alt->fields)
            leave(walk, field, &body);
        body = leave_level(walk, shared, body);
        include(&whole, body);
        whole.ends_in |= body.ends_in;
    }
    walk->depth -= choice;
    subject->is_evaluated = was_evaluated;
    return leave_level(walk, outer, whole);
}

static Reach
reach_of(Walk *walk, Expr *expr)
{
    switch (expr->kind) {
    case EXPR_VAR:
        let_escape(walk, params_of(walk, expr->ref.var));
        return reach_of_mention(walk, expr->ref.var, false);
    case EXPR_LITERAL:
        return (Reach){0};
    case EXPR_CON:
        return reach_of_con(walk, expr);
    case EXPR_CALL:
        return reach_of_call(walk, expr);
    case EXPR_LAMBDA: {
        Expr *value = expr;
        let_escape(walk, leading_params(walk, &value));
        return reach_of_function(walk, expr);
    }
    case EXPR_LET:
        return reach_of_let(walk, expr);
    case EXPR_CASE:
        return reach_of_case(walk, expr);
    case EXPR_CAST:
        return reach_of(walk, expr->cast.operand);
    }
    g_assert_not_reached();
}

/* The whole program */

static void
visit(const Target *target, Waiting *waiting, Reader *reader)
{
    Walk walk = {.target = target,
                 .waiting = waiting,
                 .marks = &waiting->marks,
                 .level = {.streams = 2, .thunks = 1, .recursions = OUTSIDE}};
    waiting->marks.reader = reader;
    reader->is_queued = false;
    reader->visits++;
    const Var *var = reader->top->var;
    binding_prefetch(reader->top);
    if (var->global->method != NULL)
        let_escape(&walk, params_of(&walk, var));
    Reach reach = reach_of_function(&walk, reader->top->value);
    if (type_is_callable(type_body(var->type)))
        marks_add(walk.marks, slot_of_var(var), reach.walks || walk.meets_loop ? MARK_WALKS : 0);
    else if (reach.holds != 0)
        marks_add(walk.marks, slot_of_var(var), MARK_SHARES | (reach.walks ? MARK_WALKS : 0));
    arena_clear(&walk.arena);
}

Waiting *
waiting_new(const PassContext *context, Program *program)
{
    Waiting *waiting = g_new0(Waiting, 1);
    Marks *marks = &waiting->marks;
    waiting->waits = g_hash_table_new(NULL, NULL);
    BindingGroups groups = binding_groups(program->bindings);
    FOR_EACH (group, groups) {
        FOR_EACH (top, group.bindings) {
            if (top->unused)
                continue;
            Reader *reader = ARENA_NEW(&marks->arena, Reader);
            *reader = (Reader){.top = top, .group = group_at};
            map_put_in(&marks->arena, &waiting->readers, map_address_key(top->var), reader);
            marks_enqueue(marks, reader);
        }
    }
    FOR_EACH (reader, marks->queue)
        visit(context->target, waiting, reader);
    return waiting;
}

void
waiting_free(Waiting *waiting)
{
    g_hash_table_unref(waiting->waits);
    arena_clear(&waiting->marks.arena);
    g_free(waiting);
}

bool
must_wait(const Waiting *waiting, const Var *var)
{
    return g_hash_table_contains(waiting->waits, var);
}

bool
must_stay_in_tail(const Waiting *waiting, const Var *var)
{
    return (GPOINTER_TO_UINT(g_hash_table_lookup(waiting->waits, var)) & WAITS_IN_TAIL) != 0;
}

bool
field_must_wait(const Waiting *waiting, const Type *product, guint index, const Type *result)
{
    const DataCon *con = product->con->constructors.items[0];
    const Type *field = datacon_field_type(con, index, product->args);
    Mark marks = marks_result(&waiting->marks, slot_of_field(con, index, field));
    return (marks & MARK_WALKS) || ((marks & MARK_REENTERS) && type_equal(field, result));
}
