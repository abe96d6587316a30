/* The grammar of random programs, as typed templates.
 *
 * A rule makes a term of the sort `result`, whose letters are variables. In its text:
 *
 *   <<a>>                      is any term of sort a
 *   <<b | $x :: a; (f $y) :: b>>   is a term of sort b that may use the listed terms
 *   <<:a>>                     is the sort a, written out
 *   $x                         is a variable, new at each use of the rule
 *   $#, $?                     are a new number, and a small random one
 *
 * Recursion happens only through listed terms that make progress, so every program ends. */
#pragma once

#include <glib.h>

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
extern const Rule term_rules[];
/* The simplest term of each sort. */
extern const Rule simplest_rules[];
/* Top-level declarations of `$f`. Each of their holes has a term of sort a at hand. */
extern const Rule function_rules[];
extern const Rule constant_rules[];
/* Statements of main. Their first hole should use a top-level declaration. */
extern const Rule result_rules[];
/* Sorts to choose from, in `result`. */
extern const Rule sort_rules[];
extern const Support supports[];
extern const char program_header[];
