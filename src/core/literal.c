#include "core/core.h"

#include <math.h>

Literal *
literal_int(Type *type, gint64 value)
{
    return NEW_WITH(Literal, .kind = LITERAL_INT, .type = type, .integer = value);
}

Literal *
literal_char(Type *type, gunichar value)
{
    return NEW_WITH(Literal, .kind = LITERAL_CHAR, .type = type, .integer = value);
}

Literal *
literal_floating(Type *type, double value)
{
    return NEW_WITH(Literal, .kind = LITERAL_FLOATING, .type = type, .floating = value);
}

Literal *
literal_string(const char *utf8)
{
    Literal *literal =
        NEW_WITH(Literal, .kind = LITERAL_STRING, .type = type_list(known_type("Char")));
    literal->chars = (Indices){0};
    g_autofree char *valid = g_utf8_make_valid(utf8, -1);
    for (const char *next = valid; *next != '\0'; next = g_utf8_next_char(next))
        VEC_PUSH(literal->chars, g_utf8_get_char(next));
    return literal;
}

bool
literal_equal(const Literal *left, const Literal *right)
{
    if (left->kind != right->kind)
        return false;
    switch (left->kind) {
    case LITERAL_INT:
    case LITERAL_CHAR:
        return left->integer == right->integer;
    case LITERAL_FLOATING:
        return left->floating == right->floating &&
               signbit(left->floating) == signbit(right->floating);
    case LITERAL_INTEGER:
    case LITERAL_RATIONAL:
        return left->text == right->text;
    case LITERAL_STRING:
        return left->chars.count == right->chars.count &&
               (left->chars.count == 0 || memcmp(left->chars.items, right->chars.items,
                                                 left->chars.count * sizeof(guint)) == 0);
    }
    g_assert_not_reached();
}
