/* The algebra of effects, and the machine's checks of the flow analyses' claims. */
#include "core/walk.h"
#include "embed/image.h"
#include "facts/flow.h"
#include "machine/machine.h"
#include "support/diagnostics.h"
#include "tests/unit/example.h"

#include <stdlib.h>

enum {
    RANDOM_EFFECTS = 2000,
};

static Arena arena;

static const char *
shown(Effect effect)
{
    static const char *const names[] = {"x", "y", "z"};
    g_autoptr(GString) text = g_string_new(NULL);
    effect_append(text, effect, names);
    return lasting_string(text->str, text->len);
}

static Effect
then(Effect first, Effect second)
{
    return effect_then(&arena, first, second);
}

static Effect
either(Effect left, Effect right)
{
    return effect_either(&arena, left, right);
}

static Effect
random_effect(GRand *random, guint variables, guint depth)
{
    gint32 choice = g_rand_int_range(random, 0, depth == 0 ? 5 : 15);
    if (choice < 2)
        return choice == 0 ? effect_zero() : effect_one();
    if (choice < 5)
        return effect_evaluate(&arena, (guint)g_rand_int_range(random, 0, (gint32)variables));
    Effect left = random_effect(random, variables, depth - 1);
    Effect right = random_effect(random, variables, depth - 1);
    return choice < 9 ? then(left, right) : either(left, right);
}

#define assert_same(left, right) g_assert_cmpstr(shown(left), ==, shown(right))

/* The twelve of Schrijvers and Mycroft's Figure 1. */
static void
test_laws(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    Effect zero = effect_zero(), one = effect_one(), x = effect_evaluate(&arena, 0);
    for (guint i = 0; i < RANDOM_EFFECTS; i++) {
        Effect a = random_effect(random, 3, 3), b = random_effect(random, 3, 3);
        Effect c = random_effect(random, 3, 3);
        assert_same(either(a, b), either(b, a));
        assert_same(either(either(a, b), c), either(a, either(b, c)));
        assert_same(then(then(a, b), c), then(a, then(b, c)));
        assert_same(either(a, a), a);
        assert_same(either(a, zero), a);
        assert_same(then(zero, a), zero);
        assert_same(then(a, zero), zero);
        assert_same(then(a, one), a);
        assert_same(then(one, a), a);
        assert_same(then(c, either(a, b)), either(then(c, a), then(c, b)));
        assert_same(then(either(a, b), c), either(then(a, c), then(b, c)));
        assert_same(then(then(x, a), x), then(x, a));
    }
}

static guint
distinct_effects(guint variables)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < 10 * RANDOM_EFFECTS; i++)
        g_hash_table_add(seen, (void *)shown(random_effect(random, variables, 4)));
    return g_hash_table_size(seen);
}

/* Their Figures 3 and 4. */
static void
test_how_many_effects(void)
{
    g_assert_cmpuint(distinct_effects(1), ==, 4);
    g_assert_cmpuint(distinct_effects(2), ==, 32);
}

static void
test_too_many_paths(void)
{
    Effect effect = effect_evaluate(&arena, 0);
    for (guint i = 1; i < 20; i++)
        effect = then(effect, either(effect_one(), effect_evaluate(&arena, i)));
    g_assert_true(effect.capped);
    g_assert_cmphex(effect_mentions(effect), ==, variables_below(20));
    g_assert_true(effect_needs_any(effect, variable_bit(0)));
    g_assert_false(effect_needs_any(effect, variables_below(20) & ~variable_bit(0)));
    g_assert_cmphex(effect_predecessors(effect, 19) & ~variable_bit(0), ==, 0);
}

/* Planted claims */

