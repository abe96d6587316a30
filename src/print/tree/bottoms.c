#include "print/tree/bottoms.h"

#include "core/query.h"
#include "core/walk.h"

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
note_forced(BottomSigns *signs, const Type *type)
{
    signs->forces_function |= type_is_callable(type);
    signs->forces_anything |= type->kind == TYPE_VAR;
}

static void
inspect(Expr *expr, void *data)
{
    BottomSigns *signs = data;
    if (expr->kind == EXPR_CASE) {
        note_forced(signs, expr->match.binder->type);
        signs->returns_function |= signs->is_rewritten && type_is_callable(expr->match.type);
    } else if (expr->kind == EXPR_VAR) {
        FOR_EACH (type, expr->ref.types) {
            if (type->kind != TYPE_VAR && !type_is_callable(type))
                continue;
            const Var *var = expr->ref.var;
            var = var->global != NULL && var->global->method != NULL ? var->global->method : var;
            if (!name_is_imported(&var->name))
                signs->takes_function |= type_is_callable(type);
            else if (forces_its_argument(var))
                note_forced(signs, type);
        }
    }
}

void
note_bottom_signs(BottomSigns *signs, Binding *top)
{
    signs->is_rewritten = top->changed;
    if (!needs_pedantic_bottoms(signs))
        expr_each_node(top->value, inspect, signs);
}

bool
needs_pedantic_bottoms(const BottomSigns *signs)
{
    return signs->returns_function &&
           (signs->forces_function || (signs->forces_anything && signs->takes_function));
}
