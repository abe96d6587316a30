/* The machine's checks of the memory analyses' claims, and the regions of the Prelude. */
#include "core/walk.h"
#include "embed/image.h"
#include "facts/memory.h"
#include "machine/machine.h"
#include "passes/pipeline.h"
#include "rename/module.h"
#include "support/diagnostics.h"
#include "tests/unit/example.h"

/* Planted claims */

/* The claims hold or not according to what `main` evaluates. */
static Program
planted_on(const char *call)
{
    Program program = example_compile(
        lasting_printf("import Control.Exception\n"
                       "import Data.Array\n"
                       "data Pair = Pair Int Int\n"
                       "swap :: Pair -> Pair\n"
                       "swap p = case p of Pair a b -> Pair b a\n"
                       "first :: Pair -> Int\n"
                       "first q = case q of Pair c _ -> c\n"
                       "new, keep, lend :: Int -> Pair\n"
                       "new n = Pair n n\n"
                       "keep k = let kept = Pair k k in case id kept of Pair _ _ -> kept\n"
                       "lend l = let lent = Pair l l in case swap lent of Pair d e -> Pair d e\n"
                       "delay, close :: Int -> Int\n"
                       "delay m = let delayed = m + 1 in case new m of Pair _ _ -> delayed\n"
                       "close m = let closed i = i + m in case new m of Pair _ _ -> closed 1 + 1\n"
                       "host :: Int -> Pair\n"
                       "host h = case new h of Pair _ _ -> undefined\n"
                       "data Two = Two Pair Pair\n"
                       "two :: Int -> Two\n"
                       "two t = let { one = Pair t t; other = Pair t 0 } in Two one other\n"
                       "early, late :: Int -> Int\n"
                       "early n = case two n of Two u _ -> case u of Pair f _ -> f\n"
                       "late n = case two n of Two v _ -> first v\n"
                       "table :: Int -> Array Int Int\n"
                       "table size = listArray (0, size) [0 ..]\n"
                       "main = evaluate (%s :: Int)\n",
                       call));
    program.main = example_var(&program, "main");
    return program;
}

static void
find_case(Expr *expr, void *found)
{
    if (expr->kind == EXPR_CASE && expr->match.alts.count > 0 && *(Expr **)found == NULL)
        *(Expr **)found = expr;
}

static Var *
first_case_binder(const Var *function)
{
    Expr *match = NULL;
    expr_each_node(function->global->binding->value, find_case, &match);
    return match->match.binder;
}

static void
run_pass(const char *name, Program *program)
{
    const Pass *pass = pipeline_find(name);
    pass->run(&(PassContext){.target = &target_explaining, .journal = NEW(Journal), .pass = pass},
              program);
}

typedef void Plant(Program *program);

static void
plant_unique(Program *program)
{
    memory_record(first_case_binder(example_var(program, "first")))->unique = true;
    run_pass("recycle", program);
}

static void
plant_reuse(Program *program)
{
    memory_record(first_case_binder(example_var(program, "swap")))->unique = true;
    run_pass("recycle", program);
}

static void
plant_overwrite(Expr *expr, G_GNUC_UNUSED void *unused)
{
    if (expr->kind == EXPR_CASE && array_given_to(expr->match.scrutinee, "copyArray#") != NULL)
        memory_record(expr->match.binder)->overwrites =
            array_given_to(expr->match.scrutinee, "copyArray#");
}

static void
plant_array(G_GNUC_UNUSED Program *program)
{
    expr_each_node(known_var("fillCopy")->global->binding->value, plant_overwrite, NULL);
}

