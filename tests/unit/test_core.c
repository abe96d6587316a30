/* Synopses, nurseries, and the support beneath them. */
#include "core/cache/nursery.h"
#include "core/cache/synopsis.h"
#include "core/clone.h"
#include "core/lint.h"
#include "embed/image.h"
#include "facts/dump.h"
#include "support/table.h"

static const Span nowhere = {0};

static Expr *
negated(Var *var)
{
    return expr_call(nowhere, expr_var(nowhere, known_var("not")),
                     VEC_OF(Exprs, expr_var(nowhere, var)));
}

/* example = \x -> let y = not x in not y */
static Binding *
example(void)
{
    Type *truth = known_type("Bool");
    Var *x = var_new(symbol("x"), nowhere, truth), *y = var_new(symbol("y"), nowhere, truth);
    Var *top = var_new_global(symbol("example"), nowhere, type_function(truth, truth), ROLE_PLAIN);
    return binding_new(
        top, (TyVars){0}, (Givens){0},
        expr_lambda(nowhere, VEC_OF(Vars, x), expr_let(nowhere, y, negated(x), negated(y))));
}

static const char *
shown(Binding *top)
{
    g_autoptr(GString) text = g_string_new(NULL);
    dump_code(text, VEC_OF(Bindings, top));
    return lasting_string(text->str, text->len);
}

static void
test_synopsis(void)
{
    Binding *top = example();
    const Synopsis *synopsis = binding_synopsis(top);
    g_assert_cmpuint(synopsis->nodes, ==, 8);
    g_assert_cmpuint(synopsis->features, ==, HAS_LET);
    g_assert_cmpuint(synopsis->globals.count, ==, 2);
    g_assert_cmpuint(synopsis->binders.count, ==, 2);
    g_assert_cmpstr(synopsis->lets.items[0]->name.text->text, ==, "y");
    g_assert_cmpuint(synopsis->lets.items[0]->occurrence.count, ==, 1);
    g_assert_true(binding_matches_synopsis(top));

    /* Only the occurrences tell this change. */
    top->value->lambda.body->let.body = negated(top->value->lambda.params.items[0]);
    g_assert_false(binding_matches_synopsis(top));

    top->value->lambda.body = top->value->lambda.body->let.body;
    g_assert_false(binding_matches_synopsis(top));
    binding_touch(top);
    g_assert_cmpuint(binding_synopsis(top)->nodes, ==, 4);
    g_assert_false(binding_has(top, HAS_LET));
    g_assert_true(binding_matches_synopsis(top));
}

static void
copy_value(Binding *top)
{
    g_auto(Cloner) cloner = cloner_new();
    top->value = clone_expr(&cloner, top->value);
}

static void
test_nursery(void)
{
    Binding *outer = example(), *inner = example();
    const char *text = shown(outer);
    Nursery first = nursery_open();
    copy_value(outer);
    Nursery second = nursery_open();
    for (guint i = 0; i < 5000; i++)
        copy_value(inner);
    inner->value = nursery_close(&second, inner->value);
    g_assert_cmpstr(shown(outer), ==, text);
    outer->value = nursery_close(&first, outer->value);

    g_assert_true(core_arena == &lasting_arena);
    g_assert_null(lint_bindings(VEC_OF(Bindings, outer, inner)));
    g_assert_cmpstr(shown(outer), ==, text);
    g_assert_cmpstr(shown(inner), ==, text);

    const Var *param = outer->value->lambda.params.items[0];
    outer->value = expr_packed(outer->value);
    g_assert_true(outer->value->lambda.params.items[0] != param);
    g_assert_null(lint_bindings(VEC_OF(Bindings, outer)));
    g_assert_cmpstr(shown(outer), ==, text);
}

/* Memory that is used again must be zeroed again, at every size. */
static void
test_reuse(void)
{
    Arena arena = {0};
    guint *kept = ARENA_NEW_WITH(&arena, guint, 7);
    for (guint round = 0; round < 2; round++) {
        Arena mark = arena;
        for (gsize size = 8; size < 8 << 20; size *= 3) {
            char *bytes = arena_alloc(&arena, size);
            g_assert_true(arena_holds(&arena, bytes + size - 1));
            g_assert_null(memchr(bytes, 1, size));
            memset(bytes, 1, size);
        }
        arena_rewind(&arena, &mark);

        TABLE(guint) table = {0};
        while (table.count < 2 << 20) {
            TABLE_EXTEND(table, 1);
            g_assert_cmpuint(VEC_LAST(table), ==, 0);
            VEC_LAST(table) = 0x01010101;
        }
        table.count /= 3;
        TABLE_FREE(table);
    }
    g_assert_cmpuint(*kept, ==, 7);
    g_assert_false(arena_holds(&arena, &arena));
    arena_clear(&arena);
}

static void
test_long_line(void)
{
    g_autoptr(GString) text = g_string_new("first\n");
    for (guint i = 0; i < 300; i++)
        g_string_append(text, "\xC3\xA9\t"); /* Three bytes and eight columns. */
    const Source *source = source_add("Long.hs", text->str, text->len, false);
    for (guint i = 0; i <= 300; i++) {
        Position position = span_position((Span){source->base + 6 + 3 * i, 0});
        g_assert_cmpuint(position.line, ==, 2);
        g_assert_cmpuint(position.column, ==, 1 + 8 * i);
    }
}

int
main(int argc, char **argv)
{
    universe_adopt(&library_image);
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/core/synopsis", test_synopsis);
    g_test_add_func("/core/nursery", test_nursery);
    g_test_add_func("/support/reuse", test_reuse);
    g_test_add_func("/support/long-line", test_long_line);
    return g_test_run();
}
