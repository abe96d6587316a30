/* A pattern synonym without a signature is read as two functions, whose types can be inferred:
 *
 *     pattern P a b = C a [b]        $bP a b = C a [b]
 *                                    $mP (C a [b]) = [(a, b)]
 *                                    $mP _ = []
 *
 * The renamer then takes the pattern `P x y` for `($mP -> [(x, y)])`. */
#pragma once

#include "syntax/token.h"

#define MATCHER_PREFIX "$m"
#define BUILDER_PREFIX "$b"

/* Returns none for a record or infix synonym. One with `<-` gets no builder. */
TokenList synonym_as_functions(TokenList declaration);
