/* Runs the pipelines of passes/pipelines/. A line STEP(name) there stands for `pass_name`. */
#include "passes/pipeline.h"

#include "core/clone.h"
#include "core/query.h"
#include "facts/demand.h"
#include "passes/recovery.h"
#include "passes/shared/library.h"
#include "support/diagnostics.h"

#define STEP(name) extern const Pass pass_##name;
STEP(desugar)
#include "passes/pipelines/analyses.def"
#include "passes/pipelines/printing.def"
#include "passes/pipelines/running.def"
#include "passes/pipelines/trusting.def"
#undef STEP

#define STEP(name) &pass_##name,
static const Pass *for_preview[] = {
#include "passes/pipelines/preview.def"
};
static const Pass *analyses[] = {
#include "passes/pipelines/analyses.def"
};
static const Pass *for_printing[] = {
#include "passes/pipelines/printing.def"
};
static const Pass *for_trusting[] = {
#include "passes/pipelines/trusting.def"
};
static const Pass *for_running[] = {
#include "passes/pipelines/running.def"
};

#define AS_PASSES(array) ((Passes){array, G_N_ELEMENTS(array), 0})

static Manager
manager_for(PassContext *context, const PipelineOptions *options, Program *program)
{
    return (Manager){.context = context,
                     .options = options,
                     .program = program,
                     .analyses = AS_PASSES(analyses)};
}

/* Returns the place after the pass, which is put at `place` unless it is there already. */
static guint
place_once(Passes *passes, guint place, const Pass *pass)
{
    FOR_INDEX (i, *passes)
        if (passes->items[i] == pass)
            return MAX(place, i + 1);
    VEC_PUSH(*passes, pass);
    for (guint i = passes->count - 1; i > place; i--)
        passes->items[i] = passes->items[i - 1];
    passes->items[place] = pass;
    return place + 1;
}

static void
merge_pipeline(Passes *passes, Passes pipeline)
{
    guint place = 1;
    FOR_EACH (pass, pipeline) {
        FOR_EACH (analysis, AS_PASSES(analyses))
            if ((analysis->gives & pass->needs) ||
                ((analysis->gives & FACT_FLOW) && g_strcmp0(analysis->name, pass->family) == 0))
                place = place_once(passes, place, analysis);
        place = place_once(passes, place, pass);
    }
}

Passes
pipeline_passes(void)
{
    Passes passes = VEC_OF(Passes, &pass_desugar);
    merge_pipeline(&passes, AS_PASSES(for_running));
    merge_pipeline(&passes, AS_PASSES(for_printing));
    merge_pipeline(&passes, AS_PASSES(for_trusting));
    FOR_EACH (analysis, AS_PASSES(analyses))
        place_once(&passes, passes.count, analysis);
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
pipeline_find_demands(PassContext *context, Program *program)
{
    context->pass = &pass_demand;
    pass_demand.run(context, program);
}

void
pipeline_prepare_library(PassContext *context, Program *library)
{
    FOR_EACH (binding, library->bindings)
        mark_selectors(binding);
    assess_library(library);
    demands_make_simple();
    pipeline_find_demands(context, library);
    FOR_EACH (binding, library->bindings)
        binding->synopsis = NULL; /* It would be wrong once the library has moved. */
}

int
pipeline_desugar(PassContext *context, const PipelineOptions *options, Program *program)
{
    Manager manager = manager_for(context, options, program);
    int status = manager_run(&manager, &pass_desugar);

    PassContext explaining = {
        .target = &target_explaining, .wants_reasons = true, .journal = NEW(Journal)};
    PipelineOptions alone = {.dump_dir = options->dump_dir};
    Manager as_written = manager_for(&explaining, &alone, program);
    FOR_EACH (analysis, as_written.analyses)
        if (status == STATUS_DONE && strings_have(options->dumped_facts, analysis->name))
            status = manager_dump_facts(&as_written, analysis);
    return status;
}

int
pipeline_analyse(PassContext *context, const PipelineOptions *options, Program *program,
                 FactSet more)
{
    program->is_analysed = true;
    PipelineOptions everything = {.timings = options->timings};
    Manager manager = manager_for(context, &everything, program);
    if (context->watches_needs) {
        manager_provide(&manager, FACT_DEMANDS);
        manager_run(&manager, &pass_needed_stores);
        manager_run(&manager, &pass_needed_cells);
    }
    return manager_provide(&manager, FACT_DEMANDS | FACT_DATATYPES | FACT_COUNTS | more);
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
    explaining.target = &target_explaining;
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

/* Adds to `provided` the facts that the passes asked for. */
static int
run_steps(Manager *manager, Passes steps, FactSet *provided)
{
    int status = STATUS_DONE;
    for (guint i = 0; i < steps.count && status == STATUS_DONE; i++) {
        const Pass *pass = steps.items[i];
        if (!manager_enables(manager, pass))
            continue;
        *provided |= pass->needs;
        status = manager_provide(manager, pass->needs);
        if (status == STATUS_DONE)
            status = manager_run(manager, pass);
    }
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
    context->is_simplified = manager_enables(&manager, &pass_simplify);
    Passes pipeline = context->target->trusts_ghc   ? AS_PASSES(for_trusting)
                      : context->target->is_printed ? AS_PASSES(for_printing)
                                                    : AS_PASSES(for_running);
    if (status == STATUS_DONE)
        status = run_steps(&manager, pipeline, &provided);
    FactSet wanted = requested_facts(options) & ~provided;
    if (context->wants_claims)
        wanted |= FACT_CLOSURES | FACT_EFFECTS | FACT_ORDER;
    if (context->target->manages_cells)
        wanted |= FACT_REUSE | FACT_REGIONS;
    return status != STATUS_DONE ? status : manager_provide(&manager, wanted);
}

int
pipeline_optimise(PassContext *context, const PipelineOptions *options, Program *program)
{
    return options->lint ? run_pipeline(context, options, program, NULL)
                         : run_with_recovery(run_pipeline, context, options, program);
}

static int
run_preview(PassContext *context, const PipelineOptions *options, Program *program,
            AfterPass *after_pass)
{
    Manager manager = manager_for(context, options, program);
    manager.after_pass = after_pass;
    manager_forget_facts(&manager);
    return run_steps(&manager, AS_PASSES(for_preview), &(FactSet){0});
}

int
pipeline_preview(Program *program, bool lint, void (*look)(Program *copy, void *data), void *data)
{
    /* The copy has the same top-level variables, which point at its bindings for the time being. */
    Program copy = *program;
    copy.bindings = (Bindings){0};
    FOR_EACH_TOP (top, program->bindings)
        VEC_PUSH(copy.bindings, clone_binding(top, top->var));
    PassContext context = {.target = target_for_printing(TARGET_GHC), .journal = NEW(Journal)};
    PipelineOptions options = {.lint = lint};
    int status = lint ? run_preview(&context, &options, &copy, NULL)
                      : run_with_recovery(run_preview, &context, &options, &copy);
    if (status == STATUS_DONE) {
        context.target = &target_explaining;
        pipeline_find_demands(&context, &copy);
        pass_totality.run(&context, &copy);
        look(&copy, data);
    }
    FOR_EACH (top, program->bindings)
        top->var->global->binding = top;
    program_forget_facts(program);
    return status;
}
