/* The types that are inferred, and the shape of the Core that desugaring makes. */
#include "core/walk.h"
#include "embed/image.h"
#include "tests/unit/example.h"

/* Returns the linted Core of a module with these declarations. */
static Program
compile(const char *declarations)
{
    return example_compile(
        lasting_printf("{-# LANGUAGE BangPatterns, RankNTypes #-}\nmodule Example where\n"
                       "import Control.Monad.ST\nimport Data.Ratio\n%s\n",
                       declarations));
}

static Binding *
binding_named(const char *name, const char *declarations)
{
    Program program = compile(declarations);
    FOR_EACH (binding, program.bindings)
        if (symbol_is(binding->var->name.text, name))
            return binding;
    g_assert_not_reached();
}

static void
test_inferred_types(void)
{
    static const char *const examples[][2] = {
        {"f g x = g (g x)", "(a -> a) -> a -> a"},
        {"f x y = x == y || x < y", "Ord a => a -> a -> Bool"},
        {"f x = show [(x, 'c')]", "Show a => a -> String"},
        {"f m = m >>= return . succ", "(Monad f, Enum a) => f a -> f a"},
        {"f x = let pair y = (x, y) in (pair 'a', pair ())", "a -> ((a, Char), (a, ()))"},
        {"f = 2 ^ 3", "Integer"},
        {"f = 2 ^ 3\ng = take f", "Int"},
        {"f = 2\ng = f / 3", "Double"},
        {"default (Int, Float)\nf = (2, 2.5)", "(Int, Float)"},
        {"f = []", "[a]"},
        {"(f, g) = (id, 'g')", "a -> a"},
        {"f = runST", "(forall s. ST s a) -> a"},
        {"f x = do { x }", "a -> a"},
        {"data R a b = R { x :: a, y :: b }\nf r = r { x = 'c' }", "R a b -> R Char b"},
        {"data R = R { f :: forall a. Eq a => a -> a }", "Eq a => R -> a -> a"},
        {"data T a b = T (Ratio a) deriving Ord\ninstance Eq (T a b)\nf (T r) = T r < T r",
         "Integral a => T a b -> Bool"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(examples); i++)
        g_assert_cmpstr(type_show(binding_named("f", examples[i][0])->var->type), ==,
                        examples[i][1]);
}

static void
test_unconstrained_types(void)
{
    Expr *call = binding_named("f", "size :: t a -> Int\nsize _ = 0\nf = size undefined")->value;
    while (call->kind == EXPR_LET)
        call = call->let.body;
    Types types = call->call.function->ref.types;
    g_assert_cmpstr(type_show(types.items[0]), ==, "[]");
    g_assert_cmpstr(type_show(types.items[1]), ==, "()");
}

static void
append_written(Var *var, void *names)
{
    if (var->written)
        g_string_append(names, var->name.text->text);
}

static int
compare_letters(const void *left, const void *right)
{
    return *(const char *)left - *(const char *)right;
}

static void
test_written_binders_are_bound_once(void)
{
    const Binding *function = binding_named("f", "f a@(b : _) ~(c, [d]) | Just e <- b = e\n"
                                                 "f _ !g = h where (h, i) = (\\j -> (j, j)) 1\n"
                                                 "f k _ = case [l | l <- k] of _ -> 0");
    g_autoptr(GString) names = g_string_new(NULL);
    expr_each_binder(function->value, append_written, names);
    qsort(names->str, names->len, 1, compare_letters);
    g_assert_cmpstr(names->str, ==, "abcdeghijkl");
}

static void
count_node(G_GNUC_UNUSED Expr *expr, void *count)
{
    ++*(guint *)count;
}

/* Each clause tests its own two arguments, which makes a decision tree exponential. */
static guint
size_of_overlapping_match(guint clauses)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint row = 0; row < clauses; row++) {
        g_string_append(text, "f");
        for (guint column = 0; column < 2 * clauses; column++)
            g_string_append(text, column / 2 == row ? " True" : " _");
        g_string_append(text, " = ()\n");
    }
    guint count = 0;
    expr_each_node(binding_named("f", text->str)->value, count_node, &count);
    return count;
}

static void
test_matching_is_linear(void)
{
    g_assert_cmpuint(size_of_overlapping_match(40), <=, 2 * size_of_overlapping_match(20));
}

static void
test_constructor_is_a_value(void)
{
    const Expr *body =
        binding_named("f", "f g = let v = Just (g (), 'c') in v")->value->lambda.body;
    while (!body->let.bindings.items[0]->var->written)
        body = body->let.body;
    g_assert_cmpint(body->let.bindings.items[0]->value->kind, ==, EXPR_CON);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    universe_adopt(&library_image);
    g_test_add_func("/types/inferred", test_inferred_types);
    g_test_add_func("/types/unconstrained", test_unconstrained_types);
    g_test_add_func("/desugar/written-binders", test_written_binders_are_bound_once);
    g_test_add_func("/desugar/linear-matching", test_matching_is_linear);
    g_test_add_func("/desugar/constructor-value", test_constructor_is_a_value);
    return g_test_run();
}
