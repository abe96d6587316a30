/* Expressions and right-hand sides as documents. */
#include "print/layout/call_sites.h"
#include "print/layout/surface.h"
#include "syntax/build.h"

enum {
    MINUS_PRECEDENCE = 6,
    DEEPEST_LOOK = 3,
    FEWEST_FILLED = 8, /* A list of so many small items fills its lines. */
};

static bool
is_infix(const AstExpr *expr)
{
    return expr->kind == AST_APPLY && expr->apply.infix;
}

static bool
holds_block(const AstExpr *expr, guint depth)
{
    for (guint i = 0; depth > 0 && expr->kind == AST_APPLY && i < expr->apply.args.count; i++)
        if (holds_block(expr->apply.args.items[i], depth - 1))
            return true;
    return ast_is_block(expr) && expr->kind != AST_LAMBDA;
}

/* Whether its first line can stay behind what leads up to it, with the rest below. */
static bool
hangs_within(const AstExpr *expr, guint depth)
{
    if (expr->kind == AST_LAMBDA)
        return true;
    if (expr->kind == AST_APPLY) {
        const AstExpr *last = VEC_LAST(expr->apply.args);
        return depth > 0 && !is_infix(last) && hangs_within(last, depth - 1);
    }
    if (expr->kind == AST_CASE)
        return !holds_block(expr->match.scrutinee, DEEPEST_LOOK);
    return expr->kind == AST_DO || expr->kind == AST_LAMBDA_CASE;
}

static bool
hangs(const AstExpr *expr)
{
    return hangs_within(expr, DEEPEST_LOOK);
}

/* A space or a new line, and then the expression. */
static Doc *
following(const AstExpr *expr, Doc *doc)
{
    doc = DOC(doc_line(), doc);
    return hangs(expr) ? doc_hang(doc) : doc_group(doc_nest(doc));
}

static Doc *
following_doc(Surface *surface, const AstExpr *expr)
{
    return following(expr, expr_doc(surface, expr, BINDS_NOTHING));
}

static Docs
expr_docs(Surface *surface, AstExprs exprs, int context)
{
    Docs docs = DRAFT_SIZED(Docs, exprs.count);
    FOR_INDEX (i, exprs)
        if (exprs.items[i] != NULL)
            docs.items[i] = expr_doc(surface, exprs.items[i], context);
    return docs;
}

static Doc *
operator_doc(Surface *surface, const AstExpr *name)
{
    return infix_name_doc(surface, name->kind == AST_VAR ? SPACE_VAR : SPACE_CON, &name->name);
}

/* Rebuilt code declares no fixities, so those of locals and of made functions are not relied on. */
static bool
has_fixity(const AstExpr *name)
{
    return name->kind == AST_CON ||
           (name->name.var->global != NULL && !var_is_made(name->name.var));
}

static int
context_beside(const AstExpr *name, Associativity side)
{
    return has_fixity(name) ? operand_context(name->name.entity->fixity, side) : BINDS_FUNCTION;
}

static bool
continues_chain(const AstExpr *operand, Fixity fixity, Associativity side)
{
    if (!is_infix(operand) || !has_fixity(operand->apply.function))
        return false;
    Fixity inner = operand->apply.function->name.entity->fixity;
    return fixity.associativity == side && inner.associativity == side &&
           inner.precedence == fixity.precedence;
}

/* Operands and operators of one precedence, in turn. */
static void
flatten_chain(Surface *surface, const AstExpr *expr, bool open_ended, Docs *parts)
{
    const AstExpr *name = expr->apply.function;
    for (Associativity side = ASSOC_LEFT; side <= ASSOC_RIGHT; side++) {
        const AstExpr *operand = expr->apply.args.items[side];
        if (side == ASSOC_RIGHT)
            DRAFT_PUSH(*parts, operator_doc(surface, name));
        int context = context_beside(name, side);
        if (has_fixity(name) && continues_chain(operand, name->name.entity->fixity, side))
            flatten_chain(surface, operand, open_ended && side == ASSOC_RIGHT, parts);
        else if (open_ended && side == ASSOC_RIGHT && ast_is_block(operand))
            DRAFT_PUSH(*parts, expr_doc(surface, operand, BINDS_NOTHING));
        else
            DRAFT_PUSH(*parts, expr_doc(surface, operand,
                                        is_infix(operand) && !has_fixity(operand->apply.function)
                                            ? BINDS_FUNCTION
                                            : context));
    }
}

