/* Expressions. */
#include "types/checker.h"

Types
expect_constructed(Checker *checker, Span span, Type *type, TyCon *con)
{
    type = resolve(type);
    if (type_has_con(type, con) && type->args.count == con->params.count)
        return type->args;
    MetaRange range = con->sort == TYCON_UNBOXED_TUPLE ? RANGE_UNLIFTED_TOO : RANGE_LIFTED;
    Types args = VEC_SIZED(Types, con->params.count);
    FOR_INDEX (i, args)
        args.items[i] = new_meta(checker, con->params.items[i]->kind, range);
    expect_type(checker, span, type, type_con(con, args));
    return args;
}

/* Returns `expected`, or after an error a meta. */
static Type *
expect_lifted(Checker *checker, Span span, Type *expected)
{
    checker->span = span;
    if (can_stand_for(checker, star_kind(), RANGE_LIFTED, resolve(expected)))
        return expected;
    Type *type = new_type(checker, RANGE_LIFTED);
    expect_type(checker, span, expected, type);
    return type;
}

/* Returns NULL for an overloaded literal. */
static Type *
literal_type(Checker *checker, const AstLiteral *literal)
{
    static const char *const names[][3] = {
        [LIT_INTEGER] = {NULL, "Int#", "Word#"},
        [LIT_FRACTIONAL] = {NULL, "Float#", "Double#"},
        [LIT_CHAR] = {"Char", "Char#", "Char#"},
        [LIT_STRING] = {"Char", "Char", "Char"},
    };
    const char *name = names[literal->kind][literal->hashes];
    if (name == NULL)
        return NULL;
    Type *type = library_type(checker, name);
    return literal->kind == LIT_STRING ? type_list(type) : type;
}

/* Records that syntax of type `type` stands for a method of `class` at `argument`. */
static void
use_class(Checker *checker, Typed **slot, Type *type, const char *class, Type *argument,
          Origin origin)
{
    Typed *typed = typed_at(slot);
    typed->type = type;
    typed->types = VEC_OF(Types, argument);
    typed->evidence = VEC_OF(Evidences, want_class(checker, class, argument, origin));
}

void
check_literal(Checker *checker, Span span, const AstLiteral *literal, Type *expected, Typed **slot)
{
    Type *type = literal_type(checker, literal);
    /* A literal that deriving wrote has no spelling. */
    bool is_overloaded_string = literal->kind == LIT_STRING && literal->spelling != NULL &&
                                module_has(checker->module, EXT_OVERLOADED_STRINGS);
    if (is_overloaded_string) {
        type = expect_lifted(checker, span, expected);
        use_class(checker, slot, type, "IsString", type, (Origin){span, "this string", NULL});
    } else if (type != NULL) {
        expect_type(checker, span, expected, type);
        typed_at(slot)->type = type;
    } else if (number_is_direct(literal, resolve(expected))) {
        typed_at(slot)->type = expected;
        (*slot)->evidence = VEC_SIZED(Evidences, 1);
    } else {
        type = expect_lifted(checker, span, expected);
        use_class(checker, slot, type, literal->kind == LIT_INTEGER ? "Num" : "Fractional", type,
                  (Origin){span, "the literal", literal->spelling});
    }
}

static void
check_at_scheme(Checker *checker, AstExpr *expr, Type *type, guint kept)
{
    Scope outer = checker->scope;
    if (type->kind == TYPE_FORALL) {
        require_lifted(checker, expr->span, type, "a polymorphic value");
        Scheme *scheme = enter_scheme(checker, type, kept, &type);
        typed_at(&expr->typed)->scheme = scheme;
    }
    check_expr(checker, expr, type);
    checker->scope = outer;
}

void
check_argument(Checker *checker, AstExpr *expr, Type *expected)
{
    check_at_scheme(checker, expr, expected, 0);
}

Type *
infer_expr(Checker *checker, AstExpr *expr)
{
    Type *type = new_type(checker, RANGE_HIGHER_RANK_TOO);
    check_expr(checker, expr, type);
    return type;
}

/* Applications */

/* Before instantiation. */
static Type *
type_of_head(Checker *checker, AstExpr *head)
{
    if (head->kind == AST_CON)
        return constructor_type(checker, head->name.con);
    if (head->kind == AST_ANNOTATED) {
        Type *type = convert_signature(checker, head->annotated.type);
        check_at_scheme(checker, head->annotated.expr, type, G_MAXUINT);
        return type;
    }
    if (head->kind != AST_VAR)
        return infer_expr(checker, head);
    if (head->is_field)
        return want_dotted_field(checker, head);
    if (head->name.var->type != NULL)
        return head->name.var->type;
    type_error(checker, head->span,
               "the field '%s' has an existential type, so only a pattern can get at it",
               head->name.var->name.text->text);
    return new_type(checker, RANGE_UNLIFTED_TOO);
}

