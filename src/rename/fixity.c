/* Turns chains of operators into trees. */
#include "rename/renamer.h"
#include "syntax/build.h"

typedef struct Operator {
    const Ident *name; /* NULL for an operand. */
    bool is_minus;
} Operator;

static Fixity
fixity_of(Operator op)
{
    if (op.is_minus)
        return (Fixity){ASSOC_LEFT, 6};
    return op.name->entity != NULL ? op.name->entity->fixity : (Fixity){ASSOC_LEFT, 9};
}

static const char *
describe(Operator op)
{
    if (op.is_minus)
        return "a prefix minus (infixl 6)";
    Fixity fixity = fixity_of(op);
    return lasting_printf("'%s' (%s %u)", op.name->text->text, fixity_keyword(fixity),
                          fixity.precedence);
}

static bool
is_unknown(Operator op)
{
    return !op.is_minus && op.name->entity == NULL;
}

/* Whether the operator on the left takes the operand between the two. */
static bool
left_wins(Renamer *renamer, Operator left, Operator right)
{
    Fixity first = fixity_of(left), second = fixity_of(right);
    bool tied = first.precedence == second.precedence;
    bool clash = right.is_minus ? first.precedence >= second.precedence
                                : tied && (first.associativity != second.associativity ||
                                           first.associativity == ASSOC_NONE);
    if (clash && !is_unknown(left) && !is_unknown(right))
        renamer_error(renamer, right.name->span, "%s cannot follow %s without parentheses",
                      describe(right), describe(left));
    if (right.is_minus)
        return false;
    return tied ? first.associativity != ASSOC_RIGHT : first.precedence > second.precedence;
}

/* Returns the indices of `row` in postfix order. */
static Indices
postfix_order(Renamer *renamer, const Operator *row, guint count)
{
    Indices order = {ARENA_NEW_ARRAY(&renamer->scratch, guint, count), 0, count};
    Indices waiting = {ARENA_NEW_ARRAY(&renamer->scratch, guint, count), 0, count};
    for (guint i = 0; i < count; i++) {
        if (row[i].name == NULL) {
            VEC_PUSH(order, i);
            continue;
        }
        while (waiting.count > 0 && left_wins(renamer, row[VEC_LAST(waiting)], row[i]))
            VEC_PUSH(order, waiting.items[--waiting.count]);
        VEC_PUSH(waiting, i);
    }
    FOR_EACH_REVERSED (index, waiting)
        VEC_PUSH(order, index);
    return order;
}

void
resolve_chain(Renamer *renamer, AstExpr *expr)
{
    AstLinks chain = expr->chain;
    Operator *row = ARENA_NEW_ARRAY(&renamer->scratch, Operator, chain.count);
    FOR_INDEX (i, chain)
        if (chain.items[i].kind != LINK_OPERAND)
            row[i] = (Operator){&chain.items[i].expr->name, chain.items[i].kind == LINK_MINUS};

    Indices order = postfix_order(renamer, row, chain.count);
    AstExpr **top = ARENA_NEW_ARRAY(&renamer->scratch, AstExpr *, chain.count + 1);
    FOR_EACH (index, order) {
        AstExpr *link = chain.items[index].expr;
        if (chain.items[index].kind == LINK_OPERAND) {
            *++top = link;
            continue;
        }
        AstExpr made = {
            .kind = AST_NEGATE, .span = span_join(link->span, top[0]->span), .negated = *top};
        if (chain.items[index].kind == LINK_OPERATOR) {
            top--;
            made = (AstExpr){.kind = AST_APPLY,
                             .span = span_join(top[0]->span, top[1]->span),
                             .apply = {link, VEC_OF(AstExprs, top[0], top[1]), true}};
        }
        if (index != VEC_LAST(order)) {
            *top = NEW_COPY(AstExpr, &made);
            continue;
        }
        made.parenthesised = expr->parenthesised;
        made.span = expr->span;
        *expr = made;
    }
}

void
resolve_pattern_chain(Renamer *renamer, AstPat *pattern)
{
    guint count = 2 * pattern->con.operators.count + 1;
    Operator *row = ARENA_NEW_ARRAY(&renamer->scratch, Operator, count);
    FOR_INDEX (i, pattern->con.operators)
        row[2 * i + 1].name = &pattern->con.operators.items[i];

    Indices order = postfix_order(renamer, row, count);
    AstPat **top = ARENA_NEW_ARRAY(&renamer->scratch, AstPat *, count + 1);
    FOR_EACH (index, order) {
        if (row[index].name == NULL) {
            *++top = pattern->con.args.items[index / 2];
            continue;
        }
        top--;
        *top = NEW_PAT(PAT_CON, span_join(top[0]->span, top[1]->span),
                       .con = {*row[index].name, VEC_OF(AstPats, top[0], top[1])});
    }
    *pattern = **top;
}

bool
continues_type_chain(const AstType *type)
{
    const AstType *left = type->apply.args.items[0];
    return type->apply.infix && left->kind == TY_APPLY && left->apply.infix &&
           !left->parenthesised && left->apply.args.count == 2;
}

void
resolve_type_chain(Renamer *renamer, AstType *type)
{
    guint count = 3;
    for (const AstType *link = type; continues_type_chain(link); link = link->apply.args.items[0])
        count += 2;
    Operator *row = ARENA_NEW_ARRAY(&renamer->scratch, Operator, count);
    AstType **parts = ARENA_NEW_ARRAY(&renamer->scratch, AstType *, count);
    parts[0] = type;
    for (guint i = count - 1; i > 0; i -= 2) {
        const AstType *link = parts[0];
        parts[i] = link->apply.args.items[1];
        parts[i - 1] = link->apply.head;
        row[i - 1].name = &link->apply.head->name;
        parts[0] = link->apply.args.items[0];
    }

    Indices order = postfix_order(renamer, row, count);
    AstType **top = ARENA_NEW_ARRAY(&renamer->scratch, AstType *, count + 1);
    FOR_EACH (index, order) {
        if (row[index].name == NULL) {
            *++top = parts[index];
            continue;
        }
        top--;
        *top = build_type_apply(span_join(top[0]->span, top[1]->span), parts[index],
                                VEC_OF(AstTypes, top[0], top[1]));
    }
    type->apply = build_type_apply(type->span, *top, VEC_FROM(type->apply.args, 2))->apply;
}

void
check_section(Renamer *renamer, const AstExpr *section)
{
    const AstExpr *operand = section->section.operand;
    bool is_infix = operand->kind == AST_APPLY && operand->apply.infix;
    if (operand->parenthesised || (!is_infix && operand->kind != AST_NEGATE))
        return;
    Operator outer = {&section->section.operator->name, false};
    Operator inner = {is_infix ? &operand->apply.function->name : NULL, !is_infix};
    Fixity loose = fixity_of(outer), tight = fixity_of(inner);
    Associativity side = section->kind == AST_LEFT_SECTION ? ASSOC_LEFT : ASSOC_RIGHT;
    if (is_unknown(outer) || is_unknown(inner) || tight.precedence > loose.precedence ||
        (tight.precedence == loose.precedence && tight.associativity == side &&
         loose.associativity == side))
        return;
    renamer_error(renamer, operand->span,
                  "this operand needs parentheses: %s binds less tightly than the section's %s",
                  describe(inner), describe(outer));
}