static Doc *
infix_doc(Surface *surface, const AstExpr *expr, int context)
{
    Docs parts = {0}, rest = {0};
    const AstExpr *name = expr->apply.function;
    int precedence = has_fixity(name) ? name->name.entity->fixity.precedence : BINDS_HEADING;
    /* After the likes of $ and >>=, a block needs no parentheses of its own. */
    flatten_chain(surface, expr,
                  precedence <= 1 && (context == BINDS_NOTHING || context > precedence), &parts);
    bool hanging = parts.count == 3 && hangs(expr) && !doc_is_multiline(parts.items[0]);
    for (guint i = 1; i < parts.count; i += 2) {
        Doc *operand = hanging ? parts.items[i + 1] : doc_nest(parts.items[i + 1]);
        DRAFT_PUSH(rest, DOC(doc_line(), parts.items[i], doc_text(" "), operand));
    }
    Doc *tail = hanging ? doc_hang(doc_concat(rest)) : doc_nest(doc_concat(rest));
    return parens_if(context > precedence, doc_group(DOC(parts.items[0], tail)));
}

static bool
is_small(const AstExpr *expr)
{
    expr = expr->kind == AST_NEGATE ? expr->negated : expr;
    return expr->kind == AST_VAR || expr->kind == AST_CON || expr->kind == AST_LITERAL;
}

static Doc *
application_doc(Surface *surface, const AstExpr *expr)
{
    Doc *function = expr_doc(surface, expr->apply.function, BINDS_FUNCTION);
    Docs args = expr_docs(surface, expr->apply.args, BINDS_ARGUMENT);
    bool hanging = hangs(expr) && !doc_is_multiline(function), leading = true;
    FOR_INDEX (i, args) {
        hanging &= i + 1 == args.count || !doc_is_multiline(args.items[i]);
        /* Small arguments stay with the function for as long as they fit. */
        leading &= is_small(expr->apply.args.items[i]);
        args.items[i] = DOC(doc_line(), args.items[i]);
        if (leading)
            args.items[i] = doc_group(args.items[i]);
    }
    return doc_group(
        DOC(function, hanging ? doc_hang(doc_concat(args)) : doc_nest(doc_concat(args))));
}

static Doc *
section_doc(Surface *surface, const AstExpr *expr)
{
    bool left = expr->kind == AST_LEFT_SECTION;
    const AstExpr *name = expr->section.operator;
    Doc *operand = expr_doc(surface, expr->section.operand,
                            context_beside(name, left ? ASSOC_LEFT : ASSOC_RIGHT));
    Doc *operator= operator_doc(surface, name);
    /* With UnboxedTuples, a hash next to a parenthesis is part of it. */
    Doc *pad = name->name.text->text[0] == '#' ? doc_text(" ") : NULL;
    return parens_if(true, left ? DOC(operand, doc_text(" "), operator, pad)
                                : DOC(pad, operator, doc_text(" "), operand));
}

static Doc *
let_doc(Surface *surface, const AstBlock *block)
{
    return DOC(doc_text("let "), doc_aligned_block(block_docs(surface, block)));
}

/* Only what ends in a layout block or a type could take a following `|` or `->` for its own. */
static int
context_before_bar(const AstExpr *expr)
{
    while (expr->kind == AST_IF || expr->kind == AST_LET)
        expr = expr->kind == AST_IF ? expr->branch.otherwise : expr->let.body;
    return ast_is_block(expr) || expr->kind == AST_ANNOTATED || is_infix(expr) ? BINDS_HEADING
                                                                               : BINDS_NOTHING;
}

