/* One run, from start to end. */
#include "machine/compile/compiler.h"
#include "machine/primitives/files.h"
#include "machine/runtime/claims.h"
#include "machine/runtime/interpret.h"
#include "support/diagnostics.h"

#include <signal.h>

enum {
    LARGEST_STATUS = 255,
};

void
machine_stop(Machine *machine, int status, const char *format, ...)
{
    g_clear_pointer(&machine->files, files_free);
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "thunkwise: error: %s\n", lasting_vprintf(format, arguments));
    va_end(arguments);
    machine->status = status;
    longjmp(machine->stopped, 1);
}

static void
run(Machine *machine, const Program *program)
{
    if (setjmp(machine->stopped) != 0)
        return;
    gsize chosen = machine->options->max_heap;
    if (!heap_create(&machine->heap, chosen) ||
        !stack_create(machine, machine->heap.most_words / (chosen != 0 ? 1 : 2)) ||
        (machine->options->profile != NULL && !tracker_create(machine)))
        machine_stop(machine, STATUS_HEAP_OVERFLOW, "the system has no room for the heap");
    compile_users_code(machine, program);
    gint64 status = interpret(machine, compile_start(machine, program));
    claims_check_owed(machine);
    machine->status = status >= 0 && status <= LARGEST_STATUS ? (int)status : LARGEST_STATUS;
}

int
machine_run(Program *program, const RunOptions *options)
{
    Machine machine = {.options = options,
                       .counting = options->stats_paths.count > 0,
                       .verifying = options->verify,
                       .handlers = interpreter_handlers(),
                       .files = files_new()};
    mpz_init(machine.integer);
    tables_create(&machine, program);

    /* A closed pipe is then an exception, which the program may catch. */
    sighandler_t on_closed_pipe = signal(SIGPIPE, SIG_IGN);
    run(&machine, program);
    g_clear_pointer(&machine.files, files_free);
    signal(SIGPIPE, on_closed_pipe);

    claims_forgive(&machine);
    tracker_destroy(&machine);
    FOR_EACH (path, options->stats_paths)
        if (!stats_write(&machine, path))
            machine.status = STATUS_BAD_CALL;

    tables_destroy(&machine);
    stack_destroy(&machine.stack);
    heap_destroy(&machine.heap);
    mpz_clear(machine.integer);
    arena_clear(&machine.arena);
    return machine.status;
}
