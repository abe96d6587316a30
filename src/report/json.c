/* The report as JSON. */
#include "report/json.h"

#include "facts/demand.h"
#include "report/memory.h"

#include <stdlib.h>

json_t *
json_text(const char *text)
{
    if (text == NULL)
        return json_null();
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return json_string(valid);
}

GString *
json_into_text(json_t *root, size_t flags)
{
    char *text = json_dumps(root, flags);
    GString *out = g_string_append_c(g_string_new(text), '\n');
    free(text);
    json_decref(root);
    return out;
}

static json_t *
placed(const char *key, const char *value, Span span)
{
    Position position = span_position(span);
    return json_pack("{s:o, s:o, s:i, s:i}", key, json_text(value), "file",
                     json_text(position.path), "line", position.line, "column", position.column);
}

static json_t *
binder_json(const Finding *finding)
{
    json_t *binder = placed("name", finding->var->name.text->text, finding->var->name.span);
    json_object_update_new(binder, json_pack("{s:o, s:b, s:b, s:b, s:b, s:o, s:s}", "type",
                                             json_text(type_show(finding->type)), "absent",
                                             finding_has(finding, CLAIM_ABSENT), "strict",
                                             finding_has(finding, CLAIM_STRICT), "once",
                                             finding_has(finding, CLAIM_ONCE), "one_shot",
                                             finding_has(finding, CLAIM_ONE_SHOT), "reason",
                                             json_text(finding_reason(finding)), "counts",
                                             finding_counts(finding)));
    flow_add_json(binder, finding->flow);
    memory_add_json(binder, finding);
    if (finding_signature(finding) == NULL)
        return binder;
    json_t *arguments = json_array();
    FOR_INDEX (i, finding->facts.signature->args)
        json_array_append_new(arguments,
                              json_pack("{s:s, s:s}", "name", finding_argument_name(finding, i),
                                        "usage", finding_argument_in_words(finding, i)));
    json_object_update_new(binder,
                           json_pack("{s:s, s:o, s:o}", "signature", finding_signature(finding),
                                     "arguments", arguments, "annotated_type",
                                     json_text(facts_details(&finding->facts)->annotated_type)));
    return binder;
}

static json_t *
entries_json(JournalEntries entries)
{
    json_t *array = json_array();
    entries = journal_sorted(entries);
    FOR_EACH (entry, entries) {
        json_t *object = placed("pass", entry.pass, entry.span);
        json_object_set_new(object, "message", json_text(entry.message));
        json_array_append_new(array, object);
    }
    return array;
}

static json_t *
skips_json(Skips skips)
{
    json_t *array = json_array();
    FOR_EACH (skip, skips) {
        json_t *object =
            placed("name", skip.function != NULL ? skip.function->text : NULL, skip.span);
        json_object_set_new(object, "reason", json_text(skip.reason));
        json_array_append_new(array, object);
    }
    return array;
}

GString *
report_as_json(const Report *report)
{
    json_t *binders = json_array(), *datatypes = json_array();
    FOR_INDEX (i, report->findings)
        json_array_append_new(binders, binder_json(&report->findings.items[i]));
    FOR_EACH (declaration, report->datatypes)
        json_array_append_new(datatypes, json_text(declaration));
    json_t *rewrites = entries_json(report->journal->rewrites);
    json_t *totals =
        json_pack("{s:i, s:i, s:i, s:i, s:i, s:i}", "binders", report->findings.count, "absent",
                  report_total(report, CLAIM_ABSENT), "strict", report_total(report, CLAIM_STRICT),
                  "once", report_total(report, CLAIM_ONCE), "one_shot",
                  report_total(report, CLAIM_ONE_SHOT), "rewrites", (int)json_array_size(rewrites));
    json_t *root = json_pack("{s:i, s:o, s:o, s:o, s:o, s:o}", "format", 1, "binders", binders,
                             "rewrites", rewrites, "datatypes", datatypes, "limits",
                             entries_json(report->journal->limits), "totals", totals);
    json_object_set_new(root, "reuses", entries_json(report->reuses));
    json_object_set_new(root, "skipped", skips_json(report->skips));
    return json_into_text(root, JSON_INDENT(1));
}
