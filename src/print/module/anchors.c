#include "print/module/anchors.h"

#include "syntax/token.h"

void
anchors_drop(Anchors *anchors, guint source, const GString *text)
{
    if (anchors != NULL)
        VEC_PUSH(*anchors, (Anchor){source, text->len});
}

void
anchors_place(const Anchors *anchors, const GString *text, gsize heading)
{
    const char *at = text->str;
    guint row = 0;
    for (guint i = 0; anchors != NULL && i < anchors->count; i++) {
        const char *start = text->str + heading + anchors->items[i].row;
        for (start += strspn(start, "\n"); at < start; at++)
            row += *at == '\n';
        anchors->items[i].row = row;
    }
}

GString *
text_as_written(Modules modules, Anchors *anchors)
{
    GString *text = g_string_new(NULL);
    FOR_EACH (module, modules) {
        const Source *source = module->source;
        if (text->len > 0 && text->str[text->len - 1] != '\n')
            g_string_append_c(text, '\n');
        anchors_drop(anchors, source->base, text);
        guint copied = source->base;
        FOR_EACH (decl, module->syntax->body->decls) {
            if (decl->span.start < copied)
                continue;
            g_string_append_len(text, source_at(source, copied), decl->span.start - copied);
            anchors_drop(anchors, copied = decl->span.start, text);
        }
        g_string_append_len(text, source_at(source, copied),
                            source->base + source->length - copied);
    }
    return text;
}
