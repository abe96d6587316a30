#include "advice/page.h"

#include "advice/account.h"
#include "advice/reasons.h"
#include "rename/module.h"
#include "support/diff.h"
#include "support/search.h"

/* The files of page/, which the build embeds. */
extern const char page_html[], page_css[], page_js[];

struct Page {
    Map files; /* From the base of a Source to its index plus one. */
    json_t *data;
    guint rewrites_seen;
};

/* JavaScript counts in UTF-16, and json_text makes one character of each stray byte. */
static json_int_t
utf16_length(const char *text, const char *end)
{
    json_int_t length = 0;
    while (text < end) {
        gunichar character = g_utf8_get_char_validated(text, end - text);
        bool valid = g_unichar_validate(character) && character != 0;
        length += valid && character > 0xFFFF ? 2 : 1;
        text += valid ? g_utf8_skip[(guchar)*text] : 1;
    }
    return length;
}

/* [file, row, from, to], all from 0 and within one row; or null. */
static json_t *
place_json(const Page *page, Span span)
{
    Position position = span_position(span);
    const Source *source = position.source;
    guint file = source != NULL ? GPOINTER_TO_UINT(map_get(&page->files, source->base)) : 0;
    if (file == 0)
        return json_null();
    guint row = COUNT_LEADING(start, source->line_starts, start <= position.line_start) - 1;
    const char *line = source->text + position.line_start,
               *start = source->text + (span.start - source->base);
    gsize length = MIN(span.end - span.start, source->length - (start - source->text));
    const char *newline = memchr(start, '\n', length);
    json_int_t from = utf16_length(line, start);
    return json_pack("[i, i, I, I]", file - 1, row, from,
                     from + utf16_length(start, newline != NULL ? newline : start + length));
}

static json_t *
whole_text(const char *text, gsize length)
{
    g_autofree char *valid = g_utf8_make_valid(text, (gssize)length);
    return json_string(valid);
}

static json_t *
notes_json(const Page *page, Notes notes)
{
    json_t *array = json_array();
    FOR_EACH (note, notes)
        json_array_append_new(
            array, json_pack("[o, o]", json_text(note.message), place_json(page, note.span)));
    return array;
}

static const char *
usage_class(const BinderIndex *binder_index, Var *var)
{
    const Home *home = home_of(binder_index, var);
    Var *subject = subject_of(binder_index, var);
    if (home->kind == HOME_BINDING && (home->function != NULL || var->global != NULL))
        return "function";
    if (claim_holds(binder_index, subject, CLAIM_ABSENT))
        return "absent";
    if (claim_holds(binder_index, subject, CLAIM_STRICT))
        return "strict";
    return claim_holds(binder_index, subject, CLAIM_ONCE) ? "once" : "shared";
}

static json_t *
binder_json(const Page *page, const BinderIndex *binder_index, Var *var)
{
    const Account *account = account_of(binder_index, var);
    json_t *verdicts = json_array();
    FOR_EACH (verdict, account->verdicts)
        json_array_append_new(
            verdicts,
            json_pack("[o, o]", json_text(lasting_printf("%s %s", verdict.label, verdict.text)),
                      notes_json(page, verdict.why)));
    Span end = {account->extent.end, account->extent.end};
    return json_pack("{s:o, s:o, s:o, s:s, s:o, s:o, s:o, s:o, s:o*, s:o*}", "name",
                     json_text(var->name.text->text), "at", place_json(page, var->name.span), "end",
                     place_json(page, end), "usage", usage_class(binder_index, var), "type",
                     json_text(account->type), "role", json_text(account->role), "verdicts",
                     verdicts, "overloaded", notes_json(page, account->overloaded), "remark",
                     account->remark != NULL ? json_text(account->remark) : NULL, "counts",
                     facts_details(&var->facts)->annotated_type != NULL
                         ? json_text(facts_details(&var->facts)->annotated_type)
                         : NULL);
}

