#include "print/bottoms.h"

#include "core/query.h"
#include "core/walk.h"

typedef struct Signs {
    bool is_rewritten; /* The binding at hand. */
    bool returns_function, forces_function;
    bool forces_anything, takes_function; /* The user's polymorphic code. */
} Signs;

static bool
forces_its_argument(const Var *var)
{
    const Symbol *name = var->name.text, *module = var->name.public_module;
    return symbol_is(name, "seq") || symbol_is(name, "evaluate") ||
           strstr(name->text, "$!") != NULL || g_str_has_suffix(name->text, "'") ||
           (module != NULL && (g_str_has_suffix(module->text, "Map.Strict") ||
                               g_str_has_suffix(module->text, "DeepSeq")));
}

static void
note_forced(Signs *signs, const Type *type)
{
    signs->forces_function |= type_is_callable(type);
    signs->forces_anything |= type->kind == TYPE_VAR;
}

static void
inspect(Expr *expr, void *data)
{
    Signs *signs = data;
    if (expr->kind == EXPR_CASE) {
        note_forced(signs, expr->match.binder->type);
        signs->returns_function |= signs->is_rewritten && type_is_callable(expr->match.type);
    } else if (expr->kind == EXPR_VAR && expr->ref.types.count > 0) {
        const Var *var = expr->ref.var;
        var = var->global != NULL && var->global->method != NULL ? var->global->method : var;
        bool forces = var->name.in_library && forces_its_argument(var);
        FOR_EACH (type, expr->ref.types) {
            if (forces)
                note_forced(signs, type);
            signs->takes_function |= !var->name.in_library && type_is_callable(type);
        }
    }
}

bool
needs_pedantic_bottoms(const Program *program)
{
    Signs signs = {0};
    FOR_EACH (binding, program->bindings) {
        signs.is_rewritten = binding->changed;
        expr_each_node(binding->value, inspect, &signs);
    }
    return signs.returns_function &&
           (signs.forces_function || (signs.forces_anything && signs.takes_function));
}
