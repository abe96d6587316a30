/* Where in a function's clauses the bangs on an accumulator go. */
#pragma once

#include "advice/loops.h"
#include "advice/warning.h"

/* The pattern that a clause has for a parameter or its field, if a bang can stand before it; or
 * NULL. */
const AstPat *slot_pattern(const AstClause *clause, guint column, int field);
bool grows_in(const Slot *slot, const AstClause *clause);
/* One in each clause that adds to the chain, or just one in the first if every call gets to it. */
Repairs bangs_for(const BinderIndex *binder_index, const Slot *slot);
/* The type of the field in its declaration, if it is in `source` and a bang before it would make
 * just that field strict; or else nowhere. */
Span field_declaration(const Source *source, const DataCon *con, guint field);
