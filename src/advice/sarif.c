/* Warnings as SARIF 2.1.0, which code-scanning services read. */
#include "advice/warning.h"
#include "report/json.h"

/* SARIF counts a tab as one column. */
static json_int_t
character_column(Span span)
{
    Position position = span_position(span);
    json_int_t column = 1;
    for (guint i = position.line_start; i < span.start - position.source->base; i++)
        column += (position.source->text[i] & 0xC0) != 0x80;
    return column;
}

static json_t *
location_json(Span span)
{
    Span end = {span.end, span.end};
    Position position = span_position(span);
    g_autofree char *path = g_uri_escape_string(position.path, "/", false);
    return json_pack("{s:{s:{s:o}, s:{s:i, s:I, s:i, s:I}}}", "physicalLocation",
                     "artifactLocation", "uri",
                     json_sprintf("%s%s", *path == '/' ? "file://" : "", path), "region",
                     "startLine", position.line, "startColumn", character_column(span), "endLine",
                     span_position(end).line, "endColumn", character_column(end));
}

static json_t *
message_json(const char *text)
{
    return json_pack("{s:o}", "text", json_text(text));
}

static json_t *
result_json(const Warning *warning, Severity severity)
{
    g_autoptr(GString) text = g_string_new(warning->message);
    json_t *related = json_array();
    FOR_EACH (note, warning->notes) {
        if (note.message != NULL)
            g_string_append_printf(text, " %s", note.message);
        if (!span_is_users(note.span))
            continue;
        json_t *location = location_json(note.span);
        json_object_set_new(location, "id", json_integer((json_int_t)json_array_size(related)));
        if (note.message != NULL)
            json_object_set_new(location, "message", message_json(note.message));
        json_array_append_new(related, location);
    }
    if (warning->remedy != NULL)
        g_string_append_printf(text, " Fix: %s", warning->remedy);
    return json_pack("{s:s, s:i, s:s, s:o, s:[o], s:o}", "ruleId", warning_name(warning->kind),
                     "ruleIndex", warning->kind, "level",
                     severity == SEVERITY_ERROR ? "error" : "warning", "message",
                     message_json(text->str), "locations", location_json(warning->span),
                     "relatedLocations", related);
}

GString *
warnings_as_sarif(Warnings warnings, const WarningFlags *flags)
{
    json_t *rules = json_array(), *results = json_array();
    for (WarningKind kind = 0; kind < WARNING_KINDS; kind++)
        json_array_append_new(rules,
                              json_pack("{s:s, s:o}", "id", warning_name(kind), "shortDescription",
                                        message_json(warning_summary(kind))));
    FOR_EACH (warning, warnings)
        json_array_append_new(results,
                              result_json(warning, warning_severity(flags, warning->kind)));
    json_t *tool = json_pack("{s:{s:s, s:s, s:o}}", "driver", "name", "thunkwise", "version",
                             PACKAGE_VERSION, "rules", rules);
    return json_into_text(json_pack("{s:s, s:s, s:[{s:o, s:s, s:o}]}", "$schema",
                                    "https://json.schemastore.org/sarif-2.1.0.json", "version",
                                    "2.1.0", "runs", "tool", tool, "columnKind",
                                    "unicodeCodePoints", "results", results),
                          JSON_INDENT(1));
}
