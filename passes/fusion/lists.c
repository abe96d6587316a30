/* Fuses pipelines of the library's list functions and comprehensions into one loop.
 *
 * A list that has one use, outside any lambda, is walked at most once. Its producer can then hand
 * each element straight to the consumer's step function, and build no cells. */
#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/fusion/forms.h"
#include "passes/pass.h"

enum {
    LONGEST_LITERAL = 4, /* Each element gets its own call of the step. */
    MOST_STAGES = 12,
};

typedef struct Fuser {
    PassContext *context;
    Binding *top;
    GHashTable *movable; /* From a Var with one use to its Binding. */
    GHashTable *awaited; /* The Vars that are handed to a function of the library. */
    guint stages;
    bool has_fused;
} Fuser;

/* Where elements go: `step x rest` for each, and `end` after the last. Both are atoms. */
typedef struct Sink {
    Expr *step; /* NULL builds a list. */
    Expr *end;
    Type *result;
} Sink;

static void
note_movable(Fuser *fuser, const Expr *let)
{
    Binding *binding = let->let.bindings.items[0];
    const Occurrence *occurrence = &binding->var->occurrence;
    if (!let->let.recursive && occurrence->count == 1 && !occurrence->join_point &&
        binding->var->type->kind != TYPE_FORALL && binding->var->inlining != INLINE_NEVER &&
        (!occurrence->under_lambda || binding->value->kind == EXPR_LAMBDA))
        g_hash_table_insert(fuser->movable, binding->var, binding);
}

static Binding *
movable(const Fuser *fuser, const Expr *atom)
{
    return atom->kind == EXPR_VAR ? g_hash_table_lookup(fuser->movable, atom->ref.var) : NULL;
}

/* What is left is dead, and pruned at the end. */
static Expr *
take_value(Fuser *fuser, Binding *binding)
{
    Expr *value = binding->value;
    binding->value = absent_value(value->span, binding->var->type);
    g_hash_table_remove(fuser->movable, binding->var);
    return value;
}

/* The expression that gives the list, seen through its name and its lets. */
static const Expr *
source_of(Fuser *fuser, const Expr *list)
{
    for (;;) {
        const Binding *binding = movable(fuser, list);
        if (binding != NULL) {
            list = binding->value;
        } else if (list->kind == EXPR_LET) {
            note_movable(fuser, list);
            list = list->let.body;
        } else {
            return list;
        }
    }
}

static bool
is_short_literal(Fuser *fuser, const Expr *list)
{
    for (guint i = 0; i < LONGEST_LITERAL && list->kind == EXPR_CON && list->con.args.count > 0;
         i++)
        list = source_of(fuser, list->con.args.items[1]);
    return list->kind != EXPR_CON || list->con.args.count == 0;
}

static bool
produces(Form form)
{
    return form.kind != FORM_NONE && form.kind != FORM_CONSUMER;
}

static Expr *feed(Fuser *fuser, Expr *list, Sink sink);

static Expr *
bound(Expr *value, const char *name, Expr **atom, Exprs *lets)
{
    Var *var = var_new(symbol(name), value->span, expr_type(value));
    VEC_PUSH(*lets, expr_let(value->span, var, value, NULL));
    return *atom = expr_var(value->span, var);
}

static Expr *
inside(Exprs lets, Expr *body)
{
    FOR_EACH_REVERSED (let, lets) {
        let->let.body = body;
        body = let;
    }
    return body;
}

static Expr *
emit(Span span, Sink sink, Expr *element, Expr *rest)
{
    Exprs args = VEC_OF(Exprs, element, rest);
    return sink.step != NULL ? expr_call(span, sink.step, args)
                             : expr_con(span, universe->cons, sink.result->args, args);
}

static Expr *
step_of(Span span, Sink sink, Exprs *lets)
{
    if (sink.step != NULL)
        return sink.step;
    Vars params = VEC_OF(Vars, var_new(symbol("x"), span, sink.result->args.items[0]),
                         var_new(symbol("rest"), span, sink.result));
    Expr *step = NULL;
    return bound(expr_lambda(span, params,
                             emit(span, sink, expr_var(span, params.items[0]),
                                  expr_var(span, params.items[1]))),
                 "cons", &step, lets);
}

