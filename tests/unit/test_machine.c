/* The machine's counters, its checks of false claims, and its limits. */
#include "core/walk.h"
#include "driver/compile.h"
#include "embed/image.h"
#include "machine/machine.h"
#include "passes/rewrite/data/owed.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <jansson.h>
#include <unistd.h>

/* A claim to put on every binder of that name, true or not. */
typedef struct Plant {
    const char *name;
    Claim claim;
} Plant;

typedef struct Run {
    Plant plant;
    const char *needed; /* The name of the lets that are claimed to be needed in the end. */
    bool verify, count;
    gsize max_heap;

    int status;
    const char *errors;
    json_t *stats;
} Run;

static const char *scratch_directory;

static const char *
scratch_path(const char *name)
{
    return lasting_printf("%s/%s", scratch_directory, name);
}

static void
plant_on(Var *var, void *data)
{
    const Plant *plant = data;
    if (var->written && symbol_is(var->name.text, plant->name))
        var->facts.proved[plant->claim] = BY_COUNT;
}

static void
plant_need(Expr *expr, void *name)
{
    Binding *binding = expr->kind == EXPR_LET ? expr->let.bindings.items[0] : NULL;
    if (binding == NULL || !symbol_is(binding->var->name.text, name))
        return;
    binding->value = settling(binding->var->name.span, binding->value);
    expr->let.body = owing(binding->var->name.span, expr->let.body);
}

static Program
compile(const char *declarations)
{
    Options options = {.command = COMMAND_RUN, .file = scratch_path("Main.hs")};
    const char *text = lasting_printf("{-# LANGUAGE BangPatterns #-}\nimport Control.Exception\n"
                                      "import Data.IORef\nimport System.Exit\n%s\n",
                                      declarations);
    g_assert_true(g_file_set_contents(options.file, text, -1, NULL));
    Program program = {0};
    g_assert_cmpint(compile_to_core(&options, &program), ==, STATUS_DONE);
    g_remove(options.file);
    return program;
}

/* The program starts on line 5. */
static Run
run(Run wanted, const char *declarations)
{
    Program program = compile(declarations);
    FOR_EACH (binding, program.bindings)
        if (wanted.plant.name != NULL)
            expr_each_binder(binding->value, plant_on, &wanted.plant);
    FOR_EACH (binding, program.bindings)
        if (wanted.needed != NULL)
            expr_each_node(binding->value, plant_need, (void *)wanted.needed);

    const char *stats = scratch_path("stats.json"), *errors = scratch_path("errors");
    RunOptions options = {.program_name = "Main",
                          .verify = wanted.verify,
                          .max_heap = wanted.max_heap,
                          .stats_paths = wanted.count ? VEC_OF(Strings, stats) : (Strings){0}};
    int saved = dup(STDERR_FILENO), redirected = g_creat(errors, 0600);
    dup2(redirected, STDERR_FILENO);
    wanted.status = machine_run(&program, &options);
    dup2(saved, STDERR_FILENO);
    close(saved);
    close(redirected);

    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(errors, &text, NULL, NULL));
    wanted.errors = lasting_printf("%s", text);
    if (wanted.count) {
        wanted.stats = json_load_file(stats, 0, NULL);
        g_assert_nonnull(wanted.stats);
        g_test_queue_destroy((GDestroyNotify)json_delete, wanted.stats);
    }
    g_remove(errors);
    g_remove(stats);
    return wanted;
}

static gint64
total(Run finished, const char *counter)
{
    const json_t *value = json_object_get(json_object_get(finished.stats, "totals"), counter);
    g_assert_true(json_is_integer(value));
    return json_integer_value(value);
}

/* "thunks never once many", and "marked" if the site is. */
static const char *
site_counts(Run finished, const char *name)
{
    const json_t *sites = json_object_get(finished.stats, "sites");
    for (gsize i = 0; i < json_array_size(sites); i++) {
        json_t *site = json_array_get(sites, i);
        if (g_strcmp0(json_string_value(json_object_get(site, "name")), name) != 0)
            continue;
        int thunks, never, once, many, marked;
        g_assert_cmpint(json_unpack(site, "{si si si si sb}", "thunks", &thunks, "never", &never,
                                    "once", &once, "many", &many, "marked_once", &marked),
                        ==, 0);
        return lasting_printf("%d %d %d %d%s", thunks, never, once, many, marked ? " marked" : "");
    }
    return "no site";
}

