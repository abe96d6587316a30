/* Renamed syntax as documents, with the parentheses that it needs and no others. */
#pragma once

#include "print/layout/naming.h"

/* How to put back a number of Surface.taken. */
typedef struct Undo {
    guint *number;
    guint value;
} Undo;

/* Prints one declaration. Local variables are renamed where they would shadow anything. */
typedef struct Surface {
    Naming *naming;
    bool explicit_foralls;
    Map taken;  /* By a name's id: 0 if it is free, or else the next number to try after it. */
    Map locals; /* From a Var's id to its name. */
    VEC(Undo) undo;
} Surface;

/* `mentions` are all the top-level entities in the declaration. It lives in the draft. */
Surface surface_new(Naming *naming, Mentions mentions);

/* Gives an item of a block for each clause. A class or instance comes without its members. */
Docs decl_docs(Surface *surface, const AstDecl *decl);

/* Between the files that implement this. */

/* How tightly the surroundings bind: an operator's precedence, or one of these. */
enum {
    BINDS_NOTHING = -2,
    BINDS_HEADING = -1, /* Between keywords, where a block would be unclear. */
    BINDS_FUNCTION = 10,
    BINDS_ARGUMENT = 11,
};

guint surface_mark(const Surface *surface);
void surface_restore(Surface *surface, guint mark);
void surface_bind(Surface *surface, const Ident *name);
void surface_bind_pattern(Surface *surface, const AstPat *pattern);
Spelling surface_spell(Surface *surface, Namespace space, const Ident *name);
Doc *binder_doc(Surface *surface, Namespace space, const Ident *name);
Doc *prefix_name_doc(Surface *surface, Namespace space, const Ident *name);
Doc *infix_name_doc(Surface *surface, Namespace space, const Ident *name);
/* The precedence that an operator asks of its operand on that side. */
int operand_context(Fixity fixity, Associativity side);

void add_comments(Docs *lines, Strings comments);
Doc *parens_if(bool needed, Doc *inner);
/* On one line, or else one item to a line with leading commas. */
Doc *bracketed(const char *open, Docs items, const char *close);
Doc *literal_doc(const AstLiteral *literal, int context);
Doc *type_doc(Surface *surface, const AstType *type, int context);
Doc *context_doc(Surface *surface, AstTypes context);
Doc *tyvars_doc(Surface *surface, AstTyVars vars);
Doc *pattern_doc(Surface *surface, const AstPat *pattern, int context);
Doc *expr_doc(Surface *surface, const AstExpr *expr, int context);
/* What follows a clause's patterns. `sign` is `=` or `->`. */
Doc *right_side_doc(Surface *surface, const AstClause *clause, const char *sign);
/* Brings the block's variables into scope. */
Docs block_docs(Surface *surface, const AstBlock *block);
