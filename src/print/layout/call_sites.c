#include "print/layout/call_sites.h"

#include "rename/module.h"
#include "syntax/parse.h"

Vars
call_site_reporters(const Module *module)
{
    static const char *const always[] = {"error", "undefined", "assert", "fromJust"};
    static const char *const later[] = {"head", "tail", "last", "init", "cycle"};
    Vars reporters = {0};
    for (gsize i = 0; i < G_N_ELEMENTS(always); i++)
        VEC_PUSH(reporters, known_var(always[i]));
    for (gsize i = 0; i < G_N_ELEMENTS(later) && ghc_is_at_least(module->parsing, "9.4"); i++)
        VEC_PUSH(reporters, known_var(later[i]));
    return reporters;
}

bool
is_reported_call_site(Vars reporters, const Name *entity, Span span)
{
    FOR_EACH (reporter, reporters)
        if (&reporter->name == entity && span_is_users(span))
            return g_strstr_len(source_at(span_source(span), span.start), span.end - span.start,
                                entity->text->text) != NULL;
    return false;
}

/* GHC reads a path up to the last quote on its line, so the first pragma ends one. The next token
 * is measured for layout, and GHC 9.0 would report the parenthesis: hence the `let`. A new line
 * then puts the columns right again. */
Doc *
call_site_doc(Doc *name, Span span)
{
    Position position = span_position(span);
    g_autoptr(GString) line = g_string_new(NULL);
    append_line_pragma(line, position.path, position.line);
    Doc *column = doc_text(lasting_printf("let {} in {-# COLUMN %u #-}", position.column));
    return DOC(doc_text("("),
               doc_nest(DOC(doc_text(draft_string(line->str, line->len - 1)), doc_newline(), column,
                            name, doc_newline())),
               doc_text(")"));
}
