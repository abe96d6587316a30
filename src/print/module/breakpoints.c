#include "print/module/breakpoints.h"

#include "syntax/build.h"

/* A local definition does not inherit the fixity of the name that it hides. */
static Docs
fixity_docs(Surface *surface, Ident name)
{
    Fixity fixity = name.var->name.fixity;
    if (fixity.associativity == ASSOC_LEFT && fixity.precedence == 9)
        return (Docs){0};
    return decl_docs(surface, NEW_DECL(DECL_FIXITY, name.span, about,
                                       {DRAFT_OF(Idents, name), .fixity = fixity}));
}

Doc *
without_breakpoints(Surface *surface, const AstDecl *signature, const AstDecl *function)
{
    Doc *name = binder_doc(surface, SPACE_VAR, &function->value.name);
    Docs items = fixity_docs(surface, function->value.name);
    Docs type = decl_docs(surface, signature), clauses = decl_docs(surface, function);
    DRAFT_APPEND(items, type);
    DRAFT_APPEND(items, clauses);
    Doc *definition = DOC(doc_newline(), doc_text("let "), doc_aligned_block(items), doc_newline(),
                          doc_text("in "), name);
    Doc *pattern =
        DOC(doc_text("(\\_ ->"), doc_nest(definition), doc_text(" -> "), name, doc_text(")"));
    return DOC(name, doc_text(" = case () of"),
               doc_block(DRAFT_OF(Docs, DOC(pattern, doc_text(" -> "), name))));
}
