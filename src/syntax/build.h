/* Constructors of syntax trees. What they make from entities is already in renamed form. */
#pragma once

#include "syntax/ast.h"

/* Where nodes are made: the lasting arena, except while the printer drafts a declaration. */
extern Arena *syntax_arena;

#define NEW_NODE(T, ...) ARENA_NEW_WITH(syntax_arena, T, __VA_ARGS__)
#define NEW_EXPR(kind_, span_, ...) NEW_NODE(AstExpr, .kind = (kind_), .span = (span_), __VA_ARGS__)
#define NEW_PAT(kind_, span_, ...) NEW_NODE(AstPat, .kind = (kind_), .span = (span_), __VA_ARGS__)
#define NEW_TYPE(kind_, span_, ...) NEW_NODE(AstType, .kind = (kind_), .span = (span_), __VA_ARGS__)
/* Has room only for `member` of the union. */
#define NEW_DECL(kind_, span_, member, ...)                                                        \
    ({                                                                                             \
        AstDecl whole_ = {.kind = (kind_), .span = (span_), .member = __VA_ARGS__};                \
        CLEAR_PADDING(&whole_);                                                                    \
        (AstDecl *)arena_copy(syntax_arena, &whole_,                                               \
                              offsetof(AstDecl, member) + sizeof whole_.member);                   \
    })

Ident ident_of(Span span, Name *entity);

typedef char DigitBuffer[sizeof "18446744073709551615"];
/* Returns the end of `buffer`, where it has written the number. It costs a tenth of printf. */
const char *decimal_digits(guint64 number, DigitBuffer buffer);

AstLiteral *build_integer_literal(gint64 value);
AstLiteral *build_string_literal(const char *utf8);

AstExpr *build_var(Span span, Var *var);
AstExpr *build_con(Span span, DataCon *con);
AstExpr *build_literal(Span span, AstLiteral *literal);
AstExpr *build_integer(Span span, gint64 value);
AstExpr *build_string(Span span, const char *utf8);
/* Returns `function` for no arguments. */
AstExpr *build_apply(Span span, AstExpr *function, AstExprs args);
AstExpr *build_infix(Span span, AstExpr *left, AstExpr *function, AstExpr *right);
AstExpr *build_lambda(Span span, AstPats patterns, AstExpr *body);
AstExpr *build_case(Span span, AstExpr *scrutinee, AstClauses alts);
AstExpr *build_if(Span span, AstExpr *condition, AstExpr *then, AstExpr *otherwise);
AstExpr *build_do(Span span, AstStmts stmts);
/* Unit for no items, and the item itself for one. */
AstExpr *build_tuple(Span span, AstExprs items);
AstExpr *build_list(Span span, AstExprs items);

AstPat *build_wildcard(Span span);
AstPat *build_var_pattern(Span span, Var *var);
AstPat *build_con_pattern(Span span, DataCon *con, AstPats args);
AstPat *build_literal_pattern(Span span, AstLiteral *literal);
/* Unit for no items, and the item itself for one. */
AstPat *build_tuple_pattern(Span span, AstPats items);

AstStmt *build_expr_stmt(AstExpr *expr);
AstStmt *build_bind_stmt(Span span, AstPat *pattern, AstExpr *expr);
AstStmt *build_let_stmt(Span span, AstBlock *block);

/* Without guards. */
AstClause *build_clause(Span span, AstPats patterns, AstExpr *body);
AstBinding *build_function(Span span, Var *var, AstClauses clauses);

AstType *build_tycon(Span span, TyCon *con);
/* Returns `head` for no arguments, and merges with an application in `head`. */
AstType *build_type_apply(Span span, AstType *head, AstTypes args);
/* A deep copy of a type that is not yet renamed. */
AstType *ast_type_copy(const AstType *type);
