#include "core/clone.h"

Cloner
cloner_new(void)
{
    return (Cloner){0};
}

void
cloner_clear(Cloner *cloner)
{
    arena_clear(&cloner->arena);
    cloner->replacements = (Map){0};
}

static void
replace(Cloner *cloner, const void *original, void *replacement)
{
    enum {
        USUAL_COUNT = 16
    };
    if (cloner->replacements.count == 0)
        map_reserve(&cloner->arena, &cloner->replacements, USUAL_COUNT);
    map_put_in(&cloner->arena, &cloner->replacements, map_address_key(original), replacement);
}

static void *
replacement_of(const Cloner *cloner, const void *original)
{
    return map_get(&cloner->replacements, map_address_key(original));
}

void
cloner_replace_var(Cloner *cloner, const Var *var, Var *replacement)
{
    replace(cloner, var, replacement);
}

Var *
cloned_var(const Cloner *cloner, const Var *var)
{
    return map_get(&cloner->replacements, map_address_key(var));
}

void
cloner_replace_tyvar(Cloner *cloner, const TyVar *var, Type *replacement)
{
    replace(cloner, var, replacement);
}

void
cloner_replace_given(Cloner *cloner, const Given *given, Evidence *replacement)
{
    replace(cloner, given, replacement);
}

void
cloner_instantiate(Cloner *cloner, const Binding *binding, Types types, Evidences evidence)
{
    FOR_INDEX (i, binding->tyvars)
        cloner_replace_tyvar(cloner, binding->tyvars.items[i], types.items[i]);
    FOR_INDEX (i, binding->givens)
        cloner_replace_given(cloner, binding->givens.items[i], evidence.items[i]);
}

static Type *
find_type(const TyVar *var, void *cloner)
{
    return replacement_of(cloner, var);
}

static Evidence *
find_evidence(const Given *given, void *cloner)
{
    return replacement_of(cloner, given);
}

Type *
clone_type(Cloner *cloner, Type *type)
{
    return type_substitute_with(type, find_type, cloner);
}

Types
clone_types(Cloner *cloner, Types types)
{
    return types_substitute_with(types, find_type, cloner);
}

Evidences
clone_evidences(Cloner *cloner, Evidences evidence)
{
    return evidences_substitute(evidence, find_type, find_evidence, cloner);
}

Var *
clone_binder(Cloner *cloner, const Var *var)
{
    Var *copy = ARENA_NEW(core_arena, Var);
    copy->name = name_new(var->name.text, var->name.span);
    copy->type = clone_type(cloner, var->type);
    copy->name.fixity = var->name.fixity;
    copy->written = var->written;
    copy->selects = var->selects;
    copy->inlining = var->inlining;
    copy->occurrence = var->occurrence;
    cloner_replace_var(cloner, var, copy);
    return copy;
}

Vars
clone_binders(Cloner *cloner, Vars vars)
{
    Vars copy = VEC_SIZED_IN(core_arena, Vars, vars.count);
    FOR_INDEX (i, vars)
        copy.items[i] = clone_binder(cloner, vars.items[i]);
    return copy;
}

TyVars
clone_tyvars(Cloner *cloner, TyVars vars)
{
    TyVars copy = VEC_SIZED(TyVars, vars.count);
    FOR_INDEX (i, vars) {
        copy.items[i] = tyvar_new(vars.items[i]->name, vars.items[i]->kind);
        cloner_replace_tyvar(cloner, vars.items[i], copy.items[i]->type);
    }
    return copy;
}

Givens
clone_givens(Cloner *cloner, Givens givens)
{
    Givens copy = VEC_SIZED(Givens, givens.count);
    FOR_INDEX (i, givens) {
        copy.items[i] = given_new(clone_type(cloner, givens.items[i]->predicate));
        cloner_replace_given(cloner, givens.items[i], evidence_given(copy.items[i]));
    }
    return copy;
}

static Exprs
clone_exprs(Cloner *cloner, Exprs exprs)
{
    Exprs copy = VEC_SIZED_IN(core_arena, Exprs, exprs.count);
    FOR_INDEX (i, exprs)
        copy.items[i] = clone_expr(cloner, exprs.items[i]);
    return copy;
}

