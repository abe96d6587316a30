/* The names in scope, and the small documents that all syntax shares. */
#include "print/layout/surface.h"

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
    if (pattern_binder(pattern) != NULL)
        surface_bind(surface, pattern_binder(pattern));
    AstPats parts = pattern_parts(pattern);
    FOR_EACH (part, parts)
        surface_bind_pattern(surface, part);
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
    return doc_text(spelling_infix(surface_spell(surface, space, name)));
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
