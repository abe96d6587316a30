/* Random well-typed Haskell programs, as trees that can be shrunk. */
#pragma once

#include "tests/random/rules.h"
#include "tests/random/sort.h"

typedef struct Term Term;
typedef VEC(Term *) Terms;

/* Text, or the concatenation of its parts. */
struct Term {
    const char *text;
    Terms parts;
    const Sort *sort; /* Set for an expression, which any other of its sort can replace. */
};

typedef struct RandomProgram {
    const Grammar *grammar;
    Terms declarations;
    Terms results; /* The statements of main. */
} RandomProgram;

/* The same seed gives the same program. It is in the lasting arena. */
RandomProgram generate_program(const Grammar *grammar, guint32 seed);
Term *simplest_term(const Grammar *grammar, const Sort *sort);
guint term_length(const Term *term);
GString *program_text(const RandomProgram *program);
