/* Putting one binding back afterwards would not do: its faulty code may have been inlined, and
 * other rewrites may rest on facts about it. So each attempt starts from a checkpoint. The first
 * lints once, at the end; later ones lint after each pass, to find what is to blame. */
#include "passes/recovery.h"

#include "core/lint.h"
#include "support/checkpoint.h"
#include "support/diagnostics.h"

#include <signal.h>

enum {
    MOST_FROZEN = 4, /* After this many bindings, the pass itself is given up. */
    SIGNAL_STACK_BYTES = 1 << 16,
};

typedef struct Fault {
    const char *pass; /* A constant, so that it outlives the attempt. */
    bool crashed;
    Span binder; /* Of the faulty binding, or of the one that it was made from. May be nowhere. */
} Fault;

static const int crashes[] = {SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGTRAP};

/* Global, for the signal handler. */
static struct {
    Checkpoint checkpoint;
    bool is_prepared;
    VEC(Fault) faults; /* Of the attempts before it. */
    const PassContext *context;
    struct sigaction displaced[G_N_ELEMENTS(crashes)];
} attempt;

static void
abandon_attempt(Fault fault)
{
    checkpoint_return(&attempt.checkpoint, &fault, sizeof fault);
}

static void
on_crash(int number)
{
    abandon_attempt((Fault){attempt.context->pass->name, .crashed = true});
    raise(number);
}

static void
catch_crashes(void)
{
    static char stack[SIGNAL_STACK_BYTES]; /* The usual one may be what ran out. */
    sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
    struct sigaction action = {.sa_handler = on_crash, .sa_flags = SA_ONSTACK | SA_RESETHAND};
    for (gsize i = 0; i < G_N_ELEMENTS(crashes); i++)
        sigaction(crashes[i], &action, &attempt.displaced[i]);
}

static void
release_crashes(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(crashes); i++)
        sigaction(crashes[i], &attempt.displaced[i], NULL);
}

/* Returns NULL, or the fault if there is no checkpoint to go back to. */
static const char *
lint_changes(const Program *program, const char *pass)
{
    Bindings changed = {0};
    FOR_EACH_TOP (binding, program->bindings)
        if (binding->changed)
            VEC_PUSH(changed, binding);
    const char *message = lint_bindings(changed);
    if (message == NULL)
        return NULL;
    Fault fault = {.pass = pass};
    FOR_EACH (binding, changed)
        if (fault.binder.start == 0 && lint_bindings(VEC_OF(Bindings, binding)) != NULL)
            fault.binder = binding->var->name.span;
    abandon_attempt(fault);
    return message;
}

static void
lint_after_pass(const Pass *pass, const Program *program)
{
    lint_changes(program, pass->name);
}

/* Returns NULL if the user wrote no such binding, or it was frozen already. */
static const Var *
freeze(const Program *program, Span binder)
{
    const Var *frozen = NULL;
    FOR_EACH (binding, program->bindings) {
        const Var *var = binding->var;
        if (span_is_users(binder) && var->name.span.start == binder.start && !var->global->frozen) {
            var->global->frozen = true;
            frozen = var;
        }
    }
    return frozen;
}

static void
give_notice(Fault fault, const char *outcome)
{
    Position position = span_position(fault.binder);
    if (span_is_users(fault.binder))
        fprintf(stderr, "%s:%u:%u: ", position.path, position.line, position.column);
    else
        fputs("thunkwise: ", stderr);
    fprintf(stderr,
            "warning: %s, because the pass %s %s\n"
            "      = note: this is a fault of " PACKAGE_STRING ", not of your program. Please "
            "report it, with the source and what the same command prints with --lint.\n",
            outcome, fault.pass, fault.crashed ? "crashed" : "left faulty Core");
}

/* Gives up as little as avoids the fault, and returns what that is; NULL if nothing is left. */
static const char *
avoid(Fault fault, PipelineOptions *options, const Program *program, guint *frozen_count)
{
    const Var *frozen = *frozen_count < MOST_FROZEN ? freeze(program, fault.binder) : NULL;
    if (frozen != NULL) {
        ++*frozen_count;
        return lasting_printf("`%s` stays as written", frozen->name.text->text);
    }
    if (!pipeline_find(fault.pass)->required) {
        options->disabled = (Strings)VEC_FROM(options->disabled, 0);
        VEC_PUSH(options->disabled, fault.pass);
        return lasting_printf("going on with --disable=%s", fault.pass);
    }
    if (options->only_listed && options->listed.count == 0)
        return NULL;
    options->only_listed = true;
    options->listed = options->enabled = (Strings){0};
    return "the whole program stays as written";
}

void
recovery_prepare(void)
{
    for (Fault fault; checkpoint_take(&attempt.checkpoint, &fault, sizeof fault);)
        VEC_PUSH(attempt.faults, fault);
    attempt.is_prepared = true;
}

void
recovery_finish(void)
{
    if (attempt.is_prepared)
        checkpoint_drop(&attempt.checkpoint);
    attempt.is_prepared = false;
    attempt.faults.count = 0;
}

int
run_with_recovery(PipelineRun *run, PassContext *context, const PipelineOptions *options,
                  Program *program)
{
    if (!attempt.is_prepared)
        recovery_prepare();
    PipelineOptions reduced = *options;
    guint frozen_count = 0;
    /* In the first attempt, a crash may come of an earlier pass's faulty Core. */
    for (guint i = 1; i < attempt.faults.count; i++) {
        Fault fault = attempt.faults.items[i];
        const char *outcome = avoid(fault, &reduced, program, &frozen_count);
        if (outcome == NULL) {
            fprintf(stderr, "thunkwise: internal error: the pass %s fails\n", fault.pass);
            recovery_finish();
            return STATUS_OUR_FAULT;
        }
        if (i + 1 == attempt.faults.count)
            give_notice(fault, outcome);
    }

    attempt.context = context;
    catch_crashes();
    int status = run(context, &reduced, program, attempt.faults.count > 0 ? lint_after_pass : NULL);
    const char *message = status == STATUS_DONE ? lint_changes(program, context->pass->name) : NULL;
    release_crashes();
    recovery_finish();
    if (message == NULL)
        return status;
    fprintf(stderr, "thunkwise: internal error: a pass left faulty Core\n%s\n", message);
    return STATUS_OUR_FAULT;
}
