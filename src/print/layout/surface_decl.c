/* Declarations as documents. */
#include "print/layout/surface.h"
#include "syntax/build.h"

static const char *const deriving_words[] = {
    [STRATEGY_UNSPECIFIED] = "deriving ",
    [STRATEGY_STOCK] = "deriving stock ",
    [STRATEGY_NEWTYPE] = "deriving newtype ",
    [STRATEGY_ANYCLASS] = "deriving anyclass ",
};

/* A name where it is defined or described, which takes no qualifier. */
static Spelling
binder_spelling(Surface *surface, Namespace space, const Ident *name)
{
    return (Spelling){NULL, surface_spell(surface, space, name).text};
}

Doc *
binder_doc(Surface *surface, Namespace space, const Ident *name)
{
    return doc_text(spelling_prefix(binder_spelling(surface, space, name)));
}

static Doc *
clause_doc(Surface *surface, const Ident *name, const AstClause *clause)
{
    guint mark = surface_mark(surface);
    Spelling spelling = binder_spelling(surface, SPACE_VAR, name);
    bool infix = clause->patterns.count == 2 && symbol_is_operator(spelling.text);
    Docs parts = {0};
    if (!infix)
        DRAFT_PUSH(parts, doc_text(spelling_prefix(spelling)));
    FOR_EACH (pattern, clause->patterns) {
        surface_bind_pattern(surface, pattern);
        DRAFT_PUSH(parts, pattern_doc(surface, pattern, infix ? BINDS_FUNCTION : BINDS_ARGUMENT));
        if (infix && parts.count == 1)
            DRAFT_PUSH(parts, doc_text(spelling.text->text));
    }
    Doc *left = doc_nest(doc_nest(doc_join(parts, doc_group(doc_line()))));
    if (clause->remark != NULL)
        left = DOC(left, doc_text(draft_joined(" {- ", clause->remark, " -}")));
    Doc *doc = DOC(left, right_side_doc(surface, clause, "="));
    surface_restore(surface, mark);
    return doc;
}

static Doc *
names_doc(Surface *surface, Idents names)
{
    Docs docs = {0};
    FOR_INDEX (i, names)
        DRAFT_PUSH(docs, binder_doc(surface, SPACE_VAR, &names.items[i]));
    return doc_join(docs, doc_text(", "));
}

static Namespace
fixity_space(const Ident *name)
{
    const Module *module = name->entity->module;
    if (module != NULL && exports_find(&module->defined, SPACE_TYPE, name->text) == name->entity)
        return SPACE_TYPE;
    return symbol_is_capital(name->text) ? SPACE_CON : SPACE_VAR;
}

static Doc *
fixity_doc(Surface *surface, const AstDecl *decl)
{
    Docs names = {0};
    FOR_EACH (name, decl->about.names)
        DRAFT_PUSH(names,
                   doc_text(spelling_infix(binder_spelling(surface, fixity_space(&name), &name))));
    Fixity fixity = decl->about.fixity;
    return DOC(doc_text(lasting_printf("%s %u ", fixity_keyword(fixity), fixity.precedence)),
               doc_join(names, doc_text(", ")));
}

static Doc *
inline_doc(Surface *surface, const AstDecl *decl)
{
    static const char *const openings[] = {[INLINE_UNSPECIFIED] = "{-# INLINABLE ",
                                           [INLINE_ALWAYS] = "{-# INLINE ",
                                           [INLINE_NEVER] = "{-# NOINLINE "};
    return DOC(doc_text(openings[decl->about.inlining]), names_doc(surface, decl->about.names),
               doc_text(" #-}"));
}

static Doc *
premises_doc(Surface *surface, AstTypes context)
{
    return context.count > 0 ? DOC(context_doc(surface, context), doc_text(" => ")) : NULL;
}

static Doc *
constructor_doc(Surface *surface, const AstConstructor *con)
{
    Doc *quantifier =
        DOC(con->existentials.count == 0
                ? NULL
                : DOC(doc_text("forall"), tyvars_doc(surface, con->existentials), doc_text(". ")),
            premises_doc(surface, con->context));
    Docs fields = {0};
    FOR_EACH (field, con->fields) {
        int context = con->is_record  ? BINDS_NOTHING
                      : con->is_infix ? BINDS_FUNCTION
                                      : BINDS_ARGUMENT;
        Doc *label = con->is_record
                         ? DOC(binder_doc(surface, SPACE_VAR, &field.name), doc_text(" :: "))
                         : NULL;
        DRAFT_PUSH(fields, DOC(label, type_doc(surface, field.type, context)));
    }
    if (con->is_infix)
        return DOC(quantifier, fields.items[0], doc_text(" "),
                   infix_name_doc(surface, SPACE_CON, &con->name), doc_text(" "), fields.items[1]);
    Doc *rest = con->is_record ? bracketed("{", fields, "}") : doc_join(fields, doc_text(" "));
    return doc_group(
        DOC(quantifier, binder_doc(surface, SPACE_CON, &con->name),
            fields.count > 0 || con->is_record ? doc_nest(DOC(doc_line(), rest)) : NULL));
}

