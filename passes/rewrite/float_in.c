/* Moves each binding inwards, to the innermost branch, thunk or one-shot lambda that holds all its
 * uses. It is then allocated only where it is needed, and often not at all. */
#include "core/query.h"
#include "passes/manager/pass.h"

typedef enum RegionKind {
    REGION_BRANCH,
    REGION_THUNK,
    REGION_ONE_SHOT,
    REGION_CLOSED, /* A lambda that may be called twice: nothing moves into it. */
} RegionKind;

typedef struct Region {
    RegionKind kind;
    guint depth;
    struct Region *parent;
    struct Region *closed; /* The innermost closed one that it is or lies in. */
    Expr **start;
} Region;

/* Where a let stands, and how far in its uses so far allow it to go. */
typedef struct Travel {
    Region *home, *target;
} Travel;

DEFINE_VAR_NOTE(Travel, travel)

typedef struct Floater {
    PassContext *context;
    Binding *top;
    Arena arena;
    Region *region;
} Floater;

static void float_within(Expr **place, void *data);

static void
float_in_region(Floater *floater, RegionKind kind, Expr **start)
{
    Region *parent = floater->region, *region = ARENA_NEW(&floater->arena, Region);
    *region = (Region){kind, parent != NULL ? parent->depth + 1 : 0, parent,
                       kind == REGION_CLOSED ? region : parent->closed, start};
    floater->region = region;
    float_within(start, floater);
    floater->region = parent;
}

static void
note_use(Floater *floater, const Var *var)
{
    Travel *travel = var->global == NULL ? travel_note(var) : NULL;
    if (travel == NULL || travel->target == travel->home)
        return;
    Region *here = floater->region;
    while (here->closed->depth > travel->home->depth)
        here = here->closed->parent;
    for (Region *other = travel->target; other != NULL && here != other;) {
        if (here->depth > other->depth)
            here = here->parent;
        else
            other = other->parent;
    }
    travel->target = here;
}

/* Moved into the lambda of `let t = table n in map (\x -> t ! x) xs`, `t` would be built for each
 * element. */
static bool
is_open(const Floater *floater, const Expr *lambda)
{
    FOR_EACH (param, lambda->lambda.params)
        if (param->facts.proved[CLAIM_ONE_SHOT] == UNPROVED)
            return false;
    /* Shuffling the statements of a `do` block gains nothing. */
    return !floater->context->target->is_printed ||
           !type_is_known(expr_type(lambda->lambda.body), "IO");
}

static void
float_in_value(Floater *floater, Binding *binding, bool recursive)
{
    const Expr *content = expr_without_casts(binding->value);
    if (binding->givens.count > 0 || recursive)
        float_in_region(floater, REGION_CLOSED, &binding->value);
    else if (binding->var->occurrence.join_point)
        float_in_region(floater, REGION_BRANCH, &binding->value->lambda.body);
    else if (content->kind == EXPR_CON || content->kind == EXPR_LAMBDA || expr_is_atom(content))
        float_within(&binding->value, floater);
    else
        float_in_region(floater, REGION_THUNK, &binding->value);
}

static void
report(Floater *floater, const Binding *moved, const Travel *travel)
{
    bool into_lambda = false, into_branch = false;
    for (const Region *region = travel->target; region != travel->home; region = region->parent) {
        into_lambda |= region->kind == REGION_ONE_SHOT;
        into_branch |= region->kind == REGION_BRANCH;
    }
    const Expr *content = expr_without_casts(moved->value);
    if (!moved->var->written || content->kind == EXPR_LAMBDA || expr_is_atom(content) ||
        !(into_lambda || into_branch))
        return;
    pass_report(floater->context, floater->top, moved->var->name.span,
                into_lambda ? "moved `%s` into a lambda that is called at most once"
                            : "moved `%s` into the only branch that uses it",
                moved->var->name.text->text);
}

/* A selector stays: in `let (a, b) = span p xs in print a >> print b`, the collector lets go of `a`
 * only through the thunk of `b`, which must exist by then. */
static void
float_let(Floater *floater, Expr **place)
{
    Expr *let = *place;
    Travel *travel = ARENA_NEW(&floater->arena, Travel);
    travel->home = floater->region;
    FOR_EACH (binding, let->let.bindings) {
        set_travel_note(binding->var, travel);
        if (binding_selects(binding))
            travel->target = travel->home;
    }
    float_within(&let->let.body, floater);

    Travel settled = {travel->home, travel->target != NULL ? travel->target : travel->home};
    travel->target = travel->home;
    floater->region = settled.target;
    FOR_EACH (binding, let->let.bindings)
        float_in_value(floater, binding, let->let.recursive);
    floater->region = settled.home;
    if (settled.target == settled.home)
        return;
    report(floater, let->let.bindings.items[0], &settled);
    *place = let->let.body;
    let->let.body = *settled.target->start;
    *settled.target->start = let;
}

static void
float_within(Expr **place, void *data)
{
    Floater *floater = data;
    Expr *expr = *place;
    if (expr->kind == EXPR_VAR) {
        note_use(floater, expr->ref.var);
    } else if (expr->kind == EXPR_LET) {
        float_let(floater, place);
    } else if (expr->kind == EXPR_LAMBDA) {
        float_in_region(floater, is_open(floater, expr) ? REGION_ONE_SHOT : REGION_CLOSED,
                        &expr->lambda.body);
    } else if (expr->kind == EXPR_CASE && expr->match.alts.count > 1) {
        float_within(&expr->match.scrutinee, floater);
        FOR_INDEX (i, expr->match.alts)
            float_in_region(floater, REGION_BRANCH, &expr->match.alts.items[i].body);
    } else {
        expr_visit_children(expr, float_within, floater);
    }
}

static bool
has_let(const Turn *turn)
{
    return binding_has(turn->top, HAS_LET);
}

static void
float_in(const Turn *turn)
{
    Vars binders = binding_synopsis(turn->top)->binders;
    FOR_EACH (var, binders)
        set_travel_note(var, NULL);
    Floater floater = {.context = turn->context, .top = turn->top};
    float_in_region(&floater, REGION_CLOSED, &turn->top->value);
    arena_clear(&floater.arena);
}

const Pass pass_float_in = {
    .name = "float-in",
    .summary = "moves bindings into one-shot lambdas and into the branch that uses them",
    .rewrites = true,
    .needs = FACT_DEMANDS | FACT_COUNTS,
    .keeps = FACT_DEMANDS | FACT_COUNTS,
    .turns = {has_let, float_in},
};