static const char *const planted_on =
    "import Control.Exception\n"
    "inc, dec, twice, ignore, outer, inner :: Int -> Int\n"
    "inc a = a + 1\n"
    "dec b = b - 1\n"
    "twice doubled = doubled + doubled\n"
    "ignore ignored = 0\n"
    "outer kept = case inner 1 of { 0 -> 0; _ -> kept }\n"
    "inner passed = passed + 1\n"
    "apply :: (Int -> Int) -> Int\n"
    "apply called = called 1\n"
    "plus :: Int -> Int -> Int\n"
    "plus left right = left + right\n"
    "size :: [Int] -> Int\n"
    "size list = length list\n"
    "after :: Int -> Int -> Int\n"
    "after seen unseen = case inc seen of { 0 -> 0; _ -> seen `seq` unseen `seq` 1 }\n"
    "choice :: Int -> Int\n"
    "choice c = let { taken = inc c; spared = dec c } in if c > 0 then taken else spared\n"
    "thrice :: Int -> Int\n"
    "thrice again = (again `seq` 1) + (again `seq` 2) + (again `seq` 3)\n"
    "risk :: Int -> IO Int\n"
    "risk n = let { sound = n + 1; failing = 1 `div` n } in\n"
    "  evaluate (plus sound failing) `catch` \\DivideByZero -> return 0\n"
    "main = risk 0 >> evaluate (apply inc + twice (dec 1) + ignore (dec 2) + plus (inc 1) (inc 2)\n"
    "                 + size [inc 3, inc 4] + inc (dec 3) + outer 5\n"
    "                 + after (inc 5) (inc 6) + choice 1 + thrice (inc 7))\n";

typedef void Plant(const Program *program, bool truly);

static void
plant_callee(const Program *program, bool truly)
{
    Var *function = example_var(program, truly ? "inc" : "dec");
    Flow *flow = flow_record(example_var(program, "called"));
    flow->callees_known = true;
    VEC_PUSH(flow->callees, (Callee){binding_lambda(function->global->binding), function, 0});
}

static void
plant_one_use(const Program *program, bool truly)
{
    flow_record(example_var(program, truly ? "a" : "ignored"))->least_uses = 1;
}

static void
plant_two_uses(const Program *program, bool truly)
{
    flow_record(example_var(program, truly ? "doubled" : "a"))->least_uses = 2;
}

static void
plant_order(const Program *program, bool truly)
{
    VEC_PUSH(flow_record(example_var(program, truly ? "right" : "left"))->earlier,
             example_var(program, truly ? "left" : "right"));
}

static void
plant_need(const Program *program, bool truly)
{
    flow_record(example_var(program, "list"))->need = truly ? NEED_VALUE | NEED_SPINE : NEED_WHOLE;
}

static void
plant_no_return(const Program *program, bool truly)
{
    flow_record(example_var(program, "b"))->never_returns = !truly;
}

static void
plant_total(const Program *program, bool truly)
{
    flow_record(example_var(program, truly ? "sound" : "failing"))->is_total = true;
}

static void
plant_strict_let(const Program *program, bool truly)
{
    claim_strict(example_var(program, truly ? "taken" : "spared"), BY_ORDER);
}

static void
claim_value_of(Expr *expr, void *var)
{
    if (expr->kind == EXPR_CASE && atom_var(expr->match.scrutinee) == var)
        flow_record(expr->match.binder)->finds_value = true;
}

static void
plant_evaluated(const Program *program, bool truly)
{
    expr_each_node(example_var(program, "after")->global->binding->value, claim_value_of,
                   example_var(program, truly ? "seen" : "unseen"));
}

static void
plant_weak_order(const Program *program, bool truly)
{
    VEC_PUSH(flow_record(example_var(program, truly ? "left" : "right"))->not_earlier,
             example_var(program, truly ? "right" : "left"));
}

static void
add_mention(Expr *expr, void *var)
{
    if (expr->kind == EXPR_CASE && atom_var(expr->match.scrutinee) == var)
        VEC_PUSH(flow_record(var)->mentions, (Mention){.match = expr});
}

/* The three cases on `again`, in the order in which they run. */
static Mention *
mentions_of_again(const Program *program)
{
    Var *var = example_var(program, "again");
    expr_each_node(example_var(program, "thrice")->global->binding->value, add_mention, var);
    g_assert_cmpuint(flow_of(var)->mentions.count, ==, 3);
    return flow_of(var)->mentions.items;
}

