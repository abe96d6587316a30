/* The commands that run a program on the machine: run and profile. */
#include "driver/commands.h"
#include "driver/compilation.h"
#include "driver/machine_needs.h"
#include "machine/machine.h"
#include "support/exhaustion.h"

static int
prepare(Compilation *compilation)
{
    Options *options = compilation->options;
    options->context.no_unbox &= !options->optimise; /* Nothing is printed. */
    options->context.wants_reasons = options->stats.count > 0;
    options->context.wants_claims = options->verify;
    options->context.watches_needs = options->verify && !options->optimise;
    int status = compilation_start(compilation, options->verify && !options->optimise);
    progress_hide();
    if (status != STATUS_DONE)
        return status;
    if (!machine_has_all_code(&compilation->program))
        return STATUS_BAD_INPUT;
    if (compilation->program.main == NULL) {
        fprintf(stderr, "thunkwise: error: %s is a library: only a module Main can be run\n",
                options->file);
        return STATUS_BAD_CALL;
    }
    return options->optimise ? compilation_optimise(compilation) : STATUS_DONE;
}

static int
run(Compilation *compilation, Profile *profile)
{
    const Options *options = compilation->options;
    timings_print(options->pipeline.timings, stderr);
    g_autofree char *name = g_path_get_basename(options->file);
    RunOptions run = {.program_name = name,
                      .arguments = options->arguments,
                      .verify = options->verify,
                      .stats_paths = options->stats,
                      .max_heap = options->max_heap,
                      .profile = profile};
    exhaustion_note_phase("run");
    return machine_run(&compilation->program, &run);
}

int
run_command(Options *options)
{
    Compilation compilation = {.options = options};
    int status = prepare(&compilation);
    if (status == STATUS_DONE)
        status = compilation_write_reports(&compilation);
    return status == STATUS_DONE ? run(&compilation, NULL) : status;
}

/* The page shows what the optimiser makes of the program too, which it can do only after the run.
 */
static int
write_profile(Compilation *compilation, const Profile *profile)
{
    compilation->profile = profile;
    if (compilation->page != NULL)
        page_add_measurement(compilation->page, "profile", profile_as_json(profile));
    int status = compilation->page != NULL ? compilation_optimise(compilation) : STATUS_DONE;
    return status == STATUS_DONE ? compilation_write_reports(compilation) : status;
}

int
profile_command(Options *options)
{
    Compilation compilation = {.options = options};
    int status = prepare(&compilation);
    if (status != STATUS_DONE)
        return status;
    Profile profile = {0};
    int programs_status = run(&compilation, &profile);
    if (!options->quiet) {
        g_autoptr(GString) text = profile_as_text(&profile);
        terminal_write(stderr, TEXT_MESSAGES, text);
    }
    status = write_profile(&compilation, &profile);
    return status != STATUS_DONE ? status : programs_status;
}
