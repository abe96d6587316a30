/* What the grammar's actions call. After a mistake, each reports it and returns a stand-in. */
#pragma once

#include "syntax/token.h"

enum {
    DEEPEST_NESTING = 80000, /* Entries of the parser's stack; a level takes one to four. */
};

typedef struct Parser {
    Reading *reading;
    AstModule *module;
} Parser;

#define parser_error(parser, ...) diagnostic_error((parser)->reading->diagnostics, __VA_ARGS__)

/* actions.c: expressions and types */

AstExpr *name_expr(Ident name);
AstLinks add_operand(Parser *parser, AstLinks chain, const Ident *minus, AstExpr *operand);
AstLinks add_operator(Parser *parser, AstLinks chain, Ident name);
AstExpr *chain_expr(AstLinks chain);
AstExpr *apply_expr(Parser *parser, Span span, AstExpr *function, AstExpr *argument);
AstExpr *as_pattern(Parser *parser, Span span, Ident name, AstExpr *inner);
AstExpr *view_pattern(Parser *parser, Span span, AstExpr *function, AstExpr *inner);
AstExpr *marked_pattern(Parser *parser, Span span, AstPatKind kind, AstExpr *inner);
AstExpr *multi_way_if(Parser *parser, Span span, AstGuardeds ways);
AstExpr *do_expr(Parser *parser, Span span, AstStmts stmts);
AstExpr *record_expr(Parser *parser, Span span, AstExpr *subject, AstFieldValues fields,
                     bool wildcard);
AstFieldValue punned_field(Parser *parser, Ident field);
AstExpr *tuple_expr(Parser *parser, Span span, AstExprs slots, bool unboxed);
AstExpr *range_expr(Parser *parser, Span span, AstExprs starts, AstExpr *to);
AstClauses case_alts(Parser *parser, Span keyword, AstClauses alts);
AstExpr *lambda_cases(Parser *parser, Span span, AstClauses alts);
/* `(.field)`, or with an earlier part `(.earlier.field)`. */
AstExpr *field_projection(Parser *parser, Span span, AstExpr *earlier, Ident field);
AstExpr *field_access(Parser *parser, Span span, AstExpr *record, Ident field);

AstType *lazy_field(Parser *parser, Span span, AstType *type);
AstType *literal_type(Parser *parser, Span span, const AstLiteral *literal);
TyCon *sized_tuple(Parser *parser, Span span, guint size, bool unboxed);
AstType *built_in_type(Span span, TyCon *con, AstTypes args);
AstType *apply_type(Span span, AstType *head, AstType *argument);
AstType *infix_type(Parser *parser, Span span, AstType *left, Ident name, AstType *right);
AstType *tuple_type(Parser *parser, Span span, AstTypes parts, bool unboxed);
AstType *qualified_type(Span span, AstType *context, AstType *body);
AstType *forall_type(Parser *parser, Span span, AstTyVars vars, AstType *body);

/* reread.c: what was parsed as one thing and turns out to be another */

AstPat *expr_as_pattern(Parser *parser, AstExpr *expr);
AstPats exprs_as_patterns(Parser *parser, AstExprs exprs);
/* Returns false, and reports nothing, if `expr` is not a function's left-hand side. */
bool expr_as_function(Parser *parser, AstExpr *expr, Ident *name, AstPats *patterns);
AstTypes type_as_context(AstType *type);
AstTyVar type_as_binder(Parser *parser, AstType *type);
/* Splits `C a b`. */
Ident type_as_application(Parser *parser, AstType *type, AstTypes *args);
/* Joins the parts of a dotted name again. */
Ident module_name(Ident name);

/* declarations.c */

AstItem item_with_members(Parser *parser, AstItem item, bool all, Idents members);
Symbol *package_named(Parser *parser, Span span, const AstLiteral *name);
void add_import(Parser *parser, AstDecls before, AstImport *import, Span span);
AstDecl *value_decl(Parser *parser, Span span, AstLinks left, AstType *type, AstClause *right);
AstDecl *signature_decl(Parser *parser, Span span, AstLinks first, Idents others, AstType *type);
AstDecl *pattern_signature(Parser *parser, Span span, Idents names, AstType *type);
AstDecl *fixity_decl(Parser *parser, Span span, Associativity associativity,
                     const AstLiteral *precedence, Idents names);
AstDecl *type_decl(Parser *parser, AstDeclKind kind, Span span, AstType *head);
AstDecl *default_signature(Parser *parser, Span span, Idents names, AstType *type);
AstTypes classes_via(AstTypes classes, const AstType *via);
Strategy strategy_named(Parser *parser, Ident word);
AstTypes add_deriving(Parser *parser, Span span, AstTypes earlier, Strategy strategy,
                      AstTypes classes);
AstDecl *data_decl(Parser *parser, Span span, bool is_newtype, AstType *head,
                   AstConstructors constructors, AstTypes deriving);
void add_datatype_context(Parser *parser, AstDecl *decl, AstType *context);
AstDecl *class_decl(Parser *parser, Span span, AstType *head, AstBlock *body);
AstDecl *instance_decl(Parser *parser, Span span, AstType *head, AstBlock *body);
AstDecl *primitive_decl(Parser *parser, Span span, const AstLiteral *kind, Ident name,
                        AstType *type);
AstConstructor *prefix_constructor(Parser *parser, AstType *written);
AstConstructor *record_constructor(Parser *parser, Span span, AstType *name, AstFields fields);
AstConstructor *infix_constructor(Parser *parser, AstType *left, Ident name, AstType *right);
AstFields add_fields(AstFields fields, Idents names, AstType *type);
