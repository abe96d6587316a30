/* The counting engine, set to count references instead of uses.
 *
 * Every mention counts, whether or not it evaluates anything. Each datatype has one more slot,
 * which is "many" if a cell of it may be shared. Uses flow from consumers to producers, but that
 * slot flows the other way: a value is unique until it reaches a variable with two mentions. */
#pragma once

#include "passes/shared/counting/counting.h"

/* The value's cell and all that it holds may be shared, if `condition` holds. */
void share_cells(Clauses *clauses, Proposition condition, Annotated value);
/* The same for a literal, or with a `name` for a top-level value. */
void share_constant(Clauses *clauses, Annotated value, const Name *name, Span span);
/* Counts a mention of the local. */
void add_reference(Walker *walker, CountedVar *local, Annotated use, Span span);
/* Makes a mention hold all that it could use. */
void hold_everything(Clauses *clauses, Counter demand, Annotated use);
/* The local in whose tally the mentions of this one are counted. */
CountedVar *referent(CountedVar *local);
CountedVar *references_of(Walker *walker, CountedVar *local);

/* A field has a second reference wherever the cell that holds it can still be reached. */
void share_field_with_whole(Walker *walker, CountedVar *field, Annotated place, CountedVar *whole);
/* Returns false unless it is a primitive that fails, or whose result nothing else has. */
bool use_unsharing_primitive(Clauses *clauses, const Var *primitive, Counter demand, Annotated use,
                             Span span);

/* Whether a case builds a constructor soon after it has matched one of that size. */
bool may_recycle(const Expr *match);
