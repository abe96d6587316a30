/* A definition inside a view pattern, where GHC's interpreter adds no breakpoints:
 *
 *   f = case () of
 *     (\_ ->
 *       let f :: T
 *           f x = ...
 *       in f -> f) -> f
 */
#pragma once

#include "print/layout/surface.h"

/* `function` and `signature` are those of one top-level variable. It needs ViewPatterns. */
Doc *without_breakpoints(Surface *surface, const AstDecl *signature, const AstDecl *function);
