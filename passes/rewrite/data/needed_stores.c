/* Evaluates the numbers that a loop accumulates in a tuple or a record, where all its callers
 * surely need them. They may cost anything, and may fail.
 *
 *   mean xs = s / n  where (s, n) = foldl (\(s, n) x -> (s + x, n + 1)) (0, 0) xs
 *
 * GHC analyses a function without its callers, and so takes each field of its result to be lazy. */
#include "core/clone.h"
#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/pass.h"
#include "passes/rewrite/data/field_needs.h"
#include "passes/rewrite/data/needed_references.h"
#include "passes/rewrite/data/owed.h"
#include "passes/rewrite/data/products.h"
#include "passes/shared/library.h"

typedef struct Finder {
    PassContext *context;
    const Program *program;
    Arena arena;
    Map values;  /* The bindings of the lets that are not recursive. */
    Map results; /* For a function: the FieldSet that all the calls seen so far need. */
    guint noted; /* How many top-level bindings have all their lets in `values`. */
    Binding *top;
    Bindings changed;
} Finder;

static void walk(Finder *finder, Expr **place, FieldSet fields);

static bool
is_array(const Type *type)
{
    return type_is_known(type, "Array") || type_is_known(type, "UArray");
}

static FieldSet
arrays_among(const Type *product, FieldSet fields)
{
    const DataCon *con = product->con->constructors.items[0];
    FOR_INDEX (i, con->fields)
        if (!is_array(datacon_field_type(con, i, product->args)))
            fields &= ~field_bit(i);
    return fields;
}

/* Other fields may be streams, which have to wait for their turn. */
static FieldSet
numbers_among(const Type *type, FieldSet fields)
{
    FieldSet numbers = 0;
    const DataCon *con = type_is_product(type) ? type->con->constructors.items[0] : NULL;
    if (con == NULL || con->existentials.count + con->context.count > 0 || !con_is_nameable(con))
        return 0;
    FOR_EACH (field, con->fields) {
        const Type *held = datacon_field_type(con, field_at, type->args);
        if (!field.strict &&
            (type_is_box(held) || type_is_known(held, "Integer") || is_array(held)))
            numbers |= field_bit(field_at);
    }
    return fields & numbers;
}

static Expr *
forcing(Expr *atom, Expr *body)
{
    const Var *var = atom_var(atom);
    return var == NULL
               ? body
               : expr_force(atom->span, var_new(var->name.text, atom->span, expr_type(atom)), atom,
                            body);
}

typedef struct Forcing {
    const Finder *finder;
    FieldSet fields;
} Forcing;

static void
force_argument(const Finder *finder, Expr **argument, Expr **around)
{
    Expr *atom = *argument;
    if (finder->context->watches_needs) {
        watch_operand((*around)->span, argument, around);
        return;
    }
    Binding *own = atom->kind == EXPR_VAR ? map_get(&finder->values, atom->ref.var->name.id) : NULL;
    if (own == NULL || own->var->written || own->var->occurrence.count != 1 ||
        own->var->occurrence.under_lambda || own->var->type->kind == TYPE_FORALL) {
        *around = forcing(atom, *around);
        return;
    }
    Var *value = var_new(own->var->name.text, own->var->name.span, own->var->type);
    *argument = expr_var(atom->span, value);
    *around = expr_force(atom->span, value, own->value, *around);
    own->value = absent_value(atom->span, value->type);
}

static void
force_fields(Expr **place, void *data)
{
    FieldSet fields = ((const Forcing *)data)->fields;
    Expr *value = *place;
    Span span = value->span;
    if (value->kind == EXPR_CON) {
        for (guint i = value->con.args.count; i-- > 0;)
            if (fields & field_bit(i))
                force_argument(((const Forcing *)data)->finder, &value->con.args.items[i], place);
        return;
    }
    Type *type = expr_type(value);
    Var *whole = var_new(symbol("r"), span, type);
    Alt alt = {type->con->constructors.items[0], .body = expr_var(span, whole)};
    FOR_INDEX (i, alt.con->fields)
        VEC_PUSH(alt.fields,
                 var_new(symbol("n"), span, datacon_field_type(alt.con, i, type->args)));
    if (((const Forcing *)data)->finder->context->watches_needs) {
        alt.body = expr_con(span, alt.con, type->args, vars_as_args(span, alt.fields));
        force_fields(&alt.body, data);
        fields = 0;
    }
    FOR_EACH_REVERSED (field, alt.fields)
        if (fields & field_bit(field_at))
            alt.body = forcing(expr_var(span, field), alt.body);
    *place = expr_case(span, value, whole, VEC_OF(Alts, alt), type);
}

