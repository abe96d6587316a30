/* Patterns. */
#include "types/checker.h"

enum {
    /* Each variable selects from all of them, which takes quadratic space. */
    MOST_LAZY_VARIABLES = 300,
    DEEPEST_LAZINESS = 100, /* Each lazy pattern passes on all the variables in it. */
};

static guint
count_variables(const AstPat *pattern)
{
    guint count = pattern_binder(pattern) != NULL;
    AstPats parts = pattern_parts(pattern);
    FOR_EACH (part, parts)
        count += count_variables(part);
    return count;
}

static guint
depth_of_laziness(const AstPat *pattern)
{
    guint deepest = 0;
    AstPats parts = pattern_parts(pattern);
    FOR_EACH (part, parts) {
        guint depth = depth_of_laziness(part);
        deepest = MAX(deepest, depth);
    }
    return deepest + (pattern->kind == PAT_LAZY);
}

void
limit_lazy_pattern(Checker *checker, const AstPat *pattern)
{
    if (depth_of_laziness(pattern) > DEEPEST_LAZINESS)
        diagnostic_error(past_limit(checker->diagnostics), pattern->span,
                         "lazy patterns nest at most %d deep", DEEPEST_LAZINESS);
    if (count_variables(pattern) > MOST_LAZY_VARIABLES)
        diagnostic_error(past_limit(checker->diagnostics), pattern->span,
                         "a lazy pattern binds at most %d variables; a case has no such limit",
                         MOST_LAZY_VARIABLES);
}

static void
bind_variable(Checker *checker, AstPat *pattern, Var *var, Type *type, PatternUse use)
{
    if (use == PATTERN_LAZY || use == PATTERN_BOUND_LAZY)
        require_lifted(checker, var->name.span, type, "a variable of a lazy pattern");
    if (use == PATTERN_BOUND || use == PATTERN_BOUND_LAZY) {
        typed_at(&pattern->typed)->type = type;
        bind_member(checker, var, type);
    } else {
        var->type = type;
    }
}

static void
check_all(Checker *checker, AstPats patterns, Types types, PatternUse use)
{
    FOR_INDEX (i, patterns)
        check_pattern(checker, patterns.items[i],
                      i < types.count ? types.items[i] : new_type(checker, RANGE_UNLIFTED_TOO),
                      use);
}

/* Returns the types of the constructor's fields, and brings its existentials into scope. */
static Types
open_constructor(Checker *checker, AstPat *pattern, const DataCon *con, Type *type, PatternUse use)
{
    Types args = expect_constructed(checker, pattern->span, type, con->owner);
    if (con->existentials.count > 0 || con->context.count > 0) {
        if (use != PATTERN_MATCHED) {
            type_error(checker, pattern->span,
                       "the existential constructor '%s' cannot be matched lazily; use a case",
                       con->name.text->text);
            give_up(checker);
        }
        Scheme *scheme = typed_at(&pattern->typed)->scheme = NEW(Scheme);
        checker->scope.level++;
        args = VEC_FROM(args, 0);
        FOR_EACH (var, con->existentials) {
            VEC_PUSH(scheme->tyvars, tyvar_new(var->name, var->kind));
            VEC_LAST(scheme->tyvars)->level = checker->scope.level;
            VEC_PUSH(args, VEC_LAST(scheme->tyvars)->type);
        }
        Types context = {0};
        FOR_EACH (predicate, con->context)
            VEC_PUSH(context, datacon_instantiate(con, predicate, args));
        scheme->givens = assume(checker, context);
    }
    Types fields = VEC_SIZED_IN(&checker->scratch, Types, con->fields.count);
    FOR_INDEX (i, fields)
        fields.items[i] = datacon_field_type(con, i, args);
    return fields;
}

static void
check_constructor(Checker *checker, AstPat *pattern, Type *type, PatternUse use)
{
    const DataCon *con = pattern->con.name.con;
    guint arity = con->fields.count;
    if (pattern->con.args.count != arity)
        type_error(checker, pattern->span,
                   "the constructor '%s' has %u field%s, but this pattern gives it %u",
                   con->name.text->text, arity, arity == 1 ? "" : "s", pattern->con.args.count);
    check_all(checker, pattern->con.args, open_constructor(checker, pattern, con, type, use), use);
}

