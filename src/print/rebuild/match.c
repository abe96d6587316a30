/* Rows as clauses, alternatives and lambdas. */
#include "print/rebuild/rebuilder.h"

enum {
    FEWEST_FIELDS_TO_NAME = 4, /* A pattern for so large a record names the few that it needs. */
};

static const Miss raises = {MISS_RAISES, NULL};

/* Patterns */

static AstPat *
named(Rebuilder *rebuilder, PrintedVar *local, AstPat *pattern)
{
    if (local->mentioned) {
        Ident name = {local_name(local), .var = local->var};
        /* After a #, GHC does not read @ as part of a pattern. */
        if (pattern->kind != PAT_WILDCARD && !symbol_is_operator(name.text) &&
            g_str_has_suffix(name.text->text, "#"))
            name.text = symbol_printf("%.*s'", (int)strcspn(name.text->text, "#"), name.text->text);
        pattern = pattern->kind == PAT_WILDCARD ? NEW_PAT(PAT_VAR, NOWHERE, .name = name)
                                                : NEW_PAT(PAT_AS, NOWHERE, .as = {name, pattern});
    }
    local->mentioned = false;
    local->hint = NULL;
    if (!local->is_signed)
        return pattern;
    need_extension(rebuilder, EXT_SCOPED_TYPE_VARIABLES);
    return NEW_PAT(PAT_ANNOTATED, NOWHERE,
                   .annotated = {pattern, type_syntax(rebuilder, local->var->type)});
}

static AstPat *
cons_pattern(AstPats args)
{
    const AstPat *tail = args.items[1];
    if (tail->kind != PAT_LIST && (tail->kind != PAT_CON || tail->con.name.con != universe->nil))
        return build_con_pattern(NOWHERE, universe->cons, args);
    AstPat *list = NEW_PAT(PAT_LIST, NOWHERE, .items = VEC_SLICE(args, 0, 1));
    if (tail->kind == PAT_LIST)
        DRAFT_APPEND(list->items, tail->items);
    return list;
}

AstPat *
constructor_pattern(Rebuilder *rebuilder, DataCon *con, AstPats args)
{
    Ident name = mention_global(rebuilder, SPACE_CON, &con->name);
    if (con == universe->cons)
        return cons_pattern(args);
    if (con->owner->sort == TYCON_TUPLE)
        return build_tuple_pattern(NOWHERE, args);
    if (con->owner->sort == TYCON_UNBOXED_TUPLE)
        return NEW_PAT(PAT_UNBOXED_TUPLE, NOWHERE, .items = args);
    guint needed = 0;
    FOR_EACH (arg, args)
        needed += arg->kind != PAT_WILDCARD;
    if (args.count < FEWEST_FIELDS_TO_NAME - (needed == 0) || 2 * needed >= args.count ||
        (needed > 0 && (!con->is_record || name_is_imported(&con->name))))
        return build_con_pattern(NOWHERE, con, args);
    AstPat *record = NEW_PAT(PAT_RECORD, NOWHERE, .record.name = name);
    FOR_INDEX (i, args)
        if (args.items[i]->kind != PAT_WILDCARD)
            DRAFT_PUSH(record->record.fields,
                       (AstFieldPat){ident_of(NOWHERE, &con->fields.items[i].selector->name), i,
                                     args.items[i]});
    return record;
}

static AstPat *
alt_pattern(Rebuilder *rebuilder, const Test *tests, const Alt *alt)
{
    if (alt->literal != NULL)
        return build_literal_pattern(NOWHERE, literal_syntax(rebuilder, alt->literal));
    AstPats args = {0};
    FOR_EACH (field, alt->fields) {
        name_after_field(local_of(field), alt->con, args.count);
        /* A signature on a field is what brings an existential into scope. */
        FOR_EACH (var, alt->tyvars)
            if (any_tyvar_mentioned(rebuilder, DRAFT_OF(TyVars, var)) &&
                type_mentions(field->type, var))
                local_of(field)->is_signed = true;
        DRAFT_PUSH(args, row_pattern(rebuilder, tests, local_of(field)));
    }
    return constructor_pattern(rebuilder, alt->con, args);
}

/* Without the variable's own name. Sets `forced` if the row only evaluates it. */
static AstPat *
tested_pattern(Rebuilder *rebuilder, const Test *tests, const PrintedVar *local, bool *forced)
{
    *forced = false;
    if (local->unwrapped != NULL) {
        AstPat *inside = row_pattern(rebuilder, tests, local->unwrapped);
        return inside->kind == PAT_WILDCARD
                   ? inside
                   : constructor_pattern(rebuilder, local->var->type->con->constructors.items[0],
                                         DRAFT_OF(AstPats, inside));
    }
    for (const Test *test = tests; test != NULL; test = test->earlier) {
        if (test->subject != local)
            continue;
        if (test->alt != NULL) {
            *forced = false;
            return alt_pattern(rebuilder, tests, test->alt);
        }
        if (test->constant == NULL) {
            *forced = !type_is_unlifted(local->var->type);
            break;
        }
        const Literal *literal = test->constant->kind == EXPR_LITERAL
                                     ? test->constant->literal
                                     : overloaded_literal(test->constant);
        for (test = test->earlier; test != NULL; test = test->earlier)
            *forced |= test->subject == local;
        return build_literal_pattern(NOWHERE, literal_syntax(rebuilder, literal));
    }
    return build_wildcard(NOWHERE);
}

static AstPat *
banged(Rebuilder *rebuilder, bool forced, AstPat *pattern)
{
    if (!forced)
        return pattern;
    need_extension(rebuilder, EXT_BANG_PATTERNS);
    return NEW_PAT(PAT_BANG, NOWHERE, .inner = pattern);
}