/* The call in its fused form, with its input as a function of a step and an end. */
static Expr *
call_form(Fuser *fuser, Form form, const Expr *call, const Sink *sink)
{
    Span span = call->span;
    Expr *mention = form_mention(form, call, sink != NULL ? sink->result : NULL);
    Exprs args = {0}, lets = {0};
    VEC_APPEND(args, call->call.args);
    if (form.input >= 0) {
        Type *type = expr_type(mention);
        for (int i = 0; i < form.input; i++)
            type = type->args.items[1];
        type = type->args.items[0];
        Var *step = var_new(symbol("step"), span, type->args.items[0]);
        Var *end = var_new(symbol("end"), span, type->args.items[1]->args.items[0]);
        Expr *body = feed(fuser, args.items[form.input],
                          (Sink){expr_var(span, step), expr_var(span, end), end->type});
        bound(expr_lambda(span, VEC_OF(Vars, step, end), body), "feed", &args.items[form.input],
              &lets);
    }
    if (sink != NULL) {
        VEC_PUSH(args, step_of(span, *sink, &lets));
        VEC_PUSH(args, sink->end);
    }
    return inside(lets, expr_call(span, mention, args));
}

/* NULL for `concat`, whose elements are the lists. */
static Expr *
generator_function(const Expr *call, Form form)
{
    return call->call.args.count == 2 ? call->call.args.items[1 - form.input] : NULL;
}

static Expr *
feed_generator(Fuser *fuser, Form form, const Expr *call, Sink sink)
{
    Span span = call->span;
    Expr *list = call->call.args.items[form.input], *function = generator_function(call, form);
    Binding *known = function != NULL ? movable(fuser, function) : NULL;
    Var *element = NULL, *rest = var_new(symbol("rest"), span, sink.result);
    Expr *body = NULL;
    if (known != NULL && known->value->kind == EXPR_LAMBDA &&
        known->value->lambda.params.count == 1) {
        const Expr *lambda = take_value(fuser, known);
        element = lambda->lambda.params.items[0];
        body = lambda->lambda.body;
    } else {
        element = var_new(symbol("x"), span, expr_type(list)->args.items[0]);
        body = expr_var(span, element);
        if (function != NULL)
            body = expr_call(span, function, VEC_OF(Exprs, body));
    }
    Exprs lets = {0};
    body = feed(fuser, body, (Sink){sink.step, expr_var(span, rest), sink.result});
    bound(expr_lambda(span, VEC_OF(Vars, element, rest), body), "step", &sink.step, &lets);
    return inside(lets, feed(fuser, list, sink));
}

/* A list that is there already is walked, unless it can be the tail of the result as it is. */
static Expr *
feed_built_list(Expr *list, Sink sink)
{
    if (sink.step == NULL && sink.end->kind == EXPR_CON)
        return list;
    Span span = list->span;
    Exprs lets = {0};
    bound(list, "list", &list, &lets);
    Type *element = expr_type(list)->args.items[0];
    if (sink.step == NULL)
        return inside(
            lets,
            expr_call(span, expr_ref(span, known_var("++"), VEC_OF(Types, element), (Evidences){0}),
                      VEC_OF(Exprs, list, sink.end)));
    Expr *walk =
        expr_ref(span, known_var("listFold"), VEC_OF(Types, element, sink.result), (Evidences){0});
    return inside(lets, expr_call(span, walk, VEC_OF(Exprs, list, sink.step, sink.end)));
}

static Expr *
feed_let(Fuser *fuser, Expr *let, Sink sink)
{
    note_movable(fuser, let);
    FOR_EACH (binding, let->let.bindings)
        if (binding->var->occurrence.join_point)
            join_point_returns(binding, sink.result);
    FOR_EACH (binding, let->let.bindings)
        if (binding->var->occurrence.join_point)
            binding->value->lambda.body = feed(fuser, binding->value->lambda.body, sink);
    let->let.body = feed(fuser, let->let.body, sink);
    return let;
}

static Expr *
feed_call(Fuser *fuser, Expr *call, Sink sink)
{
    const Var *callee = atom_var(call->call.function);
    if (callee != NULL && callee->occurrence.join_point)
        return call;
    Form form = form_of(call);
    if (!produces(form) || fuser->stages >= MOST_STAGES)
        return feed_built_list(call, sink);
    fuser->stages++;
    if (form.kind == FORM_GENERATOR)
        return feed_generator(fuser, form, call, sink);
    if (form.kind == FORM_PRODUCER)
        return call_form(fuser, form, call, &sink);
    Exprs lets = {0};
    bound(feed(fuser, call->call.args.items[1], sink), "rest", &sink.end, &lets);
    return inside(lets, feed(fuser, call->call.args.items[0], sink));
}

