/* Names, literals, types and patterns as documents. */
#include "print/surface.h"

#include "syntax/escape.h"

static guint *
next_number(Surface *surface, const Symbol *name)
{
    guint *number = map_get(&surface->taken, name->id);
    if (number == NULL)
        map_put_in(&draft_arena, &surface->taken, name->id, number = DRAFT_NEW(guint));
    return number;
}

Surface
surface_new(Naming *naming, Mentions mentions)
{
    Surface surface = {.naming = naming};
    FOR_EACH (mention, mentions)
        if (mention.space == SPACE_VAR && !mention.binds)
            *next_number(&surface, naming_text(naming, SPACE_VAR, mention.entity)) = 1;
    return surface;
}

static void
set_in_scope(Surface *surface, guint *number, guint value)
{
    DRAFT_PUSH(surface->undo, (Undo){number, *number});
    *number = value;
}

guint
surface_mark(const Surface *surface)
{
    return surface->undo.count;
}

void
surface_restore(Surface *surface, guint mark)
{
    for (; surface->undo.count > mark; surface->undo.count--)
        *VEC_LAST(surface->undo).number = VEC_LAST(surface->undo).value;
}

void
surface_bind(Surface *surface, const Ident *name)
{
    if (name->var->global != NULL)
        return;
    Symbol *text = name->text;
    guint *of_base = next_number(surface, text), *of_text = of_base, number = *of_base;
    while (*of_text > 0)
        of_text = next_number(surface, text = numbered_name(name->text, number++));
    if (of_text != of_base)
        set_in_scope(surface, of_base, number);
    set_in_scope(surface, of_text, 1);
    map_put_in(&draft_arena, &surface->locals, name->var->name.id, text);
}

void
surface_bind_pattern(Surface *surface, const AstPat *pattern)
{
    switch (pattern->kind) {
    case PAT_WILDCARD:
    case PAT_LITERAL:
        return;
    case PAT_VAR:
        surface_bind(surface, &pattern->name);
        return;
    case PAT_CON:
    case PAT_CHAIN:
        FOR_EACH (arg, pattern->con.args)
            surface_bind_pattern(surface, arg);
        return;
    case PAT_RECORD:
        FOR_EACH (field, pattern->record.fields)
            surface_bind_pattern(surface, field.pattern);
        return;
    case PAT_TUPLE:
    case PAT_UNBOXED_TUPLE:
    case PAT_LIST:
        FOR_EACH (item, pattern->items)
            surface_bind_pattern(surface, item);
        return;
    case PAT_AS:
        surface_bind(surface, &pattern->as.name);
        surface_bind_pattern(surface, pattern->as.pattern);
        return;
    case PAT_LAZY:
    case PAT_BANG:
        surface_bind_pattern(surface, pattern->inner);
        return;
    case PAT_ANNOTATED:
        surface_bind_pattern(surface, pattern->annotated.pattern);
        return;
    case PAT_VIEW:
        surface_bind_pattern(surface, pattern->view.pattern);
        return;
    }
}

Spelling
surface_spell(Surface *surface, Namespace space, const Ident *name)
{
    if (space != SPACE_VAR)
        return naming_spell(surface->naming, space, name->entity);
    const Global *global = name->var->global;
    if (global != NULL)
        return naming_spell(surface->naming, space,
                            global->method != NULL ? &global->method->name : name->entity);
    Symbol *text = map_get(&surface->locals, name->var->name.id);
    if (text == NULL)
        g_error("the variable '%s' would be printed outside its scope", name->text->text);
    return (Spelling){NULL, text};
}

Doc *
prefix_name_doc(Surface *surface, Namespace space, const Ident *name)
{
    return doc_text(spelling_prefix(surface_spell(surface, space, name)));
}

Doc *
infix_name_doc(Surface *surface, Namespace space, const Ident *name)
{
    Spelling spelling = surface_spell(surface, space, name);
    const char *text = spelling_text(spelling);
    return doc_text(symbol_is_operator(spelling.text) ? text : draft_joined("`", text, "`"));
}

int
operand_context(Fixity fixity, Associativity side)
{
    return fixity.precedence + (fixity.associativity != side);
}

void
add_comments(Docs *lines, Strings comments)
{
    FOR_EACH (comment, comments)
        DRAFT_PUSH(*lines, doc_text(comment));
}

Doc *
parens_if(bool needed, Doc *inner)
{
    return needed ? DOC(doc_text("("), inner, doc_text(")")) : inner;
}

Doc *
bracketed(const char *open, Docs items, const char *close)
{
    bool hashed = strchr(open, '#') != NULL;
    if (items.count == 0)
        return DOC(doc_text(open), doc_text(hashed ? " " : ""), doc_text(close));
    Docs aligned = {0};
    FOR_EACH (item, items)
        DRAFT_PUSH(aligned, doc_align(item));
    if (items.count == 1 && !hashed && *open != '{')
        return DOC(doc_text(open), aligned.items[0], doc_text(close));
    return doc_group(doc_align(DOC(doc_text(open), hashed ? doc_text(" ") : doc_padding(),
                                   doc_join(aligned, DOC(doc_break(), doc_text(", "))),
                                   hashed ? doc_line() : doc_break(), doc_text(close))));
}

static const char *
quoted_text(const AstLiteral *literal)
{
    char quote = literal->kind == LIT_CHAR ? '\'' : '"';
    g_autoptr(GString) text = g_string_new_len(&quote, 1);
    escape_append(text, quote == '"' ? literal->chars : DRAFT_OF(Indices, literal->character),
                  quote);
    g_string_append_c(text, quote);
    return draft_string(text->str, text->len);
}

Doc *
literal_doc(const AstLiteral *literal, int context)
{
    static const char *const hashes[] = {"", "#", "##"};
    /* A string with gaps would bring its line breaks along. */
    bool as_written = literal->spelling != NULL && strchr(literal->spelling->text, '\n') == NULL;
    bool quoted = literal->kind == LIT_CHAR || literal->kind == LIT_STRING;
    const char *text = as_written ? literal->spelling->text
                       : quoted   ? quoted_text(literal)
                                  : literal->digits->text;
    if (literal->negative || literal->hashes > 0)
        text = draft_joined(literal->negative ? "-" : "", text,
                            hashes[as_written ? 0 : literal->hashes]);
    return parens_if(literal->negative && context > BINDS_HEADING, doc_text(text));
}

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
        return DOC(doc_text("!"), type_doc(surface, &plain, BINDS_ARGUMENT));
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
