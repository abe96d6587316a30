/* Derived Eq, Ord, Enum, Bounded and Ix. */
#include "types/derived.h"

enum {
    /* GHC gives larger types only `compare`, which shows in how a NaN field is ordered. */
    MOST_CONSTRUCTORS_WITH_LESS = 6,
};

/* Compares the fields of two values with the same constructor. */
typedef AstExpr *FieldComparison(const Derivation *derivation, const char *method, Vars left,
                                 Vars right);

static AstClause *
same_constructor(const Derivation *derivation, const char *method, FieldComparison *compare,
                 DataCon *con)
{
    Vars left = field_vars(derivation, con, "a"), right = field_vars(derivation, con, "b");
    return CLAUSE(derivation, compare(derivation, method, left, right),
                  bind_fields(derivation, con, left), bind_fields(derivation, con, right));
}

/* One clause for each constructor with fields; any other pair is compared by its tags. */
static void
define_comparison(const Derivation *derivation, const char *method, FieldComparison *compare)
{
    DataCons cons = derivation->type->constructors;
    AstClauses clauses = {0};
    if (cons.count == 0) {
        const char *result = strcmp(method, "==") == 0 ? "True" : "EQ";
        define_by_clause(derivation, method,
                         CLAUSE(derivation, known_constant(derivation, result),
                                build_wildcard(derivation->span),
                                build_wildcard(derivation->span)));
        return;
    }
    FOR_EACH (con, cons)
        if (con->fields.count > 0)
            VEC_PUSH(clauses, same_constructor(derivation, method, compare, con));
    if (cons.count > 1 || clauses.count == 0) {
        Var *a = fresh_var(derivation, "a"), *b = fresh_var(derivation, "b");
        AstExpr *by_tag = CALL(derivation, method, tag_of(derivation, a), tag_of(derivation, b));
        VEC_PUSH(clauses,
                 CLAUSE(derivation, by_tag, pattern_of(derivation, a), pattern_of(derivation, b)));
    }
    define_method(derivation, method, clauses);
}

static AstExpr *
call_on(const Derivation *derivation, const char *name, Var *left, Var *right)
{
    return CALL(derivation, name, mention(derivation, left), mention(derivation, right));
}

static AstExpr *
all_equal(const Derivation *derivation, const char *method, Vars left, Vars right)
{
    AstExprs tests = {0};
    FOR_INDEX (i, left)
        VEC_PUSH(tests, call_on(derivation, method, left.items[i], right.items[i]));
    return tests.count > 0 ? conjunction(derivation, tests) : known_constant(derivation, "True");
}

/* Only an enumeration is compared by its tags, which printed code has no name for. */
void
derive_eq(const Derivation *derivation)
{
    DataCons cons = derivation->type->constructors;
    if (cons.count == 0 || is_enumeration(derivation->type)) {
        define_comparison(derivation, "==", all_equal);
        return;
    }
    AstClauses clauses = {0};
    FOR_EACH (con, cons)
        VEC_PUSH(clauses, same_constructor(derivation, "==", all_equal, con));
    if (cons.count > 1)
        VEC_PUSH(clauses,
                 CLAUSE(derivation, known_constant(derivation, "False"),
                        build_wildcard(derivation->span), build_wildcard(derivation->span)));
    define_method(derivation, "==", clauses);
}

static AstClause *
on_ordering(const Derivation *derivation, const char *ordering, AstExpr *result)
{
    return CLAUSE(derivation, result, bind_fields(derivation, known_con(ordering), (Vars){0}));
}

static AstExpr *
lexicographic(const Derivation *derivation, const char *method, Vars left, Vars right)
{
    bool boolean = strcmp(method, "<") == 0;
    AstExpr *rest = call_on(derivation, method, VEC_LAST(left), VEC_LAST(right));
    for (guint i = left.count - 1; i-- > 0;) {
        AstExpr *less = known_constant(derivation, boolean ? "True" : "LT");
        AstExpr *greater = known_constant(derivation, boolean ? "False" : "GT");
        rest = build_case(
            derivation->span, call_on(derivation, "compare", left.items[i], right.items[i]),
            VEC_OF(AstClauses, on_ordering(derivation, "LT", less),
                   on_ordering(derivation, "EQ", rest), on_ordering(derivation, "GT", greater)));
    }
    return rest;
}

