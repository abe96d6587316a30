/* The top level of a module. */
#include "passes/desugar/desugar.h"

#include "passes/desugar/desugarer.h"
#include "syntax/trivia.h"

/* A library module that has only the results of its original, and not its laziness, says so with
 * GHC's flag for an interface that holds nothing but types. */
static bool
is_opaque(const Module *module)
{
    FOR_EACH (option, module->syntax->trivia->ghc_options)
        if (strcmp(option, "-fomit-interface-pragmas") == 0)
            return module_is_modelled(module);
    return false;
}

/* The analyses get only its type. The machine gets its code, under a variable of its own. */
static void
hide_definition(Binding *binding)
{
    Var *var = binding->var;
    if (var->global->method == NULL &&
        module_export(var->name.module, SPACE_VAR, var->name.text) == NULL)
        return;
    binding->var = var_new_global(var->name.text, var->name.span, var->type, ROLE_PLAIN);
    binding->var->global->binding = binding;
    var_make_opaque(var, binding->var);
}

void
add_top_level(Desugarer *desugarer, Binding *binding)
{
    if ((binding->var->global->traits & TRAIT_OPAQUE) ||
        (is_opaque(desugarer->module) && !var_has_role(binding->var, ROLE_SELECTOR)))
        hide_definition(binding);
    /* Its text would mean something else in the output. */
    binding->changed = desugarer->reinterpreted;
    VEC_PUSH(desugarer->program->bindings, binding);
}

/* Each selector names all of its record's fields, so making every one would be quadratic. */
void
require_selector(Desugarer *desugarer, Var *selector)
{
    if (selector->global->binding == NULL && selector->type != NULL && !selector->global->is_opaque)
        add_top_level(desugarer, selector_binding(desugarer, selector));
}

static void
desugar_visible_selectors(Desugarer *desugarer, const TyCon *type)
{
    FOR_EACH (con, type->constructors)
        FOR_EACH (field, con->fields) {
            if (field.selector == NULL)
                continue;
            field.selector->global->generated = true;
            if (module_is_modelled(desugarer->module) || field.selector->global->exported)
                require_selector(desugarer, field.selector);
        }
}

static void
desugar_top_pattern(Desugarer *desugarer, const AstBinding *syntax)
{
    push_pattern_binding(desugarer, syntax, true);
    FOR_EACH (pending, desugarer->pending)
        add_top_level(desugarer, pending.bindings.items[0]);
    desugarer->pending.count = 0;
}

static void
desugar_declaration(Desugarer *desugarer, const AstDecl *decl)
{
    switch (decl->kind) {
    case DECL_FUNCTION:
        add_top_level(desugarer, function_binding(desugarer, decl->value.binding));
        return;
    case DECL_PATTERN:
        desugar_top_pattern(desugarer, decl->value.binding);
        return;
    case DECL_CLASS:
        if (decl->type.body != NULL)
            FOR_EACH (syntax, decl->type.body->bindings)
                add_top_level(desugarer, function_binding(desugarer, syntax));
        return;
    case DECL_DATA:
        desugar_visible_selectors(desugarer, decl->type.name.tycon);
        return;
    case DECL_INSTANCE:
    case DECL_SIGNATURE:
    case DECL_FIXITY:
    case DECL_INLINE:
    case DECL_SYNONYM:
    case DECL_DEFAULT:
    case DECL_PRIMITIVE:
    case DECL_PATTERN_SYNONYM:
        return;
    }
}

void
desugar_module(Module *module, Program *program)
{
    FOR_EACH (decl, module->syntax->body->decls) {
        Desugarer desugarer = {.program = program, .module = module};
        desugar_declaration(&desugarer, decl);
        for (guint i = 0; decl->typed != NULL && i < decl->typed->instances.count; i++)
            desugar_instance(&desugarer, decl->typed->instances.items[i]);
        arena_clear(&desugarer.scratch);
    }
}
