/* Resolves the names in types, and quantifies signatures. */
#include "rename/renamer.h"
#include "syntax/build.h"

static void walk(Renamer *renamer, AstType *type, bool wildcards);

void
bind_tyvars(Renamer *renamer, AstTyVars vars)
{
    guint group = new_binders(renamer).group;
    FOR_INDEX (i, vars) {
        Ident *name = &vars.items[i].name;
        if (vars.items[i].kind != NULL)
            rename_type(renamer, vars.items[i].kind);
        name->tyvar = tyvar_new(name->text, NULL);
        bind_local(renamer, &renamer->tyvars, name, name->tyvar, group);
    }
}

void
enter_tyvars(Renamer *renamer, AstTyVars vars)
{
    FOR_EACH (var, vars) {
        ScopedName *local = bind_local(renamer, &renamer->tyvars, &var.name, var.name.tyvar,
                                       new_binders(renamer).group);
        local->dormant = !module_has(renamer->module, EXT_SCOPED_TYPE_VARIABLES);
    }
}

static bool
lists_variables(const AstType *type)
{
    return type->kind == TY_FORALL && !type->forall.implicit && !type->parenthesised;
}

void
enter_signature(Renamer *renamer, const AstType *signature)
{
    if (signature != NULL && lists_variables(signature))
        enter_tyvars(renamer, signature->forall.vars);
}

TyVars
tyvars_of(AstTyVars vars)
{
    TyVars tyvars = VEC_SIZED(TyVars, vars.count);
    FOR_INDEX (i, vars)
        tyvars.items[i] = vars.items[i].name.tyvar;
    return tyvars;
}

static void
resolve_tyvar(Renamer *renamer, Ident *name)
{
    const ScopedName *local = local_named(&renamer->tyvars, name->text);
    if (local != NULL && !local->dormant) {
        name->tyvar = local->entity;
        return;
    }
    if (renamer->quantified == NULL) {
        renamer_error(renamer, name->span, "the type variable '%s' is not in scope",
                      name->text->text);
        return;
    }
    if (local != NULL && renamer->excerpt != NULL)
        renamer->excerpt->has_shadowed_tyvar = true;
    FOR_EACH (var, *renamer->quantified) {
        if (var.name.text == name->text) {
            name->tyvar = var.name.tyvar;
            return;
        }
    }
    name->tyvar = tyvar_new(name->text, NULL);
    VEC_PUSH(*renamer->quantified, (AstTyVar){.name = *name});
}

static void
walk_forall(Renamer *renamer, AstType *type, bool wildcards)
{
    ScopeMark mark = scope_mark(renamer);
    bind_tyvars(renamer, type->forall.vars);
    rename_types(renamer, type->forall.context);
    if (type->forall.body->kind == TY_FORALL)
        walk_forall(renamer, type->forall.body, wildcards);
    else
        walk(renamer, type->forall.body, wildcards);
    scope_restore(renamer, mark);
}

static void
walk_application(Renamer *renamer, AstType *type, bool wildcards)
{
    ScopeMark mark = scope_mark(renamer);
    bool fits = descend(renamer, type->span, type->apply.args.count);
    walk(renamer, type->apply.head, wildcards);
    for (guint i = 0; fits && i < type->apply.args.count; i++) {
        if (i == 0 && continues_type_chain(type))
            walk_application(renamer, type->apply.args.items[0], wildcards);
        else
            walk(renamer, type->apply.args.items[i], wildcards);
    }
    scope_restore(renamer, mark);
}

static void
resolve_tycon(Renamer *renamer, AstType *type)
{
    Ident *name = &type->name;
    if (name->entity != NULL)
        return;
    bool is_type = !type->promoted && find_global(renamer, SPACE_TYPE, name->qualifier, name->text);
    if (!is_type && outside != NULL && name->text == outside->equality->name.text) {
        name->tycon = outside->equality;
    } else if (!is_type && module_has(renamer->module, EXT_DATA_KINDS) &&
               find_global(renamer, SPACE_CON, name->qualifier, name->text) != NULL) {
        name->tycon =
            promoted_tycon((DataCon *)find_global(renamer, SPACE_CON, name->qualifier, name->text));
        need_own_header(renamer, name->span, "it uses a constructor as a type");
    } else {
        resolve_global(renamer, type->promoted ? SPACE_CON : SPACE_TYPE, name);
    }
}

static void
walk_unmarked(Renamer *renamer, AstType *type, bool wildcards)
{
    switch (type->kind) {
    case TY_VAR:
        resolve_tyvar(renamer, &type->name);
        return;
    case TY_CON:
        resolve_tycon(renamer, type);
        return;
    case TY_APPLY:
        walk_application(renamer, type, wildcards);
        if (type->apply.infix)
            resolve_type_chain(renamer, type);
        return;
    case TY_FORALL:
        require_extension(renamer, type->span, EXT_RANK_N_TYPES, "a forall or context here");
        walk_forall(renamer, type, wildcards);
        return;
    case TY_KINDED:
        walk(renamer, type->kinded.type, wildcards);
        walk(renamer, type->kinded.kind, wildcards);
        return;
    case TY_WILDCARD:
        if (!wildcards)
            renamer_error(renamer, type->span, "'_' can stand for a type only in a type argument");
        return;
    }
}

static void
walk(Renamer *renamer, AstType *type, bool wildcards)
{
    if (type->strict || type->lazy)
        renamer_error(renamer, type->span, "only a constructor's whole field can be marked strict");
    walk_unmarked(renamer, type, wildcards);
}

void
rename_type(Renamer *renamer, AstType *type)
{
    walk(renamer, type, false);
}

void
rename_types(Renamer *renamer, AstTypes types)
{
    FOR_EACH (type, types)
        rename_type(renamer, type);
}

void
rename_field_type(Renamer *renamer, AstType *type)
{
    walk_unmarked(renamer, type, false);
}

void
rename_type_argument(Renamer *renamer, AstType *type)
{
    walk(renamer, type, true);
}

AstTyVars
rename_open_types(Renamer *renamer, AstTypes types)
{
    AstTyVars vars = {0};
    renamer->quantified = &vars;
    rename_types(renamer, types);
    renamer->quantified = NULL;
    return vars;
}

AstType *
rename_signature(Renamer *renamer, AstType *type)
{
    AstTyVars vars = {0};
    renamer->quantified = lists_variables(type) ? NULL : &vars;
    if (type->kind == TY_FORALL)
        walk_forall(renamer, type, false);
    else
        rename_type(renamer, type);
    renamer->quantified = NULL;

    if (vars.count == 0)
        return type;
    if (type->kind != TY_FORALL || !type->forall.implicit)
        type = NEW_TYPE(TY_FORALL, type->span, .forall = {.body = type, .implicit = true});
    type->forall.vars = vars;
    return type;
}