static void
define_by_less(const Derivation *derivation, const char *method, bool flipped, bool negated)
{
    Var *a = fresh_var(derivation, "a"), *b = fresh_var(derivation, "b");
    AstExpr *body = call_on(derivation, "<", flipped ? b : a, flipped ? a : b);
    if (negated)
        body = CALL(derivation, "not", body);
    define_by_clause(
        derivation, method,
        CLAUSE(derivation, body, pattern_of(derivation, a), pattern_of(derivation, b)));
}

void
derive_ord(const Derivation *derivation)
{
    define_comparison(derivation, "compare", lexicographic);
    guint count = derivation->type->constructors.count;
    if (count == 0 || (count > MOST_CONSTRUCTORS_WITH_LESS && !is_enumeration(derivation->type)))
        return;
    define_comparison(derivation, "<", lexicographic);
    define_by_less(derivation, ">", true, false);
    define_by_less(derivation, "<=", true, true);
    define_by_less(derivation, ">=", false, true);
}

static AstExpr *
last_tag(const Derivation *derivation)
{
    return integer_of(derivation, derivation->type->constructors.count - 1);
}

static AstExpr *
constructors_at(const Derivation *derivation, AstExpr *tags)
{
    return CALL(derivation, "map", call_known(derivation, "constructorAt", (AstExprs){0}), tags);
}

/* Binds `tag` to the tag of the method's only argument. */
static void
define_on_tag(const Derivation *derivation, const char *method, Var *tag, AstExpr *body)
{
    Var *a = fresh_var(derivation, "a");
    AstClauses alts = VEC_OF(AstClauses, CLAUSE(derivation, body, pattern_of(derivation, tag)));
    define_by_clause(derivation, method,
                     CLAUSE(derivation, build_case(derivation->span, tag_of(derivation, a), alts),
                            pattern_of(derivation, a)));
}

static void
define_neighbour(const Derivation *derivation, const char *method, bool upwards)
{
    Var *tag = fresh_var(derivation, "tag");
    AstExpr *at_end = CALL(derivation, "==", mention(derivation, tag),
                           upwards ? last_tag(derivation) : integer_of(derivation, 0));
    AstExpr *message =
        string_of(derivation, "%s{%s}: tried to take `%s' of %s tag in enumeration", method,
                  derivation->type->name.text->text, method, upwards ? "last" : "first");
    AstExpr *next =
        CALL(derivation, upwards ? "+" : "-", mention(derivation, tag), integer_of(derivation, 1));
    define_on_tag(derivation, method, tag,
                  build_if(derivation->span, at_end, CALL(derivation, "error", message),
                           CALL(derivation, "constructorAt", next)));
}

static void
define_to_enum(const Derivation *derivation)
{
    Var *tag = fresh_var(derivation, "tag");
    AstExprs bounds = VEC_OF(
        AstExprs, CALL(derivation, ">=", mention(derivation, tag), integer_of(derivation, 0)),
        CALL(derivation, "<=", mention(derivation, tag), last_tag(derivation)));
    AstExpr *ending = string_of(derivation, ") is outside of enumeration's range (0,%u)",
                                derivation->type->constructors.count - 1);
    AstExpr *message = CALL(
        derivation, "++",
        string_of(derivation, "toEnum{%s}: tag (", derivation->type->name.text->text),
        CALL(derivation, "showsPrec", integer_of(derivation, 0), mention(derivation, tag), ending));
    AstExpr *body = build_if(derivation->span, conjunction(derivation, bounds),
                             CALL(derivation, "constructorAt", mention(derivation, tag)),
                             CALL(derivation, "error", message));
    define_by_clause(derivation, "toEnum", CLAUSE(derivation, body, pattern_of(derivation, tag)));
}

void
derive_enum(const Derivation *derivation)
{
    Var *tag = fresh_var(derivation, "tag");
    define_on_tag(derivation, "fromEnum", tag, mention(derivation, tag));
    define_to_enum(derivation);
    define_neighbour(derivation, "succ", true);
    define_neighbour(derivation, "pred", false);

    tag = fresh_var(derivation, "tag");
    define_on_tag(
        derivation, "enumFrom", tag,
        constructors_at(derivation, CALL(derivation, "enumFromTo", mention(derivation, tag),
                                         last_tag(derivation))));

    Var *a = fresh_var(derivation, "a"), *b = fresh_var(derivation, "b");
    AstExpr *limit = build_if(derivation->span,
                              CALL(derivation, ">", tag_of(derivation, a), tag_of(derivation, b)),
                              integer_of(derivation, 0), last_tag(derivation));
    AstExpr *tags =
        CALL(derivation, "enumFromThenTo", tag_of(derivation, a), tag_of(derivation, b), limit);
    define_by_clause(derivation, "enumFromThen",
                     CLAUSE(derivation, constructors_at(derivation, tags),
                            pattern_of(derivation, a), pattern_of(derivation, b)));
}

