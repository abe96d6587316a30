/* Evaluates early what is cheap and cannot fail, even if it may not be needed.
 *
 * `n + 1` is such a thing if n is. Whole-program knowledge extends that to a parameter that is only
 * ever given cheap values, and to a field that only ever holds them: the greatest set of lets,
 * parameters and fields that is closed under this. Counters and positions then stay out of thunks
 * in code that is lazy in them. */
#include "core/query.h"
#include "passes/shared/effects/effects.h"

enum {
    MOST_STEPS = 16, /* In one speculated expression. */
};

/* A let, parameter or field that is cheap until shown otherwise. */
typedef struct Holder {
    bool costly;
    bool useful; /* A parameter that some call gives a computation. */
    VEC(struct Holder *) dependants;
} Holder;

typedef VEC(Holder *) Holders;

/* What is known of a variable. For a local, it is its note. */
typedef struct Known {
    Holder *holder;
    Holders params; /* Of a function; NULL for those that are no numbers. */
    bool evaluated; /* By a case around this place, or by the call that it matches. */
} Known;

DEFINE_VAR_NOTE(Known, holder)

typedef struct Speculator {
    PassContext *context;
    Effects *effects;
    Arena arena;
    Map fields;  /* From a Field to its Holder. */
    Map globals; /* From a Var to its Known. */
    Holders own; /* Those of the lets and parameters in the binding at hand. */
    Binding *top;
} Speculator;

static bool
is_number(const Speculator *speculator, const Type *type)
{
    return (type_is_box(type) && pass_unboxes(speculator->context)) ||
           type_is_known(type, "Integer");
}

static Holders
parameter_holders(Speculator *speculator, const Expr *value)
{
    Vars params = value->kind == EXPR_LAMBDA ? value->lambda.params : (Vars){0};
    Holders holders = VEC_SIZED_IN(&speculator->arena, Holders, params.count);
    FOR_EACH (param, params)
        if (is_number(speculator, param->type))
            holders.items[param_at] = ARENA_NEW(&speculator->arena, Holder);
    return holders;
}

static Known *
known_of(Speculator *speculator, const Var *var)
{
    if (var->global == NULL)
        return holder_note(var);
    Known *known = map_get(&speculator->globals, map_address_key(var));
    if (known != NULL)
        return known;
    known = ARENA_NEW(&speculator->arena, Known);
    map_put_in(&speculator->arena, &speculator->globals, map_address_key(var), known);
    /* The library has callers outside the program's bindings. */
    const Global *global = var->global;
    if (global->role == ROLE_PLAIN && !global->exported && !global->has_unlinked_callers &&
        !name_is_imported(&var->name) && global->binding != NULL)
        known->params = parameter_holders(speculator, global->binding->value);
    return known;
}

static Holder *
hold(Speculator *speculator, const Var *var, Holder *holder)
{
    known_of(speculator, var)->holder = holder;
    if (holder != NULL)
        VEC_PUSH_IN(&speculator->arena, speculator->own, holder);
    return holder;
}

static Holder *
field_holder(const Speculator *speculator, const DataCon *con, guint index)
{
    return map_get(&speculator->fields, map_address_key(&con->fields.items[index]));
}

static void
spoil(Holder *holder)
{
    if (holder == NULL || holder->costly)
        return;
    holder->costly = true;
    FOR_EACH (dependant, holder->dependants)
        spoil(dependant);
}

static void
depend_on_atom(Speculator *speculator, Holder *holder, const Expr *atom)
{
    const Var *var = atom_var(atom);
    if (var == NULL ? expr_is_constant(atom)
                    : type_is_unlifted(var->type) || known_of(speculator, var)->evaluated)
        return;
    Holder *source = var != NULL ? known_of(speculator, var)->holder : NULL;
    if (source == NULL || source->costly)
        spoil(holder);
    else
        VEC_PUSH_IN(&speculator->arena, source->dependants, holder);
}

/* Adding a constant to an Integer. Other arithmetic can make a number grow fast. `go (n - 1) (p *
 * p)` never finishes squaring a `p` that it does not need. */
static bool
is_integer_step(const Expr *call)
{
    const Var *callee = atom_var(call->call.function);
    if (callee == NULL || call->call.args.count != 2 ||
        call->call.args.items[1]->kind != EXPR_LITERAL)
        return false;
    if (var_has_role(callee, ROLE_PRIMITIVE))
        return expr_is_pure_operation(call);
    return var_has_role(callee, ROLE_INSTANCE_METHOD) &&
           type_is_known(callee->global->instance->head->args.items[0], "Integer") &&
           (var_is_known(callee->global->method, "+") || var_is_known(callee->global->method, "-"));
}

static void enter_alternative(Speculator *speculator, const Alt *alt);

