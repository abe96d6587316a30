/* Patterns as documents. */
#include "print/layout/surface.h"

static Docs
pattern_docs(Surface *surface, AstPats patterns, int context)
{
    Docs docs = {0};
    FOR_EACH (pattern, patterns)
        DRAFT_PUSH(docs, pattern_doc(surface, pattern, context));
    return docs;
}

static Doc *
con_pattern_doc(Surface *surface, const AstPat *pattern, int context)
{
    const Ident *name = &pattern->con.name;
    AstPats args = pattern->con.args;
    if (args.count == 0)
        return prefix_name_doc(surface, SPACE_CON, name);
    if (args.count == 2 && name->con->is_infix) {
        Fixity fixity = name->con->name.fixity;
        return parens_if(
            context > fixity.precedence,
            DOC(pattern_doc(surface, args.items[0], operand_context(fixity, ASSOC_LEFT)),
                doc_text(" "), infix_name_doc(surface, SPACE_CON, name), doc_text(" "),
                pattern_doc(surface, args.items[1], operand_context(fixity, ASSOC_RIGHT))));
    }
    Doc *gap = doc_group(doc_line());
    return parens_if(context >= BINDS_ARGUMENT,
                     DOC(prefix_name_doc(surface, SPACE_CON, name), doc_text(" "),
                         doc_align(doc_join(pattern_docs(surface, args, BINDS_ARGUMENT), gap))));
}

static Doc *
record_pattern_doc(Surface *surface, const AstPat *pattern)
{
    Docs fields = {0};
    FOR_EACH (field, pattern->record.fields)
        DRAFT_PUSH(fields, DOC(prefix_name_doc(surface, SPACE_VAR, &field.field), doc_text(" = "),
                               pattern_doc(surface, field.pattern, BINDS_NOTHING)));
    return DOC(prefix_name_doc(surface, SPACE_CON, &pattern->record.name), doc_text(" "),
               bracketed("{", fields, "}"));
}

/* Two marks in a row would read as one operator. */
static Doc *
marked_doc(Surface *surface, Doc *mark, const AstPat *inner)
{
    bool marked = inner->kind == PAT_LAZY || inner->kind == PAT_BANG;
    int context = inner->kind == PAT_RECORD ? BINDS_NOTHING : BINDS_ARGUMENT;
    return DOC(mark, parens_if(marked, pattern_doc(surface, inner, context)));
}

Doc *
pattern_doc(Surface *surface, const AstPat *pattern, int context)
{
    switch (pattern->kind) {
    case PAT_WILDCARD:
        return doc_text("_");
    case PAT_VAR:
        return prefix_name_doc(surface, SPACE_VAR, &pattern->name);
    case PAT_LITERAL:
        return literal_doc(pattern->literal, context);
    case PAT_CON:
        return con_pattern_doc(surface, pattern, context);
    case PAT_RECORD:
        return parens_if(context >= BINDS_ARGUMENT, record_pattern_doc(surface, pattern));
    case PAT_TUPLE:
        return bracketed("(", pattern_docs(surface, pattern->items, BINDS_NOTHING), ")");
    case PAT_UNBOXED_TUPLE:
        return bracketed("(#", pattern_docs(surface, pattern->items, BINDS_NOTHING), "#)");
    case PAT_LIST:
        return bracketed("[", pattern_docs(surface, pattern->items, BINDS_NOTHING), "]");
    case PAT_AS:
        return marked_doc(
            surface, DOC(prefix_name_doc(surface, SPACE_VAR, &pattern->as.name), doc_text("@")),
            pattern->as.pattern);
    case PAT_LAZY:
    case PAT_BANG:
        return marked_doc(surface, doc_text(pattern->kind == PAT_LAZY ? "~" : "!"), pattern->inner);
    case PAT_ANNOTATED:
        return parens_if(true, DOC(pattern_doc(surface, pattern->annotated.pattern, BINDS_NOTHING),
                                   doc_text(" :: "),
                                   type_doc(surface, pattern->annotated.type, BINDS_NOTHING)));
    case PAT_VIEW:
        return parens_if(true, DOC(expr_doc(surface, pattern->view.function, BINDS_HEADING),
                                   doc_text(" -> "),
                                   pattern_doc(surface, pattern->view.pattern, BINDS_NOTHING)));
    case PAT_CHAIN:
        break;
    }
    g_assert_not_reached();
}
