/* Introducing and eliminating foralls. */
#include "types/checker.h"

Scheme *
enter_scheme(Checker *checker, Type *type, guint kept, Type **body)
{
    Scheme *scheme = NEW_WITH(Scheme, .type = type);
    *body = type;
    if (type->kind != TYPE_FORALL)
        return scheme;
    checker->scope.level++;
    TyVars bound = type->forall.vars;
    FOR_INDEX (i, bound) {
        TyVar *var = bound.items[i];
        VEC_PUSH(scheme->tyvars, i < kept ? var : tyvar_new(var->name, var->kind));
        VEC_LAST(scheme->tyvars)->level = checker->scope.level;
    }
    kept = MIN(kept, bound.count);
    Types rigid = types_of_tyvars(VEC_FROM(scheme->tyvars, kept));
    bound = VEC_FROM(bound, kept);
    scheme->givens = assume(checker, types_substitute(type->forall.context, bound, rigid));
    *body = type_substitute(type->forall.body, bound, rigid);
    return scheme;
}

/* Whether a library function of this type can only fail, as `error` does: it promises a value of
 * any type, and is given none. */
static bool
is_failing_result(const Type *type, const TyVar *var)
{
    FOR_EACH (predicate, type->forall.context)
        if (type_mentions(predicate, var))
            return false;
    const Type *rest = type->forall.body;
    for (; type_is_function(rest); rest = rest->args.items[1])
        if (type_mentions(rest->args.items[0], var))
            return false;
    return rest == var->type;
}

/* `var` is the variable that is mentioned, or NULL. */
static MetaRange
range_of_argument(const Var *var, const Type *type, const TyVar *tyvar)
{
    bool any = var != NULL && var->global != NULL && var->name.in_library &&
               (is_failing_result(type, tyvar) || var_is_known(var, "oneShot"));
    return any ? RANGE_UNLIFTED_TOO : RANGE_LIFTED;
}

static Type *
instantiate_mention(Checker *checker, const Var *var, Type *type, AstTypes written, Origin origin,
                    Typed *use)
{
    checker->span = origin.span;
    TyVars bound = type_bound_vars(type);
    if (written.count > bound.count)
        type_error(checker, written.items[bound.count]->span,
                   "a value of type '%s' has no place for this type argument",
                   show_type(checker, type));
    if (type->kind != TYPE_FORALL)
        return type;
    use->types = VEC_SIZED(Types, bound.count);
    FOR_INDEX (i, bound) {
        const TyVar *tyvar = bound.items[i];
        use->types.items[i] = new_meta(checker, tyvar->kind, range_of_argument(var, type, tyvar));
        if (i < written.count) {
            expect_type(checker, written.items[i]->span, use->types.items[i],
                        convert_type(checker, written.items[i], tyvar->kind));
            settle_kinds(checker);
        }
    }
    use->evidence = VEC_SIZED(Evidences, type->forall.context.count);
    FOR_INDEX (i, use->evidence)
        use->evidence.items[i] = want(
            checker, type_substitute(type->forall.context.items[i], bound, use->types), origin);
    return type_instantiate(type, use->types);
}

Type *
instantiate(Checker *checker, Type *type, AstTypes written, Origin origin, Typed *use)
{
    return instantiate_mention(checker, NULL, type, written, origin, use);
}

Type *
instantiate_var(Checker *checker, AstExpr *mention, AstTypes written)
{
    const Var *var = mention->name.var;
    if (var->type == NULL) {
        type_error(checker, mention->span,
                   "the field '%s' has an existential type, so only a pattern can get at it",
                   var->name.text->text);
        return new_type(checker, RANGE_UNLIFTED_TOO);
    }
    if (var->type->kind != TYPE_FORALL && written.count == 0) {
        defer_instantiation(checker, var, &mention->typed);
        return var->type;
    }
    Origin origin = {mention->span, "the use of", var->name.text};
    return instantiate_mention(checker, var, var->type, written, origin, typed_at(&mention->typed));
}