/* Leaves what the statements bind in scope. */
static Docs
stmt_docs(Surface *surface, AstStmts stmts, bool in_do)
{
    Docs docs = {0};
    FOR_EACH (stmt, stmts) {
        int context =
            in_do || stmt->kind == STMT_LET ? BINDS_NOTHING : context_before_bar(stmt->expr);
        if (in_do)
            add_comments(&docs, stmt->comments);
        if (stmt->kind == STMT_LET) {
            DRAFT_PUSH(docs, let_doc(surface, stmt->block));
        } else if (stmt->kind == STMT_EXPR) {
            DRAFT_PUSH(docs, expr_doc(surface, stmt->expr, context));
        } else {
            Doc *source = in_do ? following_doc(surface, stmt->expr)
                                : DOC(doc_text(" "), expr_doc(surface, stmt->expr, context));
            surface_bind_pattern(surface, stmt->pattern);
            DRAFT_PUSH(docs, DOC(pattern_doc(surface, stmt->pattern, BINDS_NOTHING),
                                 doc_text(" <-"), source));
        }
    }
    return docs;
}

static Doc *
qualifiers_doc(Surface *surface, AstStmts stmts)
{
    Docs docs = stmt_docs(surface, stmts, false);
    FOR_INDEX (i, docs)
        docs.items[i] = docs.count > 1 ? doc_align(docs.items[i]) : docs.items[i];
    return DOC(doc_text("| "), doc_join(docs, DOC(doc_break(), doc_text(", "))));
}

static Docs
guarded_docs(Surface *surface, AstGuardeds ways, const char *sign)
{
    Docs docs = {0};
    FOR_EACH (way, ways) {
        guint mark = surface_mark(surface);
        add_comments(&docs, way.guards.items[0]->comments);
        Doc *guards = doc_group(qualifiers_doc(surface, way.guards));
        DRAFT_PUSH(docs,
                   DOC(guards, doc_text(" "), doc_text(sign), following_doc(surface, way.body)));
        surface_restore(surface, mark);
    }
    return docs;
}

Doc *
right_side_doc(Surface *surface, const AstClause *clause, const char *sign)
{
    guint mark = surface_mark(surface);
    Doc *where = NULL, *body;
    if (clause->where != NULL && clause->where->decls.count > 0)
        where = doc_nest(
            DOC(doc_newline(), doc_text("where"), doc_block(block_docs(surface, clause->where))));
    if (clause->bodies.items[0].guards.count == 0) {
        body = DOC(doc_text(" "), doc_text(sign),
                   following_doc(surface, clause->bodies.items[0].body));
    } else {
        Doc *ways = doc_join(guarded_docs(surface, clause->bodies, sign), doc_newline());
        body = doc_group(doc_nest(DOC(doc_line(), ways)));
    }
    surface_restore(surface, mark);
    return DOC(body, where);
}

/* Leaves what the patterns bind in scope. */
static Doc *
patterns_doc(Surface *surface, const AstClause *clause, int context)
{
    Docs patterns = {0};
    FOR_EACH (pattern, clause->patterns) {
        surface_bind_pattern(surface, pattern);
        DRAFT_PUSH(patterns, pattern_doc(surface, pattern, context));
    }
    return doc_join(patterns, doc_text(" "));
}

static Doc *
alternative_doc(Surface *surface, const AstClause *clause)
{
    guint mark = surface_mark(surface);
    Doc *pattern = patterns_doc(surface, clause, BINDS_NOTHING);
    Doc *doc = DOC(pattern, right_side_doc(surface, clause, "->"));
    surface_restore(surface, mark);
    return doc;
}

static Doc *
lambda_doc(Surface *surface, const AstClause *clause)
{
    AstPatKind first = clause->patterns.items[0]->kind;
    Doc *remark =
        clause->remark != NULL ? doc_text(draft_joined("{- ", clause->remark, " -} ")) : NULL;
    Doc *patterns = patterns_doc(surface, clause, BINDS_ARGUMENT);
    const AstExpr *body = clause->bodies.items[0].body;
    Doc *doc = expr_doc(surface, body, BINDS_NOTHING);
    /* A forced line lets the lambda's start stay behind what leads up to it. */
    doc = doc_is_wide(doc) ? doc_nest(DOC(doc_newline(), doc)) : following(body, doc);
    return DOC(remark, doc_text(first == PAT_LAZY || first == PAT_BANG ? "\\ " : "\\"), patterns,
               doc_text(" ->"), doc);
}

