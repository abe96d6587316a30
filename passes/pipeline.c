/* The only place that orders passes. */
#include "passes/pipeline.h"

#include "core/query.h"
#include "facts/demand.h"
#include "passes/recovery.h"
#include "passes/shared/library.h"
#include "support/diagnostics.h"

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
    &pass_write_out,           /* After `simplify` has made cases of what it can. */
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
    &pass_skip_breakpoints,    /* Marks the final bindings. */
    &pass_assign_registers,    /* Changes nothing. */
};

/* In the order in which they build on each other. */
static const Pass *const analyses[] = {
    &pass_demand, &pass_annotate_data, &pass_count,      &pass_closures, &pass_effects,
    &pass_order,  &pass_globalise,     &pass_uniqueness, &pass_recycle,  &pass_regions,
};

static Manager
manager_for(PassContext *context, const PipelineOptions *options, Program *program)
{
    return (Manager){.context = context,
                     .options = options,
                     .program = program,
                     .analyses = {(const Pass **)analyses, G_N_ELEMENTS(analyses), 0}};
}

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
    Manager manager = manager_for(context, options, program);
    return manager_run(&manager, &pass_desugar);
}

int
pipeline_analyse(PassContext *context, const PipelineOptions *options, Program *program,
                 FactSet more)
{
    program->is_analysed = true;
    PipelineOptions everything = {.timings = options->timings};
    Manager manager = manager_for(context, &everything, program);
    return manager_provide(&manager,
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
        if ((analyses[i]->gives & FACT_FLOW) && pass_is_dumped(manager->options, analyses[i]) &&
            manager_enables(manager, analyses[i]))
            VEC_PUSH(options.dumped, analyses[i]->name);
    if (options.dumped.count == 0)
        return STATUS_DONE;
    PassContext explaining = *manager->context;
    explaining.purpose = FOR_EXPLAINING;
    explaining.journal = NEW(Journal);
    Manager as_written = manager_for(&explaining, &options, manager->program);
    int status = STATUS_DONE;
    for (gsize i = 0; i < G_N_ELEMENTS(analyses) && status == STATUS_DONE; i++) {
        as_written.step = manager->step;
        status = manager_provide(&as_written, analyses[i]->gives & (FACT_DEMANDS | FACT_FLOW));
        manager->step += pass_is_dumped(&options, analyses[i]);
    }
    manager_forget_facts(manager);
    return status;
}

static int
run_pipeline(PassContext *context, const PipelineOptions *options, Program *program,
             AfterPass *after_pass)
{
    Manager manager = manager_for(context, options, program);
    manager.after_pass = after_pass;
    manager.step = 1;
    if (program->is_analysed)
        manager_forget_facts(&manager);
    FactSet provided = 0;
    int status = dump_flow_facts(&manager);
    for (gsize i = 0; i < G_N_ELEMENTS(pipeline) && status == STATUS_DONE; i++) {
        if (!manager_enables(&manager, pipeline[i]))
            continue;
        provided |= pipeline[i]->needs;
        status = manager_provide(&manager, pipeline[i]->needs);
        if (status == STATUS_DONE)
            status = manager_run(&manager, pipeline[i]);
    }
    FactSet wanted = requested_facts(options) & ~provided;
    if (context->wants_claims)
        wanted |= FACT_CLOSURES | FACT_EFFECTS | FACT_ORDER;
    if (pass_is_for_running(context))
        wanted |= FACT_REUSE | FACT_REGIONS;
    if ((wanted & FACT_REUSE) && manager_enables(&manager, &pass_recycle))
        wanted |= pass_recycle.needs;
    return status != STATUS_DONE ? status : manager_provide(&manager, wanted);
}

int
pipeline_optimise(PassContext *context, const PipelineOptions *options, Program *program)
{
    return options->lint ? run_pipeline(context, options, program, NULL)
                         : run_with_recovery(run_pipeline, context, options, program);
}