static void
plant_not_yet_evaluated(const Program *program, bool truly)
{
    flow_record(mentions_of_again(program)[truly ? 0 : 1].match->match.binder)->finds_thunk = true;
}

/* A read that finds the value has no update to skip, so the first has to be the false one. */
static void
plant_last_use(const Program *program, bool truly)
{
    flow_record(mentions_of_again(program)[truly ? 2 : 0].match->match.binder)->ends_use = true;
}

static void
plant_strong_precedence(const Program *program, bool truly)
{
    mentions_of_again(program)[1].after = variable_bit(truly ? 0 : 2);
}

static void
plant_weak_precedence(const Program *program, bool truly)
{
    mentions_of_again(program)[1].never_after = variable_bit(truly ? 2 : 0);
}

static void
plant_group(const Program *program, bool truly)
{
    *flow_record(example_var(program, "kept")) = (Flow){.group = 1, .in_register = true};
    *flow_record(example_var(program, "passed")) =
        (Flow){.group = truly ? 2 : 1, .in_register = true};
}

typedef struct Planting {
    const char *name;
    Plant *plant;
    const char *message;
} Planting;

static int
run_planted(const Planting *planting, bool truly)
{
    Program program = example_compile(planted_on);
    program.main = example_var(&program, "main");
    planting->plant(&program, truly);
    return machine_run(&program, &(RunOptions){.program_name = "Main", .verify = true});
}

static void
test_planted(const void *data)
{
    const Planting *planting = data;
    if (g_test_subprocess()) {
        g_assert_cmpint(run_planted(planting, true), ==, STATUS_DONE);
        g_assert_cmpint(run_planted(planting, false), ==, STATUS_OUR_FAULT);
        return;
    }
    g_test_trap_subprocess(NULL, 0, 0);
    g_test_trap_assert_passed();
    g_test_trap_assert_stderr(planting->message);
}

int
main(int argc, char **argv)
{
    static const Planting plantings[] = {
        {"callee", plant_callee, "*pass 'closures' found 'called'*another*"},
        {"one-use", plant_one_use, "*pass 'closures' found 'ignored'*at least once*"},
        {"two-uses", plant_two_uses, "*pass 'closures' found 'a'*at least twice*"},
        {"order", plant_order, "*pass 'order' found 'left'*only after*"},
        {"need", plant_need, "*pass 'order' found 'list'*needed inside*"},
        {"strict-let", plant_strict_let, "*pass 'order' found 'spared'*strict*"},
        {"evaluated", plant_evaluated, "*pass 'order' found 'unseen'*still a thunk*"},
        {"weak-order", plant_weak_order, "*pass 'order' found 'right'*out of turn*"},
        {"not-yet-evaluated", plant_not_yet_evaluated, "*pass 'order' found 'again'*its value*"},
        {"last-use", plant_last_use, "*pass 'order' found 'again'*demanded again*"},
        {"strong-precedence", plant_strong_precedence, "*pass 'order' found 'again'*out of turn*"},
        {"weak-precedence", plant_weak_precedence, "*pass 'order' found 'again'*out of turn*"},
        {"total", plant_total, "*pass 'totality' found 'failing'*evaluation failed*"},
        {"no-return", plant_no_return, "*pass 'effects' found 'b'*never returns*"},
        {"group", plant_group, "*pass 'globalise' found 'kept'*overwritten*"},
    };
    g_test_init(&argc, &argv, NULL);
    universe_adopt(&library_image);
    g_test_add_func("/flow/laws", test_laws);
    g_test_add_func("/flow/how-many-effects", test_how_many_effects);
    g_test_add_func("/flow/too-many-paths", test_too_many_paths);
    for (gsize i = 0; i < G_N_ELEMENTS(plantings); i++)
        g_test_add_data_func(lasting_printf("/flow/planted/%s", plantings[i].name), &plantings[i],
                             test_planted);
    return g_test_run();
}
