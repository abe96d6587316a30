/* The only place that orders passes. */
#include "passes/pipeline.h"

#include "core/demand.h"
#include "core/dump.h"
#include "core/lint.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/library.h"
#include "passes/recovery.h"
#include "support/diagnostics.h"
#include "support/files.h"

/* Analyses are not listed: they run when a pass needs their facts. */
static const Pass *const pipeline[] = {
    &pass_fuse_lists_early,    /* For the machine alone. */
    &pass_specialise,          /* Known methods can be inlined. */
    &pass_tailor,              /* Once, before the fallbacks of its forms join the program. */
    &pass_link,                /* For the machine, the library joins the program here. */
    &pass_simplify,            /* Takes away the `.` and `$` that hide pipelines. */
    &pass_fuse_lists,          /* Before `fuse`, which would take one stage from a pipeline. */
    &pass_fuse,                /* Before workers change the functions' arguments. */
    &pass_simplify,            /* Turns the fused stages into a loop. */
    &pass_link,                /* Dead callers would spoil the counts. */
    &pass_known_calls,         /* What inlining could not find, before `demand` looks at it. */
    &pass_use_effects,         /* Leaves thunks for `float-in` to move. */
    &pass_drop_absent,         /* These three share one run of the analyses. */
    &pass_float_in,            /* Brings lambdas together. */
    &pass_eta_expand,          /* Makes the loops of `foldl` and of monads first-order. */
    &pass_shortcut,            /* Its branches are then split like any function. */
    &pass_share_constants,     /* After fusion, which unrolls the shortest lists. */
    &pass_specialise,          /* Inlining has exposed more instances. */
    &pass_simplify,            /* Pushes the new arguments inwards. */
    &pass_link,                /* Dead callers would spoil speculation. */
    &pass_use_order,           /* Its copies are then split like any function. */
    &pass_speculate,           /* Makes more parameters strict. */
    &pass_call_by_value,       /* These two share one run of `demand`. */
    &pass_worker_wrapper,      /* Leaves wrappers to be inlined. */
    &pass_simplify,            /* Cancels the boxes. */
    &pass_link,                /* Nothing after it exposes hidden library code. */
    &pass_lift_parameters,     /* After workers, whose parameters are unboxed. */
    &pass_clone_for_recycling, /* Its copies may then be cloned for their thunks. */
    &pass_clone,               /* Needs the final thunks. */
    &pass_remove_updates,      /* Last: a later rewrite could share a thunk. */
    &pass_assign_registers,    /* Changes nothing. */
};

/* In the order in which they build on each other. */
static const Pass *const analyses[] = {
    &pass_demand, &pass_annotate_data, &pass_count,      &pass_closures, &pass_effects,
    &pass_order,  &pass_globalise,     &pass_uniqueness, &pass_recycle,  &pass_regions,
};

typedef struct Manager {
    PassContext *context;
    const PipelineOptions *options;
    Program *program;
    AfterPass *after_pass;
    FactSet valid;
    bool has_facts; /* Valid or not. */
    guint step;     /* Numbers the dumps. */
} Manager;

static void
add_new(Passes *passes, const Pass *pass)
{
    FOR_EACH (known, *passes)
        if (strcmp(known->name, pass->name) == 0)
            return;
    VEC_PUSH(*passes, pass);
}

Passes
pipeline_passes(void)
{
    Passes passes = VEC_OF(Passes, &pass_desugar);
    for (gsize i = 0; i < G_N_ELEMENTS(pipeline); i++) {
        for (gsize j = 0; j < G_N_ELEMENTS(analyses); j++)
            if (analyses[j]->gives & pipeline[i]->needs)
                add_new(&passes, analyses[j]);
        if (pipeline[i] != &pass_clone_for_recycling)
            add_new(&passes, pipeline[i]);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(analyses); i++)
        add_new(&passes, analyses[i]);
    return passes;
}

const Pass *
pipeline_find(const char *name)
{
    Passes passes = pipeline_passes();
    FOR_EACH (pass, passes)
        if (strcmp(pass->name, name) == 0)
            return pass;
    return NULL;
}

static bool
is_enabled(const Manager *manager, const Pass *pass)
{
    const PipelineOptions *options = manager->options;
    if (pass->applies != NULL && !pass->applies(manager->context))
        return false;
    return pass->required || (!strings_have(options->disabled, pass->name) &&
                              (!options->only_listed || strings_have(options->listed, pass->name)));
}

static bool
is_dumped(const PipelineOptions *options, const Pass *pass)
{
    return strings_have(options->dumped, pass->name) || strings_have(options->dumped, "all");
}

static int
dump_after(const Manager *manager, const Pass *pass)
{
    const PipelineOptions *options = manager->options;
    if (!is_dumped(options, pass))
        return STATUS_DONE;
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_append_printf(text, "-- after %s\n\n", pass->name);
    if (pass->dump != NULL)
        pass->dump(text, manager->program);
    dump_bindings(text, manager->program->bindings);
    if (options->dump_dir == NULL)
        return fputs(text->str, stderr) != EOF ? STATUS_DONE : STATUS_BAD_CALL;
    g_autofree char *path =
        g_strdup_printf("%s/%02u-%s.core", options->dump_dir, manager->step, pass->name);
    g_mkdir_with_parents(options->dump_dir, 0777);
    return spares_inputs(path) && write_whole_file(path, text) ? STATUS_DONE : STATUS_BAD_CALL;
}

void
pipeline_forget_facts(Program *program)
{
    FOR_EACH_TOP (binding, program->bindings) {
        /* A library function's signature holds whatever its body becomes. */
        if (!binding->var->name.in_library)
            binding->var->facts = (Facts){0};
        Vars binders = binding_synopsis(binding)->binders;
        FOR_EACH (var, binders)
            var->facts = (Facts){0};
    }
}

