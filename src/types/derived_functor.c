/* Derived Functor. */
#include "types/derived.h"

static bool
is_tuple(const Type *type)
{
    return type->kind == TYPE_CON && type->con->sort == TYCON_TUPLE;
}

/* `positive` is false left of an odd number of arrows. */
static bool
find_functors(Type *type, const TyVar *mapped, bool positive, Types *functors)
{
    type = type_body(type);
    if (!type_mentions(type, mapped))
        return true;
    if (type == mapped->type)
        return positive;
    if (type_is_function(type))
        return find_functors(type->args.items[0], mapped, !positive, functors) &&
               find_functors(type->args.items[1], mapped, positive, functors);
    if (is_tuple(type)) {
        FOR_EACH (part, type->args)
            if (!find_functors(part, mapped, positive, functors))
                return false;
        return true;
    }
    Type *functor = with_first_args(type, type->args.count - 1);
    VEC_PUSH(*functors, functor);
    return !type_mentions(functor, mapped) &&
           find_functors(VEC_LAST(type->args), mapped, positive, functors);
}

bool
find_mapped_functors(const DataCon *con, Types *functors)
{
    FOR_EACH (field, con->fields)
        if (!find_functors(field.type, VEC_LAST(con->owner->params), true, functors))
            return false;
    return true;
}

static AstExpr *map_value(const Derivation *derivation, Var *function, Type *type, AstExpr *value);

static AstExpr *
apply_to(const Derivation *derivation, AstExpr *function, AstExpr *argument)
{
    return build_apply(derivation->span, function, VEC_OF(AstExprs, argument));
}

static AstExpr *
map_fields(const Derivation *derivation, Var *function, DataCon *con, Types types, Vars fields)
{
    AstExprs mapped = {0};
    FOR_INDEX (i, fields)
        VEC_PUSH(mapped, map_value(derivation, function, types.items[i],
                                   mention(derivation, fields.items[i])));
    return build_apply(derivation->span, build_con(derivation->span, con), mapped);
}

static AstExpr *
map_value(const Derivation *derivation, Var *function, Type *type, AstExpr *value)
{
    const TyVar *mapped = VEC_LAST(derivation->type->params);
    type = type_body(type);
    if (!type_mentions(type, mapped))
        return value;
    if (type == mapped->type)
        return apply_to(derivation, mention(derivation, function), value);
    if (is_tuple(type)) {
        DataCon *tuple = type->con->constructors.items[0];
        Vars parts = field_vars(derivation, tuple, "b");
        AstClause *alt =
            CLAUSE(derivation, map_fields(derivation, function, tuple, type->args, parts),
                   bind_fields(derivation, tuple, parts));
        return build_case(derivation->span, value, VEC_OF(AstClauses, alt));
    }
    Var *x = fresh_var(derivation, "x");
    AstPats params = VEC_OF(AstPats, pattern_of(derivation, x));
    if (type_is_function(type)) {
        AstExpr *argument =
            map_value(derivation, function, type->args.items[0], mention(derivation, x));
        AstExpr *result = apply_to(derivation, value, argument);
        return build_lambda(derivation->span, params,
                            map_value(derivation, function, type->args.items[1], result));
    }
    Type *element = VEC_LAST(type->args);
    AstExpr *each =
        element == mapped->type
            ? mention(derivation, function)
            : build_lambda(derivation->span, params,
                           map_value(derivation, function, element, mention(derivation, x)));
    return CALL(derivation, "fmap", each, value);
}

void
derive_functor(const Derivation *derivation)
{
    AstClauses clauses = {0};
    FOR_EACH (con, derivation->type->constructors) {
        Var *function = fresh_var(derivation, "f");
        Vars fields = field_vars(derivation, con, "a");
        Types types = {0};
        FOR_EACH (field, con->fields)
            VEC_PUSH(types, field.type);
        VEC_PUSH(clauses,
                 CLAUSE(derivation, map_fields(derivation, function, con, types, fields),
                        pattern_of(derivation, function), bind_fields(derivation, con, fields)));
    }
    if (clauses.count == 0) {
        Var *empty = fresh_var(derivation, "a");
        AstExpr *body = build_case(derivation->span, mention(derivation, empty), (AstClauses){0});
        VEC_PUSH(clauses, CLAUSE(derivation, body, build_wildcard(derivation->span),
                                 pattern_of(derivation, empty)));
    }
    define_method(derivation, "fmap", clauses);
}