static void
report(Finder *finder, Span span, const char *loop, FieldSet fields)
{
    VEC_PUSH_IN(&finder->arena, finder->changed, finder->top);
    int count = __builtin_popcount(fields);
    report_need(finder->context, finder->top, span,
                lasting_printf(
                    "evaluates %d value%s at each turn of `%s`, since every caller surely needs %s",
                    count, count == 1 ? "" : "s", loop, count == 1 ? "it" : "them"));
}

static void
note_value(Expr *expr, void *data)
{
    Finder *finder = data;
    if (expr->kind == EXPR_LET && !expr->let.recursive)
        map_put_in(&finder->arena, &finder->values, expr->let.bindings.items[0]->var->name.id,
                   expr->let.bindings.items[0]);
}

/* The walk has not come to a step yet, nor to what that calls. */
static void
note_all_values(Finder *finder)
{
    for (; finder->noted < finder->program->bindings.count; finder->noted++)
        expr_each_node(finder->program->bindings.items[finder->noted]->value, note_value, finder);
}

/* Folds */

static bool
is_left_fold(const Var *var, G_GNUC_UNUSED void *unused)
{
    return var_has_role(var, ROLE_INSTANCE_METHOD) &&
           (var_is_known(var->global->method, "foldl") ||
            var_is_known(var->global->method, "foldl'")) &&
           type_has_con(var->global->instance->head->args.items[0], universe->list);
}

/* Follows aliases, and leaves `*mention` at the function's own. */
static const Binding *
function_named(const Finder *finder, Expr **mention)
{
    const Var *var = (*mention)->kind == EXPR_VAR ? (*mention)->ref.var : NULL;
    if (var == NULL || name_is_imported(&var->name))
        return NULL;
    const Binding *binding =
        var->global != NULL ? var->global->binding : map_get(&finder->values, var->name.id);
    if (binding == NULL || binding->value->kind == EXPR_LAMBDA)
        return binding;
    *mention = binding->value;
    return var->global == NULL && binding->tyvars.count == 0 ? function_named(finder, mention)
                                                             : NULL;
}

static void
force_in_fold(Finder *finder, Expr **place, FieldSet fields)
{
    Expr *call = *place, *step = call->call.args.items[0];
    Expr *mention = step;
    const Binding *function = function_named(finder, &mention);
    if (function == NULL || function->value->lambda.params.count != 2)
        return;
    note_all_values(finder);
    Type *type = expr_type(call);
    /* At its instances, an overloaded step has methods whose needs are known. */
    Expr *lambda = function->value;
    if (function->givens.count > 0) {
        lambda = clone_value_at(function, mention);
        expr_each_node(lambda, note_value, finder);
    }
    fields = fields_needed_throughout(&finder->values, lambda, numbers_among(type, fields));
    if (fields == 0)
        return;
    const Expr *fold = call->call.function;
    Span span = fold->span;
    Var *strict =
        fold->ref.var->global->instance->methods.items[known_var("foldl'")->global->method_index];
    if (!finder->context->watches_needs)
        call->call.function = expr_ref(span, strict, fold->ref.types, fold->ref.evidence);
    report(finder, span, var_as_named(fold->ref.var)->name.text->text, fields);
    if (function->var == step->ref.var && function->var->global == NULL &&
        function->var->occurrence.count == 1 && function->tyvars.count == 0) {
        expr_each_tail(&function->value->lambda.body, force_fields, &(Forcing){finder, fields});
        return;
    }
    Type *element = expr_type(call->call.args.items[2])->args.items[0];
    Vars params =
        VEC_OF(Vars, var_new(symbol("acc"), span, type), var_new(symbol("x"), span, element));
    Expr *body = expr_call(span, step, vars_as_args(span, params));
    force_fields(&body, &(Forcing){finder, fields});
    /* The step needs its array anyway, and this lets `update-in-place` see that. */
    Expr *given = expr_var(span, params.items[0]);
    if (arrays_among(type, fields) != 0 && !finder->context->watches_needs) {
        force_fields(&given, &(Forcing){finder, arrays_among(type, fields)});
        body = expr_force(span, var_new(symbol("acc"), span, type), given, body);
    }
    Var *own = var_new(symbol("step"), span, expr_type(step));
    call->call.args.items[0] = expr_var(span, own);
    *place = expr_let(span, own, expr_lambda(span, params, body), call);
}

