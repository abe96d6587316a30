#include "print/rebuild/steps.h"

#include "core/walk.h"
#include "facts/need.h"

enum {
    MOST_NODES_SEARCHED = 1000, /* Or else nested steps would each search all that they hold. */
};

/* A pattern binding can hold neither an existential nor a polymorphic field. */
static bool
fits_binding(const Test *tests)
{
    for (; tests != NULL; tests = tests->earlier) {
        const Alt *alt = tests->alt;
        if (tests->subject->is_signed || (alt != NULL && alt->tyvars.count + alt->givens.count > 0))
            return false;
        for (guint i = 0; alt != NULL && i < alt->fields.count; i++) {
            const PrintedVar *field = local_inside(local_of(alt->fields.items[i]));
            if (field->is_signed || type_holds_forall(field->var->type))
                return false;
        }
        if (type_holds_forall(tests->subject->var->type))
            return false;
    }
    return true;
}

/* Without -O, GHC makes a selector thunk of each variable in a pattern binding, banged or not,
 * unless one of them is unlifted. */
static bool
binds_at_no_cost(const Test *tests)
{
    bool binds = false;
    for (; tests != NULL; tests = tests->earlier) {
        for (guint i = 0; tests->alt != NULL && i < tests->alt->fields.count; i++) {
            const Var *field = tests->alt->fields.items[i];
            if (local_of(field)->uses > 0 && type_is_unlifted(field->type))
                return true;
            binds |= local_of(field)->uses > 0;
        }
    }
    return !binds;
}

bool
forces_binding(Step first, Step second)
{
    if (first.tests != NULL || first.expr->let.recursive || second.tests == NULL ||
        second.tests->alt != NULL || second.tests->earlier != NULL)
        return false;
    const Binding *binding = first.expr->let.bindings.items[0];
    return second.tests->subject->var == binding->var && binding->value->kind != EXPR_LAMBDA &&
           binding->var->type->kind != TYPE_FORALL;
}

/* Returns a step without an expression if there is none. */
static Step
take_step(Expr **expr)
{
    Expr *next = *expr, *match;
    if (next->kind == EXPR_LET) {
        if (local_of(next->let.bindings.items[0]->var)->in_place ||
            (bound_jump(next) != NULL && case_rows(next, &match).count > 0))
            return (Step){0};
        *expr = next->let.body;
        return (Step){next, NULL};
    }
    if (next->kind != EXPR_CASE || printed_note(next->match.binder)->stays_case)
        return (Step){0};
    Row row = single_row(DRAFT_OF(Vars, next->match.binder), next, (Miss){MISS_NEVER, NULL});
    if (row.tests == NULL || !fits_binding(row.tests) || !binds_at_no_cost(row.tests))
        return (Step){0};
    *expr = row.leaf;
    return (Step){next, row.tests};
}

static void
find_stream(Expr *mention, void *found)
{
    const Var *var = mention->ref.var;
    *(bool *)found |= var->global == NULL && (var->holds_stream || type_may_stream(var->type));
}

/* Whether it may walk a lazy structure, or let go of one. */
static bool
affects_space(Step step, const Step *previous)
{
    if (step.tests == NULL)
        return false;
    Expr *value = step.expr->match.scrutinee;
    const PrintedVar *local = plain_local(value);
    if (previous != NULL && forces_binding(*previous, step))
        value = previous->expr->let.bindings.items[0]->value;
    else if (local != NULL && !local->in_pattern)
        return true;
    bool found = false;
    return !expr_each_early_mention(value, MOST_NODES_SEARCHED, find_stream, &found) || found;
}

/* Even a number in a node may be a thunk that walks all the nodes before it. */
static bool
forces_field(Step step)
{
    const PrintedVar *local = step.tests != NULL ? plain_local(step.expr->match.scrutinee) : NULL;
    return local != NULL && local->is_in_node;
}

/* GHC runs the strict bindings of a block in no fixed order, unless one needs another's variables.
 * The order matters to space: `head xs` has to come before `length xs` walks the list. */
typedef struct Sequence {
    GHashTable *later; /* The Locals that depend on the last such step; NULL before one. */
    bool follows;
} Sequence;

static void
note_dependence(Expr *mention, void *data)
{
    Sequence *sequence = data;
    const Var *var = mention->ref.var;
    sequence->follows |= var->global == NULL && printed_note(var) != NULL &&
                         g_hash_table_contains(sequence->later, local_of(var));
}

static void
note_bound(Sequence *sequence, Step step)
{
    for (guint i = 0; step.tests == NULL && i < step.expr->let.bindings.count; i++)
        g_hash_table_add(sequence->later, local_of(step.expr->let.bindings.items[i]->var));
    if (step.tests != NULL && plain_local(step.expr->match.scrutinee) == NULL)
        g_hash_table_add(sequence->later, local_of(step.expr->match.binder));
    for (const Test *test = step.tests; test != NULL; test = test->earlier)
        for (guint i = 0; test->alt != NULL && i < test->alt->fields.count; i++)
            g_hash_table_add(sequence->later, local_of(test->alt->fields.items[i]));
}

/* Returns false if the step could overtake the one before it. */
static bool
keeps_its_turn(Sequence *sequence, Step step, const Step *previous)
{
    bool evaluates = affects_space(step, previous);
    sequence->follows = false;
    if (sequence->later != NULL) {
        if (step.tests != NULL)
            expr_each_early_mention(step.expr->match.scrutinee, MOST_NODES_SEARCHED,
                                    note_dependence, sequence);
        for (guint i = 0; step.tests == NULL && i < step.expr->let.bindings.count; i++)
            expr_each_early_mention(step.expr->let.bindings.items[i]->value, MOST_NODES_SEARCHED,
                                    note_dependence, sequence);
        if ((evaluates || forces_field(step)) && !sequence->follows)
            return false;
    }
    if (evaluates) {
        g_clear_pointer(&sequence->later, g_hash_table_unref);
        sequence->later = g_hash_table_new(NULL, NULL);
    }
    if (evaluates && previous != NULL && forces_binding(*previous, step))
        note_bound(sequence, *previous);
    if (evaluates || sequence->follows)
        note_bound(sequence, step);
    return true;
}

Steps
take_steps(Expr **expr)
{
    Steps steps = {0};
    Sequence sequence = {0};
    for (Step step; (step = take_step(expr)).expr != NULL;) {
        if (!keeps_its_turn(&sequence, step, steps.count > 0 ? &VEC_LAST(steps) : NULL)) {
            *expr =
                forces_binding(VEC_LAST(steps), step) ? steps.items[--steps.count].expr : step.expr;
            break;
        }
        DRAFT_PUSH(steps, step);
    }
    g_clear_pointer(&sequence.later, g_hash_table_unref);
    return steps;
}

bool
starts_with_step(Expr *expr)
{
    return take_step(&expr).expr != NULL;
}

Expr *
after_steps(Expr *expr)
{
    if (expr->kind != EXPR_LET && expr->kind != EXPR_CASE)
        return expr;
    PrintedVar *first = printed_note(expr->kind == EXPR_LET ? expr->let.bindings.items[0]->var
                                                            : expr->match.binder);
    if (first->after_steps == NULL)
        first->after_steps = take_step(&expr).expr != NULL ? after_steps(expr) : expr;
    return first->after_steps;
}