/* Makes `holder` cheap only if the expression is. */
static void
depend_on(Speculator *speculator, Holder *holder, const Expr *expr, int *steps)
{
    if (--*steps < 0) {
        spoil(holder);
    } else if (expr_is_atom(expr)) {
        depend_on_atom(speculator, holder, expr);
    } else if (expr->kind == EXPR_CASE) {
        depend_on(speculator, holder, expr->match.scrutinee, steps);
        known_of(speculator, expr->match.binder)->evaluated = true;
        for (guint i = 0; i < expr->match.alts.count && !holder->costly; i++) {
            enter_alternative(speculator, &expr->match.alts.items[i]);
            depend_on(speculator, holder, expr->match.alts.items[i].body, steps);
        }
    } else if (expr->kind == EXPR_CALL &&
               (expr_is_unboxed_operation(expr) || is_integer_step(expr))) {
        FOR_EACH (arg, expr->call.args)
            depend_on_atom(speculator, holder, arg);
    } else if (expr->kind != EXPR_CON) {
        spoil(holder);
    }
}

/* A pattern variable shares its field's holder. */
static void
enter_alternative(Speculator *speculator, const Alt *alt)
{
    FOR_INDEX (i, alt->fields) {
        Known *known = known_of(speculator, alt->fields.items[i]);
        known->evaluated = alt->con->fields.items[i].strict;
        known->holder = known->evaluated ? NULL : field_holder(speculator, alt->con, i);
    }
}

static void
declare_function(Speculator *speculator, const Binding *binding)
{
    Known *known = known_of(speculator, binding->var);
    if (binding->var->global == NULL)
        known->params = parameter_holders(speculator, binding->value);
    FOR_EACH (holder, known->params)
        hold(speculator, binding->value->lambda.params.items[holder_at], holder);
}

/* Parameters beyond `args` are given who knows what. In `map f [undefined]`, no call of `f` shows
 * the argument. */
static void
pass_arguments(Speculator *speculator, const Var *callee, Exprs args)
{
    Holders params = known_of(speculator, callee)->params;
    FOR_INDEX (i, params) {
        Holder *holder = params.items[i];
        if (holder == NULL || i >= args.count) {
            spoil(holder);
            continue;
        }
        depend_on_atom(speculator, holder, args.items[i]);
        holder->useful |= atom_var(args.items[i]) != NULL;
    }
}

static void gather(Expr **place, void *data);

/* The numbers that a call has evaluated once it returns, of those that some thunk mentions. */
static Vars
evaluated_by_call(Speculator *speculator, const Expr *call)
{
    Vars evaluated = {0};
    for (guint i = 0; call->kind == EXPR_CALL && i < call->call.args.count; i++) {
        Var *var = atom_var(call->call.args.items[i]);
        if (var == NULL || var->global != NULL || !var->occurrence.under_thunk ||
            var->occurrence.count < 2 || !is_number(speculator, var->type) ||
            known_of(speculator, var)->evaluated)
            continue;
        CallEffect found = effect_of_call(speculator->effects, call);
        if (i < found.arity && effect_needs_any(found.effect, variable_bit(i)))
            VEC_PUSH_IN(&speculator->arena, evaluated, var);
    }
    return evaluated;
}

static void
gather_case(Speculator *speculator, Expr *expr)
{
    gather(&expr->match.scrutinee, speculator);
    known_of(speculator, expr->match.binder)->evaluated = true;
    Var *scrutinee = atom_var(expr->match.scrutinee);
    Vars news = evaluated_by_call(speculator, expr->match.scrutinee);
    if (scrutinee != NULL && scrutinee->type->kind != TYPE_FORALL &&
        !known_of(speculator, scrutinee)->evaluated)
        news = (Vars){&scrutinee, 1, 0};
    FOR_EACH (var, news)
        known_of(speculator, var)->evaluated = true;
    FOR_INDEX (i, expr->match.alts) {
        enter_alternative(speculator, &expr->match.alts.items[i]);
        gather(&expr->match.alts.items[i].body, speculator);
    }
    FOR_EACH (var, news)
        known_of(speculator, var)->evaluated = false;
}

