/* Turns the type families of installed packages into classes with functional dependencies. */
#include "types/checker.h"

typedef struct Flattener {
    TyVars results; /* One for each application of a family. */
    Types relations;
    TyVars inner; /* Bound by the foralls around the place. */
    bool failed;
} Flattener;

void
declare_family(TyCon *family, TyCon *relation)
{
    Dependency dependency = {.to = VEC_OF(Indices, family->params.count)};
    FOR_INDEX (i, family->params)
        VEC_PUSH(dependency.from, i);
    VEC_PUSH(relation->class->dependencies, dependency);
    family->relation = relation;
}

bool
mentions_family(const Type *type)
{
    if (type->kind == TYPE_FORALL ? mentions_family(type->forall.body)
                                  : type->kind == TYPE_CON && type->con->relation != NULL)
        return true;
    Types parts = type->kind == TYPE_FORALL ? type->forall.context : type->args;
    FOR_EACH (part, parts)
        if (mentions_family(part))
            return true;
    return false;
}

static Type *flatten(Flattener *flattener, Type *type);

static Types
flatten_all(Flattener *flattener, Types types)
{
    Types flat = {0};
    FOR_EACH (type, types)
        VEC_PUSH(flat, flatten(flattener, type));
    return flat;
}

static void
relate(Flattener *flattener, const TyCon *family, Types args, Type *result)
{
    args = VEC_FROM(args, 0);
    VEC_PUSH(args, result);
    VEC_PUSH(flattener->relations, type_con(family->relation, args));
    FOR_EACH (var, flattener->inner)
        flattener->failed |= type_mentions(VEC_LAST(flattener->relations), var);
}

static Type *
result_of(Flattener *flattener, const TyCon *family, Types args)
{
    FOR_EACH (known, flattener->relations)
        if (known->con == family->relation &&
            types_equal(VEC_SLICE(known->args, 0, args.count), args))
            return VEC_LAST(known->args);
    TyVar *result = tyvar_new(symbol_printf("r%u", flattener->results.count),
                              kind_of(type_con((TyCon *)family, args)));
    VEC_PUSH(flattener->results, result);
    relate(flattener, family, args, result->type);
    return result->type;
}

static Type *
flatten(Flattener *flattener, Type *type)
{
    if (!mentions_family(type))
        return type;
    if (type->kind == TYPE_FORALL) {
        guint outer = flattener->inner.count;
        VEC_APPEND(flattener->inner, type->forall.vars);
        Types context = flatten_all(flattener, type->forall.context);
        Type *body = flatten(flattener, type->forall.body);
        flattener->inner.count = outer;
        return type_forall(type->forall.vars, context, body);
    }
    Types args = flatten_all(flattener, type->args);
    if (type->kind != TYPE_CON || type->con->relation == NULL)
        return type_apply(with_first_args(type, 0), args);
    guint arity = type->con->params.count;
    flattener->failed |= args.count < arity;
    return args.count < arity
               ? type
               : type_apply(result_of(flattener, type->con, VEC_SLICE(args, 0, arity)),
                            VEC_FROM(args, arity));
}

/* `F a ~ t` needs no variable for the result. */
static bool
take_equation(Flattener *flattener, const Type *predicate)
{
    for (guint side = 0; predicate->con == outside->equality && side < 2; side++) {
        const Type *applied = predicate->args.items[side];
        if (applied->kind == TYPE_CON && applied->con->relation != NULL &&
            applied->args.count == applied->con->params.count) {
            Types args = flatten_all(flattener, applied->args);
            relate(flattener, applied->con, args,
                   flatten(flattener, predicate->args.items[1 - side]));
            return true;
        }
    }
    return false;
}

Type *
without_families(Type *signature)
{
    if (outside == NULL || !mentions_family(signature))
        return signature;
    Flattener flattener = {0};
    Types written = type_context(signature), context = {0};
    FOR_EACH (predicate, written)
        if (!take_equation(&flattener, predicate))
            VEC_PUSH(context, predicate);
    context = flatten_all(&flattener, context);
    Type *body = flatten(&flattener, type_body(signature));
    TyVars vars = type_bound_vars(signature);
    vars = VEC_FROM(vars, 0);
    VEC_APPEND(vars, flattener.results);
    VEC_APPEND(context, flattener.relations);
    return flattener.failed ? NULL : type_forall(vars, context, body);
}
