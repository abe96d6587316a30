/* The recycle pass: finds where a unique cell has been read for the last time, and gives it to the
 * next constructor of its shape on each path. A cell is never handed into a thunk or a lambda,
 * which would have to keep it alive. */
#include "core/occurrences.h"
#include "facts/memory.h"
#include "passes/shared/counting/counting.h"
#include "support/search.h"

enum {
    MOST_OPEN_CELLS = 8,
    FURTHEST_RIVAL = 256, /* In nodes. */
};

/* Where a variable and its aliases are mentioned, as the numbers of those nodes in preorder. */
typedef struct Mentions {
    Indices numbers;
} Mentions;

DEFINE_VAR_NOTE(Mentions, mentions)

typedef struct Cell {
    Var *binder;
    const DataCon *con;
    bool dead, waited;
    guint death; /* Its index in the binder's. */
} Cell;

/* Those that have been matched on the way here, the latest last. */
typedef struct Cells {
    Cell items[MOST_OPEN_CELLS];
    guint count;
} Cells;

typedef struct Recycler {
    PassContext *context;
    const Var *top;
    Arena arena;
    Indices ends; /* For each node, the number after its last descendant. */
    Exprs nodes;
    guint next;
} Recycler;

/* Numbering */

static Var *
local_of(const Expr *expr)
{
    Var *var = atom_var(expr);
    return var != NULL && var->global == NULL ? var : NULL;
}

static void
declare(Recycler *recycler, Var *var, const Var *original)
{
    set_mentions_note(var, original != NULL ? mentions_note(original)
                                            : ARENA_NEW(&recycler->arena, Mentions));
}

static void
number_nodes(Expr **place, void *data)
{
    Recycler *recycler = data;
    Expr *expr = *place;
    guint number = recycler->ends.count;
    VEC_PUSH_IN(&recycler->arena, recycler->ends, 0);
    VEC_PUSH_IN(&recycler->arena, recycler->nodes, expr);
    if (expr->kind == EXPR_VAR && expr->ref.var->global == NULL) {
        VEC_PUSH_IN(&recycler->arena, mentions_note(expr->ref.var)->numbers, number);
    } else if (expr->kind == EXPR_LAMBDA) {
        FOR_EACH (param, expr->lambda.params)
            declare(recycler, param, NULL);
    } else if (expr->kind == EXPR_LET) {
        FOR_EACH (binding, expr->let.bindings)
            declare(recycler, binding->var, expr->let.recursive ? NULL : local_of(binding->value));
    } else if (expr->kind == EXPR_CASE) {
        declare(recycler, expr->match.binder, local_of(expr->match.scrutinee));
        FOR_EACH (alt, expr->match.alts)
            FOR_EACH (field, alt.fields)
                declare(recycler, field, NULL);
    }
    expr_visit_children(expr, number_nodes, data);
    recycler->ends.items[number] = recycler->ends.count;
}

static bool
next_node_mentions(const Recycler *recycler, const Var *var)
{
    Indices numbers = mentions_note(var)->numbers;
    guint first = COUNT_LEADING(number, numbers, number < recycler->next);
    return first < numbers.count && numbers.items[first] < recycler->ends.items[recycler->next];
}

/* Pairing */

static void
remove_cell(Cells *cells, guint index)
{
    memmove(&cells->items[index], &cells->items[index + 1],
            (--cells->count - index) * sizeof(Cell));
}

/* What the next node refers to may live on in its value. */
static void
drop_mentioned(const Recycler *recycler, Cells *cells)
{
    for (guint i = cells->count; i-- > 0;)
        if (!cells->items[i].dead && next_node_mentions(recycler, cells->items[i].binder))
            remove_cell(cells, i);
}

static guint
raw_fields(const DataCon *con)
{
    guint count = 0;
    FOR_EACH (field, con->fields)
        count += type_is_unlifted(field.type) && type_is_flat(field.type);
    return count;
}

static bool
is_recyclable(const DataCon *con)
{
    return con != NULL && constructor_takes_cell(con) && con->context.count == 0;
}

static bool
have_same_shape(const DataCon *one, const DataCon *other)
{
    return one->fields.count == other->fields.count && raw_fields(one) == raw_fields(other);
}

/* Pointers come first. The collector may have noted the place of one, which then must not get a
 * raw word. */
static bool
fits_in(const DataCon *con, const DataCon *cell)
{
    guint raw = raw_fields(con);
    return con->fields.count <= cell->fields.count &&
           (raw == 0 || con->fields.count - raw >= cell->fields.count - raw_fields(cell));
}

/* Whether a constructor before the node numbered `end` would fill the cell exactly. */
static bool
is_wanted_later(const Recycler *recycler, const DataCon *cell, guint end)
{
    for (guint i = recycler->next; i < MIN(end, recycler->next + FURTHEST_RIVAL); i++) {
        const Expr *node = recycler->nodes.items[i];
        if (node->kind == EXPR_CON && is_recyclable(node->con.con) &&
            have_same_shape(node->con.con, cell))
            return true;
    }
    return false;
}

/* The smallest that will do, and of those the latest; or NULL. */
static Cell *
best_cell(const Recycler *recycler, Cells *cells, const DataCon *con, guint end)
{
    Cell *best = NULL;
    for (guint i = cells->count; i-- > 0;) {
        Cell *cell = &cells->items[i];
        if (cell->dead && have_same_shape(con, cell->con))
            return cell;
        if (cell->dead && fits_in(con, cell->con) &&
            (best == NULL || cell->con->fields.count < best->con->fields.count) &&
            !is_wanted_later(recycler, cell->con, end))
            best = cell;
    }
    return best;
}