static void
define_bound(const Derivation *derivation, const char *method, DataCon *con)
{
    AstExprs fields = {0};
    FOR_INDEX (i, con->fields)
        VEC_PUSH(fields, call_known(derivation, method, (AstExprs){0}));
    define_constant(derivation, method,
                    build_apply(derivation->span, build_con(derivation->span, con), fields));
}

void
derive_bounded(const Derivation *derivation)
{
    define_bound(derivation, "minBound", derivation->type->constructors.items[0]);
    define_bound(derivation, "maxBound", VEC_LAST(derivation->type->constructors));
}

/* An argument of an Ix method, seen as coordinates: its tag, or its fields. */
typedef struct Coordinates {
    AstPat *pattern;
    Vars vars;
} Coordinates;

static Coordinates
coordinates(const Derivation *derivation, const char *name)
{
    DataCon *con = derivation->type->constructors.items[0];
    if (con->fields.count == 0) {
        Var *var = fresh_var(derivation, name);
        return (Coordinates){pattern_of(derivation, var), VEC_OF(Vars, var)};
    }
    Vars fields = field_vars(derivation, con, name);
    return (Coordinates){bind_fields(derivation, con, fields), fields};
}

static AstExpr *
coordinate(const Derivation *derivation, Coordinates of, guint index)
{
    return (of.pattern->kind == PAT_VAR ? tag_of : mention)(derivation, of.vars.items[index]);
}

typedef struct Bounds {
    Coordinates low, high;
    AstPat *pattern;
} Bounds;

static Bounds
new_bounds(const Derivation *derivation)
{
    Bounds bounds = {coordinates(derivation, "low"), coordinates(derivation, "high"), NULL};
    bounds.pattern = build_tuple_pattern(derivation->span,
                                         VEC_OF(AstPats, bounds.low.pattern, bounds.high.pattern));
    return bounds;
}

static AstExpr *
extent(const Derivation *derivation, Bounds bounds, guint index)
{
    return pair_of(derivation, coordinate(derivation, bounds.low, index),
                   coordinate(derivation, bounds.high, index));
}

static void
define_range(const Derivation *derivation)
{
    Bounds bounds = new_bounds(derivation);
    Vars each = coordinates(derivation, "i").vars;
    AstStmts stmts = {0};
    FOR_INDEX (i, each)
        VEC_PUSH(stmts, build_bind_stmt(derivation->span, pattern_of(derivation, each.items[i]),
                                        CALL(derivation, "range", extent(derivation, bounds, i))));
    AstExpr *element = is_enumeration(derivation->type)
                           ? CALL(derivation, "constructorAt", mention(derivation, each.items[0]))
                           : construct(derivation, derivation->type->constructors.items[0], each);
    AstExpr *all = NEW_EXPR(AST_COMPREHENSION, derivation->span, .comprehension = {element, stmts});
    define_by_clause(derivation, "range", CLAUSE(derivation, all, bounds.pattern));
}

static void
define_index(const Derivation *derivation)
{
    Bounds bounds = new_bounds(derivation);
    Coordinates point = coordinates(derivation, "i");
    AstExpr *offset = NULL;
    FOR_INDEX (i, point.vars) {
        AstExpr *within = CALL(derivation, "index", extent(derivation, bounds, i),
                               coordinate(derivation, point, i));
        if (offset != NULL) {
            AstExpr *size = CALL(derivation, "rangeSize", extent(derivation, bounds, i));
            within = CALL(derivation, "+", within, CALL(derivation, "*", size, offset));
        }
        offset = within;
    }
    define_by_clause(derivation, "index",
                     CLAUSE(derivation, offset, bounds.pattern, point.pattern));
}

static void
define_in_range(const Derivation *derivation)
{
    Bounds bounds = new_bounds(derivation);
    Coordinates point = coordinates(derivation, "i");
    AstExprs tests = {0};
    FOR_INDEX (i, point.vars)
        VEC_PUSH(tests, CALL(derivation, "inRange", extent(derivation, bounds, i),
                             coordinate(derivation, point, i)));
    define_by_clause(
        derivation, "inRange",
        CLAUSE(derivation, conjunction(derivation, tests), bounds.pattern, point.pattern));
}

void
derive_ix(const Derivation *derivation)
{
    define_range(derivation);
    define_index(derivation);
    define_in_range(derivation);
}