static void
check_literal_pattern(Checker *checker, AstPat *pattern, Type *type)
{
    const AstLiteral *literal = pattern->literal;
    check_literal(checker, pattern->span, literal, type, &pattern->typed);
    if (pattern->typed->evidence.count == 0 || type_is_known(resolve(type), "Int"))
        return;
    Origin origin = {pattern->span, "this pattern", NULL};
    VEC_PUSH(pattern->typed->evidence, want_class(checker, "Eq", type, origin));
    if (literal->negative && literal->kind == LIT_FRACTIONAL)
        VEC_PUSH(pattern->typed->evidence, want_class(checker, "Num", type, origin));
}

Type *
pattern_annotation(Checker *checker, AstPat *pattern)
{
    if (pattern->kind != PAT_ANNOTATED)
        return NULL;
    if (pattern->typed == NULL) {
        alias_tyvars(checker, pattern->annotated.binds);
        typed_at(&pattern->typed)->type = convert_signature(checker, pattern->annotated.type);
    }
    return pattern->typed->type;
}

void
check_pattern(Checker *checker, AstPat *pattern, Type *type, PatternUse use)
{
    Span span = checker->span = pattern->span;
    switch (pattern->kind) {
    case PAT_WILDCARD:
        return;
    case PAT_VAR:
        bind_variable(checker, pattern, pattern->name.var, type, use);
        return;
    case PAT_LITERAL:
        check_literal_pattern(checker, pattern, type);
        return;
    case PAT_CON:
        check_constructor(checker, pattern, type, use);
        return;
    case PAT_RECORD: {
        count_record_fields(checker, pattern->span, pattern->record.name.con);
        Types fields = open_constructor(checker, pattern, pattern->record.name.con, type, use);
        FOR_EACH (field, pattern->record.fields)
            check_pattern(checker, field.pattern, fields.items[field.index], use);
        return;
    }
    case PAT_TUPLE:
    case PAT_UNBOXED_TUPLE: {
        TyCon *tuple =
            (pattern->kind == PAT_TUPLE ? tuple_tycon : unboxed_tuple_tycon)(pattern->items.count);
        check_all(checker, pattern->items, expect_constructed(checker, span, type, tuple), use);
        return;
    }
    case PAT_LIST: {
        Type *element = expect_constructed(checker, span, type, universe->list).items[0];
        FOR_EACH (item, pattern->items)
            check_pattern(checker, item, element, use);
        return;
    }
    case PAT_AS:
        bind_variable(checker, pattern, pattern->as.name.var, type, use);
        check_pattern(checker, pattern->as.pattern, type, use);
        return;
    case PAT_LAZY:
        if (use == PATTERN_MATCHED)
            limit_lazy_pattern(checker, pattern);
        check_pattern(checker, pattern->inner, type,
                      use >= PATTERN_BOUND ? PATTERN_BOUND_LAZY : PATTERN_LAZY);
        return;
    case PAT_BANG:
        if (type->kind == TYPE_FORALL && type->forall.context.count > 0)
            type_error(checker, span, "a value with a class context cannot be forced");
        check_pattern(checker, pattern->inner, type, use);
        return;
    case PAT_ANNOTATED: {
        Type *written = pattern_annotation(checker, pattern);
        expect_type(checker, span, type, written);
        check_pattern(checker, pattern->annotated.pattern, written, use);
        return;
    }
    case PAT_VIEW: {
        if (use != PATTERN_MATCHED)
            mark_unsupported(
                type_error(checker, span, "a view pattern is not supported in a lazy pattern"));
        Type *result = typed_at(&pattern->typed)->type = new_type(checker, RANGE_HIGHER_RANK_TOO);
        check_expr(checker, pattern->view.function, type_function(type, result));
        check_pattern(checker, pattern->view.pattern, result, use);
        return;
    }
    case PAT_CHAIN:
        break;
    }
    g_assert_not_reached();
}
