/* Decides whether a loop of our own beats the library's functions, which GHC may fuse itself. */
#include "core/query.h"
#include "passes/rewrite/fusion/fuser.h"

/* Our `zipWith f xs (map g ys)` would build its second list, and GHC's does not. */
static bool
has_produced_side(Fuser *fuser, const Expr *call, Form form)
{
    if (form.kind != FORM_PRODUCER ||
        form_produces(form_of(source_of(fuser, call->call.args.items[form.input]))))
        return false;
    FOR_EACH (arg, call->call.args)
        if (form_produces(form_of(source_of(fuser, arg))))
            return true;
    return false;
}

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

/* What a generator gives for each element, past its guards and lets. NULL if that is unknown, and a
 * case if it is a choice. */
static const Expr *
inner_list(Fuser *fuser, const Expr *generator, Form form)
{
    const Expr *atom = form_generator_function(generator, form);
    const Binding *function = atom != NULL ? movable(fuser, atom) : NULL;
    if (function == NULL || function->value->kind != EXPR_LAMBDA)
        return NULL;
    const Expr *body = source_of(fuser, function->value->lambda.body);
    while (body->kind == EXPR_CASE && after_qualifier(body) != NULL)
        body = source_of(fuser, after_qualifier(body));
    return body;
}

/* Our loop would end a pipeline that GHC fuses further. That may be an inner one: in
 * `[i * ord c | i <- [1 .. n], c <- ['a' .. 'z']]` we would walk a list of letters, and in
 * `concat [[i, i + 1] | i <- xs]` each pair. */
static bool
starts_beyond_us(Fuser *fuser, const Expr *call, guint stages)
{
    Form form = form_of(call);
    if (call->kind == EXPR_CAST) /* GHC sees through a newtype. */
        return movable(fuser, expr_without_casts(call)) != NULL;
    if (form.kind == FORM_NONE || form.input < 0 || stages == 0)
        return only_ghc_fuses(call) || !is_short_literal(fuser, call);
    const Expr *source = source_of(fuser, call->call.args.items[form.input]);
    if (form.kind == FORM_GENERATOR) {
        const Expr *inner = inner_list(fuser, call, form);
        bool is_concat = form_generator_function(call, form) == NULL;
        if (is_concat ? form_produces(form_of(source)) && form_of(source).input >= 0
                      : inner != NULL && starts_beyond_us(fuser, inner, stages / 2))
            return true;
    }
    return has_produced_side(fuser, call, form) || starts_beyond_us(fuser, source, stages - 1);
}

static bool
draws_on_shared(Fuser *fuser, const Expr *list, guint stages)
{
    if (stages == 0)
        return false;
    Invariance invariance = invariance_of(fuser->invariants, atom_var(list));
    const Expr *source = source_of(fuser, list);
    Form form = form_of(source);
    /* A choice among lists is no obstacle: each branch gets a loop that GHC can float. */
    bool is_first_stage = source->kind == EXPR_CALL && (!form_produces(form) || form.input < 0);
    if ((invariance == CHOSEN && is_first_stage) ||
        (invariance == INVARIANT && form_produces(form)))
        return true;
    if (source->kind == EXPR_CON)
        return source->con.con == universe->cons &&
               draws_on_shared(fuser, source->con.args.items[1], stages - 1);
    if (form.kind == FORM_APPEND && draws_on_shared(fuser, source->call.args.items[1], stages / 2))
        return true;
    return form_produces(form) && form.input >= 0 &&
           draws_on_shared(fuser, source->call.args.items[form.input], stages - 1);
}

bool
ghc_may_share_input(Fuser *fuser, const Expr *call, Form form)
{
    return draws_on_shared(fuser, call->call.args.items[form.input], MOST_STAGES);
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
    const Expr *function = form_generator_function(call, form);
    return function == NULL || (atom_var(function) != NULL && atom_var(function)->global != NULL);
}

/* Whether, printed as a comprehension, it would draw from a list that is built only for that. */
static bool
builds_inner_list(Fuser *fuser, const Expr *comprehension)
{
    const Expr *body = inner_list(fuser, comprehension, form_of(comprehension));
    if (body == NULL || body->kind == EXPR_CASE)
        return body != NULL;
    Form inner = form_of(body);
    return inner.kind == FORM_GENERATOR && fusion_pays(fuser, body, inner, NULL);
}

bool
is_left_to_ghc(Fuser *fuser, const Expr *call, Form form, const Var *name)
{
    return starts_beyond_us(fuser, call, MOST_STAGES) ||
           (form_produces(form) && g_hash_table_contains(fuser->awaited, name));
}

bool
fusion_pays(Fuser *fuser, const Expr *call, Form form, const Var *name)
{
    if (form.kind == FORM_NONE || form.input < 0)
        return false;
    bool printing = fuser->context->target->is_optimised_again;
    if (!printing && form.kind == FORM_GENERATOR)
        return true;
    if (printing && is_left_to_ghc(fuser, call, form, name))
        return false;
    const Expr *source = source_of(fuser, call->call.args.items[form.input]);
    Form producer = form_of(source);
    /* A chain of ++ is as good as it gets. */
    if (form_produces(producer) && !(form.kind == FORM_APPEND && producer.kind == FORM_APPEND))
        return true;
    /* GHC unrolls a longer literal itself, but not for a loop of ours. */
    if (source->kind == EXPR_CON || is_short_string(fuser, source))
        return is_short_literal(fuser, source) && pays_to_unroll(fuser, call, form);
    if (var_is_known(call->call.function->ref.var, "comprehend") && builds_inner_list(fuser, call))
        return true;
    bool has_loop =
        form.kind == FORM_CONSUMER || var_is_known(call->call.function->ref.var, "concatMap");
    return printing && has_loop && gains_alone(fuser, call);
}