/* Loops */

typedef struct Loop {
    const Binding *function;
    const Finder *finder;
    FieldSet fields, forced;
    guint mentions, tail_calls;
} Loop;

static void
count_mention(Expr *mention, void *data)
{
    Loop *loop = data;
    loop->mentions += mention->ref.var == loop->function->var;
}

static void
count_tail_call(Expr **place, void *data)
{
    Loop *loop = data;
    const Expr *tail = *place;
    loop->tail_calls += tail->kind == EXPR_CALL &&
                        atom_var(tail->call.function) == loop->function->var &&
                        tail->call.args.count == loop->function->value->lambda.params.count;
}

static bool
is_lazy_parameter(const Loop *loop, const Expr *atom, FieldSet fields)
{
    const Binding *alias =
        atom->kind == EXPR_VAR ? map_get(&loop->finder->values, atom->ref.var->name.id) : NULL;
    if (alias != NULL)
        return is_lazy_parameter(loop, alias->value, fields);
    FOR_EACH (param, loop->function->value->lambda.params)
        if (atom->kind == EXPR_VAR && atom->ref.var == param)
            return param->facts.demand != NULL &&
                   (!param->facts.demand->strict ||
                    (fields & ~strict_fields_of(param->facts.demand)) != 0);
    return false;
}

/* The loop is then plainly strict in those accumulators, if each turn needs the one before. */
static void
force_at_exit(Expr **place, void *data)
{
    Loop *loop = data;
    const Expr *exit = *place;
    FieldSet fields = is_lazy_parameter(loop, exit, loop->fields) ? loop->fields : 0;
    for (guint i = 0; exit->kind == EXPR_CON && i < exit->con.args.count; i++)
        if (is_lazy_parameter(loop, exit->con.args.items[i], 0))
            fields |= loop->fields & field_bit(i);
    if (fields != 0)
        force_fields(place, &(Forcing){loop->finder, fields});
    loop->forced |= fields;
}

/* References */

static bool
is_run(const Var *var, G_GNUC_UNUSED void *unused)
{
    return var_is_known(var, "runST");
}

static void
force_in_run(Finder *finder, const Expr *call, FieldSet fields)
{
    note_all_values(finder);
    if (force_in_references(finder->context, finder->top, &finder->values, call,
                            call->call.args.count == 1 ? fields : 0))
        VEC_PUSH_IN(&finder->arena, finder->changed, finder->top);
}

/* The walk: callers come before what they call */

static void
note_need(Finder *finder, const Var *function, FieldSet fields)
{
    if (name_is_imported(&function->name) ||
        (function->global == NULL && function->occurrence.arity == 0))
        return;
    FieldSet *known = map_get(&finder->results, function->name.id);
    if (known != NULL)
        *known &= fields;
    else
        map_put_in(&finder->arena, &finder->results, function->name.id,
                   ARENA_NEW_COPY(&finder->arena, FieldSet, &fields));
}

static void
walk_function(Finder *finder, Binding *function, bool is_recursive)
{
    const FieldSet *known = map_get(&finder->results, function->var->name.id);
    Expr **body = &function->value->lambda.body;
    Loop loop = {function, finder, .fields = known != NULL ? *known : 0};
    if (loop.fields != 0 && is_recursive) {
        expr_each_mention(*body, count_mention, &loop);
        expr_each_tail(body, count_tail_call, &loop);
        loop.fields = loop.mentions == loop.tail_calls ? loop.fields : 0;
    }
    walk(finder, body, loop.fields);
    if (!is_recursive || loop.fields == 0 || !pass_may_rewrite(finder->context, finder->top))
        return;
    loop.fields = numbers_among(expr_type(*body), loop.fields);
    expr_each_tail(body, force_at_exit, &loop);
    if (loop.forced != 0)
        report(finder, function->var->name.span, function->var->name.text->text, loop.forced);
}