static void
plant_on_stack(Program *program)
{
    static const char *const names[] = {"kept", "lent", "delayed", "closed"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        memory_record(example_var(program, names[i]))->on_stack = true;
}

/* No source text binds the scrutinee's value without a let, so the Core is changed to return it. */
static void
plant_host(Program *program)
{
    Expr *match = NULL;
    expr_each_node(example_var(program, "host")->global->binding->value, find_case, &match);
    match->match.alts.items[0].body = expr_var(match->span, match->match.binder);
    memory_record(match->match.binder)->hosts = HOSTS_RESULT;
}

/* `late` hands its field on, where `early` takes it apart. */
static void
plant_hosted_field(Program *program)
{
    memory_record(example_var(program, "one"))->values = 1;
    Hosting hosting = HOSTS_RESULT | hosting_of_field(0, 1);
    memory_record(first_case_binder(example_var(program, "early")))->hosts = hosting;
    memory_record(first_case_binder(example_var(program, "late")))->hosts = hosting;
}

/* `lend` allocates three cells, of which `swap` makes one. */
static void
plant_bound(Program *program)
{
    run_pass("regions", program);
    Memory *memory = memory_record(example_var(program, "lend"));
    g_assert_cmpuint(memory->footprint->cells, ==, 3);
    memory->footprint = NEW_WITH(Footprint, .cells = 2);
}

typedef struct Planting {
    const char *name;
    Plant *plant;
    const char *keeps, *breaks; /* What `main` evaluates. */
    const char *message;
} Planting;

static int
run_planted(const Planting *planting, const char *call)
{
    Program program = planted_on(call);
    planting->plant(&program);
    return machine_run(&program, &(RunOptions){.program_name = "Main", .verify = true});
}

static void
test_planted(const void *data)
{
    const Planting *planting = data;
    if (g_test_subprocess()) {
        g_assert_cmpint(run_planted(planting, planting->keeps), ==, STATUS_DONE);
        g_assert_cmpint(run_planted(planting, planting->breaks), ==, STATUS_OUR_FAULT);
        return;
    }
    g_test_trap_subprocess(NULL, 0, 0);
    g_test_trap_assert_passed();
    g_test_trap_assert_stderr(planting->message);
}

/* The Prelude */

typedef struct Figures {
    guint functions, regions, bounded, small, empty;
    guint fixed_points, widened, abandoned;
} Figures;

static void
add_figures(Var *var, void *data)
{
    Figures *figures = data;
    const Memory *memory = memory_of(var);
    if (memory->params.count == 0)
        return;
    figures->functions++;
    figures->fixed_points += memory->recursive;
    figures->widened += memory->widened;
    figures->abandoned += memory->abandoned;
    FOR_EACH (region, memory->regions) {
        figures->regions++;
        figures->bounded += region.bound != UNBOUNDED;
        figures->small += region.bound <= 1;
        figures->empty += region.bound == 0;
    }
}

static void
add_library_binding(Expr *mention, void *data)
{
    Program *program = data;
    Var *var = mention->ref.var;
    if (var->global == NULL || var->global->binding == NULL)
        return;
    FOR_EACH (binding, program->bindings)
        if (binding->var == var)
            return;
    VEC_PUSH(program->bindings, var->global->binding);
}

static bool
is_in_prelude(const Name *name)
{
    return name->public_module != NULL && symbol_is(name->public_module, "Prelude");
}

static void
add_if_in_prelude(Program *program, Var *var)
{
    const Global *global = var->global;
    if (is_in_prelude(&var->name))
        add_library_binding(expr_var((Span){0}, var), program);
    if (global->role != ROLE_METHOD || !is_in_prelude(&var->name))
        return;
    FOR_EACH (instance, global->owner->class->instances) {
        const Type *type = instance->head->args.items[0];
        if (type->kind == TYPE_CON &&
            (is_in_prelude(&type->con->name) || type->con == universe->list))
            add_library_binding(expr_var((Span){0}, instance->methods.items[global->method_index]),
                                program);
    }
}

/* What the Prelude exports, with the methods at its own types, and all that those use. */
static void
test_prelude(void)
{
    Program program = {0};
    for (guint i = 0; i < universe->known[SPACE_VAR].capacity; i++)
        if (universe->known[SPACE_VAR].entries[i].value != NULL)
            add_if_in_prelude(&program, universe->known[SPACE_VAR].entries[i].value);
    FOR_EACH (binding, program.bindings)
        expr_each_mention(binding->value, add_library_binding, &program);
    run_pass("regions", &program);
    Figures all = {0};
    FOR_EACH (binding, program.bindings) {
        add_figures(binding->var, &all);
        expr_each_binder(binding->value, add_figures, &all);
    }
    g_test_message("%u functions; %u local regions, %u bounded, %u by 1, %u empty; "
                   "%u fixed points, %u widened, %u given up",
                   all.functions, all.regions, all.bounded, all.small, all.empty, all.fixed_points,
                   all.widened, all.abandoned);
    g_assert_cmpuint(all.functions, >, 500);
    g_assert_cmpuint(all.bounded * 100, >=, all.regions * 85);
    g_assert_cmpuint(all.abandoned, ==, 0);
}

int
main(int argc, char **argv)
{
    static const Planting plantings[] = {
        {"unique", plant_unique, "first (new 1)", "let s = new 1 in first s + first s",
         "*pass 'uniqueness' found*another reference*"},
        {"reuse", plant_reuse, "first (swap (new 1))", "let s = new 1 in first (swap s) + first s",
         "*pass 'recycle' found*old reference*"},
        {"array", plant_array, "table 1 // [(0, 5)] ! 0",
         "let t = table 1 in t // [(0, 5)] ! 0 + t ! 0", "*pass 'recycle' found*old reference*"},
        {"escaping-constructor", plant_on_stack, "first (lend 1)", "first (keep 1)",
         "*pass 'regions' found 'kept'*after its end*"},
        {"escaping-thunk", plant_on_stack, "first (lend 1)", "delay 1",
         "*pass 'regions' found 'delayed'*after its end*"},
        {"escaping-closure", plant_on_stack, "first (lend 1)", "close 1",
         "*pass 'regions' found 'closed'*after its end*"},
        {"hosted-result", plant_host, "host 1 `seq` 0", "first (host 1)",
         "*pass 'regions' found*after its end*"},
        {"hosted-field", plant_hosted_field, "early 1", "late 1",
         "*pass 'regions' found*after its end*"},
        {"bound", plant_bound, "first (keep 1)", "first (lend 1)",
         "*pass 'regions' found 'lend'*bounded by 2 cells*"},
    };
    g_test_init(&argc, &argv, NULL);
    universe_adopt(&library_image);
    g_test_add_func("/memory/prelude", test_prelude);
    for (gsize i = 0; i < G_N_ELEMENTS(plantings); i++)
        g_test_add_data_func(lasting_printf("/memory/planted/%s", plantings[i].name), &plantings[i],
                             test_planted);
    return g_test_run();
}
