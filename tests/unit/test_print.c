/* Documents, and the syntax that is rebuilt from Core. */
#include "embed/image.h"
#include "print/layout/doc.h"
#include "print/module/print.h"
#include "tests/unit/example.h"

static const char *
rendered(Doc *doc)
{
    g_autoptr(GString) out = g_string_new(NULL);
    doc_render(out, doc, 0);
    return lasting_string(out->str, out->len);
}

static Doc *
wide(guint width)
{
    return doc_text(lasting_printf("%0*d", (int)width, 0));
}

static void
test_groups(void)
{
    Doc *call = doc_group(DOC(doc_text("f"), doc_nest(DOC(doc_line(), wide(PAGE_WIDTH - 2)))));
    g_assert_null(strchr(rendered(call), '\n'));
    /* What must follow on the line counts too. */
    g_assert_true(g_str_has_prefix(rendered(DOC(call, doc_text(")"))), "f\n  0"));
}

static void
test_hanging(void)
{
    Doc *block =
        DOC(doc_line(), doc_text("do"), doc_block(VEC_OF(Docs, doc_text("a"), doc_text("b"))));
    g_assert_cmpstr(rendered(DOC(doc_text("f ="), doc_hang(block))), ==, "f = do\n  a\n  b");
    g_assert_true(g_str_has_suffix(rendered(DOC(wide(PAGE_WIDTH - 1), doc_hang(block))),
                                   "\n  do\n    a\n    b"));
}

static void
test_items_stay_whole(void)
{
    Doc *item = doc_align(DOC(doc_text("a"), doc_newline(), doc_text("b")));
    g_assert_cmpstr(rendered(DOC(doc_text("do"), doc_block(VEC_OF(Docs, item)))), ==,
                    "do\n  a\n   b");
}

static void
test_deep_nesting(void)
{
    enum {
        DEPTH = 2000
    };
    Doc *doc = DOC(doc_text("let "), doc_aligned_block(VEC_OF(Docs, doc_text("z = 1"))));
    for (guint i = 0; i < DEPTH; i++)
        doc = DOC(doc_text("do"), doc_block(VEC_OF(Docs, doc_text("a"), doc)));
    const char *text = rendered(doc);
    g_assert_cmpuint(strlen(text), <, DEPTH * 2 * PAGE_WIDTH);
    g_assert_nonnull(strstr(text, "do {\n"));
    g_assert_nonnull(strstr(text, "let { z = 1 }"));
}

/* What is printed below the imports. */
static const char *
printed(const char *declarations, bool from_core)
{
    Program program = example_compile(
        lasting_printf("{-# LANGUAGE BangPatterns #-}\nmodule Example where\n%s", declarations));
    g_autoptr(GString) text = print_program(&program, &(PrintOptions){.from_core = from_core});
    return lasting_printf("%s", strstr(text->str, "where\n\n") + strlen("where\n\n"));
}

static void
expect_round_trip(const char *declarations)
{
    g_assert_cmpstr(printed(declarations, true), ==, declarations);
}

static void
test_clauses(void)
{
    expect_round_trip("f :: Maybe Int -> [Int] -> Int\n"
                      "f (Just 0) _ = 1\n"
                      "f (Just n) (x : _) | n > x, even n = 2\n"
                      "f _ [y] = y\n"
                      "f _ _ = 3\n");
    expect_round_trip("f :: Int -> Int -> Int\n"
                      "f !a b\n"
                      "  | c > 0 = c\n"
                      "  -- The usual case.\n"
                      "  | otherwise = a\n"
                      "  where c = a * b\n");
}

static void
test_sugar(void)
{
    expect_round_trip("f :: IO ()\n"
                      "f = do\n"
                      "  [a] <- getLine\n"
                      "  let b = [(x, y) | x <- [a ..], Just y <- [Just x], x /= y]\n"
                      "  print (map (: \"!\") \"ab\", b)\n");
    expect_round_trip("f :: [Int] -> Int\n"
                      "f xs = length a - length b\n"
                      "  where (a, b) = span (< 3) xs\n");
}

static void
test_strict_lets(void)
{
    expect_round_trip("f :: Int -> Int\n"
                      "f x =\n"
                      "  let !a = x + 1\n"
                      "      !b = x * 2\n"
                      "  in a + b\n");
    g_assert_cmpstr(printed("f :: [Int] -> Int\n"
                            "f xs = let { !n = length xs; !x = head xs; !y = x * 2 } in n + y\n",
                            true),
                    ==,
                    "f :: [Int] -> Int\n"
                    "f xs =\n"
                    "  let !x = head xs\n"
                    "      !y = x * 2\n"
                    "  in\n"
                    "  let !n = length xs\n"
                    "  in n + y\n");
}

static void
test_annotations(void)
{
    g_assert_cmpstr(printed("f :: String\nf = show (n + 1) where n = 2 :: Int\n", true), ==,
                    "f :: String\nf = show (n + 1)\n  where\n    n :: Int\n    n = 2\n");
    expect_round_trip("f :: Int -> String\nf x = show (x ^ 2) ++ show (1 :: Word)\n");
    expect_round_trip("f :: String -> String\nf s = show (read s :: Float)\n");
}

static void
test_text_is_kept(void)
{
    const char *text = "-- About f.\nf  ::  Int -> Int\nf x   = (x)   -- Odd spacing.\n";
    g_assert_cmpstr(printed(text, false), ==, text);
    g_assert_cmpstr(printed("n = 1\nm :: Word\nm = n\n", false), ==,
                    "n :: Word\nn = 1\n\nm :: Word\nm = n\n");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    universe_adopt(&library_image);
    g_test_add_func("/doc/groups", test_groups);
    g_test_add_func("/doc/hanging", test_hanging);
    g_test_add_func("/doc/items-stay-whole", test_items_stay_whole);
    g_test_add_func("/doc/deep-nesting", test_deep_nesting);
    g_test_add_func("/rebuild/clauses", test_clauses);
    g_test_add_func("/rebuild/sugar", test_sugar);
    g_test_add_func("/rebuild/strict-lets", test_strict_lets);
    g_test_add_func("/rebuild/annotations", test_annotations);
    g_test_add_func("/print/text-is-kept", test_text_is_kept);
    return g_test_run();
}
