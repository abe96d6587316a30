/* The libFuzzer target: `check` accepts or refuses any text, and what it accepts gets through
 * `--lint`. */
#include "driver/commands.h"
#include "embed/image.h"
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

/* The linker marks the ends of the section of statics.h. */
extern char statics_start[] __asm__("__start_statics"), statics_end[] __asm__("__stop_statics");

/* For a text that names none of its own. */
static const char usual_extensions[] =
    "{-# LANGUAGE BangPatterns, BlockArguments, DeriveTraversable, EmptyCase, "
    "ExistentialQuantification, FlexibleContexts, FlexibleInstances, FunctionalDependencies, "
    "GeneralizedNewtypeDeriving, InstanceSigs, KindSignatures, LambdaCase, MagicHash, MultiWayIf, "
    "NamedFieldPuns, RankNTypes, RecordWildCards, ScopedTypeVariables, StandaloneDeriving, "
    "TupleSections, TypeApplications, TypeOperators, UnboxedTuples, ViewPatterns #-}\n";

/* There are red zones between them, so memset would be stopped. */
G_GNUC_NO_INLINE __attribute__((no_sanitize_address)) static void
clear_statics(void)
{
    for (volatile char *byte = statics_start; byte < statics_end; byte++)
        *byte = 0;
}

/* Compiling writes into the library's image. Its pages are mapped from the executable, so dropping
 * them undoes that; only the two ends, which share a page with other data, need a copy. */
static void
start_afresh(void)
{
    static char *saved_head, *saved_tail;
    gsize page = sysconf(_SC_PAGESIZE);
    char *start = (char *)&library_image;
    gsize head = -(uintptr_t)start % page, tail = (uintptr_t)library_image_end % page;
    char *inner_end = library_image_end - tail;
    if (saved_head == NULL) {
        saved_head = g_memdup2(start, page);
        saved_tail = g_memdup2(library_image_end - page, page);
    }
    memcpy(start, saved_head, head);
    memcpy(inner_end, saved_tail + page - tail, tail);
    if (madvise(start + head, inner_end - (start + head), MADV_DONTNEED) != 0)
        g_error("cannot restore the library");
    arena_clear(&lasting_arena);
    clear_statics();
    universe_adopt(&library_image);
}

static int
run(int (*command)(Options *), const char *word, const char *path)
{
    start_afresh();
    const char *words[] = {"thunkwise", word, "--lint", "--quiet", path, NULL};
    Journal journal = {0};
    Options options = {.context.journal = &journal};
    return options_parse(&options, (char **)words) ? command(&options) : STATUS_BAD_CALL;
}

static bool
mentions(const GString *text, const char *word)
{
    return memmem(text->str, text->len, word, strlen(word)) != NULL;
}

/* The file stays, so that thunkwise itself can be tried on a finding. */
static const char *
write_input(GString *text)
{
    bool is_literate = mentions(text, "\n> ") || mentions(text, "\\begin{code}");
    const char *path = is_literate ? "input/Fuzzed.lhs" : "input/Fuzzed.hs";
    if (!is_literate && !mentions(text, "LANGUAGE"))
        g_string_prepend(text, usual_extensions);
    g_mkdir_with_parents("input", 0777);
    unlink(path);
    if (!g_file_set_contents_full(path, text->str, (gssize)text->len, G_FILE_SET_CONTENTS_NONE,
                                  0666, NULL))
        g_error("cannot write %s", path);
    return path;
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GString) text = g_string_new_len((const char *)data, (gssize)size);
    if (mentions(text, "CPP") || mentions(text, "cpp"))
        return 0; /* It could include any file of this machine. */
    const char *path = write_input(text);
    int status = run(check_command, "check", path);
    if (status == STATUS_BAD_INPUT)
        return 0;
    const char *printing = size % 2 == 0 ? "--from-core" : "--target=ghc";
    if (status != STATUS_DONE || run(optimise_command, printing, path) != STATUS_DONE)
        abort();
    return 0;
}
