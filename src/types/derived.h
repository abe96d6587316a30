/* The methods of derived instances. They are built as syntax, and then checked like the user's. */
#pragma once

#include "syntax/build.h"
#include "types/checker.h"

/* An instance whose methods are being written. */
typedef struct Derivation {
    Checker *checker;
    Span span; /* Of the class in the deriving clause. */
    const TyCon *type;
    InstanceBody *body;
} Derivation;

/* derived_build.c */

bool is_enumeration(const TyCon *type);
Var *fresh_var(const Derivation *derivation, const char *name);
/* One for each field, named `prefix` and a number. */
Vars field_vars(const Derivation *derivation, const DataCon *con, const char *prefix);
AstExpr *mention(const Derivation *derivation, Var *var);
AstPat *pattern_of(const Derivation *derivation, Var *var);
AstPat *bind_fields(const Derivation *derivation, DataCon *con, Vars fields);
AstExpr *construct(const Derivation *derivation, DataCon *con, Vars fields);
AstExpr *known_constant(const Derivation *derivation, const char *constructor);
AstExpr *integer_of(const Derivation *derivation, gint64 value);
AstExpr *string_of(const Derivation *derivation, const char *format, ...) G_GNUC_PRINTF(2, 3);
AstExpr *call_known(const Derivation *derivation, const char *name, AstExprs args);
#define CALL(derivation, name, ...) call_known(derivation, name, VEC_OF(AstExprs, __VA_ARGS__))
AstExpr *tag_of(const Derivation *derivation, Var *var);
AstExpr *pair_of(const Derivation *derivation, AstExpr *first, AstExpr *second);
/* Joins at least one condition with `&&`. */
AstExpr *conjunction(const Derivation *derivation, AstExprs conditions);
#define CLAUSE(derivation, body, ...)                                                              \
    build_clause((derivation)->span, VEC_OF(AstPats, __VA_ARGS__), body)
void define_method(const Derivation *derivation, const char *name, AstClauses clauses);
void define_by_clause(const Derivation *derivation, const char *name, AstClause *clause);
void define_constant(const Derivation *derivation, const char *name, AstExpr *value);

/* derived_order.c */

void derive_eq(const Derivation *derivation);
void derive_ord(const Derivation *derivation);
void derive_enum(const Derivation *derivation);
void derive_bounded(const Derivation *derivation);
void derive_ix(const Derivation *derivation);

/* derived_text.c */

void derive_show(const Derivation *derivation);
void derive_read(const Derivation *derivation);

/* derived_functor.c */

/* Adds the types that must be functors to `functors`. Returns false if the last parameter of the
 * constructor's type stands where it cannot be mapped. */
bool find_mapped_functors(const DataCon *con, bool through_functions, Types *functors);
void derive_functor(const Derivation *derivation);
void derive_foldable(const Derivation *derivation);
void derive_traversable(const Derivation *derivation);
