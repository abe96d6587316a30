#include "passes/manager/manager.h"

#include "core/lint.h"
#include "core/walk.h"
#include "facts/dump.h"
#include "rename/module.h"
#include "support/diagnostics.h"
#include "support/exhaustion.h"
#include "support/files.h"

bool
pass_is_among(Strings names, const Pass *pass)
{
    return strings_have(names, pass->name) || strings_have(names, pass_label(pass));
}

bool
manager_enables(const Manager *manager, const Pass *pass)
{
    const PipelineOptions *options = manager->options;
    if (pass->applies != NULL && !pass->applies(manager->context))
        return false;
    if (pass->required)
        return true;
    if (pass_is_among(options->disabled, pass))
        return false;
    if (pass_is_among(options->listed, pass))
        return true;
    return pass->on_request ? pass_is_among(options->enabled, pass) : !options->only_listed;
}

bool
pass_is_dumped(const PipelineOptions *options, const Pass *pass)
{
    return pass_is_among(options->dumped, pass) || strings_have(options->dumped, "all");
}

static int
write_dump(const PipelineOptions *options, const char *name, const GString *text)
{
    if (options->dump_dir == NULL)
        return fputs(text->str, stderr) != EOF ? STATUS_DONE : STATUS_BAD_CALL;
    g_autofree char *path = g_strdup_printf("%s/%s.core", options->dump_dir, name);
    g_mkdir_with_parents(options->dump_dir, 0777);
    return spares_inputs(path) && write_whole_file(path, text) ? STATUS_DONE : STATUS_BAD_CALL;
}

static int
dump_after(const Manager *manager, const Pass *pass)
{
    if (!pass_is_dumped(manager->options, pass))
        return STATUS_DONE;
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_append_printf(text, "-- after %s\n\n", pass_label(pass));
    if (pass->dump != NULL)
        pass->dump(text, manager->program);
    dump_bindings(text, manager->program->bindings);
    return write_dump(manager->options, lasting_printf("%02u-%s", manager->step, pass_label(pass)),
                      text);
}

int
manager_dump_facts(Manager *manager, const Pass *analysis)
{
    manager_forget_facts(manager);
    /* The flow analyses are sharper where the signatures are known. */
    FactSet helpful = analysis->gives & FACT_FLOW ? FACT_DEMANDS : 0;
    int status = manager_provide(manager, analysis->gives | helpful);
    if (status != STATUS_DONE)
        return status;
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_append_printf(text, "-- %s, for the program as written\n\n", analysis->name);
    if (analysis->dump != NULL)
        analysis->dump(text, manager->program);
    else if (analysis->gives & FACT_DEMANDS)
        dump_bindings(text, manager->program->bindings);
    else
        dump_without_demands(text, manager->program->bindings);
    manager_forget_facts(manager);
    return write_dump(manager->options, lasting_printf("facts-%s", analysis->name), text);
}

void
program_forget_facts(Program *program)
{
    program->totality = NULL;
    FOR_EACH_TOP (binding, program->bindings) {
        /* A library function's signature holds whatever its body becomes. */
        if (!name_is_imported(&binding->var->name))
            var_forget_facts(binding->var, NULL);
        Vars binders = binding_synopsis(binding)->binders;
        FOR_EACH (var, binders)
            var_forget_facts(var, NULL);
    }
}

void
manager_forget_facts(Manager *manager)
{
    manager->valid = 0;
    manager->has_facts = false;
    program_forget_facts(manager->program);
}

static const char *
lint_program(const Program *program)
{
    const char *fault = lint_bindings(program->bindings);
    FOR_EACH (binding, program->bindings)
        if (fault == NULL && !binding_matches_synopsis(binding))
            fault = lasting_printf("%s was altered, but not touched",
                                   name_in_full(&binding->var->name));
    return fault;
}

static void
tell_watcher(const Manager *manager, const Pass *pass, bool finished)
{
    if (manager->options->watch != NULL)
        manager->options->watch(pass, finished, manager->program, manager->options->watcher);
}

/* They build on what they found before, and reported their limits then. */
static void
renew_outdated(const Manager *manager)
{
    FactSet outdated = manager->context->outdated & manager->valid;
    manager->context->outdated = 0;
    FOR_EACH (analysis, manager->analyses) {
        if (!(analysis->gives & outdated))
            continue;
        PassContext quiet = *manager->context;
        quiet.journal = NEW(Journal);
        quiet.pass = analysis;
        analysis->run(&quiet, manager->program);
    }
}

int
manager_run(Manager *manager, const Pass *pass)
{
    manager->step++;
    manager->context->pass = pass;
    tell_watcher(manager, pass, false);
    exhaustion_note_phase(pass->name);
    if (pass->run != NULL)
        pass->run(manager->context, manager->program);
    else
        take_turns(manager->context, manager->program, pass->turns, NULL);
    renew_outdated(manager);
    manager->has_facts |= pass->gives != 0;
    if (pass->rewrites && pass->keeps == 0 && manager->has_facts)
        manager_forget_facts(manager);
    else if (pass->rewrites)
        manager->valid &= pass->keeps;
    manager->valid |= pass->gives;
    timings_mark(manager->options->timings, pass->name);

    int status = dump_after(manager, pass);
    const char *fault = manager->options->lint ? lint_program(manager->program) : NULL;
    if (fault != NULL) {
        fprintf(stderr, "thunkwise: internal error: the pass %s left faulty Core\n%s\n", pass->name,
                fault);
        status = STATUS_OUR_FAULT;
    }
    if (manager->after_pass != NULL)
        manager->after_pass(pass, manager->program);
    if (status == STATUS_DONE)
        tell_watcher(manager, pass, true);
    timings_skip(manager->options->timings);
    return status;
}

int
manager_provide(Manager *manager, FactSet wanted)
{
    FactSet missing = wanted & ~manager->valid;
    FOR_EACH_REVERSED (analysis, manager->analyses)
        if ((analysis->gives & missing) && manager_enables(manager, analysis))
            missing |= analysis->needs & ~manager->valid;
    int status = STATUS_DONE;
    FOR_EACH (analysis, manager->analyses)
        if (status == STATUS_DONE && (analysis->gives & missing) &&
            manager_enables(manager, analysis))
            status = manager_run(manager, analysis);
    return status;
}
