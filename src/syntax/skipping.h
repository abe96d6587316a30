/* Leaves out the top-level declarations that thunkwise cannot read, so that it can go on with the
 * rest. Their tokens never reach the parser, and their text stays in the source.
 *
 * What a skipped declaration defines need not be known. Valid code cannot use an imported name that
 * is also defined here, so such a use finds nothing in scope, and is skipped in its turn. */
#pragma once

#include "syntax/token.h"

/* Sets reading->top_level, if the options and the module's layout allow skipping. Otherwise it
 * reports the extensions that would need it. */
void plan_skipping(Reading *reading, Tokens scanned);
/* A new tree of all that is not skipped so far; NULL after an error that skipping cannot mend. */
AstModule *parse_unskipped(Reading *reading);
/* Skips more of each declaration that has one of the errors from index `from` on, and takes those
 * errors back. Returns false, and keeps them, if none is of that sort. */
bool skip_errors(Reading *reading, guint from);
