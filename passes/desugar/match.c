/* Pattern matching, column by column with backtracking. Each arm's body is translated once, and
 * the code is linear in the size of the patterns.
 *
 * The arms are split into runs whose first patterns are of one sort. A run is matched by one case
 * (or none), and falls through to the next run. */
#include "passes/desugar/patterns.h"
#include "syntax/build.h"

typedef struct Column {
    AstPat *pattern;
    const struct Column *next;
} Column;

typedef struct Subject {
    Expr *value; /* An atom, except perhaps in the first column. */
    Type *type;
    const struct Subject *next;
} Subject;

/* A variable or lazy pattern, which is bound once the whole arm has matched. */
typedef struct Deferred {
    Var *var;
    AstPat *lazy;
    Expr *value;
    const struct Deferred *earlier;
} Deferred;

typedef struct Row {
    const Arm *arm;
    const Column *columns;
    const Deferred *deferred;
} Row;

typedef VEC(Row) Rows;

static Expr *match(Desugarer *desugarer, const Subject *subjects, Rows rows, Failure *failure);

static AstPats
first_patterns(Desugarer *desugarer, Rows rows)
{
    AstPats patterns = {0};
    FOR_EACH (row, rows)
        VEC_PUSH_IN(&desugarer->scratch, patterns, row.columns->pattern);
    return patterns;
}

/* Rows */

static void
defer(Desugarer *desugarer, Row *row, Var *var, AstPat *lazy, Expr *value)
{
    bool is_itself = value->kind == EXPR_VAR && value->ref.var == var;
    if (!is_itself)
        row->deferred =
            ARENA_NEW_WITH(&desugarer->scratch, Deferred, var, lazy, value, row->deferred);
}

/* Removes the row's first pattern, defers the variables that name its subject, and returns what
 * is left to test. */
static AstPat *
take_pattern(Desugarer *desugarer, Row *row, Expr *value)
{
    AstPat *pattern = pattern_without_annotations(row->columns->pattern);
    row->columns = row->columns->next;
    for (; pattern->kind == PAT_AS; pattern = pattern_without_annotations(pattern->as.pattern))
        defer(desugarer, row, pattern->as.name.var, NULL, value);
    if (pattern->kind == PAT_VAR)
        defer(desugarer, row, pattern->name.var, NULL, value);
    if (pattern->kind == PAT_LAZY)
        defer(desugarer, row, NULL, pattern->inner, value);
    return pattern;
}

static void
push_column(Desugarer *desugarer, Row *row, AstPat *pattern)
{
    row->columns = ARENA_NEW_WITH(&desugarer->scratch, Column, pattern, row->columns);
}

static const Subject *
push_subject(Desugarer *desugarer, Expr *value, Type *type, const Subject *next)
{
    return ARENA_NEW_WITH(&desugarer->scratch, Subject, value, type, next);
}

static void
push_deferred(Desugarer *desugarer, const Deferred *deferred)
{
    if (deferred == NULL)
        return;
    push_deferred(desugarer, deferred->earlier);
    if (deferred->lazy != NULL) {
        push_lazy_pattern(desugarer, deferred->lazy, deferred->value);
    } else {
        deferred->var->type = expr_type(deferred->value);
        push_value(desugarer, deferred->var, deferred->value);
    }
}

static Expr *
finish_row(Desugarer *desugarer, const Row *row, Failure *failure)
{
    guint mark = desugarer->pending.count;
    push_deferred(desugarer, row->deferred);
    return close_pending(desugarer, mark, row->arm->body(desugarer, row->arm->data, failure));
}

/* Runs */

static Expr *
match_anything(Desugarer *desugarer, const Subject *subjects, Rows rows, Failure *failure)
{
    FOR_INDEX (i, rows)
        take_pattern(desugarer, &rows.items[i], subjects->value);
    return match(desugarer, subjects->next, rows, failure);
}

