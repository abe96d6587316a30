#include "page/page.h"

#include "advice/reasons.h"
#include "page/encoder.h"

/* The files of assets/, which the build embeds. */
extern const char page_html[], page_css[], page_js[];

struct Page {
    Encoder *encoder;
    Accounts accounts; /* One for each of the data's binders. */
    json_t *data;
    guint rewrites_seen;
};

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

/* An array, which assets/data.js takes apart, since keys would double the size of the page. */
static json_t *
binder_json(Encoder *encoder, const BinderIndex *binder_index, const Account *account)
{
    Var *var = account->var;
    json_t *verdicts = json_array();
    FOR_EACH (verdict, account->verdicts)
        json_array_append_new(verdicts,
                              json_pack("[o, o, o]", encode_phrase(encoder, verdict.label),
                                        encode_phrase(encoder, verdict.text),
                                        encode_notes(encoder, verdict.why)));
    return json_pack("[o, o, o, o, o, o, o, o, o, o]", encode_phrase(encoder, var->name.text->text),
                     encode_place(encoder, var->name.span),
                     encode_place(encoder, (Span){account->extent.end, account->extent.end}),
                     encode_phrase(encoder, usage_class(binder_index, var)),
                     encode_phrase(encoder, account->type), encode_phrase(encoder, account->role),
                     verdicts, encode_notes(encoder, first_calls(account->overloaded)),
                     encode_phrase(encoder, account->remark),
                     encode_phrase(encoder, facts_details(&var->facts)->named_type));
}

Page *
page_new(const BinderIndex *binder_index)
{
    Page *page = NEW_WITH(Page, .encoder = encoder_new(binder_index->program->modules));
    json_t *binders = json_array(), *datatypes = json_array();
    Vars vars = written_binders(binder_index);
    FOR_EACH (var, vars) {
        VEC_PUSH(page->accounts, account_of(binder_index, var));
        json_array_append_new(binders,
                              binder_json(page->encoder, binder_index, VEC_LAST(page->accounts)));
    }
    FOR_EACH (type, binder_index->program->datatypes)
        if (type->annotated != NULL)
            json_array_append_new(datatypes, json_text(type->annotated));
    page->data = json_pack("{s:s, s:o, s:o, s:o, s:o, s:[]}", "version", PACKAGE_STRING, "files",
                           encode_files(page->encoder), "phrases", encode_phrases(page->encoder),
                           "binders", binders, "datatypes", datatypes, "steps");
    return page;
}

void
page_add_step(Page *page, const char *pass, const char *summary, const GString *diff,
              const Journal *journal)
{
    JournalEntries entries = journal_sorted(VEC_FROM(journal->rewrites, page->rewrites_seen));
    page->rewrites_seen = journal->rewrites.count;
    if ((diff == NULL || diff->len == 0) && entries.count == 0)
        return;
    Notes rewrites = {0};
    FOR_EACH (entry, entries)
        VEC_PUSH(rewrites, (Note){entry.span, entry.message});
    json_array_append_new(json_object_get(page->data, "steps"),
                          json_pack("{s:s, s:s, s:o, s:o}", "pass", pass, "summary", summary,
                                    "diff",
                                    diff != NULL ? encode_text(diff->str, diff->len) : json_null(),
                                    "rewrites", encode_notes(page->encoder, rewrites)));
}

void
page_add_measurement(Page *page, const char *key, json_t *measured)
{
    json_object_set_new(page->data, key, measured);
}

static json_t *
warnings_json(Encoder *encoder, Warnings warnings)
{
    json_t *array = json_array();
    FOR_EACH (warning, warnings)
        json_array_append_new(array, json_pack("{s:s, s:b, s:o, s:o, s:o, s:o}", "kind",
                                               warning_name(warning->kind), "leak",
                                               warning_is_about_space(warning->kind), "at",
                                               encode_place(encoder, warning->span), "message",
                                               json_text(warning->message), "notes",
                                               encode_notes(encoder, warning->notes), "remedy",
                                               json_text(warning->remedy)));
    return array;
}

/* By the index of a binder: the indices of its warnings, and what stopped the optimiser. */
static json_t *
outcomes_json(const Page *page, const Outcome *outcome)
{
    json_t *outcomes = json_object();
    FOR_EACH (account, page->accounts) {
        json_t *warnings = json_array();
        FOR_EACH (warning, outcome->warnings)
            if (warning_concerns(warning, account))
                json_array_append_new(warnings, json_integer(warning_at));
        Notes obstacles = obstacles_to(account, outcome);
        if (json_array_size(warnings) + obstacles.count > 0)
            json_object_set_new(
                outcomes, lasting_printf("%u", account_at),
                json_pack("[O, o]", warnings, encode_notes(page->encoder, obstacles)));
        json_decref(warnings);
    }
    return outcomes;
}

static json_t *
anchors_json(const Encoder *encoder, Anchors anchors)
{
    json_t *array = json_array();
    FOR_EACH (anchor, anchors) {
        json_t *place = encode_place(encoder, (Span){anchor.source, anchor.source});
        if (json_is_array(place))
            json_array_append_new(array, json_pack("[O, O, i]", json_array_get(place, 0),
                                                   json_array_get(place, 1), anchor.row));
        json_decref(place);
    }
    return array;
}

/* Without `<`, no text of the user's can end the script or start a comment. */
static int
append_escaped(const char *text, size_t length, void *out)
{
    for (const char *end = text + length, *bracket; text < end; text = bracket + 1) {
        bracket = memchr(text, '<', end - text);
        g_string_append_len(out, text, (bracket != NULL ? bracket : end) - text);
        if (bracket == NULL)
            break;
        g_string_append(out, "\\u003c");
    }
    return 0;
}

GString *
page_as_html(Page *page, const Outcome *outcome, const GString *output, Anchors anchors)
{
    json_object_update_new(page->data, json_pack("{s:o, s:o, s:o, s:o}", "warnings",
                                                 warnings_json(page->encoder, outcome->warnings),
                                                 "outcomes", outcomes_json(page, outcome), "output",
                                                 encode_text(output->str, output->len), "anchors",
                                                 anchors_json(page->encoder, anchors)));

    GString *out = g_string_new(page_html);
    g_string_append_printf(
        out, "<style>\n%s</style>\n<script id=\"data\" type=\"application/json\">", page_css);
    json_dump_callback(page->data, append_escaped, out, JSON_COMPACT);
    g_string_append_printf(out, "</script>\n<script>\n%s</script>\n", page_js);
    return out;
}
