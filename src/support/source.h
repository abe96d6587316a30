/* Source files, and positions in them. All files share one range of offsets, so a span is small
 * and names its file by itself. */
#pragma once

#include "support/vec.h"

/* Offsets from `start` up to `end`. A zeroed span is nowhere. */
typedef struct Span {
    guint start, end;
} Span;

/* From physical line `from` on, lines count from `line` in `path`, as after #line. */
typedef struct LineMark {
    guint from, line;
    const char *path;
} LineMark;

typedef struct Source {
    const char *path;
    const char *text; /* As the lexer sees it; NUL-terminated. */
    guint length;
    guint base; /* The offset of text[0]. */
    bool is_library;
    Indices line_starts;
    Indices columns; /* At regular steps through the text. */
    VEC(LineMark) marks;
} Source;

typedef VEC(Source *) Sources;

typedef struct Position {
    const Source *source; /* NULL for nowhere. */
    const char *path;
    guint line, column; /* From 1. Columns count characters, with tab stops every 8. */
    guint line_start;   /* An index into source->text. */
} Position;

/* Set up by universe_create or universe_adopt. */
extern Sources *source_table;

/* Copies `path` and `text`. */
Source *source_add(const char *path, const char *text, gsize length, bool is_library);
/* Says that the line after the one that holds text[index] is `line` of `path`. Marks are added in
 * order. */
void source_mark_line(Source *source, guint index, const char *path, guint line);

/* Returns NULL for nowhere. */
const Source *span_source(Span span);
Position span_position(Span span);
bool span_is_users(Span span);

/* Tells GHC that the next line is `line` of `path`. */
void append_line_pragma(GString *out, const char *path, guint line);

static inline Span
span_join(Span first, Span last)
{
    return (Span){first.start, last.end};
}