/* `end` is the number after the last node that may run after `expr`, or 0. */
static void
offer_cells(const Recycler *recycler, Cells *cells, const Expr *expr, guint end)
{
    expr = expr_without_casts(expr);
    if (expr->kind != EXPR_CON || !is_recyclable(expr->con.con))
        return;
    const Cell *cell = best_cell(recycler, cells, expr->con.con, end);
    if (cell == NULL)
        return;
    Memory *memory = memory_record(cell->binder);
    VEC_PUSH(memory->reusers, expr);
    memory->deaths.items[cell->death].waits |= cell->waited;
    memory->deaths.items[cell->death].idle = false;
    remove_cell(cells, (guint)(cell - cells->items));
}

static void recycle_in(Recycler *recycler, Expr *expr, Cells *cells);

static void
recycle_apart(Expr **place, void *recycler)
{
    recycle_in(recycler, *place, &(Cells){0});
}

static void
recycle_in_alternative(Recycler *recycler, Var *binder, const Alt *alt, Cells cells)
{
    if (memory_of(binder)->unique && is_recyclable(alt->con)) {
        if (cells.count == MOST_OPEN_CELLS)
            remove_cell(&cells, 0);
        cells.items[cells.count++] = (Cell){.binder = binder, .con = alt->con};
    }
    for (Cell *cell = cells.items; cell < cells.items + cells.count; cell++) {
        if (cell->dead || next_node_mentions(recycler, cell->binder))
            continue;
        Memory *memory = memory_record(cell->binder);
        cell->dead = true;
        cell->waited = false;
        cell->death = memory->deaths.count;
        VEC_PUSH(memory->deaths, (Death){.where = alt, .con = cell->con, .idle = true});
    }
    recycle_in(recycler, alt->body, &cells);
}

static void
recycle_in_case(Recycler *recycler, Expr *expr, Cells *cells)
{
    Expr *scrutinee = expr->match.scrutinee;
    const Var *array = array_given_to(scrutinee, "copyArray#");
    if (array != NULL && memory_of(array)->unique)
        memory_record(expr->match.binder)->overwrites = array;
    drop_mentioned(recycler, cells);
    bool is_instant = expr_is_unboxed_operation(scrutinee) ||
                      (expr_is_atom(scrutinee) && type_is_unlifted(expr->match.binder->type));
    for (guint i = 0; i < cells->count; i++)
        cells->items[i].waited |= !is_instant;
    recycle_apart(&scrutinee, recycler);
    FOR_INDEX (i, expr->match.alts)
        recycle_in_alternative(recycler, expr->match.binder, &expr->match.alts.items[i], *cells);
    if (!recycler->context->target->manages_cells)
        return;
    const Memory *memory = memory_of(expr->match.binder);
    FOR_EACH (reuser, memory->reusers)
        pass_report(recycler->context, NULL, reuser->span, "%s", reuse_text(expr, reuser));
    if (memory->overwrites != NULL)
        pass_report(recycler->context, NULL, recycler->top->name.span,
                    "`%s` updates an array in place", recycler->top->name.text->text);
}

static void
recycle_in_let(Recycler *recycler, Expr *expr, Cells *cells)
{
    guint end = recycler->ends.items[recycler->next - 1];
    FOR_EACH (binding, expr->let.bindings) {
        const Facts *facts = &binding->var->facts;
        if (facts->proved[CLAIM_SINGLE_ENTRY] != UNPROVED && facts_memory(facts)->unique_thunk)
            memory_record(binding->var)->recycled = true;
        if (expr->let.recursive || local_of(binding->value) == NULL)
            drop_mentioned(recycler, cells);
        if (!expr->let.recursive && binding->givens.count == 0 &&
            facts->proved[CLAIM_ABSENT] == UNPROVED)
            offer_cells(recycler, cells, binding->value, end);
        recycle_apart(&binding->value, recycler);
    }
    recycle_in(recycler, expr->let.body, cells);
}

static void
recycle_in(Recycler *recycler, Expr *expr, Cells *cells)
{
    recycler->next++;
    if (expr->kind == EXPR_CASE) {
        recycle_in_case(recycler, expr, cells);
    } else if (expr->kind == EXPR_LET) {
        recycle_in_let(recycler, expr, cells);
    } else if (expr->kind == EXPR_CAST) {
        recycle_in(recycler, expr->cast.operand, cells);
    } else {
        offer_cells(recycler, cells, expr, 0);
        expr_visit_children(expr, recycle_apart, recycler);
    }
}

static void
recycle(PassContext *context, Program *program)
{
    FOR_EACH (binding, program->bindings) {
        Recycler recycler = {.context = context, .top = binding->var};
        number_nodes(&binding->value, &recycler);
        recycle_apart(&binding->value, &recycler);
        arena_clear(&recycler.arena);
    }
}

const Pass pass_recycle = {
    .name = "recycle",
    .summary = "lets the machine build new cells in unique ones that are no longer needed",
    .needs = FACT_UNIQUENESS,
    .gives = FACT_REUSE,
    .run = recycle,
};

static void
clone_for_unique_calls(PassContext *context, Program *program)
{
    PassContext own = *context;
    own.wants_reasons = false;
    with_solved_counts(&own, program, COUNT_REFERENCES, true, make_clones);
}

/* A function recycles a cell only if all its callers give it a unique one. */
const Pass pass_clone_for_recycling = {
    .name = "clone-for-recycling",
    .family = "recycle",
    .summary = "copies a function for the calls that give it unique data",
    .rewrites = true,
    .run = clone_for_unique_calls,
};
