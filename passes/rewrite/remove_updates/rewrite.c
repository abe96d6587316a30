/* Turns the chosen lets, parameters and fields into functions of (). */
#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/placement.h"
#include "passes/rewrite/remove_updates/by_name.h"

typedef struct Rewriter {
    PassContext *context;
    const ByNameChoice *choice;
    GHashTable *renamed; /* A top-level function keeps its type, so a new one takes its place. */
    Binding *top;
} Rewriter;

static bool
is_chosen(const Rewriter *rewriter, const Var *var)
{
    return var != NULL && g_hash_table_contains(rewriter->choice->vars, var);
}

static Type *
delayed_type(Type *type)
{
    return type_function(tuple_tycon(0)->bare, type);
}

static Expr *
delayed(Expr *value)
{
    return expr_lambda(
        value->span, VEC_OF(Vars, var_new(symbol("u"), value->span, tuple_tycon(0)->bare)), value);
}

/* Without oneShot, -O floats the body out of the lambda and makes it a thunk again. */
static Expr *
delayed_once(Expr *value, Type *type)
{
    Span span = value->span;
    Var *lambda = var_new(symbol("f"), span, delayed_type(type));
    Expr *one_shot = expr_ref(span, known_var("oneShot"), lambda->type->args, (Evidences){0});
    return expr_let(span, lambda, delayed(value),
                    expr_call(span, one_shot, VEC_OF(Exprs, expr_var(span, lambda))));
}

static void
delay_type(Var *var, void *rewriter)
{
    if (is_chosen(rewriter, var))
        var->type = delayed_type(var->type);
}

static Type *
function_type(const Binding *binding, Type *old)
{
    Types params = {0};
    Type *result = type_instantiate(old, types_of_tyvars(binding->tyvars));
    FOR_EACH (param, binding->value->lambda.params) {
        VEC_PUSH(params, param->type);
        result = result->args.items[1];
    }
    return abstracted_type(binding->tyvars, binding->givens, type_functions(params, result));
}

static void
retype_local_functions(Expr *expr, void *data)
{
    const Rewriter *rewriter = data;
    for (guint i = 0; expr->kind == EXPR_LET && i < expr->let.bindings.count; i++) {
        Binding *binding = expr->let.bindings.items[i];
        if (g_hash_table_contains(rewriter->choice->functions, binding->var))
            binding->var->type = function_type(binding, binding->var->type);
    }
}

static void rewrite(Expr **place, void *data);

/* An argument that stops being an atom is bound around the call. */
static void
rewrite_arguments(Rewriter *rewriter, Expr **place, Exprs *args, const DataCon *con, Vars params)
{
    Exprs old = *args;
    *args = VEC_SIZED(Exprs, old.count);
    FOR_INDEX (i, old) {
        Expr *arg = args->items[i] = old.items[i];
        bool by_name = con != NULL ? con->fields.items[i].by_name
                                   : i < params.count && is_chosen(rewriter, params.items[i]);
        bool is_delayed = is_chosen(rewriter, atom_var(arg));
        rewriter->top->changed |= by_name;
        if (by_name ? is_delayed && arg->kind == EXPR_VAR : !is_delayed)
            continue;
        rewrite(&arg, rewriter);
        Expr *value = by_name ? delayed(arg) : arg;
        Var *bound = var_new(symbol("x"), arg->span, expr_type(value));
        args->items[i] = expr_var(arg->span, bound);
        *place = expr_let(arg->span, bound, value, *place);
    }
}

static void
delay_let(Rewriter *rewriter, Binding *binding)
{
    Var *var = binding->var;
    bool asked = rewriter->context->by_name == BY_NAME_ALWAYS;
    binding->value =
        asked ? delayed_once(binding->value, var->type->args.items[1]) : delayed(binding->value);
    var->facts = (Facts){0};
    pass_report(rewriter->context, rewriter->top, var->name.span,
                "%s is now a function, and needs no update",
                var->written ? lasting_printf("`%s`", var->name.text->text) : "this thunk");
}