/* foldr step end list, where the list is not built if that can be helped. */
static Expr *
feed(Fuser *fuser, Expr *list, Sink sink)
{
    Binding *named = movable(fuser, list);
    if (named != NULL)
        return feed(fuser, take_value(fuser, named), sink);
    if (list->kind == EXPR_LET)
        return feed_let(fuser, list, sink);
    if (list->kind == EXPR_CALL)
        return feed_call(fuser, list, sink);
    if (list->kind == EXPR_CASE) {
        FOR_INDEX (i, list->match.alts)
            list->match.alts.items[i].body = feed(fuser, list->match.alts.items[i].body, sink);
        list->match.type = sink.result;
        return list;
    }
    if (list->kind != EXPR_CON || !is_short_literal(fuser, list))
        return feed_built_list(list, sink);
    if (list->con.args.count == 0)
        return sink.end;
    Exprs lets = {0};
    Expr *rest = NULL;
    bound(feed(fuser, list->con.args.items[1], sink), "rest", &rest, &lets);
    return inside(lets, emit(list->span, sink, list->con.args.items[0], rest));
}

/* Our loop would end a pipeline that GHC fuses further. */
static bool
starts_beyond_us(Fuser *fuser, const Expr *call)
{
    Form form = form_of(call);
    for (guint i = 0; i < MOST_STAGES && form.kind != FORM_NONE && form.input >= 0; i++) {
        call = source_of(fuser, call->call.args.items[form.input]);
        form = form_of(call);
    }
    return only_ghc_fuses(call) || !is_short_literal(fuser, call);
}

/* With no list to save, a copy of a consumer still calls its function or its dictionary directly.
 */
static bool
gains_alone(const Fuser *fuser, const Expr *call)
{
    Type *type = type_body(fuser->top->var->type), *result = expr_type(call);
    if (!type_is_callable(type) || type_is_known(type, "IO") || type_is_known(result, "IO") ||
        type_is_known(result, "ST"))
        return false;
    FOR_EACH (evidence, call->call.function->ref.evidence)
        if (!type_is_known(evidence->predicate, "Foldable"))
            return evidence->kind == EVIDENCE_INSTANCE;
    const Expr *first = call->call.args.items[0];
    return type_is_function(expr_type(first)) && atom_var(first) != NULL &&
           (movable(fuser, first) != NULL || atom_var(first)->global != NULL);
}

/* Each element of a literal gets a copy of the step, so that has to be small. */
static bool
pays_to_unroll(const Fuser *fuser, const Expr *call, Form form)
{
    if (fuser->top->value->kind != EXPR_LAMBDA || type_is_callable(expr_type(call)))
        return false;
    if (form.kind != FORM_GENERATOR)
        return form.kind == FORM_CONSUMER;
    const Expr *function = generator_function(call, form);
    return function == NULL || (atom_var(function) != NULL && atom_var(function)->global != NULL);
}

static bool pays(Fuser *fuser, const Expr *call, Form form, const Var *name);

/* The only branch that may give elements, if the case reads as a guard or a pattern. */
static const Expr *
after_qualifier(const Expr *match)
{
    const Expr *next = NULL;
    FOR_EACH (alt, match->match.alts) {
        if (alt.body->kind == EXPR_CON && alt.body->con.con == universe->nil)
            continue;
        if (next != NULL)
            return NULL;
        next = alt.body;
    }
    const Type *type = match->match.binder->type;
    bool is_qualifier = match->match.alts.count == 1 || expr_is_atom(match->match.scrutinee) ||
                        type_is_known(type, "Bool") || type_is_unlifted(type);
    return is_qualifier ? next : NULL;
}

/* Whether, printed as a comprehension, it would draw from a list that is built only for that. */
static bool
builds_inner_list(Fuser *fuser, const Expr *comprehension)
{
    const Binding *function = movable(fuser, comprehension->call.args.items[1]);
    if (function == NULL || function->value->kind != EXPR_LAMBDA)
        return false;
    const Expr *body = source_of(fuser, function->value->lambda.body);
    while (body->kind == EXPR_CASE) {
        body = after_qualifier(body);
        if (body == NULL)
            return true;
        body = source_of(fuser, body);
    }
    Form inner = form_of(body);
    return inner.kind == FORM_GENERATOR && pays(fuser, body, inner, NULL);
}

