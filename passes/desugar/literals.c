/* Literals. */
#include "passes/desugar/desugarer.h"

#include <locale.h>
#include <stdlib.h>

/* Modulo 2^64, as fromInteger has it. */
static guint64
wrapped_value(const char *digits)
{
    guint64 value = 0;
    for (; *digits != '\0'; digits++)
        value = value * 10 + (guint64)(*digits - '0');
    return value;
}

/* Rounds once, straight to single precision. */
static double
nearest_float(const char *digits)
{
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    float value = strtof_l(digits, NULL, plain);
    freelocale(plain);
    return value;
}

static Literal *
exact_literal(const AstLiteral *syntax, LiteralKind kind, Type *type, bool negative)
{
    bool has_minus = negative && !symbol_is(syntax->digits, "0");
    bool needs_point = kind == LITERAL_RATIONAL && syntax->kind == LIT_INTEGER;
    Symbol *text = syntax->digits;
    if (has_minus || needs_point)
        text = symbol_printf("%s%s%s", has_minus ? "-" : "", text->text, needs_point ? ".0" : "");
    return NEW_WITH(Literal, .kind = kind, .type = type, .text = text);
}

Literal *
direct_literal(const AstLiteral *syntax, Type *type, bool negated)
{
    if (syntax->kind == LIT_CHAR)
        return literal_char(type, syntax->character);
    if (syntax->kind == LIT_STRING)
        return is_string_type(type)
                   ? NEW_WITH(Literal, .kind = LITERAL_STRING, .type = type, .chars = syntax->chars)
                   : NULL;
    if (!number_is_direct(syntax, type))
        return NULL;
    bool negative = syntax->negative != negated;
    const char *digits = syntax->digits->text;
    if (type_is_known(type, "Integer"))
        return exact_literal(syntax, LITERAL_INTEGER, type, negative);
    if (type_is_known(type, "Ratio"))
        return exact_literal(syntax, LITERAL_RATIONAL, type, negative);
    bool single = type_is_known(type, "Float") || type_is_known(type, "Float#");
    if (single || type_is_known(type, "Double") || type_is_known(type, "Double#")) {
        double value = single ? nearest_float(digits) : g_ascii_strtod(digits, NULL);
        return literal_floating(type, negative ? -value : value);
    }
    return literal_int(type, (gint64)(negative ? -wrapped_value(digits) : wrapped_value(digits)));
}

Expr *
open_literal(Desugarer *desugarer, Span span, const AstLiteral *syntax, const Typed *typed)
{
    Type *type = core_type(desugarer, typed->type);
    Literal *direct = direct_literal(syntax, type, false);
    if (direct != NULL)
        return expr_literal(span, direct);

    if (syntax->kind == LIT_STRING) {
        desugarer->reinterpreted = true;
        Expr *conversion = known_ref(desugarer, span, "fromString", typed->types,
                                     VEC_SLICE(typed->evidence, 0, 1));
        Literal *string = direct_literal(syntax, type_list(known_type("Char")), false);
        return expr_call(span, conversion, VEC_OF(Exprs, expr_literal(span, string)));
    }
    bool whole = syntax->kind == LIT_INTEGER;
    Literal *exact = whole ? exact_literal(syntax, LITERAL_INTEGER, known_type("Integer"), false)
                           : exact_literal(syntax, LITERAL_RATIONAL, known_type("Rational"), false);
    Expr *conversion = known_ref(desugarer, span, whole ? "fromInteger" : "fromRational",
                                 typed->types, VEC_SLICE(typed->evidence, 0, 1));
    Expr *value = expr_call(span, conversion, VEC_OF(Exprs, expr_literal(span, exact)));
    if (!syntax->negative)
        return value;
    Evidences num = VEC_OF(Evidences, typed->evidence.items[whole ? 0 : 2]);
    return open_call(desugarer, span, known_ref(desugarer, span, "negate", typed->types, num),
                     VEC_OF(Exprs, value));
}
