#include "advice/warning.h"

#include "report/words.h"
#include "support/spelling.h"

enum {
    LINE_WIDTH = 80,
    BODY_INDENT = 4,
};

static const struct {
    const char *name, *summary, *help;
} kinds[WARNING_KINDS] = {
    [WARNING_THUNK_CHAIN] = {"thunk-chain", "a loop builds a chain of thunks",
                             "Evaluate the new value at each turn: with a bang, a strict field, "
                             "`$!`, or the strict form of the function that stores it."},
    [WARNING_LEFT_APPEND] = {"left-append", "a loop appends to a growing list",
                             "Add to the front and reverse once, or use Data.Sequence."},
    [WARNING_DEEP_STACK] = {"deep-stack", "the stack grows with a long loop",
                            "Use a strict left fold, or `mapM_` where the results are not needed."},
    [WARNING_RETAINED_LIST] = {"retained-list", "a long generated list is kept",
                               "Walk the list once, or generate it anew for each use."},
    [WARNING_UNUSED_ARGUMENT] = {"unused-argument", "a named argument is never used",
                                 "Remove the argument, or start its name with `_`."},
    [WARNING_UNUSED_FIELD] = {"unused-field", "a constructor's field is never read",
                              "Remove the field, or start its name with `_`."},
    [WARNING_REDUNDANT_BANG] = {"redundant-bang", "a bang pattern does nothing",
                                "Remove the bang, or move it to the part that is lazy."},
    [WARNING_NEVER_RETURNS] = {"never-returns", "a recursive function can never return",
                               "Give the recursion a case that ends it."},
    [WARNING_ASSERTION] = {"assertion", "a `-- thunkwise:` comment cannot be proved",
                           "Change the code until the claim holds, or remove the comment."},
};

const char *
warning_name(WarningKind kind)
{
    return kinds[kind].name;
}

const char *
warning_summary(WarningKind kind)
{
    return kinds[kind].summary;
}

const char *
warning_help(WarningKind kind)
{
    return kinds[kind].help;
}

bool
warning_is_about_space(WarningKind kind)
{
    return kind < WARNING_UNUSED_ARGUMENT;
}

static bool
is_spelt(Suggestion *suggestion, const char *prefix, const char *name)
{
    const char *spelling = lasting_printf("%s%s", prefix, name);
    suggestion_offer(suggestion, spelling);
    return strcmp(suggestion->typed, spelling) == 0;
}

bool
warning_flags_apply(WarningFlags *flags, const char *text, const char **near)
{
    Suggestion typed = {.typed = text};
    bool known = false;
    for (WarningKind kind = 0; kind < WARNING_ASSERTION; kind++) {
        const char *name = kinds[kind].name;
        bool promoted = is_spelt(&typed, "error=", name);
        bool on = promoted || is_spelt(&typed, "", name) || is_spelt(&typed, "", "all");
        bool off = is_spelt(&typed, "no-", name) || is_spelt(&typed, "no-", "all");
        bool fatal = promoted || is_spelt(&typed, "", "error");
        bool mild = is_spelt(&typed, "no-error=", name) || is_spelt(&typed, "warn=", name) ||
                    is_spelt(&typed, "", "warn");
        if (on || off)
            flags->off[kind] = off;
        if (fatal || mild)
            flags->fatal[kind] = fatal;
        known |= on || off || fatal || mild;
    }
    *near = typed.best;
    return known;
}

Severity
warning_severity(const WarningFlags *flags, WarningKind kind)
{
    if (flags->off[kind])
        return SEVERITY_OFF;
    return flags->fatal[kind] || kind == WARNING_ASSERTION ? SEVERITY_ERROR : SEVERITY_WARNING;
}

Warning *
warning_add(Warnings *warnings, WarningKind kind, Span span, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    Warning *warning = NEW_WITH(Warning, kind, span, .message = lasting_vprintf(format, values));
    va_end(values);
    VEC_PUSH(*warnings, warning);
    return warning;
}

