/* The rows are the paths through the cases, in order. Two rules keep their meaning:
 * - Patterns match from left to right, so a case becomes a pattern only if its subject lies to the
 *   right of all that its row has tested and that could fail. One that may hold a stream has to
 *   lie to the right of them all, since the order then matters to space.
 * - A missing row falls to the next that matches. So a miss is left out only where no later row of
 *   the same tree would catch it. */
#include "print/rebuild/rows.h"

#include "core/query.h"

enum {
    MOST_KEPT_BEHIND = 16,
    /* Rows repeat the tests that they share, so past this weight a case stays a case. */
    HEAVIEST_ROW = 256,
    WEIGHT_OF_CHOICE = 8, /* For a test that leads to several rows. Another weighs 1. */
};

/* The variables that a row may still test, from left to right. */
typedef struct Open {
    PrintedVar *local;
    bool behind; /* It lies to the left of a test that always succeeds. */
    const struct Open *next;
} Open;

typedef struct Path {
    const Open *open;
    const Test *tests;
    Miss miss;
    bool single;
    guint weight; /* Of the tests. */
} Path;

static const Miss never = {MISS_NEVER, NULL};

PrintedVar *
case_subject(const Expr *match)
{
    return local_inside(local_of(match->match.binder));
}

PrintedVar *
bound_jump(const Expr *expr)
{
    PrintedVar *local = expr->kind == EXPR_LET ? local_of(expr->let.bindings.items[0]->var) : NULL;
    return local != NULL && local->is_jump ? local : NULL;
}

static Expr *
jump_body(const Expr *let)
{
    return let->let.bindings.items[0]->value->lambda.body;
}

bool
as_condition(const Expr *match, Expr **then, Expr **otherwise)
{
    if (match->kind != EXPR_CASE || match->match.alts.count != 2)
        return false;
    const PrintedVar *binder = printed_note(match->match.binder);
    const Alt *alts = match->match.alts.items;
    if (!type_is_known(binder->var->type, "Bool") || (binder->same == NULL && binder->uses > 0))
        return false;
    bool true_first = alts[0].con->tag == 1;
    *then = alts[!true_first].body;
    *otherwise = alts[true_first].body;
    return true;
}

static bool
starts_with(const Expr *string, const char *prefix)
{
    if (string->kind != EXPR_LITERAL || string->literal->chars.count < strlen(prefix))
        return false;
    for (guint i = 0; prefix[i] != '\0'; i++)
        if (string->literal->chars.items[i] != (guchar)prefix[i])
            return false;
    return true;
}

static bool
is_miss(const Expr *expr, Miss miss)
{
    switch (miss.kind) {
    case MISS_NEVER:
        return false;
    case MISS_RAISES:
        return is_call_of(expr, "patternFail", 1);
    case MISS_FAILS:
        return is_call_of(expr, "fail", 1) &&
               starts_with(expr->call.args.items[0], "Pattern match failure in do expression");
    case MISS_SKIPS:
        return is_con(expr, universe->nil);
    case MISS_JUMPS:
        return expr->kind == EXPR_CALL && expr->call.args.count == 1 &&
               plain_local(expr->call.function) == miss.jump;
    }
    g_assert_not_reached();
}

static bool
always_matches(Alts alts)
{
    const Alt *first = &alts.items[0];
    return alts.count == 1 && (alt_is_default(first) ||
                               (first->con != NULL && first->con->owner->constructors.count == 1));
}

/* The one alternative that is not a miss, if a pattern can select it; or NULL. */
static const Alt *
only_hit(const Expr *match, Miss miss)
{
    const Alt *hit = NULL;
    FOR_INDEX (i, match->match.alts) {
        if (is_miss(match->match.alts.items[i].body, miss))
            continue;
        if (hit != NULL)
            return NULL;
        hit = &match->match.alts.items[i];
    }
    return hit != NULL && (always_matches(match->match.alts) ||
                           (match->match.alts.count > 1 && !alt_is_default(hit)))
               ? hit
               : NULL;
}

static const Open *
open_before(Vars vars, bool behind, const Open *rest)
{
    FOR_EACH_REVERSED (var, vars)
        if (!behind || !var->holds_stream)
            rest = DRAFT_WITH(Open, local_inside(local_of(var)), behind, rest);
    return rest;
}

/* Each function that adds rows or ways returns the number of misses that it left out. */
static guint add_rows(Rows *rows, Expr *expr, Path path);
static guint add_ways(Ways *ways, Expr *expr, Miss miss);

/* Guards */

/* Adds the way that passes `guard` and goes on with `body`. What follows may miss only if a miss
 * of the guard itself does the same. */
