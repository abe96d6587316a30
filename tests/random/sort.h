/* The types of random programs. They are called sorts here, to keep them apart from the types of
 * the compiler that is being tested. */
#pragma once

#include "support/vec.h"

typedef struct Sort Sort;

/* `name` is a constructor such as "Int", "[]", "," or "->"; or NULL, for the variable `letter`. */
struct Sort {
    const char *name;
    char letter;
    VEC(const Sort *) args;
};

enum {
    LETTERS = 26,
    /* A variable of this name stands only for instances of the class Probe. */
    PROBED_LETTER = 'p',
};

/* What each variable of a pattern stands for. Starts zeroed. */
typedef struct Assignment {
    const Sort *of[LETTERS];
} Assignment;

/* Reads Haskell's notation, and advances `text` past it. */
const Sort *sort_read(const char **text);
const Sort *sort_parse(const char *text);
const char *sort_show(const Sort *sort);

bool sort_is(const Sort *sort, const char *name);
bool sort_equal(const Sort *left, const Sort *right);
bool sort_mentions(const Sort *sort, char letter);
bool sort_can_be_probed(const Sort *sort);
guint sort_size(const Sort *sort);

/* Extends the assignment so that `pattern` is `sort`. It may be changed even if that fails. */
bool sort_match(const Sort *pattern, const Sort *sort, Assignment *assignment);
/* Variables without an assignment stay. */
const Sort *sort_substitute(const Sort *pattern, const Assignment *assignment);
