/* The lint, the lattice of demands, and the solver for the counting analysis. */
#include "core/lint.h"
#include "embed/image.h"
#include "facts/demand.h"
#include "passes/shared/counting/branches.h"
#include "passes/shared/counting/summary.h"

static const Span nowhere = {0};

static Expr *
number(void)
{
    return expr_literal(nowhere, literal_int(known_type("Int"), 1));
}

static Var *
local(const char *type)
{
    return var_new(symbol("x"), nowhere, known_type(type));
}

/* Lints `example :: Int; example = value`. */
static const char *
fault_in(Expr *value)
{
    Var *var = var_new_global(symbol("example"), nowhere, known_type("Int"), ROLE_PLAIN);
    return lint_bindings(VEC_OF(Bindings, binding_new(var, (TyVars){0}, (Givens){0}, value)));
}

static void
assert_fault(Expr *value, const char *text)
{
    const char *fault = fault_in(value);
    g_assert_nonnull(fault);
    g_assert_nonnull(strstr(fault, text));
}

static void
test_lint(void)
{
    Var *x = local("Int");
    g_assert_null(fault_in(expr_let(nowhere, x, number(), expr_var(nowhere, x))));
    assert_fault(expr_literal(nowhere, literal_string("one")),
                 "should have type Int, but has String");
    assert_fault(expr_var(nowhere, x), "x is not in scope");
    assert_fault(expr_let(nowhere, x, number(), expr_let(nowhere, x, number(), number())),
                 "bound twice");
    assert_fault(expr_call(nowhere, number(), VEC_OF(Exprs, number())),
                 "a value of type Int is applied");
    assert_fault(expr_let(nowhere, local("Int#"), number(), number()), "unlifted");

    Types at_int = VEC_OF(Types, known_type("Int"));
    Expr *identity = expr_ref(nowhere, known_var("id"), at_int, (Evidences){0});
    Expr *call = expr_call(nowhere, identity, VEC_OF(Exprs, number()));
    g_assert_null(fault_in(call));
    assert_fault(expr_call(nowhere, identity, VEC_OF(Exprs, call)), "not an atom");
    Expr *without_evidence = expr_ref(nowhere, known_var("negate"), at_int, (Evidences){0});
    assert_fault(expr_call(nowhere, without_evidence, VEC_OF(Exprs, number())), "evidence");
}

static const char *
shown(const Demand *demand)
{
    g_autoptr(GString) text = g_string_new(NULL);
    demand_append(text, demand);
    return lasting_string(text->str, text->len);
}

static Demand *
pair(Demand *first, Demand *second)
{
    return demand_product(VEC_OF(Demands, first, second));
}

static void
test_demand_examples(void)
{
    Demand *first = pair(demand_value(), demand_absent()),
           *second = pair(demand_absent(), demand_value());
    g_assert_cmpstr(shown(demand_both(first, second)), ==, "<S(S,S),w*U(1*U,1*U)>");
    g_assert_cmpstr(shown(demand_either(first, second)), ==, "<S,1*U(1*U,1*U)>");
    g_assert_cmpstr(shown(demand_repeated(first, MANY, false)), ==, "<L,w*U(w*U,A)>");
    /* Two calls have two results, so neither half is always needed. */
    g_assert_cmpstr(shown(demand_both(demand_called(1, first), demand_called(1, second))->result),
                    ==, "<S,1*U(1*U,1*U)>");
    g_assert_cmpstr(shown(demand_both(demand_head(), demand_called(2, demand_value()))), ==,
                    "<S,w*C1(C1(U))>");
}

/* A demand on a value whose type alternates pairs and functions. */
static Demand *
random_demand(GRand *random, guint depth)
{
    Demand *demand = NULL;
    switch (g_rand_int_range(random, 0, depth == 0 ? 3 : 6)) {
    case 0:
        return demand_absent();
    case 1:
        demand = demand_head();
        break;
    case 2:
        demand = demand_value();
        break;
    default:
        demand = random_demand(random, depth - 1);
        demand = depth % 2 == 0 ? pair(demand, random_demand(random, depth - 1))
                                : demand_called(1, demand_evaluated(demand));
    }
    Count times = g_rand_boolean(random) ? ONCE : MANY;
    return demand_repeated(demand, times, g_rand_boolean(random));
}

static void
test_demand_laws(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (guint i = 0; i < 2000; i++) {
        Demand *a = random_demand(random, 3), *b = random_demand(random, 3),
               *c = random_demand(random, 3);
        g_assert_true(demand_equal(demand_either(a, b), demand_either(b, a)));
        g_assert_true(demand_equal(demand_both(a, b), demand_both(b, a)));
        g_assert_true(demand_equal(demand_either(a, demand_either(b, c)),
                                   demand_either(demand_either(a, b), c)));
        g_assert_true(demand_equal(demand_either(demand_either(a, b), b), demand_either(a, b)));
        g_assert_true(demand_equal(demand_either(a, demand_bottom()), a));
    }
}

