#include "advice/explanation.h"

#include "report/words.h"

enum {
    VERDICT_INDENT = 2,
    REASON_INDENT = 4,
    MOST_CALLS_QUOTED = 3,
};

Outcome
outcome_of_optimising(const Program *optimised, const Journal *journal, Warnings warnings)
{
    JournalEntries overloaded = {0};
    FOR_EACH (binding, optimised->bindings) {
        Notes calls = binding->unused ? (Notes){0} : overloaded_calls(binding->value);
        FOR_EACH (call, calls)
            VEC_PUSH(overloaded, (JournalEntry){.span = call.span, .message = call.message});
    }
    return (Outcome){journal_sorted(journal->rewrites), journal_sorted(journal->limits), warnings,
                     journal_sorted(overloaded)};
}

static const char *
capitalised(const char *text)
{
    return lasting_printf("%c%s", g_ascii_toupper(*text), text + 1);
}

static void
append_title(GString *out, const Account *account)
{
    const Symbol *name = account->var->name.text;
    g_string_append_printf(out, symbol_is_operator(name) ? "(%s) :: %s\n" : "%s :: %s\n",
                           name->text, account->type);
    g_string_append_printf(out, "  %s, at %s\n", capitalised(account->role),
                           file_line_column(account->var->name.span));
}

static bool
leaks_through(const Warning *warning, Verdict verdict)
{
    FOR_EACH (binder, warning->binders)
        FOR_EACH (place, verdict.places)
            if (span_holds(place, binder))
                return true;
    return false;
}

static void
append_verdict(GString *out, Verdict verdict, Warnings warnings)
{
    const char *leak = "";
    FOR_EACH (warning, warnings)
        if (leaks_through(warning, verdict))
            leak = warning->kind == WARNING_THUNK_CHAIN
                       ? " It leaks: a chain of thunks grows in it before anything evaluates it."
                       : " It leaks: it keeps a long list in memory.";
    append_folded(out, VERDICT_INDENT, "",
                  lasting_printf("%s %s%s", capitalised(verdict.label), verdict.text, leak));
}

Notes
first_calls(Notes calls)
{
    Notes first = {0};
    VEC_APPEND(first, VEC_SLICE(calls, 0, MIN(calls.count, (guint)MOST_CALLS_QUOTED)));
    if (calls.count > MOST_CALLS_QUOTED)
        notes_add(&first, (Span){0}, "So do %u more.", calls.count - MOST_CALLS_QUOTED);
    return first;
}

bool
warning_concerns(const Warning *warning, const Account *account)
{
    bool inside = span_holds(account->extent, warning->span);
    FOR_EACH (name, account->namesakes)
        inside |= span_holds(name, warning->span);
    FOR_EACH (verdict, account->verdicts)
        inside |= leaks_through(warning, verdict);
    return inside && warning->kind != WARNING_ASSERTION;
}

static void
append_warnings(GString *out, const Account *account, Warnings warnings)
{
    const char *heading = "\nWhat to change:\n";
    FOR_EACH (warning, warnings) {
        if (!warning_concerns(warning, account))
            continue;
        g_string_append(out, heading);
        heading = "";
        Notes notes = {0};
        if (warning->notes.count == 0 || warning->notes.items[0].span.start == 0 ||
            warning_is_about_space(warning->kind))
            VEC_PUSH(notes, (Note){warning->span, NULL});
        VEC_APPEND(notes, warning->notes);
        append_folded(out, VERDICT_INDENT, "", warning->message);
        notes_append(out, REASON_INDENT, notes);
        if (warning->remedy != NULL)
            append_folded(out, REASON_INDENT, "Fix: ", warning->remedy);
    }
}

/* Returns how many there were. */
static guint
append_entries(GString *out, const Account *account, JournalEntries entries)
{
    entries = journal_within(entries, account->extent);
    FOR_EACH (entry, entries)
        append_folded(out, VERDICT_INDENT, lasting_printf("%s ", line_column(entry.span)),
                      lasting_printf("%s (%s)", entry.message, entry.pass));
    return entries.count;
}

static bool
was_rewritten_by(const Account *account, JournalEntries rewrites, const char *pass)
{
    guint start = account->var->name.span.start;
    rewrites = journal_within(rewrites, (Span){start, start + 1});
    FOR_EACH (entry, rewrites)
        if (strcmp(entry.pass, pass) == 0)
            return true;
    return false;
}