/* The first row forces the subject, so all the rows can go on with its value. */
static Expr *
match_bang(Desugarer *desugarer, const Subject *subjects, Rows rows, Failure *failure)
{
    FOR_INDEX (i, rows) {
        Row *row = &rows.items[i];
        if (sort_of(row->columns->pattern, subjects->type) == SORT_BANG)
            push_column(desugarer, row, take_pattern(desugarer, row, subjects->value)->inner);
    }
    if (subjects->type->kind == TYPE_FORALL)
        return match(desugarer, subjects, rows, failure);
    Span span = subjects->value->span;
    Var *binder =
        binder_for(first_patterns(desugarer, rows).items, rows.count, span, subjects->type);
    const Subject *forced =
        push_subject(desugarer, expr_var(span, binder), subjects->type, subjects->next);
    Alts alts = VEC_OF(Alts, {.body = match(desugarer, forced, rows, failure)});
    return expr_case(failure->span, subjects->value, binder, alts, failure->type);
}

static Expr *
case_on(const Subject *subject, Alts alts, bool exhaustive, Failure *failure)
{
    if (!exhaustive)
        VEC_PUSH(alts, (Alt){.body = jump(failure)});
    const Var *var = atom_var(subject->value);
    Var *binder =
        temporary(var != NULL ? var->name.text : NULL, subject->value->span, subject->type);
    return expr_case(failure->span, subject->value, binder, alts, failure->type);
}

/* The rows that test for one constructor or literal, and the patterns that they test with. */
typedef struct Group {
    Rows rows;
    AstPats patterns;
} Group;

typedef VEC(Group *) Groups;

static Literal *
switched_literal(const AstPat *pattern, Type *type)
{
    return direct_literal(pattern->literal, type, false);
}

/* Takes each row's first pattern, and groups the rows by what it tests for, in order of first
 * appearance. */
static Groups
group_rows(Desugarer *desugarer, const Subject *subject, Rows rows)
{
    Groups groups = {0};
    g_autoptr(GHashTable) by_key = rows.count > 1 ? g_hash_table_new(NULL, NULL) : NULL;
    FOR_EACH (row, rows) {
        AstPat *pattern = take_pattern(desugarer, &row, subject->value);
        void *key = constructor_of(pattern);
        if (key == NULL)
            key = (void *)(gintptr)switched_literal(pattern, subject->type)->integer;
        Group *group = by_key != NULL ? g_hash_table_lookup(by_key, key) : NULL;
        if (group == NULL) {
            group = ARENA_NEW(&desugarer->scratch, Group);
            VEC_PUSH_IN(&desugarer->scratch, groups, group);
        }
        if (by_key != NULL)
            g_hash_table_insert(by_key, key, group);
        VEC_PUSH_IN(&desugarer->scratch, group->rows, row);
        VEC_PUSH_IN(&desugarer->scratch, group->patterns, pattern);
    }
    return groups;
}

/* The first row's existentials are the alternative's, and stand for the other rows'. Returns the
 * constructor's type arguments. */
static Types
bind_existentials(Desugarer *desugarer, Alt *alt, AstPats patterns, Types args)
{
    if (alt->con->existentials.count == 0 && alt->con->context.count == 0)
        return args;
    const Scheme *first = patterns.items[0]->typed->scheme;
    enter_abstraction(desugarer, first);
    alt->tyvars = first->tyvars;
    alt->givens = first->givens;
    Types own = types_of_tyvars(alt->tyvars);
    for (guint i = 1; i < patterns.count; i++)
        rename_shared(desugarer, patterns.items[i]->typed->scheme, own,
                      evidence_of_givens(alt->givens));
    args = VEC_FROM(args, 0);
    VEC_APPEND(args, own);
    return args;
}

