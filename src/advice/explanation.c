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

static void
append_verdict(GString *out, Verdict verdict)
{
    append_folded(out, VERDICT_INDENT, "",
                  lasting_printf("%s %s", capitalised(verdict.label), verdict.text));
}

static void
append_calls(GString *out, Notes calls)
{
    notes_append(out, REASON_INDENT,
                 VEC_SLICE(calls, 0, MIN(calls.count, (guint)MOST_CALLS_QUOTED)));
    if (calls.count > MOST_CALLS_QUOTED)
        g_string_append_printf(out, "%*s- So do %u more.\n", REASON_INDENT, "",
                               calls.count - MOST_CALLS_QUOTED);
}

static bool
concerns(const Account *account, const Warning *warning)
{
    bool inside = span_holds(account->extent, warning->span);
    FOR_EACH (name, account->namesakes)
        inside |= span_holds(name, warning->span);
    return inside && warning->kind != WARNING_ASSERTION;
}

static void
append_warnings(GString *out, const Account *account, Warnings warnings)
{
    const char *heading = "\nWhat to change:\n";
    FOR_EACH (warning, warnings) {
        if (!concerns(account, warning))
            continue;
        g_string_append(out, heading);
        heading = "";
        Notes notes = {0};
        if (warning->notes.count == 0 || warning->notes.items[0].span.start == 0)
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

static void
append_obstacles(GString *out, const Account *account, const Outcome *outcome)
{
    g_autoptr(GString) text = g_string_new(NULL);
    append_entries(text, account, outcome->limits);
    if (account->var->inlining == INLINE_NEVER)
        append_folded(text, VERDICT_INDENT, "", "It is marked NOINLINE.");
    /* Other passes may have made such an argument strict after all. */
    bool was_rewritten = was_rewritten_by(account, outcome->rewrites, "worker-wrapper") ||
                         was_rewritten_by(account, outcome->rewrites, "specialise");
    FOR_EACH (verdict, account->verdicts)
        if (verdict.stays_boxed && !was_rewritten)
            append_folded(
                text, VERDICT_INDENT, "",
                lasting_printf(
                    "%s is lazy as written, and only a strict argument can be passed unpacked.",
                    capitalised(verdict.label)));
    Notes calls = {0};
    JournalEntries overloaded = journal_within(outcome->overloaded, account->extent);
    FOR_EACH (call, overloaded)
        if (calls.count == 0 || VEC_LAST(calls).span.start != call.span.start)
            VEC_PUSH(calls, (Note){call.span, call.message});
    if (calls.count > 0)
        append_folded(text, VERDICT_INDENT, "",
                      "It is still overloaded, for callers whose instance is not known.");
    append_calls(text, calls);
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
        append_verdict(g_string_append_c(out, '\n'), verdict);
        notes_append(out, REASON_INDENT, verdict.why);
    }
    if (account->overloaded.count > 0)
        g_string_append(out, "\nOverloaded, as written:\n");
    append_calls(out, account->overloaded);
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
            append_verdict(out, verdict);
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
