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

typedef struct Instantiation {
    const Var *var; /* The variable that is mentioned, or NULL. */
    bool of_unboxed_tuple;
    Type *type;
    Types args; /* NULL where not yet chosen. */
} Instantiation;

static MetaRange
range_of_argument(const Instantiation *mention, const TyVar *tyvar)
{
    const Var *var = mention->var;
    bool any = var != NULL && var->global != NULL && name_is_modelled(&var->name) &&
               (is_failing_result(mention->type, tyvar) || var_is_known(var, "oneShot"));
    return any || mention->of_unboxed_tuple ? RANGE_UNLIFTED_TOO : RANGE_LIFTED;
}

static bool
choose_argument(Checker *checker, Instantiation *mention, const TyVar *var, Type *type)
{
    FOR_INDEX (i, mention->args) {
        if (mention->type->forall.vars.items[i] != var)
            continue;
        Type **arg = &mention->args.items[i];
        if (*arg == NULL &&
            can_stand_for(checker, var->kind, range_of_argument(mention, var), type))
            *arg = type;
        return *arg == type;
    }
    return false;
}

/* Chooses the arguments that make `part` of the polymorphic type the same as `known`, in the order
 * in which unification would. It stops and returns false where that has more to do. */
static bool
choose_arguments(Checker *checker, Instantiation *mention, const Type *part, Type *known)
{
    known = resolve(known);
    if (part->closed || part->kind == TYPE_FORALL || part->kind == TYPE_META)
        return part->closed && part == known;
    if (part->kind == TYPE_VAR && part->args.count == 0)
        return choose_argument(checker, mention, part->var, known);
    if (known->kind == TYPE_FORALL || known->args.count < part->args.count)
        return false;
    guint extra = known->args.count - part->args.count;
    if (part->kind == TYPE_CON
            ? extra > 0 || !type_has_con(known, part->con)
            : type_is_function(known) ||
                  !choose_argument(checker, mention, part->var, with_first_args(known, extra)))
        return false;
    FOR_INDEX (i, part->args)
        if (!choose_arguments(checker, mention, part->args.items[i], known->args.items[extra + i]))
            return false;
    return true;
}

static void
complete_instantiation(Checker *checker, Instantiation *mention, AstTypes written)
{
    FOR_INDEX (i, mention->args) {
        const TyVar *tyvar = mention->type->forall.vars.items[i];
        Type **arg = &mention->args.items[i];
        if (*arg == NULL)
            *arg = new_meta(checker, tyvar->kind, range_of_argument(mention, tyvar));
        if (i < written.count) {
            expect_type(checker, written.items[i]->span, *arg,
                        convert_type(checker, written.items[i], tyvar->kind));
            settle_kinds(checker);
        }
    }
}

static Type *
instantiate_call(Checker *checker, Instantiation mention, AstTypes written, Origin origin,
                 Typed *use, Call *call)
{
    checker->span = origin.span;
    Type *type = mention.type;
    TyVars bound = type_bound_vars(type);
    if (written.count > bound.count)
        type_error(checker, written.items[bound.count]->span,
                   "a value of type '%s' has no place for this type argument",
                   show_type(checker, type));
    if (type->kind != TYPE_FORALL)
        return type;
    Type *result = type->forall.body;
    for (; call->params.count < call->arguments && type_is_function(result);
         result = result->args.items[1])
        VEC_PUSH_IN(&checker->scratch, call->params, result->args.items[0]);

    use->types = mention.args = VEC_SIZED(Types, bound.count);
    bool as_expected = call->expected != NULL && written.count == 0 &&
                       call->params.count == call->arguments &&
                       choose_arguments(checker, &mention, result, call->expected);
    complete_instantiation(checker, &mention, written);
    use->evidence = VEC_SIZED(Evidences, type->forall.context.count);
    FOR_INDEX (i, use->evidence)
        use->evidence.items[i] = want(
            checker, type_substitute(type->forall.context.items[i], bound, use->types), origin);
    FOR_INDEX (i, call->params)
        call->params.items[i] = type_substitute(call->params.items[i], bound, use->types);
    return as_expected ? call->expected : type_substitute(result, bound, use->types);
}

Type *
instantiate(Checker *checker, Type *type, AstTypes written, Origin origin, Typed *use)
{
    return instantiate_call(checker, (Instantiation){.type = type}, written, origin, use,
                            &(Call){0});
}

Type *
instantiate_head(Checker *checker, AstExpr *head, Type *type, AstTypes written, Call *call)
{
    Instantiation mention = {head->kind == AST_VAR ? head->name.var : NULL, .type = type};
    if (type->kind != TYPE_FORALL && written.count == 0) {
        if (mention.var != NULL)
            defer_instantiation(checker, mention.var, &head->typed);
        return type;
    }
    mention.of_unboxed_tuple =
        head->kind == AST_CON && head->name.con->owner->sort == TYCON_UNBOXED_TUPLE;
    Origin origin = head->kind == AST_VAR || head->kind == AST_CON
                        ? (Origin){head->span, "the use of", head->name.entity->text}
                        : (Origin){head->span, "this expression", NULL};
    return instantiate_call(checker, mention, written, origin, typed_at(&head->typed), call);
}

Type *
constructor_type(Checker *checker, const DataCon *con)
{
    Type *type = map_get(&checker->constructors, con->name.id);
    if (type == NULL)
        map_put_in(&checker->scratch, &checker->constructors, con->name.id,
                   type = datacon_type(con));
    return type;
}
