/* An array of numbers whose cells are all full and cheap becomes an unboxed one. */
#include "core/query.h"
#include "passes/rewrite/data/tabulation.h"
#include "passes/rewrite/data/targets.h"
#include "passes/rewrite/data/types/flow.h"
#include "passes/shared/library.h"
#include "passes/shared/mentions.h"
#include "rename/module.h"

/* The user's `range` need not give each cell. */
static bool
is_plain_index(const Type *type)
{
    bool is_plain = type->kind == TYPE_CON && type->con->sort == TYCON_TUPLE;
    FOR_EACH (part, type->args)
        is_plain &= is_plain_index(part);
    return is_plain || type_is_known(type, "Int") || type_is_known(type, "Char");
}

bool
is_array_of_numbers(const Type *type)
{
    return type_is_known(type, "Array") && type->closed && has_array_package() &&
           is_plain_index(type->args.items[0]) &&
           (type_is_known(type->args.items[1], "Int") ||
            type_is_known(type->args.items[1], "Double"));
}

bool
has_unboxed_form(const Var *var)
{
    static const char *const names[] = {"!",      "//",    "bounds",    "indices",    "elems",
                                        "assocs", "accum", "listArray", "accumArray", "array"};
    for (gsize i = 0; var->name.is_known && i < G_N_ELEMENTS(names); i++)
        if (var_is_known(var, names[i]))
            return true;
    return false;
}

static const Expr *
definition_of(const Flow *flow, const Expr *expr)
{
    const Expr *value = expr->kind == EXPR_LET   ? expr->let.body
                        : expr->kind == EXPR_VAR ? map_get(&flow->values, expr->ref.var->name.id)
                                                 : NULL;
    return value != NULL ? definition_of(flow, value) : expr;
}

static bool
repeats_constant(const Flow *flow, const Expr *list)
{
    list = definition_of(flow, list);
    return list->kind == EXPR_CALL && list->call.function->kind == EXPR_VAR &&
           var_is_known(list->call.function->ref.var, "repeat") &&
           expr_is_constant(list->call.args.items[0]);
}

/* Reading an empty cell fails, where an unboxed one would give a number. `accum` and `accumArray`
 * evaluate what they store anyway. */
bool
fills_cheaply(const Flow *flow, Expr **call)
{
    const Expr *mention = (*call)->call.function;
    const Var *function = mention->ref.var;
    Exprs args = (*call)->call.args;
    const Totality *totality = flow->program->totality;
    if (var_is_known(function, "accum"))
        return true;
    if (var_is_known(function, "accumArray"))
        return expr_is_constant(args.items[1]);
    if (var_is_known(function, "listArray") && repeats_constant(flow, args.items[1]))
        return true;
    return cost_of_twin(totality, mention) <= totality->affordable &&
           (var_is_known(function, "//") ||
            find_tabulation(flow->top->value, call, &(Tabulation){0}));
}

Type *
unboxed_array_type(const Type *array)
{
    return type_con(known_tycon("UArray"), array->args);
}

Expr *
unboxed_mention(const Expr *mention, Type *array)
{
    const Module *module = map_get(&universe->modules, symbol("Data.Array.Unboxed")->id);
    Var *var = var_exported_by(module, mention->ref.var->name.text->text);
    Types params = {0};
    Type *type = expr_type(mention), *unboxed = unboxed_array_type(array);
    for (; type_is_function(type); type = type->args.items[1])
        VEC_PUSH(params, type_equal(type->args.items[0], array) ? unboxed : type->args.items[0]);
    type = type_functions(params, type_equal(type, array) ? unboxed : type);
    TyVars vars = type_bound_vars(var->type);
    Types types = VEC_SIZED(Types, vars.count);
    type_match(type_body(var->type), type, vars, types);
    return library_mention(mention->span, var, types, NULL);
}