static Alt
constructor_alt(Desugarer *desugarer, const Subject *subjects, Group group, Failure *failure)
{
    const AstPat *first = group.patterns.items[0];
    Alt alt = {.con = constructor_of(first)};
    Types types = bind_existentials(desugarer, &alt, group.patterns, subjects->type->args);
    guint arity = alt.con->fields.count, height = group.rows.count;

    /* For each field, the pattern of each row, or NULL. */
    AstPat **table = ARENA_NEW_ARRAY(&desugarer->scratch, AstPat *, arity * height);
    Parts parts = {0};
    FOR_INDEX (row, group.rows) {
        parts = parts_of(desugarer, group.patterns.items[row]);
        FOR_EACH (part, parts)
            table[part.field * height + row] = part.pattern;
    }
    alt.fields = VEC_SIZED(Vars, arity);
    FOR_INDEX (i, alt.fields)
        alt.fields.items[i] = binder_for(table + i * height, height, first->span,
                                         datacon_field_type(alt.con, i, types));

    const Subject *inner = subjects->next;
    for (guint i = height == 1 ? parts.count : arity; i-- > 0;) {
        guint field = height == 1 ? parts.items[i].field : i;
        Var *var = alt.fields.items[field];
        inner = push_subject(desugarer, expr_var(var->name.span, var), var->type, inner);
        FOR_INDEX (row, group.rows) {
            AstPat *pattern = table[field * height + row];
            push_column(desugarer, &group.rows.items[row],
                        pattern != NULL ? pattern : build_wildcard(first->span));
        }
    }
    alt.body = match(desugarer, inner, group.rows, failure);
    return alt;
}

static Expr *
match_newtype(Desugarer *desugarer, const Subject *subjects, Rows rows, Failure *failure)
{
    FOR_INDEX (i, rows) {
        AstPat *pattern = take_pattern(desugarer, &rows.items[i], subjects->value);
        AstPats inside = pattern_parts(pattern);
        push_column(desugarer, &rows.items[i],
                    inside.count > 0 ? inside.items[0] : build_wildcard(pattern->span));
    }
    Expr *value = expr_unwrap(subjects->value->span, subjects->value);
    return match(desugarer, push_subject(desugarer, value, expr_type(value), subjects->next), rows,
                 failure);
}

static Expr *
match_constructors(Desugarer *desugarer, const Subject *subjects, Rows rows, Failure *failure)
{
    if (subjects->type->con->sort == TYCON_NEWTYPE)
        return match_newtype(desugarer, subjects, rows, failure);
    Groups groups = group_rows(desugarer, subjects, rows);
    Alts alts = {0};
    FOR_EACH (group, groups)
        VEC_PUSH(alts, constructor_alt(desugarer, subjects, *group, failure));
    return case_on(subjects, alts, alts.count == subjects->type->con->constructors.count, failure);
}

static Expr *
match_switch(Desugarer *desugarer, const Subject *subjects, Rows rows, Failure *failure)
{
    Groups groups = group_rows(desugarer, subjects, rows);
    Alts alts = {0};
    FOR_EACH (group, groups)
        VEC_PUSH(alts, (Alt){.literal = switched_literal(group->patterns.items[0], subjects->type),
                             .body = match(desugarer, subjects->next, group->rows, failure)});
    return case_on(subjects, alts, false, failure);
}

/* There is one row. */
static Expr *
match_test(Desugarer *desugarer, const Subject *subjects, Rows rows, Failure *failure)
{
    const AstPat *pattern = take_pattern(desugarer, &rows.items[0], subjects->value);
    const AstLiteral *literal = pattern->literal;
    Span span = pattern->span;
    Expr *equal;
    if ((literal->kind == LIT_STRING && is_string_type(subjects->type)) || literal->hashes > 0) {
        const char *name = literal->hashes == 0   ? "eqString"
                           : literal->hashes == 1 ? "eqFloat#"
                                                  : "==##";
        equal = known_ref(desugarer, span, name, (Types){0}, (Evidences){0});
    } else {
        equal = known_ref(desugarer, span, "==", VEC_OF(Types, subjects->type),
                          VEC_SLICE(pattern->typed->evidence, 1, 2));
    }
    guint mark = desugarer->pending.count;
    Exprs args =
        VEC_OF(Exprs, subjects->value, open_literal(desugarer, span, literal, pattern->typed));
    Expr *test = open_call(desugarer, span, equal, args);
    if (literal->hashes > 0)
        test = open_call(desugarer, span,
                         known_ref(desugarer, span, "isTrue#", (Types){0}, (Evidences){0}),
                         VEC_OF(Exprs, test));
    test = close_pending(desugarer, mark, test);
    Expr *then = match(desugarer, subjects->next, rows, failure);
    return branch(span, test, then, jump(failure), failure->type);
}