/* The obstacles in the function itself, as opposed to a limit or a call inside it. */
static Notes
own_obstacles(const Account *account, const Outcome *outcome, Notes *calls)
{
    Notes notes = {0};
    if (account->var->inlining == INLINE_NEVER)
        notes_add(&notes, (Span){0}, "It is marked NOINLINE.");
    /* Other passes may have made such an argument strict after all. */
    FOR_EACH (verdict, account->verdicts)
        if (verdict.stays_boxed &&
            !was_rewritten_by(account, outcome->rewrites, "worker-wrapper") &&
            !was_rewritten_by(account, outcome->rewrites, "specialise"))
            notes_add(&notes, (Span){0},
                      "%s is lazy as written, and only a strict argument can be passed unpacked.",
                      capitalised(verdict.label));
    JournalEntries overloaded = journal_within(outcome->overloaded, account->extent);
    FOR_EACH (call, overloaded)
        if (calls->count == 0 || VEC_LAST(*calls).span.start != call.span.start)
            VEC_PUSH(*calls, (Note){call.span, call.message});
    if (calls->count > 0)
        notes_add(&notes, (Span){0},
                  "It is still overloaded, for callers whose instance is not known.");
    return notes;
}

Notes
obstacles_to(const Account *account, const Outcome *outcome)
{
    Notes notes = {0}, calls = {0};
    JournalEntries limits = journal_within(outcome->limits, account->extent);
    FOR_EACH (limit, limits)
        notes_add(&notes, limit.span, "%s (%s)", limit.message, limit.pass);
    Notes own = own_obstacles(account, outcome, &calls), first = first_calls(calls);
    VEC_APPEND(notes, own);
    VEC_APPEND(notes, first);
    return notes;
}

static void
append_obstacles(GString *out, const Account *account, const Outcome *outcome)
{
    g_autoptr(GString) text = g_string_new(NULL);
    append_entries(text, account, outcome->limits);
    Notes calls = {0}, own = own_obstacles(account, outcome, &calls);
    FOR_EACH (note, own)
        append_folded(text, VERDICT_INDENT, "", note.message);
    notes_append(text, REASON_INDENT, first_calls(calls));
    if (text->len > 0)
        g_string_append_printf(out, "\nWhat stopped it:\n%s", text->str);
}

void
append_explanation(GString *out, const Account *account, const Outcome *outcome)
{
    append_title(out, account);
    if (account->remark != NULL)
        append_folded(out, VERDICT_INDENT, "", account->remark);
    FOR_EACH (verdict, account->verdicts) {
        append_verdict(g_string_append_c(out, '\n'), verdict, outcome->warnings);
        notes_append(out, REASON_INDENT, verdict.why);
    }
    if (account->overloaded.count > 0)
        g_string_append(out, "\nOverloaded, as written:\n");
    notes_append(out, REASON_INDENT, first_calls(account->overloaded));
    append_warnings(out, account, outcome->warnings);
    g_string_append(out, "\nWhat the optimiser did:\n");
    if (append_entries(out, account, outcome->rewrites) == 0)
        append_folded(out, VERDICT_INDENT, "", "It reports no rewrite here.");
    append_obstacles(out, account, outcome);
}

void
append_overview(GString *out, Accounts accounts, const Outcome *outcome, const char *file)
{
    FOR_EACH (account, accounts) {
        append_title(out, account);
        if (account->remark != NULL)
            append_folded(out, VERDICT_INDENT, "", account->remark);
        FOR_EACH (verdict, account->verdicts)
            append_verdict(out, verdict, outcome->warnings);
        g_string_append_c(out, '\n');
    }
    FOR_EACH (warning, outcome->warnings)
        g_string_append_printf(out, "%s: warning: %s\n", file_line_column(warning->span),
                               warning->message);
    g_autofree char *quoted = g_shell_quote(file);
    g_string_append_printf(out, "%sFor the reasons, run: thunkwise explain %s NAME\n",
                           outcome->warnings.count > 0 ? "\n" : "",
                           strpbrk(file, " '\"$&;()") != NULL ? quoted : file);
}