/* `f $ x` is `f x`, so that a polymorphic or unlifted argument may follow the `$`. */
static void
gather_spine(AstExpr *expr, Spine *spine, AstTypes *type_args)
{
    if (expr->kind == AST_TYPE_APPLY) {
        gather_spine(expr->annotated.expr, spine, type_args);
        VEC_PUSH(*type_args, expr->annotated.type);
    } else if (expr->kind == AST_APPLY) {
        AstExpr *function = expr->apply.function;
        bool dollar = function->kind == AST_VAR && expr->apply.args.count >= 2 &&
                      var_is_known(function->name.var, "$");
        gather_spine(dollar ? expr->apply.args.items[0] : function, spine, type_args);
        AstExprs args = VEC_FROM(expr->apply.args, dollar ? 1 : 0);
        if (spine->args.count == 0)
            spine->args = args;
        else
            VEC_APPEND(spine->args, args);
    } else {
        spine->head = expr;
    }
}

static const char *
describe_head(const AstExpr *head)
{
    if (head->kind != AST_VAR && head->kind != AST_CON)
        return "this expression";
    return lasting_printf("'%s'", head->name.entity->text->text);
}

/* Gives the call the types of all its parameters, and returns that of its result. */
static Type *
infer_call(Checker *checker, AstExpr *head, AstTypes type_args, Call *call)
{
    Type *type = instantiate_head(checker, head, type_of_head(checker, head), type_args, call);
    guint count = call->arguments;
    for (Type *function;
         call->params.count < count && (function = as_function(checker, type)) != NULL;
         type = function->args.items[1])
        VEC_PUSH_IN(&checker->scratch, call->params, function->args.items[0]);
    if (call->params.count == count)
        return type;
    type_error(checker, head->span, "%s is given %u argument%s, but its type '%s' has %s%u",
               describe_head(head), count, count == 1 ? "" : "s",
               show_type(checker, type_functions(call->params, type)),
               call->params.count > 0 ? "only " : "", call->params.count);
    while (call->params.count < count)
        VEC_PUSH_IN(&checker->scratch, call->params, new_type(checker, RANGE_HIGHER_RANK_TOO));
    return new_type(checker, RANGE_UNLIFTED_TOO);
}

/* The result is unified first, so that what is expected reaches the arguments. */
static void
check_application(Checker *checker, AstExpr *expr, Type *expected)
{
    Spine spine = {0};
    AstTypes type_args = {0};
    gather_spine(expr, &spine, &type_args);
    if (spine.head != expr && (expr->kind != AST_APPLY || spine.head != expr->apply.function))
        typed_at(&expr->typed)->spine = spine;
    Call call = {spine.args.count, .expected = expected};
    Type *type = infer_call(checker, spine.head, type_args, &call);
    /* oneShot is no function in Core, so it takes unlifted types only where it is applied. */
    if (spine.args.count == 0 && spine.head->kind == AST_VAR &&
        var_is_known(spine.head->name.var, "oneShot"))
        FOR_EACH (part, spine.head->typed->types)
            require_lifted(checker, expr->span, part, "'oneShot' without an argument");
    checker->span = expr->span;
    bool fits = try_unify(checker, expected, type);
    FOR_INDEX (i, call.params)
        check_argument(checker, spine.args.items[i], call.params.items[i]);
    if (!fits)
        expect_type(checker, expr->span, expected, type);
}

static void
check_section(Checker *checker, AstExpr *expr, Type *expected)
{
    AstExpr *function = expr->section.operator;
    guint given = expr->kind == AST_LEFT_SECTION ? 0 : 1;
    bool postfix = given == 0 && module_has(checker->module, EXT_POSTFIX_OPERATORS);
    Call call = {.arguments = postfix ? 1 : 2};
    Type *result = infer_call(checker, function, (AstTypes){0}, &call);
    Types params = call.params;
    Type *type = typed_at(&expr->typed)->type =
        postfix ? result : type_function(params.items[1 - given], result);
    expect_type(checker, expr->span, expected, type);
    check_argument(checker, expr->section.operand, params.items[given]);
}

/* Other forms */

static void
check_tuple(Checker *checker, AstExpr *expr, Type *expected)
{
    typed_at(&expr->typed)->type = expected;
    TyCon *tuple = (expr->kind == AST_TUPLE ? tuple_tycon : unboxed_tuple_tycon)(expr->items.count);
    bool is_section = false;
    FOR_EACH (item, expr->items)
        is_section |= item == NULL;
    Type *result = is_section ? new_type(checker, RANGE_UNLIFTED_TOO) : expected;
    Types parts = expect_constructed(checker, expr->span, result, tuple);
    Types missing = {0};
    FOR_INDEX (i, parts)
        if (expr->items.items[i] == NULL)
            VEC_PUSH(missing, parts.items[i]);
    if (is_section)
        expect_type(checker, expr->span, expected, type_functions(missing, result));
    FOR_INDEX (i, parts)
        if (expr->items.items[i] != NULL)
            check_expr(checker, expr->items.items[i], parts.items[i]);
}