static Doc *
case_doc(Surface *surface, const AstExpr *expr)
{
    Doc *heading = doc_text("\\case");
    if (expr->kind == AST_CASE)
        heading = DOC(doc_text("case "),
                      doc_align(expr_doc(surface, expr->match.scrutinee, BINDS_HEADING)),
                      doc_text(" of"));
    Docs alts = {0};
    FOR_EACH (alt, expr->match.alts) {
        add_comments(&alts, alt->comments);
        DRAFT_PUSH(alts, alternative_doc(surface, alt));
    }
    return DOC(heading, doc_block(alts));
}

static Doc *
if_doc(Surface *surface, const AstExpr *expr)
{
    Docs parts = {0};
    Doc *heading = NULL;
    for (; expr->kind == AST_IF; expr = expr->branch.otherwise) {
        Doc *test = DOC(doc_text("if "),
                        doc_align(expr_doc(surface, expr->branch.condition, BINDS_HEADING)));
        if (heading == NULL)
            heading = test;
        else
            DRAFT_PUSH(parts, DOC(doc_line(), doc_text("else "), test));
        DRAFT_PUSH(parts,
                   DOC(doc_line(), doc_text("then"), following_doc(surface, expr->branch.then)));
    }
    DRAFT_PUSH(parts, DOC(doc_line(), doc_text("else"), following_doc(surface, expr)));
    return doc_group(DOC(heading, doc_nest(doc_concat(parts))));
}

/* A chain of lets stays in one column, so each `in` but the last ends a line or has its own. */
static Doc *
let_in_doc(Surface *surface, const AstExpr *expr)
{
    Docs blocks = {0};
    bool one_line_each = true;
    for (; expr->kind == AST_LET; expr = expr->let.body) {
        DRAFT_PUSH(blocks, let_doc(surface, expr->let.block));
        one_line_each &= !doc_is_multiline(VEC_LAST(blocks));
    }
    Doc *between = DOC(one_line_each ? doc_text(" ") : doc_line(), doc_text("in"), doc_line());
    Doc *last = one_line_each && blocks.count > 1 ? between : DOC(doc_line(), doc_text("in "));
    Doc *body = doc_align(expr_doc(surface, expr, BINDS_NOTHING));
    return doc_group(doc_align(DOC(doc_join(blocks, between), last, body)));
}

static Doc *
comprehension_doc(Surface *surface, const AstExpr *expr)
{
    Doc *qualifiers = qualifiers_doc(surface, expr->comprehension.stmts);
    Doc *element = expr_doc(surface, expr->comprehension.element,
                            context_before_bar(expr->comprehension.element));
    return doc_group(doc_align(DOC(doc_text("["), doc_padding(), doc_align(element), doc_line(),
                                   qualifiers, doc_break(), doc_text("]"))));
}

static Doc *
list_doc(Surface *surface, AstExprs items)
{
    Docs docs = expr_docs(surface, items, BINDS_NOTHING);
    bool filled = items.count >= FEWEST_FILLED;
    FOR_EACH (item, items)
        filled &= is_small(item);
    if (!filled)
        return bracketed("[", docs, "]");
    return DOC(doc_text("["), doc_align(doc_join(docs, DOC(doc_text(","), doc_group(doc_line())))),
               doc_text("]"));
}

static Doc *
range_doc(Surface *surface, const AstExpr *expr)
{
    Docs bounds =
        expr_docs(surface, DRAFT_OF(AstExprs, expr->range.from, expr->range.then, expr->range.to),
                  BINDS_HEADING);
    return DOC(doc_text("["), bounds.items[0], expr->range.then != NULL ? doc_text(", ") : NULL,
               bounds.items[1], doc_text(expr->range.to != NULL ? " .. " : " .."), bounds.items[2],
               doc_text("]"));
}

