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
region_json(const char *path, json_int_t line, json_int_t column, json_int_t end_line,
            json_int_t end_column)
{
    g_autofree char *escaped = g_uri_escape_string(path, "/", false);
    const char *relative = g_str_has_prefix(escaped, "./") ? escaped + 2 : escaped;
    return json_pack(
        "{s:{s:{s:o}, s:{s:I, s:I, s:I, s:I}}}", "physicalLocation", "artifactLocation", "uri",
        json_sprintf("%s%s", *relative == '/' ? "file://" : "", relative), "region", "startLine",
        line, "startColumn", column, "endLine", end_line, "endColumn", end_column);
}

static json_t *
location_json(Span span)
{
    Span end = {span.end, span.end};
    Position position = span_position(span);
    return region_json(position.path, position.line, character_column(span),
                       span_position(end).line, character_column(end));
}

static json_t *
message_json(const char *text)
{
    return json_pack("{s:o}", "text", json_text(text));
}

typedef struct Log {
    json_t *rules, *results;
    GHashTable *lines; /* How often each fingerprint has been given. */
    const char *path;  /* For a result without a place. */
} Log;

static void
add_rule(Log *log, const char *name, const char *summary, const char *help, const char *level)
{
    json_array_append_new(
        log->rules,
        json_pack("{s:s, s:o, s:o, s:o, s:{s:s}}", "id", name, "shortDescription",
                  message_json(summary), "fullDescription",
                  message_json(lasting_printf("%c%s.", g_ascii_toupper(*summary), summary + 1)),
                  "help", message_json(help), "defaultConfiguration", "level", level));
}

/* It rests on the text of the line, so that a result is recognised after the line has moved. */
static json_t *
fingerprint_json(Log *log, guint rule, Span span)
{
    Position position = span_position(span);
    const char *line = position.source != NULL ? position.source->text + position.line_start : "";
    line += strspn(line, " \t");
    const char *text = lasting_printf("%u %s %.*s", rule, position.source ? position.path : "",
                                      (int)strcspn(line, "\n"), line);
    guint count = GPOINTER_TO_UINT(g_hash_table_lookup(log->lines, text)) + 1;
    g_hash_table_insert(log->lines, (void *)text, GUINT_TO_POINTER(count));
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
    return json_pack("{s:o}", "primaryLocationLineHash", json_sprintf("%.16s:%u", hash, count));
}

static void
add_result(Log *log, guint rule, const Warning *warning, Severity severity)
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
    json_array_append_new(
        log->results,
        json_pack("{s:O, s:i, s:s, s:o, s:[o], s:o, s:o}", "ruleId",
                  json_object_get(json_array_get(log->rules, rule), "id"), "ruleIndex", rule,
                  "level", severity == SEVERITY_ERROR ? "error" : "warning", "message",
                  message_json(text->str), "locations",
                  span_source(warning->span) != NULL ? location_json(warning->span)
                                                     : region_json(log->path, 1, 1, 1, 1),
                  "relatedLocations", related, "partialFingerprints",
                  fingerprint_json(log, rule, warning->span)));
}

/* The rules are the kinds of warning, and then one for errors. */
static Log
log_new(const char *path)
{
    Log log = {json_array(), json_array(), g_hash_table_new(g_str_hash, g_str_equal), path};
    for (WarningKind kind = 0; kind < WARNING_KINDS; kind++)
        add_rule(&log, warning_name(kind), warning_summary(kind), warning_help(kind),
                 kind == WARNING_ASSERTION ? "error" : "warning");
    add_rule(&log, "error", "the program cannot be read", "Correct the mistake that is named.",
             "error");
    return log;
}

static GString *
log_into_text(Log *log)
{
    g_hash_table_unref(log->lines);
    json_t *tool = json_pack("{s:{s:s, s:s, s:o}}", "driver", "name", "thunkwise", "version",
                             PACKAGE_VERSION, "rules", log->rules);
    return json_into_text(json_pack("{s:s, s:s, s:[{s:o, s:s, s:o}]}", "$schema",
                                    "https://json.schemastore.org/sarif-2.1.0.json", "version",
                                    "2.1.0", "runs", "tool", tool, "columnKind",
                                    "unicodeCodePoints", "results", log->results),
                          JSON_INDENT(1));
}

GString *
warnings_as_sarif(Warnings warnings, const WarningFlags *flags)
{
    Log log = log_new("");
    FOR_EACH (warning, warnings)
        add_result(&log, warning->kind, warning, warning_severity(flags, warning->kind));
    return log_into_text(&log);
}

GString *
errors_as_sarif(DiagnosticList errors, const char *path)
{
    Log log = log_new(path);
    FOR_EACH (error, errors) {
        Warning result = {.span = error->span, .message = error->message};
        VEC_APPEND(result.notes, error->notes);
        add_result(&log, WARNING_KINDS, &result, SEVERITY_ERROR);
    }
    return log_into_text(&log);
}