static guint
add_guarded(Ways *ways, Guard guard, Expr *body, Miss miss)
{
    Ways inner = {0};
    guint misses = miss.kind != MISS_NEVER ? add_ways(&inner, body, miss) : 0;
    bool merges = inner.count == 1 && misses > 0;
    guard.next = merges ? inner.items[0].guards : NULL;
    DRAFT_PUSH(*ways, (Way){DRAFT_COPY(Guard, &guard), merges ? inner.items[0].body : body});
    return merges ? misses : 0;
}

static guint
add_ways_of_let(Ways *ways, Expr *expr, Miss miss)
{
    PrintedVar *jump = bound_jump(expr);
    guint before = ways->count;
    if (jump != NULL && !jump->is_kept) {
        if (add_ways(ways, expr->let.body, (Miss){MISS_JUMPS, jump}) == jump->uses)
            return add_ways(ways, jump_body(expr), miss);
        jump->is_kept = true;
        ways->count = before;
    }
    guint misses = add_guarded(ways, (Guard){.expr = expr}, expr->let.body, miss);
    if (misses == 0)
        VEC_LAST(*ways) = (Way){.body = expr};
    return misses;
}

/* `case a <# b of { 1# -> ..; _ -> .. }`. Unlike isTrue#, this costs no call without -O. */
static bool
is_primitive_test(const Expr *expr)
{
    if (expr->kind != EXPR_CASE || expr->match.alts.count != 2 ||
        expr->match.scrutinee->kind != EXPR_CALL)
        return false;
    const PrintedVar *binder = local_of(expr->match.binder);
    return type_is_unlifted(binder->var->type) && binder->uses == 0 &&
           alt_is_default(&expr->match.alts.items[1]);
}

bool
as_comparison(const Expr *match, Expr **then, Expr **otherwise)
{
    static const char *const prefixes[] = {"==", "/=", "<",  ">",  "eq",
                                           "ne", "lt", "le", "gt", "ge"};
    if (!is_primitive_test(match) || match->match.scrutinee->call.function->kind != EXPR_VAR)
        return false;
    const Var *function = match->match.scrutinee->call.function->ref.var;
    const Alt *alts = match->match.alts.items;
    bool compares = false;
    for (gsize i = 0; i < G_N_ELEMENTS(prefixes); i++)
        compares |= g_str_has_prefix(function->name.text->text, prefixes[i]);
    if (!compares || !var_has_role(function, ROLE_PRIMITIVE) ||
        match->match.scrutinee->call.args.count != 2 || (guint64)alts[0].literal->integer > 1)
        return false;
    *then = alts[alts[0].literal->integer == 0].body;
    *otherwise = alts[alts[0].literal->integer == 1].body;
    return true;
}

static guint
add_pattern_guard(Ways *ways, Expr *expr, Miss miss)
{
    Rows rows = {0};
    const Open subject = {case_subject(expr), false, NULL};
    guint misses = add_rows(&rows, expr, (Path){&subject, .miss = miss, .single = true});
    if (rows.items[0].tests != NULL)
        misses += add_guarded(ways, (Guard){expr, .tests = rows.items[0].tests}, rows.items[0].leaf,
                              miss);
    if (misses == 0) {
        ways->count -= rows.items[0].tests != NULL;
        DRAFT_PUSH(*ways, (Way){.body = expr});
    }
    return misses;
}

static guint
add_ways(Ways *ways, Expr *expr, Miss miss)
{
    Expr *then, *otherwise;
    if (is_miss(expr, miss))
        return 1;
    if (expr->kind == EXPR_LET && !local_of(expr->let.bindings.items[0]->var)->in_place)
        return add_ways_of_let(ways, expr, miss);
    if (as_condition(expr, &then, &otherwise) && !is_miss(then, miss)) {
        guint misses =
            add_guarded(ways, (Guard){.expr = expr}, then, is_miss(otherwise, miss) ? miss : never);
        return misses + add_ways(ways, otherwise, miss);
    }
    if (is_primitive_test(expr) && !is_miss(expr->match.alts.items[0].body, miss)) {
        const Alt *alts = expr->match.alts.items;
        Guard guard = {expr, .tests = DRAFT_WITH(Test, case_subject(expr), .alt = &alts[0])};
        guint misses =
            add_guarded(ways, guard, alts[0].body, is_miss(alts[1].body, miss) ? miss : never);
        return misses + add_ways(ways, alts[1].body, miss);
    }
    if (expr->kind == EXPR_CASE && miss.kind == MISS_JUMPS)
        return add_pattern_guard(ways, expr, miss);
    DRAFT_PUSH(*ways, (Way){.body = expr});
    return 0;
}

