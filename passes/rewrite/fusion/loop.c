/* Builds the loop for a pipeline: each producer hands its elements straight to the consumer's step
 * function, and builds no cells. */
#include "core/walk.h"
#include "passes/rewrite/fusion/fuser.h"

/* Where elements go: `step x rest` for each, and `end` after the last. Both are atoms. */
typedef struct Sink {
    Expr *step; /* NULL builds a list. */
    Expr *end;
    Type *result;
} Sink;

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

static Expr *
feed_generator(Fuser *fuser, Form form, const Expr *call, Sink sink)
{
    Span span = call->span;
    Expr *list = call->call.args.items[form.input], *function = form_generator_function(call, form);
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
    if (!form_produces(form) || fuser->stages >= MOST_STAGES)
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

static Expr *
feed_string(const Expr *string, Sink sink)
{
    Exprs lets = {0};
    Expr *rest = sink.end;
    FOR_EACH_REVERSED (code, string->literal->chars) {
        Expr *element = expr_literal(string->span, literal_char(known_type("Char"), code));
        bound(emit(string->span, sink, element, rest), "rest", &rest, &lets);
    }
    return inside(lets, rest);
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
    if (is_short_string(fuser, list))
        return feed_string(list, sink);
    if (list->kind != EXPR_CON || !is_short_literal(fuser, list))
        return feed_built_list(list, sink);
    if (list->con.args.count == 0)
        return sink.end;
    Exprs lets = {0};
    Expr *rest = NULL;
    bound(feed(fuser, list->con.args.items[1], sink), "rest", &rest, &lets);
    return inside(lets, emit(list->span, sink, list->con.args.items[0], rest));
}

Expr *
fused_loop(Fuser *fuser, Expr *call, Form form)
{
    fuser->stages = 0;
    if (form.kind == FORM_CONSUMER)
        return call_form(fuser, form, call, NULL);
    Type *type = expr_type(call);
    return feed(fuser, call,
                (Sink){NULL, expr_con(call->span, universe->nil, type->args, (Exprs){0}), type});
}