static void
rewrite(Expr **place, void *data)
{
    Rewriter *rewriter = data;
    Expr *expr = *place;
    if (expr->kind == EXPR_VAR) {
        Var *renamed = g_hash_table_lookup(rewriter->renamed, expr->ref.var);
        if (renamed != NULL)
            *place = expr_ref(expr->span, renamed, expr->ref.types, expr->ref.evidence);
        else if (is_chosen(rewriter, expr->ref.var))
            *place = expr_call(expr->span, expr, VEC_OF(Exprs, expr_unit(expr->span)));
    } else if (expr->kind == EXPR_CAST) {
        Expr *operand = expr->cast.operand;
        rewrite(&operand, data);
        *place = expr_cast(expr->span, expr->cast.kind, expr->cast.con, expr->cast.type, operand);
    } else if (expr->kind == EXPR_CON) {
        rewrite_arguments(rewriter, place, &expr->con.args, expr->con.con, (Vars){0});
    } else if (expr->kind == EXPR_CALL) {
        rewrite_arguments(rewriter, place, &expr->call.args, NULL,
                          parameters_at(rewriter->choice->functions, expr));
        rewrite(&expr->call.function, data);
    } else {
        expr_visit_children(expr, rewrite, data);
        for (guint i = 0; expr->kind == EXPR_LET && i < expr->let.bindings.count; i++)
            if (is_chosen(rewriter, expr->let.bindings.items[i]->var))
                delay_let(rewriter, expr->let.bindings.items[i]);
    }
}

static void
delay_fields(const Rewriter *rewriter, Program *program)
{
    g_autoptr(GHashTable) done = g_hash_table_new(NULL, NULL);
    FOR_EACH (con, rewriter->choice->constructors) {
        for (guint i = 0; !g_hash_table_contains(done, con) && i < con->fields.count; i++) {
            if (!con->fields.items[i].by_name)
                continue;
            con->fields.items[i].type = delayed_type(con->fields.items[i].type);
            pass_report(rewriter->context, NULL, con->name.span,
                        "field %u of `%s` is now a function, and needs no update", i + 1,
                        con->name.text->text);
        }
        g_hash_table_add(done, con);
    }
    /* Text as written may use the constructor in code that Core has dropped. */
    FOR_EACH (binding, program->bindings)
        binding->changed |=
            rewriter->choice->constructors.count > 0 && pass_may_alter(rewriter->context, binding);
}

void
rewrite_by_name(PassContext *context, Program *program, const ByNameChoice *choice)
{
    g_autoptr(GHashTable) renamed = g_hash_table_new(NULL, NULL);
    Rewriter rewriter = {context, choice, renamed, NULL};
    Placement placement = {0};
    delay_fields(&rewriter, program);
    const Bindings *tops = choice->is_everywhere ? &program->bindings : &choice->tops;
    FOR_EACH (binding, *tops) {
        expr_each_binder(binding->value, delay_type, &rewriter);
        expr_each_node(binding->value, retype_local_functions, &rewriter);
        if (!g_hash_table_contains(choice->functions, binding->var))
            continue;
        Var *var = derived_var(binding->var, "", function_type(binding, binding->var->type));
        Binding *moved = binding_new(var, binding->tyvars, binding->givens, binding->value);
        g_hash_table_insert(renamed, binding->var, var);
        g_hash_table_insert(choice->functions, binding->var, moved);
        placement_add(&placement, binding, moved);
        binding->value =
            absent_value(binding->value->span,
                         type_instantiate(binding->var->type, types_of_tyvars(binding->tyvars)));
        binding->changed = true;
    }
    placement_apply(&placement, program);
    FOR_EACH (binding, *tops) {
        rewriter.top = binding;
        binding_touch(binding);
        rewrite(&binding->value, &rewriter);
    }
}