AstPat *
row_pattern(Rebuilder *rebuilder, const Test *tests, PrintedVar *local)
{
    bool forced;
    AstPat *pattern = named(rebuilder, local, tested_pattern(rebuilder, tests, local, &forced));
    return banged(rebuilder, forced, pattern);
}

AstExpr *
subject_expr(Rebuilder *rebuilder, Expr *match)
{
    const PrintedVar *binder = printed_note(match->match.binder);
    if (binder->same == NULL || case_subject(match) == binder->same)
        return tree_expr(rebuilder, match->match.scrutinee);
    return local_expr(case_subject(match));
}

AstPat *
subject_pattern(Rebuilder *rebuilder, const Test *tests, const Expr *match)
{
    PrintedVar *binder = printed_note(match->match.binder);
    if (binder->same == NULL)
        return row_pattern(rebuilder, tests, binder);
    bool forced;
    AstPat *pattern = tested_pattern(rebuilder, tests, case_subject(match), &forced);
    return banged(rebuilder, forced, pattern);
}

/* Right-hand sides */

static AstStmts
guard_stmts(Rebuilder *rebuilder, const Guard *guards)
{
    VEC(const Guard *) all = {0};
    for (; guards != NULL; guards = guards->next)
        DRAFT_PUSH(all, guards);
    AstStmts stmts = DRAFT_SIZED(AstStmts, all.count);
    FOR_EACH_REVERSED (guard, all) {
        Expr *expr = guard->expr;
        AstStmt **stmt = &stmts.items[--all.count];
        if (expr->kind == EXPR_LET) {
            *stmt = build_let_stmt(NOWHERE, lets_block(rebuilder, DRAFT_OF(Exprs, expr)));
        } else if (guard->tests == NULL) {
            *stmt = build_expr_stmt(tree_expr(rebuilder, expr->match.scrutinee));
        } else {
            AstPat *pattern = subject_pattern(rebuilder, guard->tests, expr);
            *stmt = build_bind_stmt(NOWHERE, pattern, subject_expr(rebuilder, expr));
        }
    }
    return stmts;
}

/* A clause without its patterns. An alternative uses guards and `where` more sparingly. */
static AstClause *
row_clause(Rebuilder *rebuilder, const Row *row, bool is_alternative)
{
    bool plain = is_alternative && !row->needs_guards && row->ways.count <= 2;
    Ways ways = plain ? DRAFT_OF(Ways, {.body = row->leaf}) : row->ways;
    AstClause *clause = DRAFT_NEW(AstClause);
    FOR_EACH (way, ways) {
        AstExpr *body = tree_expr(rebuilder, way.body);
        AstStmts guards = guard_stmts(rebuilder, way.guards);
        if (guards.count == 0 && ways.count > 1)
            DRAFT_PUSH(guards, build_expr_stmt(known_expr(rebuilder, "otherwise")));
        Span place = (way.guards != NULL ? way.guards->expr : way.body)->span;
        *(ways.count > 1 ? &guards.items[0]->comments : &clause->comments) =
            take_comments(rebuilder, place);
        DRAFT_PUSH(clause->bodies, (AstGuarded){guards, body});
    }
    if (!plain && row->lets.count > 0)
        clause->where = lets_block(rebuilder, row->lets);
    return clause;
}

static AstPats
parameter_patterns(Rebuilder *rebuilder, const Test *tests, Vars params)
{
    AstPats patterns = {0};
    FOR_EACH (param, params)
        DRAFT_PUSH(patterns, row_pattern(rebuilder, tests, local_of(param)));
    return patterns;
}

AstClauses
function_clauses(Rebuilder *rebuilder, Expr *value)
{
    bool is_function =
        value->kind == EXPR_LAMBDA && !local_of(value->lambda.params.items[0])->is_section;
    Vars params = is_function ? value->lambda.params : (Vars){0};
    Rows rows = rows_of(params, is_function ? value->lambda.body : value, raises);
    if (params.count == 0 && rows.count > 1)
        return DRAFT_OF(AstClauses,
                        build_clause(NOWHERE, (AstPats){0}, tree_expr(rebuilder, value)));
    AstClauses clauses = {0};
    FOR_INDEX (i, rows) {
        AstClause *clause = row_clause(rebuilder, &rows.items[i], false);
        clause->patterns = parameter_patterns(rebuilder, rows.items[i].tests, params);
        DRAFT_PUSH(clauses, clause);
    }
    return clauses;
}

AstExpr *
lambda_expr(Rebuilder *rebuilder, Expr *lambda)
{
    Vars params = lambda->lambda.params;
    Row row = single_row(params, lambda->lambda.body, raises);
    AstExpr *body = tree_expr(rebuilder, row.leaf);
    AstExpr *syntax = build_lambda(NOWHERE, parameter_patterns(rebuilder, row.tests, params), body);
    /* Only where it explains why work is done inside. */
    if (params.items[0]->facts.proved[CLAIM_ONE_SHOT] && row.leaf->kind == EXPR_LET) {
        const Var *first = row.leaf->let.bindings.items[0]->var;
        if (first->written && first->name.span.start < lambda->span.start)
            syntax->lambda->remark = "one-shot";
    }
    return syntax;
}

AstExpr *
case_expr(Rebuilder *rebuilder, Expr *match, Rows rows)
{
    AstClauses alts = {0};
    FOR_INDEX (i, rows) {
        AstClause *alt = row_clause(rebuilder, &rows.items[i], true);
        alt->patterns = DRAFT_OF(AstPats, subject_pattern(rebuilder, rows.items[i].tests, match));
        DRAFT_PUSH(alts, alt);
    }
    if (alts.count == 0)
        need_extension(rebuilder, EXT_EMPTY_CASE);
    return build_case(NOWHERE, subject_expr(rebuilder, match), alts);
}
