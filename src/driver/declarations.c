#include "driver/declarations.h"

#include "rename/excerpt.h"
#include "support/search.h"
#include "syntax/build.h"

guint
declaration_holding(const Module *module, Span span)
{
    AstDecls decls = module->syntax->body->decls;
    guint index = COUNT_LEADING(decl, decls, decl->span.end <= span.start);
    return index < decls.count && decls.items[index]->span.start <= span.start ? index : ELSEWHERE;
}

Span
declaring_span(const Var *var)
{
    return var->global->instance != NULL ? var->global->instance->span : var->name.span;
}

guint
declaration_defining(const Module *module, const Var *var)
{
    return declaration_holding(module, declaring_span(var));
}

bool
takes_its_type_from_uses(const AstDecl *decl)
{
    if (!ast_is_binding(decl) || !decl->excerpt->has_restricted)
        return false;
    FOR_EACH (binder, decl->value.binding->binders)
        if (binder.signature == NULL)
            return true;
    return false;
}
