/* Looking at the tokens of a declaration, before layout. */
#pragma once

#include "syntax/token.h"

int kind_at(TokenList tokens, guint index);
int depth_change(int kind);
/* The index of the first such token outside brackets, or the count. */
guint find_token(TokenList tokens, int kind);
bool has_token(TokenList tokens, int kind);
bool is_variable(int kind);
TokenList left_side(TokenList tokens);
/* In a layout block of this column. Between explicit braces, indentation does not count. */
guint end_of_item(TokenList tokens, guint start, guint column);
