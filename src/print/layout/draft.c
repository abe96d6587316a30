#include "print/layout/draft.h"

#include "syntax/build.h"

Arena draft_arena;

void
draft_begin(void)
{
    syntax_arena = &draft_arena;
}

void
draft_end(void)
{
    syntax_arena = &lasting_arena;
    arena_clear(&draft_arena);
}

char *
draft_string(const char *text, gsize length)
{
    return memcpy(arena_alloc(&draft_arena, length + 1), text, length);
}

char *
draft_joined(const char *first, const char *second, const char *third)
{
    char *text = arena_alloc(&draft_arena, strlen(first) + strlen(second) + strlen(third) + 1);
    stpcpy(stpcpy(stpcpy(text, first), second), third);
    return text;
}