static void
gather(Expr **place, void *data)
{
    Speculator *speculator = data;
    Expr *expr = *place;
    if (expr->kind == EXPR_CASE) {
        gather_case(speculator, expr);
        return;
    }
    if (expr->kind == EXPR_CALL && expr->call.function->kind == EXPR_VAR) {
        pass_arguments(speculator, expr->call.function->ref.var, expr->call.args);
        FOR_INDEX (i, expr->call.args)
            gather(&expr->call.args.items[i], data);
        return;
    }
    if (expr->kind == EXPR_VAR)
        pass_arguments(speculator, expr->ref.var, (Exprs){0});
    for (guint i = 0; expr->kind == EXPR_CON && i < expr->con.args.count; i++)
        if (field_holder(speculator, expr->con.con, i) != NULL)
            depend_on_atom(speculator, field_holder(speculator, expr->con.con, i),
                           expr->con.args.items[i]);
    for (guint i = 0; expr->kind == EXPR_LET && i < expr->let.bindings.count; i++) {
        const Binding *binding = expr->let.bindings.items[i];
        declare_function(speculator, binding);
        int steps = MOST_STEPS;
        if (!expr->let.recursive && is_number(speculator, binding->var->type))
            depend_on(speculator,
                      hold(speculator, binding->var, ARENA_NEW(&speculator->arena, Holder)),
                      binding->value, &steps);
    }
    expr_visit_children(expr, gather, data);
}

/* NULL unless it is cheap. */
static const Holder *
cheap_holder(const Var *local)
{
    const Holder *holder = holder_note(local)->holder;
    return holder != NULL && !holder->costly ? holder : NULL;
}

/* Forcing a parameter makes it strict, and the other passes then unbox it. */
static void
force_cheap(Expr **place, void *data)
{
    Speculator *speculator = data;
    Expr *expr = *place;
    expr_visit_children(expr, force_cheap, data);
    if (expr->kind == EXPR_LAMBDA) {
        FOR_EACH_REVERSED (param, expr->lambda.params) {
            if (cheap_holder(param) == NULL || !cheap_holder(param)->useful ||
                param->occurrence.count == 0 || !type_is_box(param->type))
                continue;
            binding_touch(speculator->top);
            DataCon *box = param->type->con->constructors.items[0];
            Span span = param->name.span;
            Alt alt = {.con = box,
                       .fields = VEC_OF(Vars, var_new(unboxed_name(param->name.text), span,
                                                      box->fields.items[0].type)),
                       .body = expr->lambda.body};
            expr->lambda.body =
                expr_case(span, expr_var(span, param), var_new(param->name.text, span, param->type),
                          VEC_OF(Alts, alt), expr_type(alt.body));
        }
    }
    const Binding *binding = expr->kind == EXPR_LET ? expr->let.bindings.items[0] : NULL;
    if (binding == NULL || cheap_holder(binding->var) == NULL || !binding_is_thunk(binding))
        return;
    Var *var = binding->var;
    *place = expr_force(expr->span, var, binding->value, expr->let.body);
    pass_report(speculator->context, speculator->top, var->name.span,
                "evaluates %s at once, since it is cheap and cannot fail",
                var->written ? lasting_printf("`%s`", var->name.text->text) : "this");
}

static Holders
gather_top(Speculator *speculator, Binding *top)
{
    Vars binders = binding_open(top)->binders;
    Known *known = ARENA_NEW_ARRAY(&speculator->arena, Known, binders.count);
    FOR_EACH (var, binders)
        set_holder_note(var, &known[var_at]);
    speculator->own = (Holders){0};
    declare_function(speculator, top);
    gather(&top->value, speculator);
    return speculator->own;
}

static bool
some_is_cheap(Holders holders)
{
    FOR_EACH (holder, holders)
        if (!holder->costly)
            return true;
    return false;
}

/* The fields of a library are left out: its user may write `Point undefined 0`. */
static void
speculate(PassContext *context, Program *program)
{
    g_autoptr(Effects) effects = effects_new();
    Speculator speculator = {.context = context, .effects = effects};
    Arena *arena = &speculator.arena;
    for (guint i = 0; program->main != NULL && i < program->datatypes.count; i++)
        FOR_EACH (con, program->datatypes.items[i]->constructors)
            FOR_INDEX (j, con->fields)
                if (is_number(&speculator, con->fields.items[j].type))
                    map_put_in(arena, &speculator.fields, map_address_key(&con->fields.items[j]),
                               ARENA_NEW(arena, Holder));
    Holders *own = ARENA_NEW_ARRAY(arena, Holders, program->bindings.count);
    FOR_EACH_TOP (binding, program->bindings)
        if (!binding->unused)
            own[binding_at] = gather_top(&speculator, binding);
    FOR_EACH_TOP (binding, program->bindings) {
        if (!some_is_cheap(own[binding_at]) || !pass_may_rewrite(context, binding))
            continue;
        speculator.top = binding;
        binding_open(binding);
        force_cheap(&binding->value, &speculator);
    }
    arena_clear(arena);
}

const Pass pass_speculate = {
    .name = "speculate",
    .summary = "evaluates early the arithmetic that is cheap and cannot fail",
    .rewrites = true,
    .applies = target_is_compiled,
    .run = speculate,
};