/* The rows have the same function, which may mention what the first has bound so far. */
static Expr *
match_view(Desugarer *desugarer, const Subject *subjects, Rows rows, Failure *failure)
{
    const AstPat *first = without_names(rows.items[0].columns->pattern);
    FOR_INDEX (i, rows)
        push_column(desugarer, &rows.items[i],
                    take_pattern(desugarer, &rows.items[i], subjects->value)->view.pattern);
    guint mark = desugarer->pending.count;
    push_deferred(desugarer, rows.items[0].deferred);
    rows.items[0].deferred = NULL;
    guint inner = desugarer->pending.count;
    Expr *function = desugar_expr(desugarer, first->view.function);
    Expr *viewed =
        close_pending(desugarer, inner,
                      open_call(desugarer, first->span, function, VEC_OF(Exprs, subjects->value)));
    const Subject *next = push_subject(desugarer, viewed, expr_type(viewed), subjects->next);
    return close_pending(desugarer, mark, match(desugarer, next, rows, failure));
}

/* The rows' synonyms have the same view. */
static Expr *
match_synonyms(Desugarer *desugarer, const Subject *subjects, Rows rows, Failure *failure)
{
    const AstPat *first = without_names(rows.items[0].columns->pattern);
    FOR_INDEX (i, rows) {
        AstPat *pattern =
            NEW_COPY(AstPat, take_pattern(desugarer, &rows.items[i], subjects->value));
        Ident *name = pattern->kind == PAT_CON ? &pattern->con.name : &pattern->record.name;
        name->con = name->con->synonym->viewed;
        push_column(desugarer, &rows.items[i], pattern);
    }
    guint mark = desugarer->pending.count;
    Expr *view = expr_ref(first->span, constructor_of(first)->synonym->view, subjects->type->args,
                          (Evidences){0});
    Expr *viewed = close_pending(
        desugarer, mark, open_call(desugarer, first->span, view, VEC_OF(Exprs, subjects->value)));
    return match(desugarer, push_subject(desugarer, viewed, expr_type(viewed), subjects->next),
                 rows, failure);
}

/* How many rows from the first can be matched together. */
static guint
run_length(const Subject *subjects, Rows rows)
{
    if (subjects == NULL)
        return 1;
    Sort sort = sort_of(rows.items[0].columns->pattern, subjects->type);
    if (sort == SORT_BANG)
        return rows.count;
    guint length = 0;
    for (; sort != SORT_TEST && length < rows.count; length++) {
        AstPat *pattern = rows.items[length].columns->pattern;
        if (sort_of(pattern, subjects->type) != sort ||
            !is_in_declared_order(without_names(pattern)) ||
            ((sort == SORT_VIEW || sort == SORT_SYNONYM) &&
             !same_view(without_names(rows.items[0].columns->pattern), without_names(pattern))))
            break;
    }
    return MAX(length, 1);
}

static Expr *
match_run(Desugarer *desugarer, const Subject *subjects, Rows rows, Failure *failure)
{
    if (subjects == NULL)
        return finish_row(desugarer, &rows.items[0], failure);
    switch (sort_of(rows.items[0].columns->pattern, subjects->type)) {
    case SORT_ANYTHING:
        return match_anything(desugarer, subjects, rows, failure);
    case SORT_BANG:
        return match_bang(desugarer, subjects, rows, failure);
    case SORT_CONSTRUCTOR:
        return match_constructors(desugarer, subjects, rows, failure);
    case SORT_SWITCH:
        return match_switch(desugarer, subjects, rows, failure);
    case SORT_TEST:
        return match_test(desugarer, subjects, rows, failure);
    case SORT_VIEW:
        return match_view(desugarer, subjects, rows, failure);
    case SORT_SYNONYM:
        return match_synonyms(desugarer, subjects, rows, failure);
    }
    g_assert_not_reached();
}