static json_t *
file_json(const Source *source)
{
    json_t *marks = json_array();
    FOR_EACH (mark, source->marks)
        json_array_append_new(marks, json_pack("[i, i]", mark.from, mark.line));
    return json_pack("{s:o, s:o, s:o}", "path", json_text(source->path), "text",
                     whole_text(source->text, source->length), "marks", marks);
}

Page *
page_new(const BinderIndex *binder_index)
{
    Page *page = NEW(Page);
    json_t *files = json_array(), *binders = json_array();
    FOR_EACH (module, binder_index->program->modules) {
        map_put(&page->files, module->source->base, GUINT_TO_POINTER(module_at + 1));
        json_array_append_new(files, file_json(module->source));
    }
    Vars vars = written_binders(binder_index);
    FOR_EACH (var, vars)
        json_array_append_new(binders, binder_json(page, binder_index, var));
    page->data = json_pack("{s:s, s:o, s:o, s:[]}", "version", PACKAGE_STRING, "files", files,
                           "binders", binders, "steps");
    return page;
}

static json_t *
entries_json(const Page *page, JournalEntries entries)
{
    Notes notes = {0};
    entries = journal_sorted(entries);
    FOR_EACH (entry, entries)
        VEC_PUSH(notes, (Note){entry.span, entry.message});
    return notes_json(page, notes);
}

void
page_add_step(Page *page, const char *pass, const char *summary, const GString *diff,
              const Journal *journal)
{
    JournalEntries rewrites = VEC_FROM(journal->rewrites, page->rewrites_seen);
    page->rewrites_seen = journal->rewrites.count;
    if (diff->len > 0 || rewrites.count > 0)
        json_array_append_new(json_object_get(page->data, "steps"),
                              json_pack("{s:s, s:s, s:o, s:o}", "pass", pass, "summary", summary,
                                        "diff", whole_text(diff->str, diff->len), "rewrites",
                                        entries_json(page, rewrites)));
}

void
page_add_comparison(Page *page, json_t *comparison)
{
    json_object_set_new(page->data, "comparison", comparison);
}

static json_t *
warnings_json(const Page *page, Warnings warnings)
{
    json_t *array = json_array();
    FOR_EACH (warning, warnings)
        json_array_append_new(
            array, json_pack("{s:s, s:o, s:o, s:o, s:o}", "kind", warning_name(warning->kind), "at",
                             place_json(page, warning->span), "message",
                             json_text(warning->message), "notes", notes_json(page, warning->notes),
                             "remedy", json_text(warning->remedy)));
    return array;
}

/* Without `<`, no text of the user's can end the script or start a comment. */
static void
append_data(GString *out, json_t *data)
{
    g_autoptr(GString) text = json_into_text(json_incref(data), JSON_COMPACT);
    for (gsize i = 0; i < text->len; i++) {
        if (text->str[i] == '<')
            g_string_append(out, "\\u003c");
        else
            g_string_append_c(out, text->str[i]);
    }
}

GString *
page_as_html(Page *page, const Report *report, Warnings warnings, const GString *input,
             const GString *output)
{
    json_t *datatypes = json_array();
    FOR_EACH (declaration, report->datatypes)
        json_array_append_new(datatypes, json_text(declaration));
    g_autoptr(GString) diff = g_string_new(NULL);
    diff_append(diff, NULL, input, NULL, output);
    json_object_update_new(
        page->data, json_pack("{s:o, s:o, s:o, s:o}", "warnings", warnings_json(page, warnings),
                              "limits", entries_json(page, report->journal->limits), "datatypes",
                              datatypes, "diff", whole_text(diff->str, diff->len)));

    GString *out = g_string_new(page_html);
    g_string_append_printf(
        out, "<style>\n%s</style>\n<script id=\"data\" type=\"application/json\">", page_css);
    append_data(out, page->data);
    g_string_append_printf(out, "</script>\n<script>\n%s</script>\n", page_js);
    return out;
}