/* Each turn allocates three thunks of one free variable, so two words each, and enters them no
 * times, once and twice. A turn takes ten steps: five cases, and the calls of `same` (two), of the
 * loop and of the test, whose body is one more case. */
static Run
run_turns(Run wanted, guint turns)
{
    g_autofree char *marks = g_strnfill(turns, 'x');
    wanted.count = true;
    return run(wanted, lasting_printf(
                           "same :: Char -> Char\nsame c = c\n"
                           "loop :: String -> ()\nloop [] = ()\n"
                           "loop (c : rest) =\n"
                           "  let { unused = same c; single = same c; shared = same c }\n"
                           "   in if passes rest unused\n"
                           "        then single `seq` shared `seq` shared `seq` loop rest else ()\n"
                           "passes :: String -> Char -> Bool\npasses !_ _ = True\n"
                           "main = evaluate (loop \"%s\")",
                           marks));
}

/* What one more turn adds to a counter. */
static gint64
per_turn(Run wanted, const char *counter)
{
    return total(run_turns(wanted, 8), counter) - total(run_turns(wanted, 7), counter);
}

static void
test_counters(void)
{
    const Run plain = {0};
    Run five = run_turns(plain, 5);
    g_assert_cmpint(five.status, ==, 0);
    g_assert_cmpstr(site_counts(five, "unused"), ==, "5 5 0 0");
    g_assert_cmpstr(site_counts(five, "single"), ==, "5 0 5 0");
    g_assert_cmpstr(site_counts(five, "shared"), ==, "5 0 0 5");
    g_assert_cmpint(total(five, "peak_words"), ==, total(five, "words_allocated"));

    g_assert_cmpint(per_turn(plain, "steps"), ==, 10);
    g_assert_cmpint(per_turn(plain, "words_allocated"), ==, 6);
    g_assert_cmpint(per_turn(plain, "thunks"), ==, 3);
    g_assert_cmpint(per_turn(plain, "thunks_at_most_once"), ==, 2);
    g_assert_cmpint(per_turn(plain, "thunks_marked_once"), ==, 0);
    g_assert_cmpint(per_turn(plain, "updates"), ==, 2);
}

static void
test_single_entry_is_not_updated(void)
{
    const Run marked = {.plant = {"single", CLAIM_SINGLE_ENTRY}};
    g_assert_cmpstr(site_counts(run_turns(marked, 5), "single"), ==, "5 0 5 0 marked");
    g_assert_cmpint(per_turn(marked, "thunks_marked_once"), ==, 1);
    g_assert_cmpint(per_turn(marked, "updates"), ==, 1);
}

static void
test_absent_is_not_allocated(void)
{
    const Run absent = {.plant = {"unused", CLAIM_ABSENT}};
    g_assert_cmpstr(site_counts(run_turns(absent, 5), "unused"), ==, "no site");
    g_assert_cmpint(per_turn(absent, "words_allocated"), ==, 4);
}

static const char *const build_list = "build :: Int -> [Int] -> [Int]\n"
                                      "build 0 done = done\n"
                                      "build n done = build (n - 1) (0 : done)\n";

static void
test_counts_survive_collections(void)
{
    Run finished =
        run((Run){.count = true},
            lasting_printf("%smain = do\n"
                           "  let { early = succ 'a'; cells = build 100000 [] }\n"
                           "  mapM_ evaluate [fromEnum early, length cells, length cells]\n"
                           "  evaluate early",
                           build_list));
    g_assert_cmpint(total(finished, "collections"), >, 0);
    g_assert_cmpstr(site_counts(finished, "early"), ==, "1 0 0 1");
    /* A cell is three words, and the peak is seen to within a third. */
    g_assert_cmpint(total(finished, "peak_words"), >, 200000);
    g_assert_cmpint(total(finished, "peak_words"), <, 302000);
}

typedef struct ClaimCase {
    Claim claim;
    const char *true_of, *false_of; /* Bodies of `f`, each with a binder `v`. */
} ClaimCase;

