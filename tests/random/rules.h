/* The grammar of random programs, as typed templates.
 *
 * A rule makes a term of the sort `result`, whose letters are variables. In its text:
 *
 *   <<a>>                      is any term of sort a
 *   <<b | $x :: a; (f $y) :: b>>   is a term of sort b that may use the listed terms
 *   <<b ! $x :: a>>            is one that may use only those
 *   <<:a>>                     is the sort a, written out
 *   $x                         is a variable, new at each use of the rule
 *   $#, $?                     are a new number, and a small random one
 *
 * Recursion happens only through listed terms that make progress, so every program ends. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct Rule {
    guint weight;
    const char *result;
    const char *text;
} Rule;

/* A declaration that a program has if it mentions any of `words`. It may mention only later ones.
 */
typedef struct Support {
    const char *words;
    const char *text;
} Support;

/* Each table ends with a zeroed entry. */
typedef struct Grammar {
    const Rule *sorts; /* To choose from, in `result`. */
    const Rule *terms;
    const Rule *simplest; /* The simplest term of each sort. */
    /* Top-level declarations of `$f`. Each of their holes has a term of sort a at hand. */
    const Rule *functions, *constants;
    /* Statements of main. Their first hole should use a top-level declaration. */
    const Rule *results;
    const Support *supports;
    const char *header;
    /* The program reads `size`, of sort Size, from its command line. It has one result, since the
     * cost of one would hide that of another. */
    bool is_sized;
} Grammar;

/* Small programs that show what is evaluated, and how often. */
extern const Grammar meaning_grammar;
/* Programs that stream, loop and recur as far as their size says. */
extern const Grammar growth_grammar;