void
notes_add(Notes *notes, Span span, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    VEC_PUSH(*notes, (Note){span, lasting_vprintf(format, values)});
    va_end(values);
}

static int
by_position(gconstpointer left, gconstpointer right, G_GNUC_UNUSED gpointer unused)
{
    const Warning *first = *(Warning *const *)left, *second = *(Warning *const *)right;
    return first->ghc_ends_it != second->ghc_ends_it ? first->ghc_ends_it - second->ghc_ends_it
                                                     : compare_starts(first->span, second->span);
}

Warnings
warnings_shown(Warnings warnings, const WarningFlags *flags)
{
    Warnings shown = {0};
    FOR_EACH (warning, warnings)
        if (warning_severity(flags, warning->kind) != SEVERITY_OFF)
            VEC_PUSH(shown, warning);
    g_qsort_with_data(shown.items, (int)shown.count, sizeof(Warning *), by_position, NULL);
    return shown;
}

bool
warnings_are_fatal(Warnings warnings, const WarningFlags *flags)
{
    FOR_EACH (warning, warnings)
        if (warning_severity(flags, warning->kind) == SEVERITY_ERROR)
            return true;
    return false;
}

/* Code in backquotes counts as one word. */
static gsize
word_length(const char *text)
{
    gsize length = 0;
    for (bool quoted = false; text[length] != '\0' && (quoted || text[length] != ' '); length++)
        quoted ^= text[length] == '`';
    return length;
}

void
append_folded(GString *out, guint indent, const char *lead, const char *text)
{
    g_string_append_printf(out, "%*s%s", (int)indent, "", lead);
    glong margin = indent + g_utf8_strlen(lead, -1), column = margin;
    for (; *text != '\0'; text += strspn(text, " ")) {
        gsize length = word_length(text);
        glong width = g_utf8_strlen(text, (gssize)length);
        if (column > margin && column + 1 + width > LINE_WIDTH) {
            g_string_append_printf(out, "\n%*s", (int)margin, "");
            column = margin;
        } else if (column > margin) {
            g_string_append_c(out, ' ');
            column++;
        }
        g_string_append_len(out, text, (gssize)length);
        column += width;
        text += length;
    }
    g_string_append_c(out, '\n');
}

/* Adds carets to the quote that starts at `last`, if that is of the same line. */
static bool
merge_quote(GString *out, gsize last, const char *quote)
{
    gsize line = strcspn(quote, "\n") + 1;
    if (strncmp(out->str + last, quote, line) != 0)
        return false;
    for (gsize i = line; quote[i] != '\n'; i++) {
        if (out->str[last + i] == '\n')
            g_string_insert_c(out, (gssize)(last + i), ' ');
        if (quote[i] == '^')
            out->str[last + i] = '^';
    }
    return true;
}

void
notes_append(GString *out, guint indent, Notes notes)
{
    gsize last = out->len;
    FOR_EACH (note, notes) {
        if (note.message != NULL) {
            append_folded(out, indent, "- ", note.message);
            last = out->len;
        }
        g_autoptr(GString) quote = g_string_new(NULL);
        if (span_is_users(note.span))
            quote_source(quote, note.span);
        if (quote->len > 0 && !merge_quote(out, last, quote->str)) {
            last = out->len;
            g_string_append(out, quote->str);
        }
    }
}

void
warning_append(GString *out, const Warning *warning, Severity severity)
{
    const char *name = kinds[warning->kind].name;
    g_string_append_printf(out, "%s: ", file_line_column(warning->span));
    if (warning->kind == WARNING_ASSERTION)
        g_string_append(out, "error: [assertion]\n");
    else if (severity == SEVERITY_ERROR)
        g_string_append_printf(out, "error: [-W%s, -Werror=%s]\n", name, name);
    else
        g_string_append_printf(out, "warning: [-W%s]\n", name);
    append_folded(out, BODY_INDENT, "", warning->message);
    quote_source(out, warning->span);
    notes_append(out, BODY_INDENT, warning->notes);
    if (warning->remedy != NULL)
        append_folded(out, BODY_INDENT, "Fix: ", warning->remedy);
}
