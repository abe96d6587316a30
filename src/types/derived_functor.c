/* Derived Functor, Foldable and Traversable, which visit the type's last parameter. */
#include "types/derived.h"

static bool
is_tuple(const Type *type)
{
    return type->kind == TYPE_CON && type->con->sort == TYCON_TUPLE;
}

static Types
field_types(const DataCon *con)
{
    Types types = {0};
    FOR_EACH (field, con->fields)
        VEC_PUSH(types, field.type);
    return types;
}

typedef struct Search {
    const TyVar *mapped;
    bool through_functions;
    Types *functors;
} Search;

/* `positive` is false left of an odd number of arrows. */
static bool
find_functors(const Search *search, Type *type, bool positive)
{
    if (!type_mentions(type, search->mapped))
        return true;
    if (type == search->mapped->type)
        return positive;
    if (type->kind == TYPE_FORALL)
        return search->through_functions && find_functors(search, type_body(type), positive);
    if (type_is_function(type))
        return search->through_functions && find_functors(search, type->args.items[0], !positive) &&
               find_functors(search, type->args.items[1], positive);
    if (is_tuple(type)) {
        FOR_EACH (part, type->args)
            if (!find_functors(search, part, positive))
                return false;
        return true;
    }
    Type *functor = with_first_args(type, type->args.count - 1);
    VEC_PUSH(*search->functors, functor);
    return !type_mentions(functor, search->mapped) &&
           find_functors(search, VEC_LAST(type->args), positive);
}

