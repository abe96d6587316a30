#include "passes/shared/counting/references.h"

#include "facts/memory.h"

enum {
    MOST_NODES_SEARCHED = 64,
};

void
share_cells(Clauses *clauses, Proposition condition, Annotated value)
{
    FOR_EACH (cell, value.layout->cells)
        imply(clauses, condition, CERTAIN, many(value.first + cell));
}

void
share_constant(Clauses *clauses, Annotated value, const Name *name, Span span)
{
    if (value.layout->cells.count == 0)
        return;
    guint why = clauses->why;
    because(clauses, (Why){.kind = WHY_SHARED, .span = span, .name = name});
    share_cells(clauses, CERTAIN, value);
    clauses->why = why;
}

void
hold_everything(Clauses *clauses, Counter demand, Annotated use)
{
    imply(clauses, CERTAIN, CERTAIN, used(demand));
    for (guint i = 0; i < use.layout->size; i++)
        if (use.layout->roles[i] == SLOT_SUMMED)
            imply(clauses, CERTAIN, CERTAIN, used(use.first + i));
}

CountedVar *
referent(CountedVar *local)
{
    while (local->alias != NULL)
        local = local->alias;
    return local;
}

CountedVar *
references_of(Walker *walker, CountedVar *local)
{
    if (local->references == NULL) {
        local->references = ARENA_NEW(&walker->arena, CountedVar);
        *local->references = (CountedVar){.demand = counters_new(walker->clauses, 1),
                                          .type = {&opaque_layout, 0},
                                          .depth = local->depth};
    }
    return local->references;
}

void
add_reference(Walker *walker, CountedVar *local, Annotated use, Span span)
{
    if (use.layout->cells.count == 0)
        return;
    Clauses *clauses = walker->clauses;
    CountedVar *owner = referent(local), *references = references_of(walker, owner);
    add_mention(walker, references, ALWAYS_ONCE, 0, span);
    share_cells(clauses, many(references->demand), use);
    if (owner != local)
        FOR_EACH (cell, use.layout->cells)
            flow(clauses, owner->type.first + cell, use.first + cell);
}

static bool
is_mentioned(const CountedVar *local)
{
    return local->references != NULL && local->references->mentions.count > 0;
}

void
share_field_with_whole(Walker *walker, CountedVar *field, Annotated place, CountedVar *whole)
{
    if (!is_mentioned(field) || !is_mentioned(whole))
        return;
    Clauses *clauses = walker->clauses;
    FOR_EACH (part, field->references->mentions) {
        FOR_EACH (other, whole->references->mentions) {
            if (branches_exclude(part.branch, other.branch))
                continue;
            because(clauses, (Why){WHY_TWICE, part.span, other.span, NULL});
            share_cells(clauses, CERTAIN, place);
        }
    }
    /* Branches do not exclude each other in a loop. */
    because(clauses, (Why){0});
    share_cells(clauses, many(field->references->demand), place);
    share_cells(clauses, many(whole->references->demand), place);
}

bool
use_unsharing_primitive(Clauses *clauses, const Var *primitive, Counter demand, Annotated use,
                        Span span)
{
    if (primitive->global->primitive != PRIMITIVE_RAISE &&
        !symbol_is(primitive->name.text, "raiseIO#") &&
        !symbol_is(primitive->name.text, "finishArray#"))
        return false;
    const Type *type = type_body(primitive->type);
    for (; type_is_function(type); type = type->args.items[1]) {
        if (use.layout->kind != LAYOUT_FUNCTION)
            return false;
        if (use.layout->argument.demand != NO_SLOT)
            make_many(clauses, used(demand), use.first + use.layout->argument.demand);
        escape(clauses, used(demand), annotated_part(use, &use.layout->argument), span);
        use = annotated_part(use, &use.layout->result);
    }
    return true;
}

static bool
builds(const Expr *expr, guint fields, int *steps)
{
    expr = expr_without_casts(expr);
    if (--*steps < 0)
        return false;
    if (expr->kind == EXPR_LET) {
        const Expr *value = expr_without_casts(expr->let.bindings.items[0]->value);
        return (value->kind == EXPR_CON && builds(value, fields, steps)) ||
               builds(expr->let.body, fields, steps);
    }
    for (guint i = 0; expr->kind == EXPR_CASE && i < expr->match.alts.count; i++)
        if (builds(expr->match.alts.items[i].body, fields, steps))
            return true;
    return expr->kind == EXPR_CON && expr->con.args.count == fields &&
           constructor_takes_cell(expr->con.con);
}

bool
may_recycle(const Expr *match)
{
    FOR_EACH (alt, match->match.alts)
        if (alt.con != NULL && constructor_takes_cell(alt.con) &&
            builds(alt.body, alt.fields.count, &(int){MOST_NODES_SEARCHED}))
            return true;
    return false;
}
