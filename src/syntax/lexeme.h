/* The interface of grammar/lexer.l. */
#pragma once

#include "syntax/extension.h"

/* In the outline of a source, a character beyond ASCII is one of these bytes and then
 * OUTLINE_REST up to its length. That keeps Unicode's tables out of the automaton. */
typedef enum OutlineClass {
    OUTLINE_REST = 0x80,
    OUTLINE_LARGE,
    OUTLINE_SMALL,
    OUTLINE_SYMBOL,
    OUTLINE_INNER, /* May continue a name, but not start one. */
    OUTLINE_BLANK,
    OUTLINE_OTHER,
} OutlineClass;

typedef enum Lexeme {
    LEXEME_END,
    LEXEME_NEWLINE,
    LEXEME_COMMENT,
    LEXEME_NESTED_COMMENT, /* Also a pragma that is not about inlining. */
    LEXEME_SCRIPT_LINE,
    LEXEME_LINE_MARK,
    LEXEME_INLINE_OPEN,
    LEXEME_PRAGMA_CLOSE,
    LEXEME_RESERVED, /* Brackets and separators. */
    LEXEME_VARID,    /* These three may be qualified, or turn out to be reserved. */
    LEXEME_CONID,
    LEXEME_OPERATOR,
    LEXEME_INTEGER,
    LEXEME_FRACTION,
    LEXEME_CHAR,
    LEXEME_STRING,
    LEXEME_QUASI_QUOTE,
    LEXEME_OPEN_COMMENT, /* The rest are mistakes. */
    LEXEME_OPEN_STRING,
    LEXEME_BAD_CHAR,
    LEXEME_STRAY,
} Lexeme;

typedef struct Lexer {
    void *flex;
    char *outline;
    guint length;
    Extensions extensions;
    const char *comment; /* Where the current nested comment starts. */
    guint depth;
} Lexer;

/* `outline` is followed by two NULs, and is written to while the lexer is open. */
void lexer_open(Lexer *lexer, char *outline, guint length, Extensions extensions);
Lexeme lexer_next(Lexer *lexer, guint *start, guint *end);
void lexer_close(Lexer *lexer);