static bool
pays(Fuser *fuser, const Expr *call, Form form, const Var *name)
{
    if (form.kind == FORM_NONE || form.input < 0)
        return false;
    bool printing = fuser->context->purpose == FOR_PRINTING;
    if (!printing && form.kind == FORM_GENERATOR)
        return true;
    if (printing && (starts_beyond_us(fuser, call) ||
                     (produces(form) && g_hash_table_contains(fuser->awaited, name))))
        return false;
    const Expr *source = source_of(fuser, call->call.args.items[form.input]);
    Form producer = form_of(source);
    /* A chain of ++ is as good as it gets. */
    if (produces(producer) && !(form.kind == FORM_APPEND && producer.kind == FORM_APPEND))
        return true;
    /* GHC unrolls a longer literal itself, but not for a loop of ours. */
    if (source->kind == EXPR_CON)
        return is_short_literal(fuser, source) && pays_to_unroll(fuser, call, form);
    if (var_is_known(call->call.function->ref.var, "comprehend") && builds_inner_list(fuser, call))
        return true;
    return printing && form.kind == FORM_CONSUMER && gains_alone(fuser, call);
}

static void
fuse_call(Fuser *fuser, Expr **place, const Var *name)
{
    Expr *call = *place;
    Form form = form_of(call);
    const Var *callee = atom_var(call->call.function);
    if (!pays(fuser, call, form, name)) {
        for (guint i = 0; callee != NULL && ghc_may_fuse_with(callee) && i < call->call.args.count;
             i++)
            if (atom_var(call->call.args.items[i]) != NULL && form.kind == FORM_NONE)
                g_hash_table_add(fuser->awaited, atom_var(call->call.args.items[i]));
        return;
    }
    fuser->stages = 0;
    fuser->has_fused = true;
    Type *type = expr_type(call);
    *place =
        form.kind == FORM_CONSUMER
            ? call_form(fuser, form, call, NULL)
            : feed(fuser, call,
                   (Sink){NULL, expr_con(call->span, universe->nil, type->args, (Exprs){0}), type});
    guint saved = fuser->stages - (form.kind != FORM_CONSUMER);
    if (saved > 0)
        pass_report(fuser->context, fuser->top, call->span,
                    "fused this into one loop, without %u intermediate list%s", saved,
                    saved == 1 ? "" : "s");
    else
        pass_report(fuser->context, fuser->top, call->span, "made this a loop of its own");
}

/* A consumer comes before what it consumes. `name` is the variable that the result is bound to. */
static void fuse_in(Fuser *fuser, Expr **place, const Var *name);

static void
fuse_in_child(Expr **place, void *fuser)
{
    fuse_in(fuser, place, NULL);
}

static void
fuse_in(Fuser *fuser, Expr **place, const Var *name)
{
    if ((*place)->kind == EXPR_CALL)
        fuse_call(fuser, place, name);
    Expr *expr = *place;
    if (expr->kind != EXPR_LET) {
        expr_visit_children(expr, fuse_in_child, fuser);
        return;
    }
    note_movable(fuser, expr);
    fuse_in(fuser, &expr->let.body, name);
    FOR_EACH (binding, expr->let.bindings)
        fuse_in(fuser, &binding->value, binding->var);
}

static void
prune(Binding *top)
{
    top->value = prune_and_count(top->value);
    binding_touch(top);
}

static void
fuse_lists(PassContext *context, Program *program)
{
    FOR_EACH_TOP (binding, program->bindings) {
        if (!pass_may_rewrite(context, binding) ||
            !binding_mentions_any(binding, var_consumes_by_form))
            continue;
        g_autoptr(GHashTable) movables = g_hash_table_new(NULL, NULL);
        g_autoptr(GHashTable) awaited = g_hash_table_new(NULL, NULL);
        binding_open(binding);
        if (!binding->simplified)
            prune(binding);
        Fuser fuser = {context, binding, movables, awaited, 0, false};
        fuse_in(&fuser, &binding->value, NULL);
        if (fuser.has_fused)
            prune(binding);
    }
}

static bool
is_for_ghc(const PassContext *context)
{
    return context->purpose == FOR_PRINTING && pass_is_for_compiling(context);
}

const Pass pass_fuse_lists = {
    .name = "fuse-lists",
    .summary = "makes one loop of a pipeline of list functions and comprehensions",
    .rewrites = true,
    .applies = is_for_ghc,
    .run = fuse_lists,
};

/* The machine's library is ours to inline, so its pipelines have to be caught before that. */
const Pass pass_fuse_lists_early = {
    .name = "fuse-lists",
    .summary = "makes one loop of a pipeline of list functions and comprehensions",
    .rewrites = true,
    .applies = pass_is_for_running,
    .run = fuse_lists,
};
