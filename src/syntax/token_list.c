#include "syntax/token_list.h"

#include "grammar/parser.h"

int
kind_at(TokenList tokens, guint index)
{
    return index < tokens.count ? tokens.items[index].kind : TOKEN_END;
}

int
depth_change(int kind)
{
    return (kind == '(' || kind == '[' || kind == '{') -
           (kind == ')' || kind == ']' || kind == '}');
}

guint
find_token(TokenList tokens, int kind)
{
    guint index = 0;
    for (int depth = 0; index < tokens.count && (depth > 0 || kind_at(tokens, index) != kind);)
        depth += depth_change(kind_at(tokens, index++));
    return index;
}

bool
has_token(TokenList tokens, int kind)
{
    FOR_EACH (token, tokens)
        if (token.kind == kind)
            return true;
    return false;
}

bool
is_variable(int kind)
{
    return kind == TOKEN_VARID || kind == TOKEN_AS || kind == TOKEN_HIDING ||
           kind == TOKEN_QUALIFIED || kind == TOKEN_FORALL || kind == TOKEN_VIA;
}

TokenList
left_side(TokenList tokens)
{
    guint equals = find_token(tokens, '='), bar = find_token(tokens, '|');
    return VEC_SLICE(tokens, 0, MIN(equals, bar));
}

guint
end_of_item(TokenList tokens, guint start, guint column)
{
    guint end = start + 1;
    for (int braces = 0; end < tokens.count; end++) {
        braces += (kind_at(tokens, end - 1) == '{') - (kind_at(tokens, end - 1) == '}');
        if (braces <= 0 && tokens.items[end].starts_line && tokens.items[end].column <= column)
            break;
    }
    return end;
}
