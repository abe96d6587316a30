/* Cuts Haskell text into lexemes; src/syntax/scan.c turns those into tokens.
 *
 * The input is the outline of the source (see syntax/lexeme.h): as long as the source, but with
 * each character beyond ASCII replaced by its class. */

%top{
#include "syntax/lexeme.h"

#define YY_DECL static Lexeme next_lexeme(yyscan_t yyscanner)
}

%option reentrant prefix="haskell_" extra-type="Lexer *"
%option 8bit never-interactive warn nodefault full
%option noyywrap noinput nounput noyy_scan_string noyy_scan_bytes

%{
#define HAS(extension) extensions_have(yyextra->extensions, extension)

/* Without MagicHash, the hashes that end a name or literal start the next lexeme. */
#define RETURN_WITH_HASHES(lexeme)                                                                 \
    do {                                                                                           \
        int kept = yyleng;                                                                         \
        while (!HAS(EXT_MAGIC_HASH) && yytext[kept - 1] == '#')                                    \
            kept--;                                                                                \
        yyless(kept);                                                                              \
        return (lexeme);                                                                           \
    } while (0)

#define RETURN_IF(extension, lexeme, otherwise)                                                    \
    do {                                                                                           \
        if (HAS(extension))                                                                        \
            return (lexeme);                                                                       \
        yyless(1);                                                                                 \
        return (otherwise);                                                                        \
    } while (0)
%}

%x NESTED QUOTED

rest        \x80*
large       [A-Z]|\x81{rest}
small       [a-z_]|\x82{rest}
symbol      [!#$%&*+./<=>?@\\^|~:-]|\x83{rest}
not_symbol  [^!#$%&*+./<=>?@\\^|~:\x83\n-]
inner       {large}|{small}|[0-9']|\x84{rest}
blank       [ \t\r\f\v]|\x85{rest}
white       {blank}|\n

conid       {large}{inner}*
qualifier   ({conid}\.)*

decimal     [0-9](_*[0-9])*
exponent    _*[eE][-+]?{decimal}
integer     {decimal}|0[xX](_*[0-9a-fA-F])+|0[oO](_*[0-7])+
fraction    {decimal}\.{decimal}{exponent}?|{decimal}{exponent}

escape      \\[^^ \t\r\f\v\n]|\\\^.
gap         \\[ \t\r\f\v\n]+\\
open_string \"([^"\\\n]|{escape}|{gap})*

inlining    (?i:inline|noinline|notinline|inlinable|inlineable)
phase       \[{white}*~?{white}*[0-9]*{white}*\]

%%

^#!.*                               return LEXEME_SCRIPT_LINE;
^#(line)?" "+[0-9]+" "+\".*         return LEXEME_LINE_MARK;
{blank}+                            ;
\n                                  return LEXEME_NEWLINE;
--+({not_symbol}.*)?                return LEXEME_COMMENT;

"{-#"{white}*{inlining}{white}+((?i:conlike){white}+)?{phase}? return LEXEME_INLINE_OPEN;
"#-}"                               return LEXEME_PRAGMA_CLOSE;

"{-"                                { yyextra->comment = yytext; yyextra->depth = 1; BEGIN(NESTED); }
<NESTED>"{-"                        yyextra->depth++;
<NESTED>"-}"                        {
                                        if (--yyextra->depth == 0) {
                                            BEGIN(INITIAL);
                                            return LEXEME_NESTED_COMMENT;
                                        }
                                    }
<NESTED>[^{-]+|[{-]                 ;
<NESTED><<EOF>>                     { BEGIN(INITIAL); return LEXEME_OPEN_COMMENT; }

"["{qualifier}{small}{inner}*"|"    {
                                        if (!HAS(EXT_QUASI_QUOTES)) {
                                            yyless(1);
                                            return LEXEME_RESERVED;
                                        }
                                        yyextra->comment = yytext;
                                        BEGIN(QUOTED);
                                    }
<QUOTED>"|]"                        { BEGIN(INITIAL); return LEXEME_QUASI_QUOTE; }
<QUOTED>[^|]+|"|"                   ;
<QUOTED><<EOF>>                     { BEGIN(INITIAL); return LEXEME_OPEN_COMMENT; }

"(#"                                RETURN_IF(EXT_UNBOXED_TUPLES, LEXEME_RESERVED, LEXEME_RESERVED);
"#)"                                RETURN_IF(EXT_UNBOXED_TUPLES, LEXEME_RESERVED, LEXEME_OPERATOR);
[][(),;`{}]                         return LEXEME_RESERVED;

{qualifier}{small}{inner}*#*        RETURN_WITH_HASHES(LEXEME_VARID);
{qualifier}{conid}#*                RETURN_WITH_HASHES(LEXEME_CONID);
{qualifier}{symbol}+                return LEXEME_OPERATOR;

{integer}#{0,2}                     RETURN_WITH_HASHES(LEXEME_INTEGER);
0[bB](_*[01])+                      RETURN_IF(EXT_BINARY_LITERALS, LEXEME_INTEGER, LEXEME_INTEGER);
{fraction}#{0,2}                    RETURN_WITH_HASHES(LEXEME_FRACTION);
-{integer}#                         RETURN_IF(EXT_MAGIC_HASH, LEXEME_INTEGER, LEXEME_OPERATOR);
-{fraction}#{1,2}                   RETURN_IF(EXT_MAGIC_HASH, LEXEME_FRACTION, LEXEME_OPERATOR);
'([^'\\\n]{rest}|{escape}[0-9A-Za-z]*)'#? RETURN_WITH_HASHES(LEXEME_CHAR);
'([^'\\ \n][^' \n]*')?              { if (HAS(EXT_DATA_KINDS) || HAS(EXT_TEMPLATE_HASKELL)) yyless(1); return LEXEME_BAD_CHAR; }
'([^' \n]*')?                       return LEXEME_BAD_CHAR;
{open_string}\"                     return LEXEME_STRING;
{open_string}                       return LEXEME_OPEN_STRING;

.{rest}                             return LEXEME_STRAY;
<<EOF>>                             return LEXEME_END;

%%

void
lexer_open(Lexer *lexer, char *outline, guint length, Extensions extensions)
{
    *lexer = (Lexer){.outline = outline, .length = length, .extensions = extensions};
    yylex_init_extra(lexer, &lexer->flex);
    yy_scan_buffer(outline, length + 2, lexer->flex);
}

Lexeme
lexer_next(Lexer *lexer, guint *start, guint *end)
{
    Lexeme lexeme = next_lexeme(lexer->flex);
    const char *text = yyget_text(lexer->flex);
    bool nested = lexeme == LEXEME_NESTED_COMMENT || lexeme == LEXEME_OPEN_COMMENT ||
                  lexeme == LEXEME_QUASI_QUOTE;
    bool at_end = lexeme == LEXEME_END || lexeme == LEXEME_OPEN_COMMENT;
    *end = at_end ? lexer->length : (guint)(text - lexer->outline) + yyget_leng(lexer->flex);
    *start = lexeme == LEXEME_END ? *end : (guint)((nested ? lexer->comment : text) - lexer->outline);
    return lexeme;
}

void
lexer_close(Lexer *lexer)
{
    yylex_destroy(lexer->flex);
}
