/* Questions about the top-level declarations of a module that is rewritten in place. */
#pragma once

#include "rename/module.h"

/* These give its index among them, or ELSEWHERE if the module has none. */
enum {
    ELSEWHERE = G_MAXINT,
};
guint declaration_holding(const Module *module, Span span);
guint declaration_defining(const Module *module, const Var *var);
/* Where a value is defined. A method's code belongs to its instance. */
Span declaring_span(const Var *var);

/* Under the monomorphism restriction, its uses may choose its type. */
bool takes_its_type_from_uses(const AstDecl *decl);
