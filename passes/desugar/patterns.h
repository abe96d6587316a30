/* What the matcher asks about a single pattern. */
#pragma once

#include "passes/desugar/desugarer.h"

typedef enum Sort {
    SORT_ANYTHING, /* Matches without looking. */
    SORT_BANG,
    SORT_CONSTRUCTOR,
    SORT_SWITCH, /* A literal that a case can select. */
    SORT_TEST,   /* A literal that is compared by a call. */
    SORT_VIEW,
    SORT_SYNONYM,
} Sort;

/* The tests of a pattern, in the order in which they are made. */
typedef struct Part {
    guint field;
    AstPat *pattern;
} Part;

typedef VEC(Part) Parts;

/* The constructor that a pattern tests for, or NULL. */
DataCon *constructor_of(const AstPat *pattern);
Parts parts_of(Desugarer *desugarer, const AstPat *pattern);
/* Record patterns test their fields in the written order, so only those that keep the declared
 * order can share columns. */
bool is_in_declared_order(const AstPat *pattern);
AstPat *without_names(AstPat *pattern);
Sort sort_of(AstPat *pattern, const Type *type);
/* The variable that names the whole of a pattern's subject, or NULL. */
Var *name_of(AstPat *pattern);
/* The binder for what `count` patterns match. A lone pattern's variable is the binder itself. */
Var *binder_for(AstPat *const *patterns, guint count, Span span, Type *type);
/* Whether two view patterns, or two synonyms, surely compute the same, so that one call serves
 * both, as in GHC. */
bool same_view(const AstPat *left, const AstPat *right);
