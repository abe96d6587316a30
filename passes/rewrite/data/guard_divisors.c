/* Tests a divisor once, where the proof that a loop's numbers are cheap lacks only its sign.
 *
 *   powers m = iterate (\x -> x * 3 `mod` m) 1
 *   powers m = if m > 0 then iterate' (\x -> x * 3 `mod` m) 1 else iterate (\x -> x * 3 `mod` m) 1
 *
 * This pass only makes the two versions. The others then find that they may change the first. */
#include "core/clone.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/pass.h"
#include "passes/shared/library.h"
#include "passes/shared/mentions.h"
#include "passes/shared/totality/totality.h"

enum {
    LARGEST_GUARDED = 300, /* In nodes. */
};

typedef struct Guard {
    Binding *top;
    Var *divisor;
    Expr **place, *body;
    const Totality *before, *after;
    bool gains;
} Guard;

typedef VEC(Guard) Guards;

static bool
is_division(const Var *var, G_GNUC_UNUSED void *unused)
{
    var = var_as_named(var);
    return var_is_known(var, "mod") || var_is_known(var, "div") || var_is_known(var, "rem") ||
           var_is_known(var, "quot");
}

typedef struct Search {
    const Var *divisor;
    guint lambdas; /* Around the place at hand. */
    bool is_found;
} Search;

static void
find_division(Expr **place, void *data)
{
    Search *search = data;
    Expr *expr = *place;
    search->is_found |= search->lambdas > 0 && expr->kind == EXPR_CALL &&
                        expr->call.args.count == 2 && atom_var(expr->call.function) != NULL &&
                        is_division(atom_var(expr->call.function), NULL) &&
                        atom_var(expr->call.args.items[1]) == search->divisor;
    search->lambdas += expr->kind == EXPR_LAMBDA;
    expr_visit_children(expr, find_division, data);
    search->lambdas -= expr->kind == EXPR_LAMBDA;
}

/* The test evaluates the divisor, so that has to be cheap, or evaluated by a bang. */
static bool
find_guard(const Totality *totality, Guard *guard)
{
    Expr *lambda = guard->top->value;
    FOR_EACH (param, lambda->lambda.params) {
        Expr **place = &lambda->lambda.body;
        Var *divisor = param;
        bool is_ready = cost_of_binder(totality, param) <= COST_CHEAP;
        for (; (*place)->kind == EXPR_CASE && (*place)->match.alts.count == 1 &&
               (*place)->match.scrutinee->kind == EXPR_VAR;
             place = &(*place)->match.alts.items[0].body) {
            if ((*place)->match.scrutinee->ref.var != divisor)
                continue;
            is_ready = true;
            divisor =
                (*place)->match.binder->occurrence.count > 0 ? (*place)->match.binder : divisor;
        }
        Search search = {.divisor = divisor};
        if (is_ready && type_is_known(param->type, "Int"))
            find_division(place, &search);
        if (search.is_found) {
            *guard = (Guard){guard->top, divisor, place, *place, .before = totality};
            return true;
        }
    }
    return false;
}

static void
put_guard(const Guard *guard)
{
    Span span = guard->body->span;
    Exprs operands = VEC_OF(Exprs, expr_var(span, guard->divisor),
                            expr_literal(span, literal_int(guard->divisor->type, 0)));
    Type *truth = known_type("Bool");
    g_auto(Cloner) cloner = cloner_new();
    Alts alts =
        VEC_OF(Alts, {truth->con->constructors.items[1], .body = guard->body},
               {truth->con->constructors.items[0], .body = clone_expr(&cloner, guard->body)});
    *guard->place = expr_case(span, library_call(span, known_var(">"), operands, NULL, NULL),
                              var_new(symbol("c"), span, truth), alts, expr_type(guard->body));
    binding_touch(guard->top);
}

/* A number that the loop surely needs is evaluated as it is. */
static void
note_gain(Var *var, void *data)
{
    Guard *guard = data;
    guard->gains |= cost_of_binder(guard->before, var) > COST_CHEAP &&
                    cost_of_binder(guard->after, var) <= COST_CHEAP;
}

static void
note_twin_gain(Expr *mention, void *data)
{
    Guard *guard = data;
    guard->gains |= cost_of_twin(guard->before, mention) > COST_CHEAP &&
                    cost_of_twin(guard->after, mention) <= COST_CHEAP;
}

static void
guard_divisors(PassContext *context, Program *program)
{
    Guards guards = {0};
    FOR_EACH_TOP (top, program->bindings) {
        Guard guard = {.top = top};
        if (program->totality != NULL && pass_may_rewrite(context, top) &&
            top->value->kind == EXPR_LAMBDA && binding_synopsis(top)->nodes <= LARGEST_GUARDED &&
            binding_mentions_any(top, is_division, NULL) && find_guard(program->totality, &guard))
            VEC_PUSH(guards, guard);
    }
    if (guards.count == 0)
        return;
    FOR_EACH (guard, guards)
        put_guard(&guard);
    Totality *after = totality_of_program(program);
    guint kept = 0;
    FOR_EACH (guard, guards) {
        guard.after = after;
        expr_each_binder(guard.body, note_gain, &guard);
        expr_each_mention(guard.body, note_twin_gain, &guard);
        kept += guard.gains;
        if (guard.gains) {
            pass_report(
                context, guard.top, guard.divisor->name.span,
                "tests first whether `%s` is positive, since dividing by it then cannot fail",
                guard.divisor->name.text->text);
        } else {
            *guard.place = guard.body;
            binding_touch(guard.top);
        }
    }
    if (kept > 0)
        program->totality = kept == guards.count ? after : totality_of_program(program);
}

const Pass pass_guard_divisors = {
    .name = "guard-divisors",
    .summary = "tests a loop's divisor once, so that its numbers can be evaluated early",
    .rewrites = true,
    .needs = FACT_DEMANDS | FACT_TOTALITY,
    .keeps = FACT_DEMANDS | FACT_TOTALITY,
    .applies = target_is_compiled,
    .run = guard_divisors,
};