static void
forget_facts(Manager *manager)
{
    manager->valid = 0;
    manager->has_facts = false;
    pipeline_forget_facts(manager->program);
}

static const char *
lint_program(const Program *program)
{
    const char *fault = lint_bindings(program->bindings);
    FOR_EACH (binding, program->bindings)
        if (fault == NULL && !binding_matches_synopsis(binding))
            fault =
                lasting_printf("%s was altered, but not touched", binding->var->name.text->text);
    return fault;
}

static void
tell_watcher(const Manager *manager, const Pass *pass, bool finished)
{
    if (manager->options->watch != NULL)
        manager->options->watch(pass, finished, manager->program, manager->options->watcher);
}

static int
run_pass(Manager *manager, const Pass *pass)
{
    manager->step++;
    manager->context->pass_name = pass->name;
    tell_watcher(manager, pass, false);
    pass->run(manager->context, manager->program);
    /* The library's bindings come with facts of their own. */
    manager->has_facts |=
        pass->gives != 0 || (pass == &pass_link && pass_is_for_running(manager->context));
    if (pass->rewrites && pass->keeps == 0 && manager->has_facts)
        forget_facts(manager);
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

static int
provide_facts(Manager *manager, FactSet wanted)
{
    FactSet missing = wanted & ~manager->valid;
    int status = STATUS_DONE;
    for (gsize i = 0; i < G_N_ELEMENTS(analyses) && status == STATUS_DONE; i++)
        if ((analyses[i]->gives & missing) && is_enabled(manager, analyses[i]))
            status = run_pass(manager, analyses[i]);
    return status;
}

void
pipeline_prepare_library(PassContext *context, Program *library)
{
    FOR_EACH (binding, library->bindings)
        mark_selectors(binding);
    survey_library(library);
    demands_make_simple();
    pass_demand.run(context, library);
    FOR_EACH (binding, library->bindings)
        binding->synopsis = NULL; /* It would be wrong once the library has moved. */
}

int
pipeline_desugar(PassContext *context, const PipelineOptions *options, Program *program)
{
    return run_pass(&(Manager){.context = context, .options = options, .program = program},
                    &pass_desugar);
}

int
pipeline_analyse(PassContext *context, const PipelineOptions *options, Program *program,
                 FactSet more)
{
    program->is_analysed = true;
    PipelineOptions everything = {.timings = options->timings};
    return provide_facts(&(Manager){.context = context, .options = &everything, .program = program},
                         FACT_DEMANDS | FACT_DATATYPES | FACT_COUNTS | FACT_FLOW | more);
}

/* An analysis that was asked for by name runs even if no rewrite needs it. */
static FactSet
requested_facts(const PipelineOptions *options)
{
    FactSet facts = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(analyses); i++)
        if (strings_have(options->listed, analyses[i]->name) ||
            strings_have(options->dumped, analyses[i]->name))
            facts |= analyses[i]->gives;
    return facts & ~FACT_FLOW;
}

/* The flow analyses are dumped for the program as written, before the rewrites of their names. */
static int
dump_flow_facts(Manager *manager)
{
    PipelineOptions options = {.dump_dir = manager->options->dump_dir};
    for (gsize i = 0; i < G_N_ELEMENTS(analyses); i++)
        if ((analyses[i]->gives & FACT_FLOW) && is_dumped(manager->options, analyses[i]) &&
            is_enabled(manager, analyses[i]))
            VEC_PUSH(options.dumped, analyses[i]->name);
    if (options.dumped.count == 0)
        return STATUS_DONE;
    PassContext explaining = *manager->context;
    explaining.purpose = FOR_EXPLAINING;
    explaining.journal = NEW(Journal);
    Manager as_written = {.context = &explaining, .options = &options, .program = manager->program};
    int status = STATUS_DONE;
    for (gsize i = 0; i < G_N_ELEMENTS(analyses) && status == STATUS_DONE; i++) {
        as_written.step = manager->step;
        status = provide_facts(&as_written, analyses[i]->gives & (FACT_DEMANDS | FACT_FLOW));
        manager->step += is_dumped(&options, analyses[i]);
    }
    forget_facts(manager);
    return status;
}

static int
run_pipeline(PassContext *context, const PipelineOptions *options, Program *program,
             AfterPass *after_pass)
{
    Manager manager = {.context = context,
                       .options = options,
                       .program = program,
                       .after_pass = after_pass,
                       .step = 1};
    if (program->is_analysed)
        forget_facts(&manager);
    FactSet provided = 0;
    int status = dump_flow_facts(&manager);
    for (gsize i = 0; i < G_N_ELEMENTS(pipeline) && status == STATUS_DONE; i++) {
        if (!is_enabled(&manager, pipeline[i]))
            continue;
        provided |= pipeline[i]->needs;
        status = provide_facts(&manager, pipeline[i]->needs);
        if (status == STATUS_DONE)
            status = run_pass(&manager, pipeline[i]);
    }
    FactSet wanted = requested_facts(options) & ~provided;
    if (context->wants_claims)
        wanted |= FACT_CLOSURES | FACT_EFFECTS | FACT_ORDER;
    if (pass_is_for_running(context))
        wanted |= FACT_REUSE | FACT_REGIONS;
    if ((wanted & FACT_REUSE) && is_enabled(&manager, &pass_recycle))
        wanted |= pass_recycle.needs;
    return status != STATUS_DONE ? status : provide_facts(&manager, wanted);
}

int
pipeline_optimise(PassContext *context, const PipelineOptions *options, Program *program)
{
    return options->lint ? run_pipeline(context, options, program, NULL)
                         : run_with_recovery(run_pipeline, context, options, program);
}
