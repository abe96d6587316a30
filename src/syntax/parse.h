/* From the bytes of a file to its syntax tree. */
#pragma once

#include "syntax/token.h"

enum {
    LARGEST_FILE_MEGABYTES = 64,
};

typedef struct ParseOptions {
    Extensions extensions; /* Before any is named. */
    Strings defines;
    bool is_library;
    Strings extension_names; /* Those that come before the file's own pragmas. */
    Strings include_dirs, forced_includes;
    const char *ghc_version; /* Such as 9.6.6; NULL for 9.0.2. */
    bool may_skip;           /* See syntax/skipping.h. */
} ParseOptions;

/* Cleans `text` in place, and sets `reading` to what was read. Returns NULL after an error. */
AstModule *parse_file(Reading *reading, const ParseOptions *options, const char *path,
                      GString *text);

bool is_literate(const char *path);
/* Whether the user's GHC is at least this version, such as "9.4". */
bool ghc_is_at_least(const ParseOptions *options, const char *version);

/* The steps of parse_file, in order. Those that return bool do so for success. */

/* Keeps every line and column. With `keep_prose`, the text around the code becomes comments. */
void unlit(GString *text, bool keep_prose);
/* Applies the LANGUAGE and OPTIONS_GHC pragmas at the top of the source. */
void read_header(Reading *reading, Strings *defines);
/* Replaces reading->source by what the system's cpp makes of it. */
bool preprocess(Reading *reading, Strings defines);
/* Applies the layout rule to the tokens, and parses them. */
AstModule *parse_tokens(Reading *reading, const Token *tokens);
