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
    abandon_attempt((Fault){attempt.context->pass_name, .crashed = true});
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
    FOR_EACH (binding, program->bindings)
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

/* Gives up as little as avoids the fault. Returns false if there is nothing left to give up. */
static bool
avoid(Fault fault, PipelineOptions *options, const Program *program, guint *frozen_count)
{
    const Var *frozen = *frozen_count < MOST_FROZEN ? freeze(program, fault.binder) : NULL;
    if (frozen != NULL) {
        ++*frozen_count;
        give_notice(fault, lasting_printf("`%s` stays as written", frozen->name.text->text));
    } else if (!pipeline_find(fault.pass)->required) {
        options->disabled = (Strings)VEC_FROM(options->disabled, 0);
        VEC_PUSH(options->disabled, fault.pass);
        give_notice(fault, lasting_printf("going on with --disable=%s", fault.pass));
    } else if (!options->only_listed || options->listed.count > 0) {
        options->only_listed = true;
        options->listed = (Strings){0};
        give_notice(fault, "the whole program stays as written");
    } else {
        return false;
    }
    return true;
}

int
run_with_recovery(PipelineRun *run, PassContext *context, const PipelineOptions *options,
                  Program *program)
{
    PipelineOptions reduced = *options;
    AfterPass *after_pass = NULL;
    Fault fault = {0};
    guint frozen_count = 0;
    while (checkpoint_take(&attempt.checkpoint, &fault, sizeof fault)) {
        /* In the first attempt, a crash may come of an earlier pass's faulty Core. */
        if (after_pass != NULL && !avoid(fault, &reduced, program, &frozen_count)) {
            fprintf(stderr, "thunkwise: internal error: the pass %s fails\n", fault.pass);
            return STATUS_OUR_FAULT;
        }
        after_pass = lint_after_pass;
    }

    attempt.context = context;
    catch_crashes();
    int status = run(context, &reduced, program, after_pass);
    const char *message = status == STATUS_DONE ? lint_changes(program, context->pass_name) : NULL;
    release_crashes();
    checkpoint_drop(&attempt.checkpoint);
    if (message == NULL)
        return status;
    fprintf(stderr, "thunkwise: internal error: a pass left faulty Core\n%s\n", message);
    return STATUS_OUR_FAULT;
}