static Expr *
clone_let(Cloner *cloner, const Expr *let)
{
    Bindings bindings = VEC_SIZED_IN(core_arena, Bindings, let->let.bindings.count);
    FOR_INDEX (i, bindings)
        bindings.items[i] = ARENA_NEW_WITH(
            core_arena, Binding, .var = clone_binder(cloner, let->let.bindings.items[i]->var));
    FOR_INDEX (i, bindings) {
        const Binding *old = let->let.bindings.items[i];
        bindings.items[i]->tyvars = clone_tyvars(cloner, old->tyvars);
        bindings.items[i]->givens = clone_givens(cloner, old->givens);
        bindings.items[i]->value = clone_expr(cloner, old->value);
    }
    return expr_let_group(let->span, bindings, let->let.recursive,
                          clone_expr(cloner, let->let.body));
}

static Expr *
clone_case(Cloner *cloner, const Expr *old)
{
    Expr *scrutinee = clone_expr(cloner, old->match.scrutinee);
    Var *binder = clone_binder(cloner, old->match.binder);
    Alts alts = VEC_SIZED_IN(core_arena, Alts, old->match.alts.count);
    FOR_INDEX (i, alts) {
        Alt alt = old->match.alts.items[i];
        alt.tyvars = clone_tyvars(cloner, alt.tyvars);
        alt.givens = clone_givens(cloner, alt.givens);
        alt.fields = clone_binders(cloner, alt.fields);
        alt.body = clone_expr(cloner, alt.body);
        alts.items[i] = alt;
    }
    return expr_case(old->span, scrutinee, binder, alts, clone_type(cloner, old->match.type));
}

static Expr *
clone_mention(Cloner *cloner, const Expr *mention)
{
    Var *var = replacement_of(cloner, mention->ref.var);
    var = var != NULL ? var : mention->ref.var;
    if (mention->ref.types.count + mention->ref.evidence.count == 0)
        return expr_var(mention->span, var);
    return expr_resolve_method(expr_ref(mention->span, var, clone_types(cloner, mention->ref.types),
                                        clone_evidences(cloner, mention->ref.evidence)));
}

Expr *
clone_expr(Cloner *cloner, Expr *expr)
{
    switch (expr->kind) {
    case EXPR_VAR:
        return clone_mention(cloner, expr);
    case EXPR_LITERAL:
        return expr;
    case EXPR_CON: {
        Expr *copy = expr_con(expr->span, expr->con.con, clone_types(cloner, expr->con.types),
                              clone_exprs(cloner, expr->con.args));
        copy->con.evidence = clone_evidences(cloner, expr->con.evidence);
        return copy;
    }
    case EXPR_CALL: {
        Expr *function = clone_expr(cloner, expr->call.function);
        return expr_call(expr->span, function, clone_exprs(cloner, expr->call.args));
    }
    case EXPR_LAMBDA: {
        Vars params = clone_binders(cloner, expr->lambda.params);
        return expr_lambda(expr->span, params, clone_expr(cloner, expr->lambda.body));
    }
    case EXPR_LET:
        return clone_let(cloner, expr);
    case EXPR_CASE:
        return clone_case(cloner, expr);
    case EXPR_CAST:
        return expr_cast(expr->span, expr->cast.kind, expr->cast.con,
                         clone_type(cloner, expr->cast.type),
                         clone_expr(cloner, expr->cast.operand));
    }
    g_assert_not_reached();
}

Expr *
clone_value_at(const Binding *binding, const Expr *mention)
{
    g_auto(Cloner) cloner = cloner_new();
    cloner_instantiate(&cloner, binding, mention->ref.types, mention->ref.evidence);
    return clone_expr(&cloner, binding->value);
}

Binding *
clone_binding(const Binding *binding, Var *var)
{
    g_auto(Cloner) cloner = cloner_new();
    cloner_replace_var(&cloner, binding->var, var);
    TyVars tyvars = clone_tyvars(&cloner, binding->tyvars);
    Givens givens = clone_givens(&cloner, binding->givens);
    return binding_new(var, tyvars, givens, clone_expr(&cloner, binding->value));
}
