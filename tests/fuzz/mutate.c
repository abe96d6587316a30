/* Changes a text by whole words, brackets and lines. Few changes of single bytes get past the
 * parser, and so few would reach the type checker. */
#include "tests/fuzz/fuzz.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

typedef struct Piece {
    gsize start, length;
} Piece;

typedef Piece Picker(const GString *text, gsize at);

/* Syntax, and what the renamer and the checker treat specially. */
static const char phrases[] =
    "_;!;~;@;-;`;|;=;->;<-;=>;::;..;,;(;);[;];{;};(#;#);\\;();[];(,);(->);(:);1;1#;1.5;'a';\"a\";"
    "a;b;x;f;Int;Int#;Maybe;IO;Bool;Eq;Ord;Show;Read;Enum;Bounded;Functor;Monad;Num;Just;undefined;"
    "seq;$;.;main;let;in;where;case;of;do;if;then;else;data;newtype;type;class;instance;default;"
    "deriving;forall a.;Eq a =>;:: a;:: Int;@Int;@_;(forall a. a -> a);\\case;infixl 5;{..};"
    "deriving (Eq, Ord, Show, Read);deriving Functor;import GHC.Exts;module M where;"
    "{-# INLINE f #-};{-# NOINLINE f #-}";

static bool
is_word_part(char c)
{
    return g_ascii_isalnum(c) || c == '_' || c == '\'';
}

static bool
is_operator_part(char c)
{
    return c != '\0' && strchr("!#$%&*+./<=>?@\\^|-~:", c) != NULL;
}

static bool
is_line_part(char c)
{
    return c != '\n';
}

static Piece
run_around(const GString *text, gsize at, bool (*belongs)(char))
{
    gsize start = at, end = at;
    while (start > 0 && belongs(text->str[start - 1]))
        start--;
    while (end < text->len && belongs(text->str[end]))
        end++;
    return (Piece){start, end - start};
}

static Piece
pick_operator(const GString *text, gsize at)
{
    while (at < text->len && !is_operator_part(text->str[at]))
        at++;
    return run_around(text, at, is_operator_part);
}

/* A word, or a pair of brackets with its contents. */
static Piece
pick_atom(const GString *text, gsize at)
{
    while (at < text->len && !is_word_part(text->str[at]) && strchr("([", text->str[at]) == NULL)
        at++;
    if (at == text->len || is_word_part(text->str[at]))
        return run_around(text, at, is_word_part);
    gsize end = at;
    int depth = 0;
    do {
        char c = text->str[end++];
        depth += (c == '(' || c == '[') - (c == ')' || c == ']');
    } while (depth > 0 && end < text->len);
    return (Piece){at, end - at};
}

static Piece
pick_line(const GString *text, gsize at)
{
    Piece line = run_around(text, at, is_line_part);
    return (Piece){line.start, MIN(line.length + 1, text->len - line.start)};
}

static Piece
pick_rest_of_line(const GString *text, gsize at)
{
    gsize start = pick_atom(text, at).start;
    return (Piece){start, strcspn(text->str + start, "\n")};
}

static gsize
below(GRand *random, gsize limit)
{
    return g_rand_int(random) % limit;
}

static char *
any_phrase(GRand *random)
{
    static char **split;
    if (split == NULL)
        split = g_strsplit(phrases, ";", -1);
    return g_strdup(split[below(random, g_strv_length(split))]);
}

static void
mutate(GString *text, GRand *random)
{
    static Picker *const pickers[] = {pick_atom,     pick_atom, pick_atom,
                                      pick_operator, pick_line, pick_rest_of_line};
    Picker *pick = pickers[below(random, G_N_ELEMENTS(pickers))];
    Piece place = pick(text, below(random, text->len + 1));
    Piece other = pick(text, below(random, text->len + 1));
    g_autofree char *added = below(random, 3) == 0
                                 ? any_phrase(random)
                                 : g_strndup(text->str + other.start, other.length);
    gsize action = below(random, 5);
    if (action > 0)
        g_string_erase(text, (gssize)place.start, (gssize)place.length);
    else if (pick != pick_line)
        g_string_insert_c(text, (gssize)place.start, ' ');
    if (action != 1)
        g_string_insert(text, (gssize)place.start, added);
}

size_t
LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    if (below(random, 6) == 0)
        return LLVMFuzzerMutate(data, size, capacity);
    g_autoptr(GString) text = g_string_new_len((const char *)data, (gssize)size);
    mutate(text, random);
    size = MIN(text->len, capacity);
    memcpy(data, text->str, size);
    return size;
}
