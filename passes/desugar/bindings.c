/* Functions, and the blocks of a let or where. */
#include "core/walk.h"
#include "passes/desugar/desugarer.h"

static bool
is_plain_value(const AstBinding *syntax)
{
    const AstClause *clause = syntax->clauses.items[0];
    return clause->patterns.count == 0 && clause->where == NULL && clause->bodies.count == 1 &&
           clause->bodies.items[0].guards.count == 0;
}

Binding *
function_binding(Desugarer *desugarer, const AstBinding *syntax)
{
    Var *var = syntax->binders.items[0].var;
    const Scheme *scheme = syntax->typed->scheme;
    enter_abstraction(desugarer, scheme);
    Type *type = type_instantiate(var->type, types_of_tyvars(scheme->tyvars));
    g_autofree char *what = g_strconcat("function ", var->name.text->text, NULL);
    return binding_with_scheme(
        var, scheme, desugar_clauses(desugarer, syntax->span, syntax->clauses, type, what));
}

/* The parts of a constructor are bound beside it, unless they could mention its type variables. */
static void
push_function(Desugarer *desugarer, const AstBinding *syntax)
{
    Var *var = syntax->binders.items[0].var;
    if (!is_plain_value(syntax) || var->type->kind == TYPE_FORALL) {
        push_binding(desugarer, function_binding(desugarer, syntax));
        return;
    }
    enter_abstraction(desugarer, syntax->typed->scheme);
    push_value(desugarer, var,
               open_argument(desugarer, syntax->clauses.items[0]->bodies.items[0].body));
}

/* Ties the bindings from `mark` on into recursive groups. The source's `count` bindings are one
 * already, but what the translation added to them need not be part of it. */
static void
tie_pending(Desugarer *desugarer, guint mark, guint count)
{
    Bindings bindings = {0};
    for (guint i = mark; i < desugarer->pending.count; i++)
        VEC_APPEND(bindings, desugarer->pending.items[i].bindings);
    desugarer->pending.count = mark;
    BindingGroups groups = bindings.count == count ? VEC_OF(BindingGroups, {bindings, true})
                                                   : binding_groups(bindings);
    FOR_EACH (group, groups)
        push_pending(desugarer, group.recursive ? PENDING_RECURSIVE : PENDING_LET, group.bindings);
}

static void
force_binding(Desugarer *desugarer, Var *matched)
{
    Types types = {0};
    TyVars bound = type_bound_vars(matched->type);
    FOR_EACH (var, bound)
        VEC_PUSH(types, arbitrary_type(var->kind));
    Expr *value = expr_ref(matched->name.span, matched, types, (Evidences){0});
    push_force(desugarer, temporary(NULL, value->span, expr_type(value)), value);
}

static void
push_group(Desugarer *desugarer, AstGroup group)
{
    guint mark = desugarer->pending.count;
    Vars strict = {0};
    FOR_EACH (syntax, group.bindings) {
        if (syntax->pattern == NULL) {
            push_function(desugarer, syntax);
            continue;
        }
        Var *matched = push_pattern_binding(desugarer, syntax, false);
        if (matched != NULL)
            VEC_PUSH(strict, matched);
    }
    if (group.recursive)
        tie_pending(desugarer, mark, group.bindings.count);
    FOR_EACH (matched, strict)
        force_binding(desugarer, matched);
}

/* A strict binding that is neither recursive nor polymorphic is simply a match. */
static bool
is_plain_match(AstGroup group)
{
    const AstBinding *syntax = group.bindings.items[0];
    if (group.recursive || !is_strict_binding(syntax))
        return false;
    FOR_EACH (own, syntax->typed->binders)
        if (own->type->kind == TYPE_FORALL || own->types.count > 0)
            return false;
    return syntax->typed->scheme->tyvars.count == 0;
}

static Expr *
desugar_groups(Desugarer *desugarer, const AstBlock *block, guint from, Continue *body,
               const void *data, Failure *failure)
{
    guint mark = desugarer->pending.count;
    for (guint i = from; i < block->groups.count; i++) {
        AstGroup group = block->groups.items[i];
        if (is_plain_match(group)) {
            const AstBinding *syntax = group.bindings.items[0];
            Expr *value = pattern_binding_value(desugarer, syntax);
            Expr *rest = desugar_groups(desugarer, block, i + 1, body, data, failure);
            return close_pending(desugarer, mark,
                                 match_or_raise(desugarer, value, syntax->pattern, rest));
        }
        push_group(desugarer, group);
    }
    return close_pending(desugarer, mark, body(desugarer, data, failure));
}

Expr *
desugar_block(Desugarer *desugarer, const AstBlock *block, Continue *body, const void *data,
              Failure *failure)
{
    if (block == NULL)
        return body(desugarer, data, failure);
    FOR_EACH (syntax, block->bindings)
        FOR_EACH (binder, syntax->binders)
            binder.var->type = core_type(desugarer, binder.var->type);
    return desugar_groups(desugarer, block, 0, body, data, failure);
}