/* Whether only the first run mentions the subject, and only once, so that it needs no name. */
static bool
is_used_once(const Subject *subject, Rows rows, guint run)
{
    Sort sort = sort_of(rows.items[0].columns->pattern, subject->type);
    FOR_INDEX (i, rows) {
        const AstPat *pattern = pattern_without_annotations(rows.items[i].columns->pattern);
        if (i < run ? pattern->kind == PAT_AS : pattern->kind != PAT_WILDCARD)
            return false;
    }
    return sort != SORT_ANYTHING;
}

static Expr *
match(Desugarer *desugarer, const Subject *subjects, Rows rows, Failure *failure)
{
    guint mark = desugarer->pending.count;
    guint run = run_length(subjects, rows);
    if (subjects != NULL && !expr_is_atom(subjects->value) && !is_used_once(subjects, rows, run)) {
        Span span = subjects->value->span;
        Var *var =
            binder_for(first_patterns(desugarer, rows).items, rows.count, span, subjects->type);
        if (!var->written)
            var->name.span = span;
        push_value(desugarer, var, subjects->value);
        subjects = push_subject(desugarer, expr_var(span, var), var->type, subjects->next);
    }
    if (run == rows.count)
        return close_pending(desugarer, mark, match_run(desugarer, subjects, rows, failure));

    Failure next = {.type = failure->type, .span = failure->span};
    Expr *attempt = match_run(desugarer, subjects, VEC_SLICE(rows, 0, run), &next);
    /* The later rows of a subject without a name are wildcards, and do not look at it. */
    Rows rest = VEC_FROM(rows, run);
    Expr *fallback = subjects != NULL && !expr_is_atom(subjects->value)
                         ? match_anything(desugarer, subjects, rest, failure)
                         : match(desugarer, subjects, rest, failure);
    return close_pending(desugarer, mark, or_else(attempt, &next, fallback));
}

Expr *
match_arms(Desugarer *desugarer, Exprs subjects, Arms arms, Failure *failure)
{
    const Subject *listed = NULL;
    FOR_EACH_REVERSED (subject, subjects)
        listed = push_subject(desugarer, subject, expr_type(subject), listed);
    Rows rows = {0};
    FOR_INDEX (i, arms) {
        Row row = {.arm = &arms.items[i]};
        FOR_EACH_REVERSED (pattern, row.arm->patterns)
            push_column(desugarer, &row, pattern);
        VEC_PUSH_IN(&desugarer->scratch, rows, row);
    }
    return match(desugarer, listed, rows, failure);
}

Expr *
match_one(Desugarer *desugarer, Expr *subject, AstPat *pattern, Continue *body, const void *data,
          Failure *failure)
{
    Arm arm = {{&pattern, 1, 0}, body, data};
    return match_arms(desugarer, (Exprs){&subject, 1, 0}, (Arms){&arm, 1, 0}, failure);
}

Vars
parameters_for(Desugarer *desugarer, Arms arms, Type *type, Failure *failure)
{
    Vars params = VEC_SIZED(Vars, arms.items[0].patterns.count);
    AstPat **column = ARENA_NEW_ARRAY(&desugarer->scratch, AstPat *, arms.count);
    FOR_INDEX (i, params) {
        FOR_INDEX (row, arms)
            column[row] = arms.items[row].patterns.items[i];
        params.items[i] = binder_for(column, arms.count, failure->span, type->args.items[0]);
        type = type->args.items[1];
    }
    failure->type = type;
    return params;
}

Expr *
match_parameters(Desugarer *desugarer, Vars params, Arms arms, Failure *failure)
{
    Exprs subjects = {0};
    FOR_EACH (param, params)
        VEC_PUSH_IN(&desugarer->scratch, subjects, expr_var(param->name.span, param));
    return match_arms(desugarer, subjects, arms, failure);
}
