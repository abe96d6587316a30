#include "passes/rewrite/data/owed.h"

static Expr *
counting(Span claim, gint64 change, Expr *body)
{
    Type *word = known_type("Int#");
    Exprs args = VEC_OF(Exprs, expr_literal(claim, literal_int(word, claim.start)),
                        expr_literal(claim, literal_int(word, change)));
    return expr_force(claim, var_new(symbol("owed#"), claim, word),
                      expr_call(claim, expr_var(claim, known_var("countOwed#")), args), body);
}

Expr *
owing(Span claim, Expr *body)
{
    return counting(claim, 1, body);
}

Expr *
settling(Span claim, Expr *value)
{
    return counting(claim, -1, value);
}

void
watch_operand(Span claim, Expr **operand, Expr **around)
{
    Var *watched = var_new(symbol("needed"), claim, expr_type(*operand));
    Expr *value = settling(claim, *operand);
    *operand = expr_var(claim, watched);
    *around = owing(claim, expr_let(claim, watched, value, *around));
}

void
report_need(PassContext *context, Binding *top, Span span, const char *text)
{
    if (context->watches_needs)
        binding_touch(top);
    else
        pass_report(context, top, span, "%s", text);
}
