/* The report as text, in full and in short. */
#include "facts/demand.h"
#include "report/memory.h"
#include "report/occurrences.h"
#include "report/words.h"

enum {
    SHORT_REPORT_LINES = 8,
};

static const char notation[] =
    "demands <S,1*U>  One <strictness,usage> for each argument, for any caller. S is surely\n"
    "                 evaluated, L perhaps not. A is never used, 1* at most once, w* many times.\n"
    "                 U uses anything inside it, HU nothing, U(A,1*U) only the second field.\n"
    "                 C1(...) calls it at most once, Cw(...) many times.\n"
    "counts           The type, with the most uses in this program: 0, 1, or w for many. T^1 is\n"
    "                 evaluated once, -w-> is called many times, {spine^w} is a field's count.\n"
    "x {0,1}          How often x may be evaluated, each time that it is bound.\n"
    "uses x [1,many]  The least and the most uses of x in a call that returns.\n"
    "effect x.y + y   The orders in which a call evaluates its arguments: x then y, or y alone.\n"
    "list2            A parameter that only patterns match, by its type and its position.\n";

static void
append_heading(GString *out, const char *heading)
{
    g_autofree char *rule = g_strnfill(strlen(heading), '=');
    g_string_append_printf(out, "%s%s\n%s\n", out->len > 0 ? "\n" : "", heading, rule);
}

static void
append_function(GString *out, const Finding *finding)
{
    g_string_append_printf(out, "\n%s :: %s  (%s)\n", finding->var->name.text->text,
                           type_show(finding->type), file_line_column(finding->var->name.span));
    g_string_append_printf(out, "  demands    %s\n", finding_signature(finding));
    if (facts_details(&finding->facts)->named_type != NULL)
        g_string_append_printf(out, "  counts     %s\n",
                               facts_details(&finding->facts)->named_type);
    FOR_INDEX (i, finding->facts.signature->args)
        g_string_append_printf(out, "  %-10s %s\n", finding_argument_name(finding, i),
                               finding_argument_in_words(finding, i));
    if (finding->facts.signature->diverges)
        g_string_append(out, "  It never returns.\n");
}

static void
append_value(GString *out, const Finding *finding)
{
    g_string_append_printf(out, "%s: %s %s%s", file_line_column(finding->var->name.span),
                           finding->var->name.text->text, finding_counts(finding),
                           finding_has(finding, CLAIM_ONE_SHOT) ? " one-shot" : "");
    const char *reason = finding_reason(finding);
    g_string_append_printf(out, "%s%s\n", reason != NULL ? ": " : "", reason != NULL ? reason : "");
}

static void
append_entry(GString *out, JournalEntry entry)
{
    g_string_append_printf(out, "%s: %s: %s\n", file_line_column(entry.span), entry.pass,
                           entry.message);
}

static void
append_entries(GString *out, const char *heading, JournalEntries entries)
{
    if (entries.count > 0)
        append_heading(out, heading);
    FOR_EACH (entry, entries)
        append_entry(out, entry);
}

typedef struct Tally {
    const char *pass;
    guint count;
} Tally;

/* "5 rewrites (3 simplify, 2 float-in)" */
static void
append_rewrite_totals(GString *out, JournalEntries rewrites)
{
    VEC(Tally) tallies = {0};
    FOR_EACH (entry, rewrites) {
        guint at = 0;
        while (at < tallies.count && tallies.items[at].pass != entry.pass)
            at++;
        if (at == tallies.count)
            VEC_PUSH(tallies, (Tally){entry.pass, 0});
        tallies.items[at].count++;
    }
    g_string_append_printf(out, "%u rewrite%s", rewrites.count, rewrites.count == 1 ? "" : "s");
    FOR_INDEX (i, tallies)
        g_string_append_printf(out, "%s%u %s", i == 0 ? " (" : ", ", tallies.items[i].count,
                               tallies.items[i].pass);
    g_string_append(out, tallies.count > 0 ? ")\n" : "\n");
}

static void
append_section(GString *out, const char *heading, const char *text)
{
    if (*text != '\0')
        append_heading(out, heading);
    g_string_append(out, text);
}

static void
append_flow(GString *out, const Report *report)
{
    FlowWordsList binders = {0};
    FOR_EACH (finding, report->findings)
        VEC_PUSH(binders, finding.flow);
    append_section(out, "What each called variable may be", flow_calls_text(binders));
    append_section(out, "Uses [least,most], order of evaluation, and what is needed inside data",
                   flow_functions_text(binders));
    append_section(out, "Where a call has already evaluated a variable",
                   flow_readings_text(binders));
    append_section(out, "The occurrences of each variable, and their order",
                   occurrences_text(binders));
    append_section(out, "Strict parameters that can share one global register",
                   flow_groups_text(binders));
}

GString *
report_as_text(const Report *report)
{
    GString *out = g_string_new(NULL);
    JournalEntries rewrites = journal_sorted(report->journal->rewrites);
    append_heading(out, "Totals");
    g_string_append_printf(out,
                           "%u binders: %u absent, %u strict, %u used at most once, %u one-shot\n",
                           report->findings.count, report_total(report, CLAIM_ABSENT),
                           report_total(report, CLAIM_STRICT), report_total(report, CLAIM_ONCE),
                           report_total(report, CLAIM_ONE_SHOT));
    append_rewrite_totals(out, rewrites);
    append_entries(out, "Rewrites", rewrites);
    append_entries(out, "Where a limit cost precision", journal_sorted(report->journal->limits));
    if (report->skips.count > 0)
        append_heading(out, "Skipped, and left as written");
    FOR_EACH (skip, report->skips)
        g_string_append_printf(out, "%s: %s\n", file_line_column(skip.span), skip.reason);

    append_section(out, "Notation", notation);
    append_heading(out, "Functions, as written");
    FOR_EACH (finding, report->findings)
        if (finding_signature(&finding) != NULL)
            append_function(out, &finding);
    append_heading(out, "How often each local is evaluated, as written");
    FOR_EACH (finding, report->findings)
        if (finding.var->global == NULL && finding.params.count == 0)
            append_value(out, &finding);
    append_flow(out, report);
    append_section(out, "Which values have only one reference", memory_uniqueness_text(report));
    append_section(out, "Cells that the machine can reuse", memory_reuse_text(report));
    append_section(out, "What one call allocates", memory_regions_text(report));
    if (report->datatypes.count > 0)
        append_heading(out, "Annotated datatypes");
    FOR_EACH (declaration, report->datatypes)
        g_string_append_printf(out, "%s\n", declaration);
    return out;
}

void
report_print_short(const Journal *journal, FILE *stream)
{
    g_autoptr(GString) out = g_string_new(NULL);
    JournalEntries rewrites = journal_sorted(journal->rewrites);
    guint shown = 0;
    /* The clean-up has the most to say, and the least of interest. */
    FOR_EACH (entry, rewrites) {
        bool minor = rewrites.count > SHORT_REPORT_LINES && strcmp(entry.pass, "simplify") == 0;
        if (shown < SHORT_REPORT_LINES && !minor) {
            append_entry(out, entry);
            shown++;
        }
    }
    g_string_append(out, "thunkwise: ");
    append_rewrite_totals(out, rewrites);
    if (shown < rewrites.count || journal->limits.count > 0)
        g_string_append(out, "thunkwise: --report=FILE.txt lists them all, with what was proved\n");
    fputs(out->str, stream);
}