static void
test_clauses(void)
{
    Clauses clauses;
    clauses_init(&clauses, false);
    Counter first = counters_new(&clauses, 3), second = first + 1, total = first + 2;
    flow(&clauses, first, total);
    imply(&clauses, used(first), used(second), many(total));
    flow(&clauses, ALWAYS_ONCE, first);
    g_assert_true(holds(&clauses, used(total)));
    g_assert_false(holds(&clauses, many(total)));
    flow(&clauses, ALWAYS_ONCE, second);
    g_assert_true(holds(&clauses, many(total)));
    clauses_clear(&clauses);
}

/* `dup x = (x, x)` uses x many times only if both halves are used. */
static void
test_summary(void)
{
    Layouts layouts;
    layouts_init(&layouts);
    Type *element = known_type("Int");
    const Layout *layout =
        layout_of(&layouts, type_function(element, type_tuple(VEC_OF(Types, element, element))));
    g_assert_cmpuint(layout->size, ==, 5);

    Clauses clauses;
    clauses_init(&clauses, false);
    Counter interface = counters_new(&clauses, 1 + layout->size),
            inside = counters_new(&clauses, 1);
    guint argument = 1 + layout->argument.demand, left = 1 + layout->result.offset,
          right = left + 1;
    imply(&clauses, used(interface + left), CERTAIN, used(inside));
    imply(&clauses, used(inside), used(interface + right), many(interface + argument));
    Summary summary = {0};
    gint64 budget = 100;
    Projection projection = {.clauses = &clauses};
    g_assert_true(
        summarise(&projection, &layouts.arena, layout, interface, (Watch){0}, &budget, &summary));
    g_assert_cmpuint(summary.count, ==, 1);
    g_assert_cmpuint(summary.items[0].premises[0], ==, used(left));
    g_assert_cmpuint(summary.items[0].premises[1], ==, used(right));
    g_assert_cmpuint(summary.items[0].conclusion, ==, many(argument));

    /* Out of budget, any use at all uses the argument many times. */
    summary = (Summary){0};
    budget = 0;
    g_assert_false(
        summarise(&projection, &layouts.arena, layout, interface, (Watch){0}, &budget, &summary));
    g_assert_cmpuint(VEC_LAST(summary).premises[1], ==, used(0));
    g_assert_cmpuint(VEC_LAST(summary).conclusion, ==, many(argument));
    projection_clear(&projection);
    clauses_clear(&clauses);
    layouts_clear(&layouts);
}

/* A datatype of the user's, with one constructor. */
static Type *
users_type(Types fields)
{
    const Source *source = source_add("Main.hs", "", 0, false);
    TyCon *type = tycon_new(symbol("T"), (Span){source->base, source->base}, TYCON_DATA);
    DataCon *con = datacon_new(symbol("T"), type->name.span, type);
    FOR_EACH (field, fields)
        VEC_PUSH(con->fields, (Field){.type = field});
    return type->bare;
}

static bool
alike(Layouts *layouts, Type *left, Type *right)
{
    return layouts_alike(layout_of(layouts, left), layout_of(layouts, right));
}

static void
test_alike(void)
{
    Layouts layouts;
    layouts_init(&layouts);
    Type *integer = known_type("Int"), *step = type_function(integer, integer);
    Type *flat = users_type(VEC_OF(Types, integer, integer, integer, integer));
    Type *nested = users_type(VEC_OF(Types, integer, type_list(integer)));
    Type *callable = users_type(VEC_OF(Types, step));
    g_assert_cmpuint(layout_of(&layouts, callable)->size, ==, layout_of(&layouts, flat)->size);

    g_assert_true(alike(&layouts, type_function(type_list(flat), flat),
                        type_function(type_list(nested), nested)));
    g_assert_false(alike(&layouts, type_list(flat), type_list(callable)));
    /* The library can see into its own types. */
    g_assert_false(
        alike(&layouts, type_list(integer), type_tuple(VEC_OF(Types, integer, integer))));
    g_assert_false(alike(&layouts, type_tuple(VEC_OF(Types, flat, integer)),
                         type_tuple(VEC_OF(Types, integer, flat))));
    layouts_clear(&layouts);
}

static void
test_branches(void)
{
    Branch root = {0};
    int outer = 0, inner = 0;
    Branch *left = branch_new(&lasting_arena, &root, &outer),
           *right = branch_new(&lasting_arena, &root, &outer);
    Branch *nested = branch_new(&lasting_arena, left, &inner),
           *other = branch_new(&lasting_arena, left, &inner);
    g_assert_true(branches_exclude(nested, right));
    g_assert_false(branches_exclude(nested, left));

    Branch *join = branch_new(&lasting_arena, &root, NULL);
    VEC_PUSH(join->uses, nested);
    VEC_PUSH(join->uses, right);
    g_assert_true(branches_exclude(join, other));
    g_assert_false(branches_exclude(join, right));
}

int
main(int argc, char **argv)
{
    universe_adopt(&library_image);
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lint/faults", test_lint);
    g_test_add_func("/demand/examples", test_demand_examples);
    g_test_add_func("/demand/laws", test_demand_laws);
    g_test_add_func("/count/clauses", test_clauses);
    g_test_add_func("/count/summary", test_summary);
    g_test_add_func("/count/alike", test_alike);
    g_test_add_func("/count/branches", test_branches);
    return g_test_run();
}
