/* Tokens, layout and fixity. A parse is checked by printing its tree. */
#include "embed/image.h"
#include "grammar/parser.h"
#include "print/layout/surface.h"
#include "syntax/escape.h"
#include "syntax/parse.h"
#include "tests/unit/example.h"

typedef VEC(Token) KeptTokens;

static KeptTokens
tokens_of(const char *text, Extensions extensions)
{
    Diagnostics diagnostics = {0};
    Reading reading = {.diagnostics = &diagnostics,
                       .source = source_add("Tokens.hs", text, strlen(text), false),
                       .extensions = extensions,
                       .trivia = NEW(Trivia),
                       .scratch = &lasting_arena,
                       .options = &(ParseOptions){0}};
    Tokens scanned = scan_tokens(&reading);
    KeptTokens tokens = {0};
    VEC_APPEND(tokens, scanned);
    TABLE_FREE(scanned);
    g_assert_cmpuint(diagnostics.errors.count, ==, 0);
    return tokens;
}

/* The text of each token, with a space after each. */
static const char *
split(const char *text, Extensions extensions)
{
    KeptTokens tokens = tokens_of(text, extensions);
    g_autoptr(GString) out = g_string_new(NULL);
    for (guint i = 0; i + 1 < tokens.count; i++) {
        Span span = tokens.items[i].span;
        g_string_append_printf(out, "%.*s ", (int)(span.end - span.start),
                               source_at(span_source(span), span.start));
    }
    return lasting_string(out->str, out->len);
}

static Token
token_at(const char *text, guint index)
{
    KeptTokens tokens = tokens_of(text, extensions_of_library());
    return tokens.items[index];
}

static void
test_longest_match(void)
{
    g_assert_cmpstr(split("f.g F.g F.. A.B.c [A ..]", 0), ==, "f . g F.g F.. A.B.c [ A .. ] ");
    g_assert_cmpstr(split("a-->b --| c ---d", 0), ==, "a --> b --| c ");
    g_assert_cmpstr(split("a{- {- -} \" -}b", 0), ==, "a b ");
    g_assert_cmpstr(split("1e 1e3 1.e 0x 0b1 1..2", 0), ==, "1 e 1e3 1 . e 0 x 0 b1 1 .. 2 ");
    g_assert_cmpstr(split("x' 'x' '\\'' \"\\^\\\" y", 0), ==, "x' 'x' '\\'' \"\\^\\\" y ");
    g_assert_cmpstr(split("größe⊕Ω.λ", 0), ==, "größe ⊕ Ω.λ ");
}

static void
test_hashes(void)
{
    const char *text = "(#x#,-1#,2.0###)";
    g_assert_cmpstr(split(text, 0), ==, "( # x # , - 1 # , 2.0 ### ) ");
    g_assert_cmpstr(split(text, extensions_of_library()), ==, "(# x# , -1# , 2.0## #) ");
}

static void
test_spacing(void)
{
    g_assert_cmpint(token_at("f !x", 1).kind, ==, '!');
    g_assert_cmpint(token_at("a!i", 1).kind, ==, TOKEN_VARSYM);
    g_assert_cmpint(token_at("a ! i", 1).kind, ==, TOKEN_VARSYM);
    g_assert_cmpint(token_at("xs@(_:_)", 1).kind, ==, '@');
    g_assert_cmpint(token_at("read @Int", 1).kind, ==, TOKEN_TYPE_AT);
}

static void
test_columns(void)
{
    g_assert_cmpuint(token_at("a\tb", 1).column, ==, 9);
    g_assert_cmpuint(token_at("\"é\" b", 1).column, ==, 5);
    g_assert_true(token_at("a\n{- c -} b", 1).starts_line);
    g_assert_false(token_at("a {- c\n -} b", 1).starts_line);
}

static void
test_literal_values(void)
{
    g_assert_cmpstr(token_at("0xFFffFFffFFffFFffF", 0).literal->digits->text, ==,
                    "295147905179352825855");
    g_assert_cmpstr(token_at("0o17", 0).literal->digits->text, ==, "15");
    g_assert_cmpstr(token_at("1_0.5E-2", 0).literal->digits->text, ==, "10.5e-2");

    Indices chars = token_at("\"\\SOH\\SO\\&H\\x41\\\n  \\\\1234\\&5\"", 0).literal->chars;
    const guint expected[] = {1, 14, 'H', 'A', 1234, '5'};
    g_assert_cmpmem(chars.items, chars.count * sizeof(guint), expected, sizeof expected);
    g_autoptr(GString) escaped = g_string_new(NULL);
    escape_append(escaped, VEC_OF(Indices, 14, 'H', 0xD800, '5', '"', '\n'), '"');
    g_assert_cmpstr(escaped->str, ==, "\\SO\\&H\\55296\\&5\\\"\\n");
}

