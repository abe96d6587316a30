/* Between the files that turn trees into syntax.
 *
 * A scope is built before its binders, since a pattern names only what is mentioned, and a
 * signature needs a forall only if the code under it mentions its variables. */
#pragma once

#include "print/rebuild/rebuild.h"
#include "print/rebuild/steps.h"
#include "syntax/build.h"
#include "syntax/trivia.h"

#define NOWHERE ((Span){0})

typedef struct Rebuilder {
    Needs *needs;
    Map tyvars;          /* From a TyVar's id to its name. */
    Map tyvar_names;     /* From a name's id to how it is used. */
    TyCons synonyms;     /* Those of the user's signature that say more than a name would. */
    Strings comments;    /* Those inside the declaration; NULL for one of several lines. */
    Spans comment_lines; /* The line of code that each is about. */
} Rebuilder;

/* rebuild_comments.c */

void collect_comments(Rebuilder *rebuilder, const AstDecl *origin);
/* Those about the line where `code` starts, unless something took them already. */
Strings take_comments(Rebuilder *rebuilder, Span code);

/* rebuild_type.c */

void need_extension(Rebuilder *rebuilder, Extension extension);
/* Every mention of a top-level entity is made through this. */
Ident mention_global(Rebuilder *rebuilder, Namespace space, Name *entity);
AstExpr *global_expr(Rebuilder *rebuilder, Var *var);
AstExpr *known_expr(Rebuilder *rebuilder, const char *name);
AstExpr *con_expr(Rebuilder *rebuilder, DataCon *con);
/* Gives a variable the name that it has in the user's text. */
void adopt_tyvar(Rebuilder *rebuilder, const TyVar *var, Symbol *name);
/* Names a binding's variables for as long as it is being built. */
void reserve_tyvars(Rebuilder *rebuilder, TyVars vars);
void release_tyvars(Rebuilder *rebuilder, TyVars vars);
bool any_tyvar_mentioned(const Rebuilder *rebuilder, TyVars vars);
/* Makes type_syntax use the synonyms that `written` does. */
void adopt_synonyms(Rebuilder *rebuilder, const AstType *written);
AstType *type_syntax(Rebuilder *rebuilder, const Type *type);
AstTypes types_syntax(Rebuilder *rebuilder, Types types);
/* With `scoped`, its forall is written, so that its variables scope over the code. */
AstType *signature_syntax(Rebuilder *rebuilder, const Type *type, bool scoped);
AstLiteral *literal_syntax(Rebuilder *rebuilder, const Literal *literal);

/* rebuild_match.c */

AstPat *constructor_pattern(Rebuilder *rebuilder, DataCon *con, AstPats args);
/* The pattern that a row has for a variable. */
AstPat *row_pattern(Rebuilder *rebuilder, const Test *tests, PrintedVar *local);
/* What a case is on, and the pattern that a row has for that. */
AstExpr *subject_expr(Rebuilder *rebuilder, Expr *match);
AstPat *subject_pattern(Rebuilder *rebuilder, const Test *tests, const Expr *match);
AstClauses function_clauses(Rebuilder *rebuilder, Expr *value);
AstExpr *lambda_expr(Rebuilder *rebuilder, Expr *lambda);
AstExpr *case_expr(Rebuilder *rebuilder, Expr *match, Rows rows);

/* rebuild_block.c */

AstBlock *steps_block(Rebuilder *rebuilder, Steps steps);
AstBlock *lets_block(Rebuilder *rebuilder, Exprs lets);
/* The binding's type, over its own type variables, without the first `skipped` of those and the
 * first `skipped_givens` of its constraints. */
Type *binding_type(const Binding *binding, guint skipped, guint skipped_givens);
AstDecl *function_decl(Var *var, Symbol *name, AstClauses clauses);
/* Returns NULL if it has none. */
AstDecl *pragma_of(Var *var);

/* rebuild_expr.c */

AstExpr *tree_expr(Rebuilder *rebuilder, Expr *expr);
/* What a case on a Bool or a comparison tests, as a Bool. */
AstExpr *condition_expr(Rebuilder *rebuilder, Expr *match, bool negated);
AstExpr *local_expr(PrintedVar *local);
/* The name that a local variable asks for. */
Symbol *local_name(const PrintedVar *local);
/* Names a temporary after the record field that it holds. */
void name_after_field(PrintedVar *local, const DataCon *con, guint index);
/* Writes an operator between its arguments. */
AstExpr *apply_syntax(AstExpr *function, AstExprs args);

/* rebuild_statements.c */

bool is_do_block(const Expr *expr);
/* The block may start with steps. */
AstExpr *do_syntax(Rebuilder *rebuilder, Expr *expr);
AstExpr *comprehension_syntax(Rebuilder *rebuilder, Expr *expr);
/* For `comprehend` with fewer than two arguments. */
AstExpr *comprehend_function(void);