static Doc *
head_doc(Surface *surface, const char *keyword, const AstDecl *decl)
{
    return DOC(doc_text(keyword), premises_doc(surface, decl->type.supers),
               binder_doc(surface, SPACE_TYPE, &decl->type.name),
               tyvars_doc(surface, decl->type.params));
}

static Doc *
variables_doc(Surface *surface, AstTypes variables)
{
    Docs docs = {0};
    FOR_EACH (variable, variables)
        DRAFT_PUSH(docs, DOC(doc_text(" "), type_doc(surface, variable, BINDS_ARGUMENT)));
    return doc_concat(docs);
}

static Doc *
dependencies_doc(Surface *surface, AstDependencies dependencies)
{
    Docs docs = {0};
    FOR_EACH (dependency, dependencies)
        DRAFT_PUSH(docs, DOC(doc_text(docs.count == 0 ? " |" : ","),
                             variables_doc(surface, dependency.from), doc_text(" ->"),
                             variables_doc(surface, dependency.to)));
    return doc_concat(docs);
}

static Doc *
data_doc(Surface *surface, const AstDecl *decl)
{
    Docs parts = {0};
    FOR_EACH (con, decl->type.constructors)
        DRAFT_PUSH(parts, DOC(doc_line(), doc_text(parts.count == 0 ? "= " : "| "),
                              constructor_doc(surface, con)));
    for (Strategy strategy = 0; strategy < G_N_ELEMENTS(deriving_words); strategy++) {
        Docs classes = {0};
        FOR_EACH (class, decl->type.deriving)
            if (class->strategy == strategy)
                DRAFT_PUSH(classes, type_doc(surface, class, BINDS_NOTHING));
        if (classes.count > 0)
            DRAFT_PUSH(parts, DOC(doc_line(), doc_text(deriving_words[strategy]),
                                  bracketed("(", classes, ")")));
    }
    FOR_EACH (class, decl->type.deriving)
        if (class->strategy == STRATEGY_VIA)
            DRAFT_PUSH(parts,
                       DOC(doc_line(), doc_text("deriving ("),
                           type_doc(surface, class->kinded.type, BINDS_NOTHING), doc_text(") via "),
                           type_doc(surface, class->kinded.kind, BINDS_NOTHING)));
    return doc_group(DOC(head_doc(surface, decl->type.is_newtype ? "newtype " : "data ", decl),
                         doc_nest(doc_concat(parts))));
}

/* Any declaration but a function. */
static Doc *
single_doc(Surface *surface, const AstDecl *decl)
{
    switch (decl->kind) {
    case DECL_PATTERN:
        return DOC(pattern_doc(surface, decl->value.binding->pattern, BINDS_NOTHING),
                   right_side_doc(surface, decl->value.binding->clauses.items[0], "="));
    case DECL_SIGNATURE:
        return DOC(doc_text(decl->about.is_default ? "default " : ""),
                   names_doc(surface, decl->about.names), doc_text(" :: "),
                   type_doc(surface, decl->about.type, BINDS_NOTHING));
    case DECL_FIXITY:
        return fixity_doc(surface, decl);
    case DECL_INLINE:
        return inline_doc(surface, decl);
    case DECL_DATA:
        return data_doc(surface, decl);
    case DECL_SYNONYM:
        return DOC(head_doc(surface, "type ", decl), doc_text(" = "),
                   type_doc(surface, decl->type.expansion, BINDS_NOTHING));
    case DECL_CLASS:
        return DOC(head_doc(surface, "class ", decl),
                   dependencies_doc(surface, decl->type.dependencies));
    case DECL_INSTANCE:
        return DOC(
            doc_text(decl->instance.derived ? deriving_words[decl->instance.head->strategy] : ""),
            doc_text("instance "), premises_doc(surface, decl->instance.context),
            type_doc(surface, decl->instance.head, BINDS_NOTHING));
    case DECL_DEFAULT:
        return DOC(doc_text("default "),
                   parens_if(decl->defaults.count == 1, context_doc(surface, decl->defaults)));
    case DECL_FUNCTION:
    case DECL_PRIMITIVE:
    case DECL_PATTERN_SYNONYM:
        break;
    }
    g_assert_not_reached();
}

Docs
decl_docs(Surface *surface, const AstDecl *decl)
{
    if (!ast_is_binding(decl))
        return DRAFT_OF(Docs, single_doc(surface, decl));
    Docs lines = {0};
    FOR_EACH (clause, decl->value.binding->clauses) {
        add_comments(&lines, clause->comments);
        DRAFT_PUSH(lines, decl->kind == DECL_PATTERN
                              ? single_doc(surface, decl)
                              : clause_doc(surface, &decl->value.name, clause));
    }
    return lines;
}

Docs
block_docs(Surface *surface, const AstBlock *block)
{
    FOR_EACH (decl, block->decls) {
        if (decl->kind == DECL_FUNCTION)
            surface_bind(surface, &decl->value.name);
        else if (decl->kind == DECL_PATTERN)
            surface_bind_pattern(surface, decl->value.binding->pattern);
    }
    Docs items = {0};
    FOR_EACH (decl, block->decls) {
        Docs docs = decl_docs(surface, decl);
        DRAFT_APPEND(items, docs);
    }
    return items;
}
