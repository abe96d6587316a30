/* Finds what can be evaluated early without failing, and at what cost. */
#include "passes/shared/totality/totality.h"

#include "core/cache/synopsis.h"
#include "facts/flow.h"
#include "passes/manager/pass.h"

static const char *const cost_names[] = {
    [COST_NONE] = "value",  [COST_CHEAP] = "cheap",     [COST_SEARCH] = "search",
    [COST_TOTAL] = "total", [COST_UNKNOWN] = "unknown",
};

/* The machine reads them off the binders. */
static void
record_claims(Program *program)
{
    FOR_EACH_TOP (binding, program->bindings) {
        Vars binders = binding_synopsis(binding)->binders;
        FOR_EACH (var, binders) {
            Cost cost = cost_of_binder(program->totality, var);
            if (cost == COST_UNKNOWN || binder_is_needed_first(program->totality, var))
                continue;
            flow_record(var)->is_total = true;
        }
    }
}

static void
find_totality(PassContext *context, Program *program)
{
    program->totality = totality_of_program(program);
    if (context->target->explains)
        record_claims(program);
}

static void
dump_totality(GString *out, const Program *program)
{
    FOR_EACH (type, program->datatypes) {
        FOR_EACH (con, type->constructors) {
            g_string_append_printf(out, "-- %s", con->name.text->text);
            FOR_INDEX (i, con->fields)
                g_string_append_printf(out, " %s",
                                       cost_names[cost_of_field(program->totality, con, i)]);
            g_string_append_c(out, '\n');
        }
    }
    FOR_EACH (binding, program->bindings) {
        Vars binders = binding_synopsis(binding)->binders;
        gsize start = out->len;
        FOR_EACH (var, binders) {
            Cost cost = cost_of_binder(program->totality, var);
            if (!var->written || cost == COST_UNKNOWN)
                continue;
            if (out->len == start)
                g_string_append_printf(out, "-- %s:", binding->var->name.text->text);
            g_string_append_printf(out, " %s=%s", var->name.text->text, cost_names[cost]);
        }
        if (out->len > start)
            g_string_append_c(out, '\n');
    }
    g_string_append_c(out, '\n');
}

const Pass pass_totality = {
    .name = "totality",
    .summary = "finds what can be evaluated early without failing, and at what cost",
    .needs = FACT_DEMANDS,
    .gives = FACT_TOTALITY,
    .run = find_totality,
    .dump = dump_totality,
};