static void
test_literate(void)
{
    g_autoptr(GString) text =
        g_string_new("Prose.\n\n> a = 1\n\\begin{code}\nb = 2\n\\end{code}\nMore.");
    unlit(text, true);
    g_assert_cmpstr(text->str, ==, "-- Prose.\n\n  a = 1\n\nb = 2\n\n-- More.\n");
}

/* The first declaration, printed from its tree. */
static const char *
reprinted(const char *declarations)
{
    Program program = example_load(lasting_printf(
        "{-# LANGUAGE LambdaCase, MultiWayIf #-}\nmodule Example where\n%s", declarations));
    const AstDecl *decl = program.modules.items[0]->syntax->body->decls.items[0];
    Surface surface = surface_new(naming_new(&program), decl->excerpt->mentions);
    g_autoptr(GString) out = g_string_new(NULL);
    doc_render(out, doc_join(decl_docs(&surface, decl), doc_text("; ")), 0);
    return lasting_string(out->str, out->len);
}

static void
expect_same_tree(const char *text, const char *explicit)
{
    g_assert_cmpstr(reprinted(text), ==, reprinted(explicit));
}

static void
test_blocks_end_at_errors(void)
{
    expect_same_tree("f = let a = 1; b = 2 in a", "f = let {a = 1; b = 2} in a");
    expect_same_tree("f = (case 1 of x -> x, do 2)", "f = (case 1 of {x -> x}, do {2})");
    expect_same_tree("f | let y = 1, y > 0 = y", "f | let {y = 1}, y > 0 = y");
    expect_same_tree("f = if do True then do 1 else 2", "f = if (do {True}) then (do {1}) else 2");
    expect_same_tree("f = do\n  a\n  where a = a", "f = do {a} where {a = a}");
    expect_same_tree("f = do\n  f\n  f\n  >> f", "f = (do {f; f}) >> f");
}

static void
test_indentation(void)
{
    expect_same_tree("f = do\n  if f\n  then f\n  else f", "f = do {if f then f else f}");
    expect_same_tree("f = do\n  id $ do\n  f\n  f", "f = do {id $ do {f; f}}");
    expect_same_tree("f = g where\ng = 1", "f = g where {}\ng = 1");
    expect_same_tree("f = case 1 of\n  x -> y\n   where y = x",
                     "f = case 1 of {x -> y where {y = x}}");
    expect_same_tree("f = \\case\n\t1 -> 2\n        _ -> 3", "f = \\case {1 -> 2; _ -> 3}");
    expect_same_tree("f = if | f -> if | f -> 1\n                 | f -> 2\n       | f -> 3",
                     "f = if {| f -> if {| f -> 1 | f -> 2} | f -> 3}");
}

static void
test_fixity(void)
{
    g_assert_cmpstr(reprinted("f = ((1 - 2) - (3 - (4 * 5)))"), ==, "f = 1 - 2 - (3 - 4 * 5)");
    expect_same_tree("f = - 2 ^ 2 + 1", "f = (-(2 ^ 2)) + 1");
    expect_same_tree("f = 1 : 2 : [] ++ []", "f = 1 : (2 : ([] ++ []))");
    expect_same_tree("f = 1 % 2 % 3 where {infixr 5 %; a % b = a}",
                     "f = 1 % (2 % 3) where {infixr 5 %; a % b = a}");
    expect_same_tree("f (a : b : _) = a", "f (a : (b : _)) = a");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    universe_adopt(&library_image);
    g_test_add_func("/lexer/longest-match", test_longest_match);
    g_test_add_func("/lexer/hashes", test_hashes);
    g_test_add_func("/lexer/spacing", test_spacing);
    g_test_add_func("/lexer/columns", test_columns);
    g_test_add_func("/lexer/literal-values", test_literal_values);
    g_test_add_func("/lexer/literate", test_literate);
    g_test_add_func("/layout/blocks-end-at-errors", test_blocks_end_at_errors);
    g_test_add_func("/layout/indentation", test_indentation);
    g_test_add_func("/rename/fixity", test_fixity);
    return g_test_run();
}