static const ClaimCase claim_cases[] = {
    {CLAIM_ABSENT, "let v = n + 1 in n", "let v = n + 1 in v"},
    {CLAIM_ABSENT, "(\\v -> fst (n, v)) n", "(\\v -> snd (n, v)) n"},
    {CLAIM_ABSENT, "case Just n of Just v -> const 1 v", "case Just n of Just v -> v `seq` 1"},
    {CLAIM_SINGLE_ENTRY, "let v = n + 1 in v + n", "let v = n + 1 in v + v"},
    {CLAIM_SINGLE_ENTRY, "let v = n + 1 in case v of !w -> w + w",
     "let { v = n + 1; g x = v + x } in g 1 + g 2"},
    {CLAIM_ONCE, "let v = n + 1 in sum [v, n]", "let v = n + 1 in sum (replicate 2 v)"},
    {CLAIM_ONCE, "let v = n in v + n", "let v = n in v + v"},
    {CLAIM_ONCE, "(\\v -> v + n) n", "(\\v -> v + v) n"},
    {CLAIM_ONCE, "case (n, n) of (v, w) -> v + w + w", "case (n, n) of (v, w) -> v + w + v"},
    {CLAIM_ONE_SHOT, "let g = \\v -> v + n in g 1", "let g = \\v -> v + n in g 1 + g 2"},
    {CLAIM_ONE_SHOT, "let g u v = u + v in g 1 2 + g 3 4",
     "let { g u v = u + v; h = g n } in h 1 + h 2"},
    {CLAIM_ONE_SHOT, "let { g v w = v + w; h = g n } in h 1 + h 2",
     "let g v w = v + w + n in g 1 2 + g 3 4"},
    {CLAIM_STRICT, "let g v w = if w then v else v + 1 in g n False",
     "let g v w = if w then v else 1 in g n False"},
    {CLAIM_STRICT, "let g v k = if k == 0 then v else g (v + 1) (k - 1) in g n 100",
     "let g v k = if k == 0 then 0 else g (v + 1) (k - 1) in g n 100"},
};

static Run
run_claim(Claim claim, const char *body, bool count)
{
    return run(
        (Run){.plant = {"v", claim}, .verify = true, .count = count},
        lasting_printf("f :: Int -> Int\nf n = %s\nmain = evaluate (f (length \"ab\"))", body));
}

static void
test_claims(void)
{
    static const char *const words[] = {[CLAIM_ABSENT] = "absent",
                                        [CLAIM_STRICT] = "strict",
                                        [CLAIM_ONCE] = "used once",
                                        [CLAIM_ONE_SHOT] = "one-shot",
                                        [CLAIM_SINGLE_ENTRY] = "single-entry"};
    for (guint i = 0; i < 2 * G_N_ELEMENTS(claim_cases); i++) {
        const ClaimCase *example = &claim_cases[i / 2];
        g_test_message("%s", example->false_of);
        Run upheld = run_claim(example->claim, example->true_of, i % 2);
        g_assert_cmpstr(upheld.errors, ==, "");
        g_assert_cmpint(upheld.status, ==, 0);

        Run refuted = run_claim(example->claim, example->false_of, i % 2);
        g_assert_cmpint(refuted.status, ==, STATUS_OUR_FAULT);
        g_assert_true(g_pattern_match_simple(
            lasting_printf("*pass 'count' found 'v' at */Main.hs:6:* to be %s,*",
                           words[example->claim]),
            refuted.errors));
    }
}

static Run
run_need(const char *reader)
{
    return run((Run){.needed = "v", .verify = true},
               lasting_printf("cells :: Int -> [Int]\ncells n = let v = n + 1 in v : cells v\n"
                              "main = (evaluate (%s (take 3 (cells 0))) >> pure ())\n"
                              "  `catch` \\(ErrorCall _) -> pure ()",
                              reader));
}

static void
test_needs_are_counted(void)
{
    g_assert_cmpint(run_need("sum").status, ==, 0);
    g_assert_cmpint(run_need("(\\xs -> if length xs > 2 then error \"\" else sum xs)").status, ==,
                    0);
    Run refuted = run_need("(\\xs -> length xs + head xs)");
    g_assert_cmpint(refuted.status, ==, STATUS_OUR_FAULT);
    g_assert_true(g_pattern_match_simple("*stored at */Main.hs:6:15 *needed*", refuted.errors));
}

enum {
    SMALL_HEAP = 2 << 20,
};