bool
find_mapped_functors(const DataCon *con, bool through_functions, Types *functors)
{
    Search search = {VEC_LAST(con->owner->params), through_functions, functors};
    FOR_EACH (field, con->fields)
        if (!find_functors(&search, field.type, true))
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

/* The right-hand side of a method for one constructor, whose fields have these types. */
typedef AstExpr *Visit(const Derivation *derivation, Var *function, DataCon *con, Types types,
                       Vars fields);

static void
define_visit(const Derivation *derivation, const char *method, Visit *visit)
{
    AstClauses clauses = {0};
    FOR_EACH (con, derivation->type->constructors) {
        Var *function = fresh_var(derivation, "f");
        Vars fields = field_vars(derivation, con, "a");
        VEC_PUSH(clauses,
                 CLAUSE(derivation, visit(derivation, function, con, field_types(con), fields),
                        pattern_of(derivation, function), bind_fields(derivation, con, fields)));
    }
    if (clauses.count == 0) {
        Var *empty = fresh_var(derivation, "a");
        AstExpr *body = build_case(derivation->span, mention(derivation, empty), (AstClauses){0});
        VEC_PUSH(clauses, CLAUSE(derivation, body, build_wildcard(derivation->span),
                                 pattern_of(derivation, empty)));
    }
    define_method(derivation, method, clauses);
}

void
derive_functor(const Derivation *derivation)
{
    define_visit(derivation, "fmap", map_fields);
}

static bool
holds_elements(const Derivation *derivation, const Type *type)
{
    return type_mentions(type, VEC_LAST(derivation->type->params));
}

/* The function that takes a value of `type` where `function` takes an element. */
static AstExpr *
visitor(const Derivation *derivation, const char *method, Visit *visit, Var *function, Type *type)
{
    if (type == VEC_LAST(derivation->type->params)->type)
        return mention(derivation, function);
    if (!is_tuple(type))
        return CALL(derivation, method,
                    visitor(derivation, method, visit, function, VEC_LAST(type->args)));
    DataCon *tuple = type->con->constructors.items[0];
    Vars parts = field_vars(derivation, tuple, "b");
    return build_lambda(derivation->span, VEC_OF(AstPats, bind_fields(derivation, tuple, parts)),
                        visit(derivation, function, tuple, type->args, parts));
}

static AstExprs
visit_fields(const Derivation *derivation, const char *method, Visit *visit, Var *function,
             Types types, Vars fields)
{
    AstExprs visits = {0};
    FOR_INDEX (i, fields)
        if (holds_elements(derivation, types.items[i]))
            VEC_PUSH(visits, apply_to(derivation,
                                      visitor(derivation, method, visit, function, types.items[i]),
                                      mention(derivation, fields.items[i])));
    return visits;
}

static AstExpr *
combine_fields(const Derivation *derivation, Var *function, DataCon *con G_GNUC_UNUSED, Types types,
               Vars fields)
{
    AstExprs visits = visit_fields(derivation, "foldMap", combine_fields, function, types, fields);
    AstExpr *all = NULL;
    FOR_EACH_REVERSED (one, visits)
        all = all == NULL ? one : CALL(derivation, "mappend", one, all);
    return all != NULL ? all : call_known(derivation, "mempty", (AstExprs){0});
}

static AstExpr *fold_fields(const Derivation *derivation, Var *function, Types types, Vars fields,
                            AstExpr *rest);

static AstExpr *
fold_value(const Derivation *derivation, Var *function, Type *type, AstExpr *value, AstExpr *rest)
{
    Type *element = VEC_LAST(derivation->type->params)->type;
    if (type == element)
        return build_apply(derivation->span, mention(derivation, function),
                           VEC_OF(AstExprs, value, rest));
    if (is_tuple(type)) {
        DataCon *tuple = type->con->constructors.items[0];
        Vars parts = field_vars(derivation, tuple, "b");
        AstClause *alt =
            CLAUSE(derivation, fold_fields(derivation, function, type->args, parts, rest),
                   bind_fields(derivation, tuple, parts));
        return build_case(derivation->span, value, VEC_OF(AstClauses, alt));
    }
    AstExpr *step = mention(derivation, function);
    if (VEC_LAST(type->args) != element) {
        Var *x = fresh_var(derivation, "x"), *later = fresh_var(derivation, "z");
        step =
            build_lambda(derivation->span,
                         VEC_OF(AstPats, pattern_of(derivation, x), pattern_of(derivation, later)),
                         fold_value(derivation, function, VEC_LAST(type->args),
                                    mention(derivation, x), mention(derivation, later)));
    }
    return CALL(derivation, "foldr", step, rest, value);
}

static AstExpr *
fold_fields(const Derivation *derivation, Var *function, Types types, Vars fields, AstExpr *rest)
{
    for (guint i = fields.count; i-- > 0;)
        if (holds_elements(derivation, types.items[i]))
            rest = fold_value(derivation, function, types.items[i],
                              mention(derivation, fields.items[i]), rest);
    return rest;
}

void
derive_foldable(const Derivation *derivation)
{
    define_visit(derivation, "foldMap", combine_fields);
    AstClauses clauses = {0};
    FOR_EACH (con, derivation->type->constructors) {
        Var *function = fresh_var(derivation, "f"), *last = fresh_var(derivation, "z");
        Vars fields = field_vars(derivation, con, "a");
        AstExpr *body =
            fold_fields(derivation, function, field_types(con), fields, mention(derivation, last));
        VEC_PUSH(clauses,
                 CLAUSE(derivation, body, pattern_of(derivation, function),
                        pattern_of(derivation, last), bind_fields(derivation, con, fields)));
    }
    if (clauses.count > 0)
        define_method(derivation, "foldr", clauses);
}

/* Only the fields that hold elements go through the functor. */
static AstExpr *
traverse_fields(const Derivation *derivation, Var *function, DataCon *con, Types types, Vars fields)
{
    AstExprs visits =
        visit_fields(derivation, "traverse", traverse_fields, function, types, fields);
    Vars results = field_vars(derivation, con, "c");
    AstPats params = {0};
    FOR_INDEX (i, fields) {
        if (holds_elements(derivation, types.items[i]))
            VEC_PUSH(params, pattern_of(derivation, results.items[i]));
        else
            results.items[i] = fields.items[i];
    }
    AstExpr *rebuilt = construct(derivation, con, results);
    if (visits.count == 0)
        return CALL(derivation, "pure", rebuilt);
    rebuilt = build_lambda(derivation->span, params, rebuilt);
    if (visits.count == 1)
        return CALL(derivation, "fmap", rebuilt, visits.items[0]);
    AstExpr *all = CALL(derivation, "liftA2", rebuilt, visits.items[0], visits.items[1]);
    for (guint i = 2; i < visits.count; i++)
        all = CALL(derivation, "<*>", all, visits.items[i]);
    return all;
}

void
derive_traversable(const Derivation *derivation)
{
    define_visit(derivation, "traverse", traverse_fields);
}
