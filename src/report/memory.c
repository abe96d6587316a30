#include "report/memory.h"

#include "facts/memory.h"
#include "report/json.h"
#include "report/words.h"

/* Uniqueness */

const char *
memory_uniqueness_text(const Report *report)
{
    g_autoptr(GString) out = g_string_new(NULL);
    FOR_EACH (finding, report->findings) {
        const Memory *memory = facts_memory(&finding.facts);
        if (type_is_flat(finding.type) || (!memory->unique && memory->sharing == NULL))
            continue;
        g_string_append_printf(out, "%s: %s ", file_line_column(finding.var->name.span),
                               finding.var->name.text->text);
        if (memory->unique)
            g_string_append(out, "is unique\n");
        else
            g_string_append_printf(out, "may be shared: %s\n", reason_text(memory->sharing));
    }
    return lasting_string(out->str, out->len);
}

/* Reuse */

void
memory_gather_reuses(Report *report, const Expr *match)
{
    const Memory *memory = memory_of(match->match.binder);
    FOR_EACH (reuser, memory->reusers)
        if (span_is_users(reuser->span))
            VEC_PUSH(report->reuses,
                     (JournalEntry){"recycle", reuser->span, reuse_text(match, reuser)});
}

const char *
memory_reuse_text(const Report *report)
{
    g_autoptr(GString) out = g_string_new(NULL);
    JournalEntries reuses = journal_sorted(report->reuses);
    FOR_EACH (reuse, reuses)
        g_string_append_printf(out, "%s: %s\n", file_line_column(reuse.span), reuse.message);
    return lasting_string(out->str, out->len);
}

/* Regions */

static const char *
counted(Bound bound, const char *noun)
{
    if (bound == UNBOUNDED)
        return lasting_printf("any number of %ss", noun);
    return bound == 0 ? lasting_printf("no %ss", noun)
                      : lasting_printf("at most %u %s%s", bound, noun, bound == 1 ? "" : "s");
}

static void
append_footprint(GString *out, const Footprint *footprint)
{
    g_string_append_printf(out, "  allocates  %s\n", counted(footprint->cells, "cell"));
    if (footprint->cells > 0 && footprint->lasting == 0)
        g_string_append(out, "  on return  all of them are dead\n");
    else if (footprint->cells > 0 && footprint->local == 0)
        g_string_append(out, "  on return  all of them may be live\n");
    else if (footprint->cells > 0)
        g_string_append_printf(out, "  on return  %s may be live, and %s dead\n",
                               counted(footprint->lasting, "cell"),
                               counted(footprint->local, "cell"));
    if (footprint->calls > 0)
        g_string_append_printf(out, "  besides    %s of unknown functions\n",
                               counted(footprint->calls, "call"));
}

/* Bounded temporaries are only added up. */
static void
append_regions(GString *out, Regions regions)
{
    guint temporaries = 0, cells = 0;
    FOR_EACH (region, regions) {
        if (region.bound == 0 || !span_is_users(region.span))
            continue;
        if (region.var->written)
            g_string_append_printf(out, "  region     %s: %s\n", region.var->name.text->text,
                                   counted(region.bound, "cell"));
        else if (region.bound == UNBOUNDED)
            g_string_append_printf(out, "  region     the value at %s: %s\n",
                                   line_column(region.span), counted(region.bound, "cell"));
        bool is_summed = !region.var->written && region.bound != UNBOUNDED;
        temporaries += is_summed;
        cells += is_summed ? region.bound : 0;
    }
    if (temporaries > 0)
        g_string_append_printf(out, "  region     %u temporar%s: at most %u cell%s\n", temporaries,
                               temporaries == 1 ? "y" : "ies", cells, cells == 1 ? "" : "s");
}

const char *
memory_regions_text(const Report *report)
{
    g_autoptr(GString) out = g_string_new(NULL);
    FOR_EACH (finding, report->findings) {
        const Memory *memory = facts_memory(&finding.facts);
        if (memory->footprint == NULL)
            continue;
        g_string_append_printf(out, "%s: %s\n", file_line_column(finding.var->name.span),
                               finding.var->name.text->text);
        append_footprint(out, memory->footprint);
        append_regions(out, memory->regions);
    }
    return lasting_string(out->str, out->len);
}

static json_t *
bound_json(Bound bound)
{
    return bound == UNBOUNDED ? json_null() : json_integer(bound);
}

static json_t *
regions_json(Regions regions)
{
    json_t *array = json_array();
    FOR_EACH (region, regions) {
        if (!span_is_users(region.span))
            continue;
        Position position = span_position(region.span);
        json_array_append_new(
            array,
            json_pack("{s:o, s:i, s:i, s:o}", "name",
                      json_text(region.var->written ? region.var->name.text->text : NULL), "line",
                      position.line, "column", position.column, "bound", bound_json(region.bound)));
    }
    return array;
}

void
memory_add_json(json_t *binder, const Finding *finding)
{
    const Memory *memory = facts_memory(&finding->facts);
    const char *sharing = memory->sharing != NULL ? reason_text(memory->sharing) : NULL;
    json_object_update_new(
        binder, json_pack("{s:b, s:o}", "unique", memory->unique, "sharing", json_text(sharing)));
    const Footprint *footprint = memory->footprint;
    if (footprint != NULL)
        json_object_set_new(
            binder, "allocation",
            json_pack("{s:o, s:o, s:o, s:o, s:o}", "cells", bound_json(footprint->cells), "lasting",
                      bound_json(footprint->lasting), "local", bound_json(footprint->local),
                      "unknown_calls", bound_json(footprint->calls), "regions",
                      regions_json(memory->regions)));
}