static guint
add_leaf(Rows *rows, Expr *expr, Path path)
{
    Row row = {path.tests, .leaf = expr};
    guint misses = 0;
    while (!path.single) {
        PrintedVar *jump = bound_jump(expr);
        if (expr->kind == EXPR_LET && (jump == NULL || jump->is_kept)) {
            DRAFT_PUSH(row.lets, expr);
            expr = expr->let.body;
            continue;
        }
        row.ways.count = 0;
        misses = add_ways(&row.ways, expr, path.miss);
        if (jump == NULL || !jump->is_kept)
            break;
    }
    if (!path.single && row.ways.count == 0) {
        DRAFT_PUSH(row.ways, (Way){.body = expr});
        misses = 0;
    }
    row.needs_guards = misses > 0;
    DRAFT_PUSH(*rows, row);
    return misses;
}

/* Patterns */

static const Open *
find_open(const Open *open, const PrintedVar *subject)
{
    while (open != NULL && open->local != subject)
        open = open->next;
    return open;
}

/* Puts the variables from `open` up to `subject` in front of `rest`, as far as there is room. */
static const Open *
keep_behind(const Open *open, const Open *subject, const Open *rest, guint room)
{
    if (open == subject || room == 0)
        return rest;
    rest = keep_behind(open->next, subject, rest, room - 1);
    return open->local->var->holds_stream ? rest : DRAFT_WITH(Open, open->local, true, rest);
}

static guint
add_alt(Rows *rows, const Alt *alt, bool certain, const Open *subject, Path path)
{
    /* After the other alternatives, the subject is evaluated and the order starts afresh. */
    if (alt_is_default(alt) && !certain)
        return add_rows(rows, alt->body, path);
    path.tests = DRAFT_WITH(Test, subject->local, alt_is_default(alt) ? NULL : alt, NULL,
                            subject->behind, path.tests);
    const Open *rest =
        alt_is_default(alt) ? subject : open_before(alt->fields, subject->behind, subject->next);
    path.open = certain ? keep_behind(path.open, subject, rest, MOST_KEPT_BEHIND) : rest;
    return add_rows(rows, alt->body, path);
}

static guint
add_alts(Rows *rows, Alts alts, const Open *subject, Path path)
{
    bool catches = alt_is_default(&VEC_LAST(alts)) && !is_miss(VEC_LAST(alts).body, path.miss);
    guint hits = 0;
    FOR_EACH (alt, alts)
        hits += !is_miss(alt.body, path.miss);
    guint misses = 0;
    FOR_INDEX (i, alts) {
        Path inner = path;
        if (!alt_is_default(&alts.items[i]) || alts.count == 1)
            inner.weight += hits > 1 ? WEIGHT_OF_CHOICE : 1;
        if (hits == 0 || (catches && i + 1 < alts.count))
            inner.miss = never;
        misses += add_alt(rows, &alts.items[i], always_matches(alts), subject, inner);
    }
    return misses;
}

/* Returns the literal, if `match` compares a variable with one as a pattern would. */
static const Expr *
compared_constant(const Expr *match, PrintedVar **subject)
{
    const Expr *test = match->match.scrutinee;
    if (!is_call_of(test, "==", 2) || plain_local(test->call.args.items[0]) == NULL)
        return NULL;
    const Expr *constant = test->call.args.items[1];
    *subject = plain_local(test->call.args.items[0]);
    bool from_pattern = constant->span.start == test->span.start;
    bool is_literal =
        constant->kind == EXPR_LITERAL
            ? constant->literal->kind != LITERAL_FLOATING || constant->literal->floating > 0
            : overloaded_literal(constant) != NULL;
    return from_pattern && is_literal ? constant : NULL;
}

/* Returns false, and adds nothing, unless the case can be part of the patterns. */
static bool
add_case(Rows *rows, Expr *expr, Path path, guint *misses)
{
    if (path.weight >= HEAVIEST_ROW)
        return false;
    Expr *then, *otherwise;
    PrintedVar *subject;
    const Expr *constant =
        as_condition(expr, &then, &otherwise) ? compared_constant(expr, &subject) : NULL;
    const Open *open = constant != NULL ? find_open(path.open, subject) : NULL;
    if (open != NULL && !open->behind && !is_miss(then, path.miss) &&
        (!path.single || is_miss(otherwise, path.miss))) {
        Path equal = {open->next, DRAFT_WITH(Test, subject, NULL, constant, false, path.tests),
                      is_miss(otherwise, path.miss) ? path.miss : never, path.single,
                      path.weight + 1};
        *misses = add_rows(rows, then, equal);
        *misses += add_rows(rows, otherwise, path);
        return true;
    }
    Alts alts = expr->match.alts;
    open = alts.count > 0 ? find_open(path.open, case_subject(expr)) : NULL;
    /* Rows must then be complete, or a failure here would skip an evaluation to the right. */
    if (open != NULL && open->behind && !always_matches(alts)) {
        if (path.miss.kind == MISS_JUMPS || is_miss(VEC_LAST(alts).body, path.miss))
            return false;
        path.miss = never;
    }
    if (open == NULL || (path.single && only_hit(expr, path.miss) == NULL))
        return false;
    *misses = add_alts(rows, alts, open, path);
    return true;
}

