/* Carries the comments inside a declaration over to the code that their lines became. */
#include "print/rebuild/rebuilder.h"
#include "syntax/token.h"

/* `known` is a line that was found before. Many comments may share a long one. */
static Span
line_around(const Source *source, guint offset, Span *known)
{
    if (known->start <= offset && offset < known->end)
        return *known;
    const char *at = source_at(source, offset);
    const char *before = memrchr(source->text, '\n', at - source->text);
    guint start = before != NULL ? offset - (guint)(at - before - 1) : source->base;
    return *known = (Span){start, offset + (guint)strcspn(at, "\n")};
}

static guint
after_spaces(const Source *source, guint offset)
{
    return offset + (guint)strspn(source_at(source, offset), " \t\n");
}

void
collect_comments(Rebuilder *rebuilder, const AstDecl *origin)
{
    const Module *module = origin->excerpt->module;
    const Source *source = module->source;
    Spans all = module->syntax->trivia->comments;
    Spans inside = VEC_SLICE(all, first_span_from(all, origin->span.start),
                             first_span_from(all, origin->span.end));
    rebuilder->comment_lines = DRAFT_SIZED(Spans, inside.count);
    rebuilder->comments = DRAFT_SIZED(Strings, inside.count);
    Span own_line = NOWHERE, next_line = NOWHERE;
    for (guint i = inside.count; i-- > 0;) {
        Span comment = inside.items[i], line = line_around(source, comment.start, &own_line);
        guint next = after_spaces(source, comment.end);
        if (comment.end <= line.end)
            rebuilder->comments.items[i] =
                draft_string(source_at(source, comment.start), comment.end - comment.start);
        /* On a line of its own, it is about the next line of code. */
        if (after_spaces(source, line.start) == comment.start)
            line = i + 1 < inside.count && inside.items[i + 1].start == next
                       ? rebuilder->comment_lines.items[i + 1]
                       : line_around(source, next, &next_line);
        rebuilder->comment_lines.items[i] = line;
    }
}

Strings
take_comments(Rebuilder *rebuilder, Span code)
{
    Spans lines = rebuilder->comment_lines;
    guint end = first_span_from(lines, code.start + 1), first = end;
    while (first > 0 && lines.items[first - 1].end > code.start)
        first--;
    Strings taken = {0};
    for (guint i = first; i < end; i++) {
        lines.items[i].end = 0; /* No later search passes it. */
        if (rebuilder->comments.items[i] != NULL)
            DRAFT_PUSH(taken, rebuilder->comments.items[i]);
    }
    return taken;
}
