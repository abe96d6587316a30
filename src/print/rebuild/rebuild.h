/* Core back to syntax. */
#pragma once

#include "core/core.h"
#include "rename/excerpt.h"

/* What made-up syntax needs from the module around it. */
typedef struct Needs {
    Mentions mentions;
    Extensions extensions;
} Needs;

/* Where a binding is printed. */
typedef struct Setting {
    const AstDecl *origin;    /* The declaration that it comes from. */
    const AstType *signature; /* The user's own, or NULL. */
    AstTyVars outer;          /* The variables of its class or instance. */
    bool defaulting;          /* The standard defaults apply. */
} Setting;

typedef struct Rebuilt {
    AstDecl *function;
    AstDecl *signature; /* NULL where the user's will do, or where a method needs none. */
    AstDecl *pragma;    /* For a function that a pass made; may be NULL. */
    AstDecl *rule;      /* The equation of its RULES pragma; may be NULL. */
    Needs needs;
} Rebuilt;

Rebuilt rebuild_binding(Binding *binding, Setting setting);
AstDecl *signature_of(Var *var, AstType *type);
/* The signature of a top-level variable, or NULL if its type cannot be written. */
AstDecl *rebuild_signature(Var *var, Needs *needs);
/* The declaration of a type that a pass made. */
AstDecl *rebuild_datatype(TyCon *type, Needs *needs);
/* What a derived Show or Read instance does, for a type whose constructors or fields are printed
 * under other names. */
AstDecl *rebuild_derived(const Instance *instance, Needs *needs);