static bool
add_jump(Rows *rows, Expr *expr, Path path, guint *misses)
{
    const PrintedVar *jump = bound_jump(expr);
    if (jump->is_kept || (path.single && !is_miss(jump_body(expr), path.miss)))
        return false;
    guint before = rows->count;
    Path attempt = path;
    attempt.miss = (Miss){MISS_JUMPS, jump};
    if (add_rows(rows, expr->let.body, attempt) != jump->uses || rows->count == before) {
        rows->count = before;
        return false;
    }
    guint second = rows->count;
    *misses = add_rows(rows, jump_body(expr), path);
    if (second < rows->count)
        rows->items[second].follows_jump = true;
    return true;
}

static guint
add_rows(Rows *rows, Expr *expr, Path path)
{
    guint misses;
    if (is_miss(expr, path.miss))
        return 1;
    if ((expr->kind == EXPR_CASE && add_case(rows, expr, path, &misses)) ||
        (bound_jump(expr) != NULL && add_jump(rows, expr, path, &misses)))
        return misses;
    return add_leaf(rows, expr, path);
}

/* Makes one row of those that have the same patterns. */
static void
merge_rows(Rows *rows)
{
    guint kept = 0;
    FOR_EACH (row, *rows) {
        if (row.follows_jump && row.tests == rows->items[kept - 1].tests && row.lets.count == 0)
            DRAFT_APPEND(rows->items[kept - 1].ways, row.ways);
        else
            rows->items[kept++] = row;
    }
    rows->count = kept;
}

static bool
same_atom(const Expr *left, const Expr *right)
{
    if (plain_local(left) != NULL)
        return plain_local(left) == plain_local(right);
    if (left->kind == EXPR_LITERAL && right->kind == EXPR_LITERAL)
        return literal_equal(left->literal, right->literal);
    return left->kind == EXPR_CON && left->con.args.count == 0 && is_con(right, left->con.con) &&
           left->con.con->existentials.count == 0;
}

/* Whether a row with `tests` makes those of `prefix` first, and in their order. */
static bool
extends(const Test *tests, const Test *prefix)
{
    while (tests != prefix && tests != NULL && !tests->behind)
        tests = tests->earlier;
    return tests == prefix;
}

/* Drops a row whose tests the one before has made, and whose result the one after gives. */
static void
drop_repeats(Rows *rows)
{
    guint kept = 0;
    FOR_INDEX (i, *rows) {
        const Row *row = &rows->items[i], *next = row + 1;
        if (kept == 0 || i + 1 == rows->count || row->ways.count > 1 || next->ways.count > 1 ||
            !same_atom(row->leaf, next->leaf) ||
            !extends(rows->items[kept - 1].tests, row->tests) || !extends(row->tests, next->tests))
            rows->items[kept++] = *row;
    }
    rows->count = kept;
}

static Rows
plan(Vars subjects, Expr *body, Miss miss, bool single)
{
    Rows rows = {0};
    add_rows(&rows, body,
             (Path){open_before(subjects, false, NULL), NULL, is_miss(body, miss) ? never : miss,
                    .single = single});
    merge_rows(&rows);
    drop_repeats(&rows);
    return rows;
}

Rows
rows_of(Vars subjects, Expr *body, Miss miss)
{
    return plan(subjects, body, miss, false);
}

Row
single_row(Vars subjects, Expr *body, Miss miss)
{
    return plan(subjects, body, miss, true).items[0];
}

Rows
case_rows(Expr *expr, Expr **match)
{
    for (*match = expr; bound_jump(*match) != NULL;)
        *match = (*match)->let.body;
    if ((*match)->kind != EXPR_CASE || (*match)->match.alts.count == 0)
        return (Rows){0};
    Rows rows = rows_of(DRAFT_OF(Vars, (*match)->match.binder), expr, (Miss){MISS_RAISES, NULL});
    return rows.items[0].tests != NULL ? rows : (Rows){0};
}
