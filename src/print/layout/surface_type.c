/* Types as documents. */
#include "print/layout/surface.h"

static Docs
type_docs(Surface *surface, AstTypes types, int context)
{
    Docs docs = {0};
    FOR_EACH (type, types)
        DRAFT_PUSH(docs, type_doc(surface, type, context));
    return docs;
}

Doc *
context_doc(Surface *surface, AstTypes context)
{
    Docs predicates = type_docs(surface, context, BINDS_NOTHING);
    return context.count == 1 ? predicates.items[0] : bracketed("(", predicates, ")");
}

Doc *
tyvars_doc(Surface *surface, AstTyVars vars)
{
    Docs docs = {0};
    FOR_EACH (var, vars) {
        Doc *name = doc_text(var.name.text->text);
        if (var.kind != NULL)
            name = parens_if(
                true, DOC(name, doc_text(" :: "), type_doc(surface, var.kind, BINDS_NOTHING)));
        DRAFT_PUSH(docs, DOC(doc_text(" "), name));
    }
    return doc_concat(docs);
}

static const TyCon *
applied_con(const AstType *type)
{
    const AstType *head = type->kind == TY_APPLY ? type->apply.head : NULL;
    if (head == NULL || head->kind != TY_CON)
        return NULL;
    return head->name.tycon->params.count == type->apply.args.count ? head->name.tycon : NULL;
}

/* A row of arrows, with any forall and context before it. */
static Doc *
arrows_doc(Surface *surface, const AstType *type)
{
    Docs parts = {0};
    for (;;) {
        if (applied_con(type) == universe->arrow) {
            DRAFT_PUSH(parts, DOC(type_doc(surface, type->apply.args.items[0], BINDS_FUNCTION),
                                  doc_text(" ->")));
            type = type->apply.args.items[1];
        } else if (type->kind == TY_FORALL) {
            if (type->forall.vars.count > 0 &&
                (!type->forall.implicit || surface->explicit_foralls))
                DRAFT_PUSH(parts, DOC(doc_text("forall"), tyvars_doc(surface, type->forall.vars),
                                      doc_text(".")));
            if (type->forall.context.count > 0)
                DRAFT_PUSH(parts, DOC(context_doc(surface, type->forall.context), doc_text(" =>")));
            type = type->forall.body;
        } else {
            break;
        }
    }
    DRAFT_PUSH(parts, type_doc(surface, type, BINDS_NOTHING));
    for (guint i = 1; i < parts.count; i++)
        parts.items[i] = doc_group(DOC(doc_line(), parts.items[i]));
    return doc_align(doc_concat(parts));
}

static Doc *
applied_type_doc(Surface *surface, const AstType *type, int context)
{
    const TyCon *con = applied_con(type);
    if (con == universe->arrow)
        return parens_if(context >= BINDS_FUNCTION, arrows_doc(surface, type));
    if (con == universe->list)
        return bracketed("[", type_docs(surface, type->apply.args, BINDS_NOTHING), "]");
    if (con != NULL && (con->sort == TYCON_TUPLE || con->sort == TYCON_UNBOXED_TUPLE))
        return bracketed(con->unlifted ? "(#" : "(",
                         type_docs(surface, type->apply.args, BINDS_NOTHING),
                         con->unlifted ? "#)" : ")");
    const AstType *head = type->apply.head;
    if (head->kind == TY_CON && head->name.tycon->name.module != NULL &&
        symbol_is_operator(head->name.text) && type->apply.args.count == 2) {
        Docs operands = type_docs(surface, type->apply.args, BINDS_FUNCTION);
        return parens_if(context >= BINDS_FUNCTION,
                         DOC(operands.items[0], doc_text(" "),
                             infix_name_doc(surface, SPACE_TYPE, &head->name), doc_text(" "),
                             operands.items[1]));
    }
    Doc *args = doc_join(type_docs(surface, type->apply.args, BINDS_ARGUMENT), doc_text(" "));
    return parens_if(context >= BINDS_ARGUMENT,
                     DOC(type_doc(surface, type->apply.head, BINDS_ARGUMENT), doc_text(" "), args));
}

Doc *
type_doc(Surface *surface, const AstType *type, int context)
{
    if (type->strict) {
        AstType plain = *type;
        plain.strict = false;
        return DOC(doc_text(type->unpacked ? "{-# UNPACK #-} !" : "!"),
                   type_doc(surface, &plain, BINDS_ARGUMENT));
    }
    switch (type->kind) {
    case TY_VAR:
        return doc_text(type->name.text->text);
    case TY_CON:
        if (type->name.tycon == universe->star)
            return doc_text("*");
        return prefix_name_doc(surface, SPACE_TYPE, &type->name);
    case TY_APPLY:
        return applied_type_doc(surface, type, context);
    case TY_FORALL:
        return parens_if(context >= BINDS_FUNCTION, arrows_doc(surface, type));
    case TY_KINDED:
        return parens_if(true,
                         DOC(type_doc(surface, type->kinded.type, BINDS_FUNCTION), doc_text(" :: "),
                             type_doc(surface, type->kinded.kind, BINDS_NOTHING)));
    case TY_WILDCARD:
        return doc_text("_");
    }
    g_assert_not_reached();
}
