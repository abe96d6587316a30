/* A pattern synonym is read as functions:
 *
 *     pattern P {a, b} = C a [b]     $bP a b = C a [b]
 *                                    $mP (C a [b]) = [(a, b)]
 *                                    $mP _ = []
 *                                    a (C a [b]) = a
 *                                    b (C a [b]) = b
 *
 * The renamer then takes the pattern `P x y` for `($mP -> [(x, y)])`. A synonym with `<-` has the
 * clauses after its `where` for a builder, or none. */
#pragma once

#include "syntax/token.h"

#define MATCHER_PREFIX "$m"
#define BUILDER_PREFIX "$b"

/* Returns none for a signature, or for a definition of an unknown shape. */
TokenList synonym_as_functions(TokenList declaration);