static Type *
expect_list(Checker *checker, AstExpr *expr, Type *expected)
{
    typed_at(&expr->typed)->type = expected;
    return expect_constructed(checker, expr->span, expected, universe->list).items[0];
}

static void
check_range(Checker *checker, AstExpr *expr, Type *expected)
{
    Type *element = expect_list(checker, expr, expected);
    AstExpr *bounds[] = {expr->range.from, expr->range.then, expr->range.to};
    for (guint i = 0; i < G_N_ELEMENTS(bounds); i++)
        if (bounds[i] != NULL)
            check_expr(checker, bounds[i], element);
    use_class(checker, &expr->typed, expected, "Enum", element,
              (Origin){expr->span, "this range", NULL});
}

static void
check_negation(Checker *checker, AstExpr *expr, Type *expected)
{
    Type *type = expect_lifted(checker, expr->span, expected);
    check_expr(checker, expr->negated, type);
    if (expr->negated->kind == AST_LITERAL && expr->negated->literal->kind <= LIT_FRACTIONAL &&
        number_is_direct(expr->negated->literal, resolve(type)))
        return;
    use_class(checker, &expr->typed, type, "Num", type, (Origin){expr->span, "this minus", NULL});
}

static void
check_alternatives(Checker *checker, AstClauses alts, Type *scrutinee, Type *result)
{
    Types params = VEC_OF(Types, scrutinee);
    FOR_EACH (alt, alts)
        check_clause(checker, alt, params, result);
}

static void
check_lambda_case(Checker *checker, AstExpr *expr, Type *expected)
{
    typed_at(&expr->typed)->type = expected;
    if (expr->match.alts.count > 0)
        check_clauses(checker, expr->span, expr->match.alts, expected);
    else if (as_function(checker, expected) == NULL)
        type_error(checker, expr->span, "expected type '%s', but found a function",
                   show_type(checker, expected));
}

void
check_expr(Checker *checker, AstExpr *expr, Type *expected)
{
    checker->span = expr->span;
    switch (expr->kind) {
    case AST_VAR:
    case AST_CON:
    case AST_APPLY:
    case AST_TYPE_APPLY:
    case AST_ANNOTATED:
        check_application(checker, expr, expected);
        return;
    case AST_LITERAL:
        check_literal(checker, expr->span, expr->literal, expected, &expr->typed);
        return;
    case AST_NEGATE:
        check_negation(checker, expr, expected);
        return;
    case AST_LEFT_SECTION:
    case AST_RIGHT_SECTION:
        check_section(checker, expr, expected);
        return;
    case AST_LAMBDA:
        typed_at(&expr->typed)->type = expected;
        check_clauses(checker, expr->span, VEC_OF(AstClauses, expr->lambda), expected);
        return;
    case AST_LAMBDA_CASE:
        check_lambda_case(checker, expr, expected);
        return;
    case AST_CASE:
        typed_at(&expr->typed)->type = expected;
        check_alternatives(checker, expr->match.alts, infer_expr(checker, expr->match.scrutinee),
                           expected);
        return;
    case AST_LET:
        check_block(checker, expr->let.block);
        check_expr(checker, expr->let.body, expected);
        return;
    case AST_IF:
        typed_at(&expr->typed)->type = expected;
        check_expr(checker, expr->branch.condition, library_type(checker, "Bool"));
        check_expr(checker, expr->branch.then, expected);
        check_expr(checker, expr->branch.otherwise, expected);
        return;
    case AST_MULTI_IF:
        typed_at(&expr->typed)->type = expected;
        check_guarded(checker, expr->ways, expected);
        return;
    case AST_DO:
        check_do(checker, expr, expected);
        return;
    case AST_COMPREHENSION:
        check_comprehension(checker, expr, expect_list(checker, expr, expected));
        return;
    case AST_TUPLE:
    case AST_UNBOXED_TUPLE:
        check_tuple(checker, expr, expected);
        return;
    case AST_LIST: {
        Type *element = expect_list(checker, expr, expected);
        FOR_EACH (item, expr->items)
            check_expr(checker, item, element);
        return;
    }
    case AST_RANGE:
        check_range(checker, expr, expected);
        return;
    case AST_CONSTRUCT:
        check_construction(checker, expr, expected);
        return;
    case AST_UPDATE:
        check_update(checker, expr, expected);
        return;
    case AST_CHAIN:
    case AST_PATTERN:
        break;
    }
    g_assert_not_reached();
}
