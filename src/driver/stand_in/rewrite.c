/* An executable becomes one module where it can, with the project's libraries, since only a whole
 * program lets its datatypes change. Otherwise each module is rewritten in place, with the code of
 * those that it imports in view. That would go stale under `ghc -F`, but here an edit makes every
 * module anew. */
#include "driver/stand_in/rewrite.h"

#include "driver/compile.h"
#include "driver/confine.h"
#include "driver/stand_in/libraries.h"
#include "driver/stand_in/overloaded.h"
#include "installed/cache.h"
#include "installed/interface.h"
#include "print/layout/call_sites.h"
#include "print/module/in_place.h"
#include "print/module/print.h"
#include "report/journal.h"
#include "syntax/parse.h"

#include <sys/wait.h>
#include <unistd.h>

enum {
    MOST_SECONDS = 120, /* For one module, or for a merged program. */
};

typedef struct Job {
    Overlay *overlay;
    Options options;
    Program program;
    Module *module;
    Intake intake;
} Job;

/* Returns whether the task said true, and did not crash. Its messages go to `errors`. */
static bool
run_apart(bool task(Job *), Job *job, int errors)
{
    pid_t child = fork();
    if (child == 0) {
        dup2(errors, STDERR_FILENO);
        _exit(task(job) ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    int status = 0;
    return child > 0 && TEMP_FAILURE_RETRY(waitpid(child, &status, 0)) == child && status == 0;
}

static Vars
reporters_for(const Job *job)
{
    FOR_EACH (module, job->program.modules)
        if (module->parsing != NULL)
            return call_site_reporters(module);
    return (Vars){0};
}

/* Returns whether it went well. */
static bool
optimise(Job *job)
{
    alarm(MOST_SECONDS);
    /* A copy of our model would not have base's call stack. */
    Vars reporters = reporters_for(job);
    FOR_EACH (var, reporters) {
        var->inlining = INLINE_NEVER;
        var->global->copyable = false;
    }
    job->options.context.target = target_for_printing(job->options.target);
    return pipeline_optimise(&job->options.context, &job->options.pipeline, &job->program) ==
           STATUS_DONE;
}

static bool
has_changed(const Job *job)
{
    return job->options.context.journal->rewrites.count > 0;
}

static bool
write_merged(Job *job)
{
    if (!optimise(job) || !has_changed(job))
        return false;
    g_autoptr(GString) text =
        print_program(&job->program, &(PrintOptions){.reporters = reporters_for(job)});
    return overlay_write(job->overlay, "Main", text);
}

static bool
write_module(Job *job)
{
    Module *module = job->module;
    const GhcCall *call = job->overlay->call;
    InPlaceOptions printing = {module->source->path, .is_silent = true,
                               .reporters = reporters_for(job)};
    if (call->unit != NULL && module->main == NULL && exports_itself(module))
        printing.exports = NEW_COPY(Exports, &module->exports);
    if (call->optimises)
        printing.inlinable = functions_to_make_inlinable(&job->program, module, call->code_flags);
    job->options.context.no_unbox = minds_hashes(module);
    printing.fixed = confine_to_module(&job->program, module, true);
    if (!optimise(job) || (!has_changed(job) && printing.inlinable.count == 0))
        return false;
    const char *obstacle;
    g_autoptr(GString) text = print_in_place(&job->program, &printing, &obstacle);
    return text != NULL && overlay_write(job->overlay, module->name->text, text);
}

static bool
is_whole_program(const Job *job)
{
    const GhcCall *call = job->overlay->call;
    Modules modules = job->program.modules;
    FOR_EACH (module, modules)
        if (module->syntax->trivia->is_safe || (modules.count > 1 && !module_merges(module)) ||
            (module->main != NULL) != (module == VEC_LAST(modules)))
            return false;
    return !call->has_other_main && module_bound_to_header(modules) == NULL;
}

static const char *
stamp_of(const Job *job)
{
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    const GhcCall *call = job->overlay->call;
    Strings parts = VEC_OF(Strings, cache_key("", "/proc/self/exe"), interfaces_hash(),
                           call->optimises ? "-O" : "", call->has_other_main ? "-main-is" : "");
    FOR_EACH (module, job->program.modules) {
        VEC_PUSH(parts, module->source->path);
        VEC_PUSH(parts, module->source->text);
    }
    VEC_APPEND(parts, job->intake.stamps);
    VEC_APPEND(parts, call->code_flags);
    VEC_APPEND(parts, call->component.extensions);
    VEC_APPEND(parts, call->component.dependencies);
    FOR_EACH (part, parts)
        if (part != NULL)
            g_checksum_update(sum, (const guchar *)part, (gssize)strlen(part) + 1);
    return lasting_printf("%s", g_checksum_get_string(sum));
}

static void
rewrite_in_place(Job *job)
{
    FOR_EACH (module, job->program.modules) {
        job->module = module;
        /* GHC looks for a boot file beside the source. */
        bool has_boot = access(lasting_printf("%s-boot", module->source->path), F_OK) == 0;
        if (!has_boot && obstacle_to_rewriting(module) == NULL &&
            run_apart(write_module, job, STDERR_FILENO))
            VEC_PUSH(job->overlay->files, (Rewritten){module->name->text, module->source->path});
        turn_into_library(&job->program, module);
    }
}

static bool
merge(Job *job)
{
    Overlay *overlay = job->overlay;
    overlay->is_merged = is_whole_program(job) && run_apart(write_merged, job, STDERR_FILENO);
    if (overlay->is_merged)
        VEC_PUSH(overlay->files, (Rewritten){"Main", VEC_LAST(job->program.modules)->source->path});
    return overlay->is_merged;
}

static bool
merge_with_libraries(Job *job)
{
    Overlay *overlay = job->overlay;
    job->options.load.project.components.items[0]->siblings = job->intake.libraries;
    if (compile_to_core(&job->options, &job->program) != STATUS_DONE || !merge(job))
        return false;
    overlay->awaits_libraries = false;
    overlay->taken_in = job->program.modules.count - overlay->module_count;
    overlay->flags = job->intake.flags;
    return overlay_save(overlay);
}

static bool
rewrite_all(Job *job)
{
    Overlay *overlay = job->overlay;
    if (compile_to_core(&job->options, &job->program) != STATUS_DONE)
        return false;
    if (overlay->call->unit != NULL)
        record_modules(overlay, job->program.modules);
    if (strcmp(overlay->stamp, stamp_of(job)) == 0)
        return true;
    *overlay = (Overlay){overlay->call, overlay->folder, "",
                         .module_count = job->program.modules.count, .linked = overlay->linked};
    if (!overlay_save(overlay))
        return false;
    overlay->stamp = stamp_of(job);
    overlay->awaits_libraries = job->intake.libraries.count > 0 && is_whole_program(job);
    if (!overlay->awaits_libraries && !merge(job))
        rewrite_in_place(job);
    return overlay_save(overlay);
}

/* A process can read only one program, and the one with the libraries is another. */
static bool
rewrite_with_libraries(Job *job, int errors)
{
    Overlay *overlay = job->overlay;
    if (!run_apart(rewrite_all, job, errors))
        return false;
    *overlay = overlay_open(overlay->call);
    if (!overlay->awaits_libraries || run_apart(merge_with_libraries, job, errors))
        return true;
    job->intake.libraries.count = 0;
    overlay->stamp = "";
    return run_apart(rewrite_all, job, errors);
}

const char *
rewrite_component(Overlay *overlay)
{
    const GhcCall *call = overlay->call;
    Job job = {
        overlay, .intake = intake_for(call),
        .options = {
            COMMAND_STAND_IN, .quiet = true, .target = call->optimises ? TARGET_GHC_O : TARGET_GHC,
            .context.journal = NEW(Journal),
            .load.project = {VEC_OF(BuildComponents, NEW_COPY(BuildComponent, &call->component)),
                             call->databases}}};
    FILE *messages = tmpfile();
    if (messages == NULL)
        return g_strerror(errno);
    bool succeeded = rewrite_with_libraries(&job, fileno(messages));
    char line[BUFSIZ] = "the optimiser failed";
    rewind(messages);
    const char *reason = fgets(line, sizeof line, messages) != NULL ? g_strchomp(line) : line;
    fclose(messages);
    *overlay = overlay_open(call);
    g_autoptr(GString) plain = g_string_new(reason);
    g_string_replace(plain, "error: ", "", 1); /* Editors would take the line for one. */
    return succeeded ? NULL : lasting_string(plain->str, plain->len);
}
