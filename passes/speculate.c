/* Evaluates early what is cheap and cannot fail, even if it may not be needed.
 *
 * `n + 1` is such a thing if n is. Whole-program knowledge extends that to a parameter that is only
 * ever given cheap values, and to a field that only ever holds them: the greatest set of lets,
 * parameters and fields that is closed under this. Counters and positions then stay out of thunks
 * in code that is lazy in them. */
#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/pass.h"

enum {
    MOST_STEPS = 16, /* In one speculated expression. */
};

/* A let, parameter or field that is cheap until shown otherwise. */
typedef struct Holder {
    bool costly;
    bool useful; /* A parameter that some call gives a computation. */
    VEC(struct Holder *) dependants;
} Holder;

typedef struct Speculator {
    PassContext *context;
    Arena arena;
    GHashTable *holders;   /* From a Var or a Field. */
    GHashTable *functions; /* From a Var to its lambda. */
    GHashTable *evaluated; /* The Vars that a case around this place has evaluated. */
    Binding *top;
} Speculator;

static bool
is_number(const Speculator *speculator, const Type *type)
{
    return (type_is_box(type) && pass_unboxes(speculator->context)) ||
           type_is_known(type, "Integer");
}

static Holder *
add_holder(Speculator *speculator, const void *key)
{
    Holder *holder = ARENA_NEW(&speculator->arena, Holder);
    g_hash_table_insert(speculator->holders, (void *)key, holder);
    return holder;
}

static Holder *
holder_of(const Speculator *speculator, const void *key)
{
    return g_hash_table_lookup(speculator->holders, key);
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
    if (var == NULL
            ? expr_is_constant(atom)
            : type_is_unlifted(var->type) || g_hash_table_contains(speculator->evaluated, var))
        return;
    Holder *source = var != NULL ? holder_of(speculator, var) : NULL;
    if (source == NULL || source->costly)
        spoil(holder);
    else
        VEC_PUSH_IN(&speculator->arena, source->dependants, holder);
}

/* Adding a constant to an Integer. Other arithmetic can make a number grow fast. */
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
        g_hash_table_add(speculator->evaluated, expr->match.binder);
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
        const Field *field = &alt->con->fields.items[i];
        if (field->strict)
            g_hash_table_add(speculator->evaluated, alt->fields.items[i]);
        else if (holder_of(speculator, field) != NULL)
            g_hash_table_insert(speculator->holders, alt->fields.items[i],
                                holder_of(speculator, field));
    }
}

static void
declare_function(Speculator *speculator, const Binding *binding)
{
    if (binding->value->kind != EXPR_LAMBDA)
        return;
    g_hash_table_insert(speculator->functions, binding->var, binding->value);
    FOR_EACH (param, binding->value->lambda.params)
        if (is_number(speculator, param->type))
            add_holder(speculator, param);
}

/* Parameters beyond `args` are given who knows what. */
static void
pass_arguments(Speculator *speculator, const Var *callee, Exprs args)
{
    const Expr *lambda = g_hash_table_lookup(speculator->functions, callee);
    for (guint i = 0; lambda != NULL && i < lambda->lambda.params.count; i++) {
        Holder *holder = holder_of(speculator, lambda->lambda.params.items[i]);
        if (holder == NULL || i >= args.count) {
            spoil(holder);
            continue;
        }
        depend_on_atom(speculator, holder, args.items[i]);
        holder->useful |= atom_var(args.items[i]) != NULL;
    }
}

static void gather(Expr **place, void *data);

static void
gather_case(Speculator *speculator, Expr *expr)
{
    gather(&expr->match.scrutinee, speculator);
    g_hash_table_add(speculator->evaluated, expr->match.binder);
    Var *scrutinee = atom_var(expr->match.scrutinee);
    bool is_news = scrutinee != NULL && scrutinee->type->kind != TYPE_FORALL &&
                   g_hash_table_add(speculator->evaluated, scrutinee);
    FOR_INDEX (i, expr->match.alts) {
        enter_alternative(speculator, &expr->match.alts.items[i]);
        gather(&expr->match.alts.items[i].body, speculator);
    }
    if (is_news)
        g_hash_table_remove(speculator->evaluated, scrutinee);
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
        if (holder_of(speculator, &expr->con.con->fields.items[i]) != NULL)
            depend_on_atom(speculator, holder_of(speculator, &expr->con.con->fields.items[i]),
                           expr->con.args.items[i]);
    for (guint i = 0; expr->kind == EXPR_LET && i < expr->let.bindings.count; i++) {
        const Binding *binding = expr->let.bindings.items[i];
        declare_function(speculator, binding);
        int steps = MOST_STEPS;
        if (!expr->let.recursive && is_number(speculator, binding->var->type))
            depend_on(speculator, add_holder(speculator, binding->var), binding->value, &steps);
    }
    expr_visit_children(expr, gather, data);
}

static bool
is_cheap(const Speculator *speculator, const Var *var)
{
    const Holder *holder = holder_of(speculator, var);
    return holder != NULL && !holder->costly;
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
            if (!is_cheap(speculator, param) || !holder_of(speculator, param)->useful ||
                param->occurrence.count == 0 || !type_is_box(param->type))
                continue;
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
    if (binding == NULL || !is_cheap(speculator, binding->var) || !binding_is_thunk(binding))
        return;
    Var *var = binding->var;
    *place = expr_force(expr->span, var, binding->value, expr->let.body);
    pass_report(speculator->context, speculator->top, var->name.span,
                "evaluates %s at once, since it is cheap and cannot fail",
                var->written ? lasting_printf("`%s`", var->name.text->text) : "this");
}

static void
speculate(PassContext *context, Program *program)
{
    g_autoptr(GHashTable) holders = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) functions = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) evaluated = g_hash_table_new(NULL, NULL);
    Speculator speculator = {
        .context = context, .holders = holders, .functions = functions, .evaluated = evaluated};
    for (guint i = 0; program->main != NULL && i < program->datatypes.count; i++)
        FOR_EACH (con, program->datatypes.items[i]->constructors)
            FOR_INDEX (j, con->fields)
                if (is_number(&speculator, con->fields.items[j].type))
                    add_holder(&speculator, &con->fields.items[j]);
    /* The library has callers outside the program's bindings. */
    FOR_EACH (binding, program->bindings) {
        const Global *global = binding->var->global;
        if (global->role == ROLE_PLAIN && !global->exported && !binding->var->name.in_library)
            declare_function(&speculator, binding);
    }
    FOR_EACH (binding, program->bindings)
        gather(&binding->value, &speculator);
    FOR_EACH (binding, program->bindings) {
        if (!pass_may_rewrite(context, binding))
            continue;
        speculator.top = binding;
        count_occurrences(binding);
        force_cheap(&binding->value, &speculator);
    }
    arena_clear(&speculator.arena);
}

const Pass pass_speculate = {
    .name = "speculate",
    .summary = "evaluates early the arithmetic that is cheap and cannot fail",
    .rewrites = true,
    .applies = pass_is_for_compiling,
    .run = speculate,
};