static void
walk_group(Finder *finder, Bindings bindings, bool is_recursive)
{
    FOR_EACH (binding, bindings) {
        Var *var = binding->var;
        if (var->global != NULL)
            finder->top = binding;
        if (bindings.count > 1)
            note_need(finder, var, 0);
        if (binding->value->kind == EXPR_LAMBDA)
            walk_function(finder, binding, is_recursive);
        else
            walk(finder, &binding->value,
                 is_recursive || binding->givens.count > 0 || var->global != NULL
                     ? 0
                     : strict_fields_of(var->facts.demand));
    }
}

static void
walk_child(Expr **place, void *finder)
{
    walk(finder, place, 0);
}

static FieldSet
fields_needed_by(const Expr *match)
{
    FieldSet fields = 0;
    if (match->match.alts.count == 1 && type_is_product(match->match.binder->type))
        FOR_EACH (field, match->match.alts.items[0].fields)
            if (field->facts.demand != NULL && field->facts.demand->strict &&
                field->facts.demand->uses != NEVER)
                fields |= field_bit(field_at);
    return fields;
}

/* `fields` are surely needed of its value. A call with too few arguments gives no product. */
static void
walk(Finder *finder, Expr **place, FieldSet fields)
{
    Expr *expr = *place;
    if (expr->kind == EXPR_VAR) {
        note_need(finder, expr->ref.var, 0);
    } else if (expr->kind == EXPR_LET) {
        note_value(expr, finder);
        walk(finder, &expr->let.body, fields);
        walk_group(finder, expr->let.bindings, expr->let.recursive);
    } else if (expr->kind == EXPR_CASE) {
        walk(finder, &expr->match.scrutinee, fields_needed_by(expr));
        FOR_INDEX (i, expr->match.alts)
            walk(finder, &expr->match.alts.items[i].body, fields);
    } else if (expr->kind == EXPR_CALL && expr->call.function->kind == EXPR_VAR) {
        Var *callee = expr->call.function->ref.var;
        guint arity = callee->global != NULL ? var_arity(callee) : callee->occurrence.arity;
        note_need(finder, callee, arity == expr->call.args.count ? fields : 0);
        FOR_INDEX (i, expr->call.args)
            walk(finder, &expr->call.args.items[i], 0);
        if (fields != 0 && expr->call.args.count == 3 && is_left_fold(callee, NULL) &&
            pass_may_rewrite(finder->context, finder->top))
            force_in_fold(finder, place, fields);
        if (is_run(callee, NULL) && pass_may_rewrite(finder->context, finder->top))
            force_in_run(finder, expr, fields);
    } else {
        expr_visit_children(expr, walk_child, finder);
    }
}

static bool
gives_numbers(const Var *var)
{
    const Type *type = type_body(var->type);
    if (!type_is_function(type))
        return false;
    while (type_is_function(type))
        type = type->args.items[1];
    return !type_is_box(type) && numbers_among(type, ~(FieldSet)0) != 0;
}

static void
needed_stores(PassContext *context, Program *program)
{
    Finder finder = {.context = context, .program = program};
    bool has_loops = false;
    FOR_EACH_TOP (top, program->bindings)
        has_loops = has_loops || gives_numbers(top->var) || binding_has_let(top, gives_numbers) ||
                    binding_mentions_any(top, is_run, NULL);
    if (!has_loops)
        return;
    FOR_EACH (top, program->bindings)
        if (top->var->global->method != NULL || var_is_called_from_outside(program, top->var))
            note_need(&finder, top->var, 0);
    BindingGroups groups = binding_groups(program->bindings);
    FOR_EACH_REVERSED (group, groups) {
        FOR_EACH (binding, group.bindings)
            binding_open(binding);
        walk_group(&finder, group.bindings, group.recursive);
    }
    FOR_EACH (top, finder.changed) {
        top->value = prune_and_count(top->value);
        binding_touch(top);
    }
    arena_clear(&finder.arena);
}

const Pass pass_needed_stores = {
    .name = "needed-stores",
    .summary = "evaluates the numbers that a loop accumulates, where its callers surely need them",
    .rewrites = true,
    .needs = FACT_DEMANDS,
    .keeps = FACT_DEMANDS,
    .applies = target_is_compiled,
    .run = needed_stores,
};
