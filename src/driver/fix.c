/* The fix command: ends the leaks that it can, in the user's own files. */
#include "advice/repair.h"
#include "driver/commands.h"
#include "driver/compilation.h"
#include "report/words.h"
#include "support/diff.h"
#include "support/files.h"
#include "syntax/parse.h"

typedef struct Change {
    const char *path;
    GString *old, *new;
} Change;

/* A module that has a repair, made or not. */
typedef struct Draft {
    const Module *module;
    GString *old;
    Editor *editor;
    Repairs repairs;
} Draft;

typedef struct Fixer {
    const Options *options;
    Modules modules;
    VEC(Draft *) drafts;
    bool is_unreadable;
    VEC(Change) changes;
    GString *notices;
    guint fixed, left;
} Fixer;

/* NULL, after saying why, if the file cannot be read. */
static GString *
bytes_of(const Fixer *fixer, const Module *module)
{
    const Source *source = module->source;
    if (strcmp(fixer->options->file, "-") == 0 && strcmp(source->path, "<stdin>") == 0)
        return g_string_new_len(source->text, source->length);
    g_autofree char *bytes = NULL;
    gsize length = 0;
    g_autoptr(GError) error = NULL;
    if (g_file_get_contents(source->path, &bytes, &length, &error))
        return g_string_new_len(bytes, (gssize)length);
    fprintf(stderr, "thunkwise: error: %s\n", error->message);
    return NULL;
}

/* NULL if the text is in no file of the user's that can be read. */
static Draft *
draft_at(Fixer *fixer, Span span)
{
    FOR_EACH (draft, fixer->drafts)
        if (draft->module->source == span_source(span))
            return draft;
    FOR_EACH (module, fixer->modules) {
        if (module->source != span_source(span) || module->parsing == NULL ||
            module->syntax->trivia->is_stand_in)
            continue;
        GString *old = bytes_of(fixer, module);
        fixer->is_unreadable |= old == NULL;
        if (old == NULL)
            return NULL;
        VEC_PUSH(fixer->drafts, NEW_WITH(Draft, module, old, .editor = editor_new(module, old)));
        return VEC_LAST(fixer->drafts);
    }
    return NULL;
}

static const char *
obstacle_to(Fixer *fixer, const Warning *leak)
{
    if (leak->repairs.count == 0)
        return lasting_printf("no small edit was found that ends it. Instead, %s", leak->remedy);
    FOR_EACH (repair, leak->repairs) {
        const Draft *draft = draft_at(fixer, repair.span);
        const char *obstacle = draft != NULL ? repair_obstacle(draft->editor, repair)
                                             : "its text is not in a file of the program";
        if (obstacle != NULL)
            return lasting_printf("%s.", obstacle);
    }
    if (leak->repair_is_safe || fixer->options->assume_total)
        return NULL;
    return "the program may not need this value, and computing it is not proved to succeed. If it "
           "always does, add --assume-total.";
}

/* All of its repairs are made, or none. */
static void
take_leak(Fixer *fixer, const Warning *leak)
{
    const char *obstacle = obstacle_to(fixer, leak);
    if (obstacle == NULL) {
        FOR_EACH (repair, leak->repairs) {
            Draft *draft = draft_at(fixer, repair.span);
            VEC_PUSH(draft->repairs, repair);
        }
        fixer->fixed++;
        return;
    }
    fixer->left++;
    g_string_append_printf(fixer->notices, "%s: note: this leak is not fixed\n",
                           file_line_column(leak->span));
    append_folded(fixer->notices, 4, "",
                  lasting_printf("%s It is left, because %s", leak->message, obstacle));
}

/* A last guard against a repair that upsets the layout. */
static bool
parses_alike(const Fixer *fixer, const Module *module, const GString *text)
{
    Diagnostics diagnostics = {0};
    Reading reading = {.diagnostics = &diagnostics};
    Reading before = reading;
    g_autoptr(GString) old = bytes_of(fixer, module);
    g_autoptr(GString) copy = g_string_new_len(text->str, (gssize)text->len);
    const char *path = module->source->path;
    return old != NULL && parse_file(&before, module->parsing, path, old) != NULL &&
           parse_file(&reading, module->parsing, path, copy) != NULL &&
           reading.trivia->block_starts.count == before.trivia->block_starts.count &&
           reading.trivia->skips.count == before.trivia->skips.count;
}

static int
fix_module(Fixer *fixer, Draft *draft)
{
    const Module *module = draft->module;
    if (draft->repairs.count == 0)
        return STATUS_DONE;
    g_autoptr(GString) new = repaired_text(draft->editor, draft->repairs);
    if (!parses_alike(fixer, module, new)) {
        fprintf(stderr,
                "thunkwise: internal error: the fix would upset the layout of %s, so nothing is "
                "changed\n",
                module->source->path);
        return STATUS_OUR_FAULT;
    }
    VEC_PUSH(fixer->changes, (Change){module->source->path, draft->old, g_steal_pointer(&new)});
    return STATUS_DONE;
}

static void
append_summary(const Fixer *fixer)
{
    const char *plural = fixer->fixed == 1 ? "" : "s";
    if (fixer->fixed == 0 && fixer->left == 0)
        g_string_append(fixer->notices,
                        "thunkwise: no leak was found, so there is nothing to fix\n");
    else if (fixer->fixed > 0 && fixer->options->write)
        g_string_append_printf(fixer->notices, "thunkwise: fixed %u leak%s\n", fixer->fixed,
                               plural);
    else if (fixer->fixed > 0)
        g_string_append_printf(fixer->notices,
                               "thunkwise: this fixes %u leak%s; --write applies it\n",
                               fixer->fixed, plural);
}

static int
deliver(Fixer *fixer)
{
    g_autoptr(GString) diff = g_string_new(NULL);
    bool written = true;
    FOR_EACH (change, fixer->changes) {
        written = !fixer->options->write || write_whole_file(change.path, change.new);
        if (!written)
            break; /* The diff still shows the files that were changed. */
        diff_append(diff, change.path, change.old, change.path, change.new);
    }
    if (!terminal_write(stdout, TEXT_DIFF, diff) || !written)
        return STATUS_BAD_CALL;
    if (!fixer->options->quiet)
        append_summary(fixer);
    terminal_write(stderr, TEXT_MESSAGES, fixer->notices);
    return STATUS_DONE;
}

int
fix_command(Options *options)
{
    Compilation compilation = {.options = options, .wants_warnings = true};
    int status = compilation_start(&compilation, true);
    if (status == STATUS_DONE)
        status = compilation_warnings(&compilation);
    g_autoptr(GString) notices = g_string_new(NULL);
    Fixer fixer = {options, compilation.program.modules, .notices = notices};
    FOR_EACH (warning, compilation.warnings)
        if (status == STATUS_DONE && !fixer.is_unreadable && warning_is_about_space(warning->kind))
            take_leak(&fixer, warning);
    status = fixer.is_unreadable ? STATUS_BAD_CALL : status;
    FOR_EACH (draft, fixer.drafts)
        if (status == STATUS_DONE)
            status = fix_module(&fixer, draft);
    if (status == STATUS_DONE)
        status = deliver(&fixer);
    if (status == STATUS_DONE)
        compilation_summarise(&compilation);
    if (status == STATUS_DONE)
        timings_print(options->pipeline.timings, stderr);
    FOR_EACH (change, fixer.changes)
        g_string_free(change.new, true);
    FOR_EACH (draft, fixer.drafts) {
        g_string_free(draft->old, true);
        editor_free(draft->editor);
    }
    return status;
}