static Doc *
record_doc(Surface *surface, const AstExpr *expr)
{
    Doc *subject = expr_doc(surface, expr->record.subject, BINDS_ARGUMENT);
    Docs fields = {0};
    FOR_EACH (field, expr->record.fields)
        DRAFT_PUSH(fields, DOC(prefix_name_doc(surface, SPACE_VAR, &field.field), doc_text(" ="),
                               following_doc(surface, field.value)));
    return doc_group(DOC(subject, doc_nest(DOC(doc_line(), bracketed("{", fields, "}")))));
}

/* Without the parentheses that a block needs. */
static Doc *
variable_doc(Surface *surface, const Ident *name)
{
    Doc *doc = prefix_name_doc(surface, SPACE_VAR, name);
    return naming_keeps_call_site(surface->naming, name->entity, name->span)
               ? call_site_doc(doc, name->span)
               : doc;
}

static Doc *
bare_doc(Surface *surface, const AstExpr *expr, int context)
{
    switch (expr->kind) {
    case AST_VAR:
        return variable_doc(surface, &expr->name);
    case AST_CON:
        return prefix_name_doc(surface, SPACE_CON, &expr->name);
    case AST_LITERAL:
        return literal_doc(expr->literal, context);
    case AST_APPLY:
        if (expr->apply.infix)
            return infix_doc(surface, expr, context);
        return parens_if(context >= BINDS_ARGUMENT, application_doc(surface, expr));
    case AST_TYPE_APPLY:
        return parens_if(context >= BINDS_ARGUMENT,
                         DOC(expr_doc(surface, expr->annotated.expr, BINDS_FUNCTION),
                             doc_text(" @"),
                             type_doc(surface, expr->annotated.type, BINDS_ARGUMENT)));
    case AST_NEGATE: {
        bool hashed = expr->negated->kind == AST_LITERAL && expr->negated->literal->hashes > 0;
        Doc *operand = expr_doc(surface, expr->negated, MINUS_PRECEDENCE + 1);
        return parens_if(context > BINDS_HEADING, DOC(doc_text(hashed ? "- " : "-"), operand));
    }
    case AST_LEFT_SECTION:
    case AST_RIGHT_SECTION:
        return section_doc(surface, expr);
    case AST_LAMBDA:
        return lambda_doc(surface, expr->lambda);
    case AST_LAMBDA_CASE:
    case AST_CASE:
        return case_doc(surface, expr);
    case AST_LET:
        return let_in_doc(surface, expr);
    case AST_IF:
        return if_doc(surface, expr);
    case AST_MULTI_IF:
        return DOC(doc_text("if { "),
                   doc_align(doc_join(guarded_docs(surface, expr->ways, "->"), doc_newline())),
                   doc_text(" }"));
    case AST_DO:
        return DOC(doc_text("do"), doc_block(stmt_docs(surface, expr->stmts, true)));
    case AST_COMPREHENSION:
        return comprehension_doc(surface, expr);
    case AST_TUPLE:
        return bracketed("(", expr_docs(surface, expr->items, BINDS_NOTHING), ")");
    case AST_UNBOXED_TUPLE:
        return bracketed("(#", expr_docs(surface, expr->items, BINDS_NOTHING), "#)");
    case AST_LIST:
        return list_doc(surface, expr->items);
    case AST_RANGE:
        return range_doc(surface, expr);
    case AST_CONSTRUCT:
    case AST_UPDATE:
        return parens_if(context >= BINDS_ARGUMENT, record_doc(surface, expr));
    case AST_ANNOTATED:
        return parens_if(context > BINDS_NOTHING,
                         DOC(expr_doc(surface, expr->annotated.expr, BINDS_HEADING),
                             doc_text(" :: "),
                             type_doc(surface, expr->annotated.type, BINDS_NOTHING)));
    case AST_CHAIN:
    case AST_PATTERN:
        break;
    }
    g_assert_not_reached();
}

Doc *
expr_doc(Surface *surface, const AstExpr *expr, int context)
{
    guint mark = surface_mark(surface);
    Doc *doc = bare_doc(surface, expr, context);
    surface_restore(surface, mark);
    return parens_if(context > BINDS_NOTHING && ast_is_block(expr), doc);
}
