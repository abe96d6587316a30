/* A top-level binding as declarations. */
#include "print/layout/naming.h"
#include "print/rebuild/rebuilder.h"

static void
adopt_tyvars(Rebuilder *rebuilder, TyVars vars, AstTyVars written)
{
    for (guint i = 0; i < MIN(vars.count, written.count); i++)
        adopt_tyvar(rebuilder, vars.items[i], written.items[i].name.text);
}

/* The variables of the user's signature, if they are the binding's own. */
static AstTyVars
signature_vars(const AstType *signature, TyVars own)
{
    bool agree = signature != NULL && signature->kind == TY_FORALL &&
                 signature->forall.vars.count == own.count;
    return agree ? signature->forall.vars : (AstTyVars){0};
}

Rebuilt
rebuild_binding(Binding *binding, Setting setting)
{
    Rebuilt result = {0};
    Rebuilder rebuilder = {.needs = &result.needs};
    Var *var = binding->var;
    const Global *global = var->global;
    TyVars outer = VEC_SLICE(binding->tyvars, 0, setting.outer.count);
    TyVars own = VEC_FROM(binding->tyvars, outer.count);
    /* An instance's signature may be more general than the method, or order its variables anew. */
    bool replaced = global->instance != NULL && setting.signature != NULL;
    if (replaced)
        setting.signature = NULL;
    AstTyVars written = signature_vars(setting.signature, own);
    adopt_tyvars(&rebuilder, outer, setting.outer);
    if (setting.signature != NULL && setting.signature->kind == TY_FORALL)
        FOR_EACH (listed, setting.signature->forall.vars)
            adopt_tyvar(&rebuilder, listed.name.tyvar, listed.name.text);
    adopt_tyvars(&rebuilder, own, written);
    reserve_tyvars(&rebuilder, VEC_FROM(own, written.count));
    collect_comments(&rebuilder, setting.origin);
    if (setting.origin->kind == DECL_FUNCTION &&
        setting.origin->value.binding->binders.items[0].signature != NULL)
        adopt_synonyms(&rebuilder, setting.origin->value.binding->binders.items[0].signature);

    Expr *tree = nest_binding(binding);
    annotate_types(&tree, setting.defaulting);
    AstClauses clauses = function_clauses(&rebuilder, tree);

    bool scoped = any_tyvar_mentioned(&rebuilder, own);
    AstType *type = NULL;
    if (scoped && written.count > 0) {
        if (setting.signature->forall.implicit || setting.signature->parenthesised) {
            type = DRAFT_COPY(AstType, setting.signature);
            type->forall.implicit = false;
        }
    } else if (scoped || replaced ||
               (setting.signature == NULL && global->method == NULL &&
                type_is_printable(var->type))) {
        guint inherited =
            global->instance != NULL ? global->instance->givens.count : global->method != NULL;
        type = signature_syntax(&rebuilder, binding_type(binding, outer.count, inherited), scoped);
    }
    if (scoped || any_tyvar_mentioned(&rebuilder, outer))
        need_extension(&rebuilder, EXT_SCOPED_TYPE_VARIABLES);
    if (type != NULL && global->role == ROLE_INSTANCE_METHOD)
        need_extension(&rebuilder, EXT_INSTANCE_SIGS);
    if (type != NULL)
        result.signature = signature_of(var, type);

    result.function = function_decl(var, var->name.text, clauses);
    result.pragma = var_is_made(var) ? pragma_of(var) : NULL;
    if (global->traits & TRAIT_TRUE_UNDER_O) {
        AstExpr *truth = con_expr(&rebuilder, known_con("True"));
        result.rule = function_decl(
            var, var->name.text, DRAFT_OF(AstClauses, build_clause(NOWHERE, (AstPats){0}, truth)));
    }
    return result;
}

AstDecl *
rebuild_signature(Var *var, Needs *needs)
{
    Rebuilder rebuilder = {.needs = needs};
    if (!type_is_printable(var->type))
        return NULL;
    return signature_of(var, signature_syntax(&rebuilder, var->type, false));
}

AstDecl *
rebuild_datatype(TyCon *type, Needs *needs)
{
    Rebuilder rebuilder = {.needs = needs};
    AstDecl *decl = NEW_DECL(DECL_DATA, NOWHERE, type, {.name = ident_of(NOWHERE, &type->name)});
    FOR_EACH (con, type->constructors) {
        AstConstructor *own = DRAFT_WITH(AstConstructor, .name = ident_of(NOWHERE, &con->name));
        FOR_EACH (field, con->fields) {
            AstType *held = DRAFT_COPY(AstType, signature_syntax(&rebuilder, field.type, false));
            held->strict = field.strict;
            held->unpacked = field.is_unpacked;
            DRAFT_PUSH(own->fields, (AstField){.type = held});
        }
        DRAFT_PUSH(decl->type.constructors, own);
    }
    return decl;
}