/* Each would keep far more than the small heap alive on a machine that was not safe for space. */
static void
test_space(void)
{
    static const struct {
        Plant plant;
        const char *program;
    } cases[] = {
        {{0}, "stream = [1 .. 300000 :: Int]\nmain = evaluate (length stream) >> evaluate ()"},
        {{0}, "main = mapM_ evaluate [1 .. 300000 :: Int]"},
        {{0}, "f xs = let !n = length xs in n + 1\nmain = evaluate (f [1 .. 300000 :: Int])"},
        {{0}, "main = let (a, b) = span (< 300000) [1 :: Int ..] in evaluate (length a + head b)"},
        {{0}, "main = evaluate (foldr (\\x rest -> x > 0 && rest) True [1 .. 300000 :: Int])"},
        {{"v", CLAIM_ONCE},
         "go :: Int -> Int -> Int\ngo v 0 = v\ngo v k = go v (k - 1)\n"
         "main = evaluate (go (length \"a\") 300000)"},
        {{"v", CLAIM_STRICT},
         "go :: Int -> Int -> Int\ngo v 0 = v\ngo v k = go v (k - 1)\n"
         "main = evaluate (go (length \"a\") 300000)"},
        {{"v", CLAIM_STRICT},
         "go v = case v of { [] -> (); _ : rest -> go rest }\n"
         "main = evaluate (go [1 .. 300000 :: Int])"},
    };
    for (guint i = 0; i < 3 * G_N_ELEMENTS(cases); i++) {
        Run wanted = {.plant = cases[i / 3].plant,
                      .verify = i % 3 == 1,
                      .count = i % 3 == 2,
                      .max_heap = SMALL_HEAP};
        g_test_message("%s", cases[i / 3].program);
        Run finished = run(wanted, cases[i / 3].program);
        g_assert_cmpstr(finished.errors, ==, "");
        g_assert_cmpint(finished.status, ==, 0);
    }
}

/* The collector makes `picked` stand for `field`, which must still be entered only once. */
static void
test_selection_of_single_entry_field(void)
{
    Run finished = run((Run){.plant = {"field", CLAIM_SINGLE_ENTRY}, .verify = true},
                       "make n = let field = n + 1 :: Int in (field, ())\n"
                       "main = do\n"
                       "  let { pair = make 1; picked = case pair of (x, _) -> x }\n"
                       "  cell <- newIORef picked\n"
                       "  evaluate pair >> evaluate (length [1 .. 200000 :: Int])\n"
                       "  readIORef cell >>= evaluate >> readIORef cell >>= evaluate");
    g_assert_cmpstr(finished.errors, ==, "");
}

static void
test_endings(void)
{
    static const struct {
        int status;
        const char *errors, *program;
    } cases[] = {
        {1, "Main: oh\n", "main = error \"oh\""},
        {1, "Main: inner\n", "main = error (error \"inner\")"},
        {1, "Main: <<loop>>\n", "main = let n = n + 1 :: Int in evaluate n"},
        {3, "", "main = exitWith (ExitFailure 3)"},
        {2, "*stack overflow*", "f :: () -> ()\nf u = case f u of () -> u\nmain = evaluate (f ())"},
        {251, "*heap exhausted*2 MB*", "main = evaluate (length (reverse [1 :: Int ..]))"},
        {251, "*heap exhausted*", "main = evaluate (3 ^ (10 ^ 12 :: Int) :: Integer)"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        Run finished = run((Run){.max_heap = SMALL_HEAP}, cases[i].program);
        g_test_message("%s", finished.errors);
        g_assert_cmpint(finished.status, ==, cases[i].status);
        g_assert_true(g_pattern_match_simple(cases[i].errors, finished.errors));
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    universe_adopt(&library_image);
    g_autofree char *directory = g_dir_make_tmp(NULL, NULL);
    scratch_directory = directory;
    g_test_add_func("/machine/counters", test_counters);
    g_test_add_func("/machine/single-entry", test_single_entry_is_not_updated);
    g_test_add_func("/machine/absent", test_absent_is_not_allocated);
    g_test_add_func("/machine/counts-and-collections", test_counts_survive_collections);
    g_test_add_func("/machine/claims", test_claims);
    g_test_add_func("/machine/needs-are-counted", test_needs_are_counted);
    g_test_add_func("/machine/space", test_space);
    g_test_add_func("/machine/selection", test_selection_of_single_entry_field);
    g_test_add_func("/machine/endings", test_endings);
    int status = g_test_run();
    g_rmdir(directory);
    return status;
}
