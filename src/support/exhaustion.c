#include "support/exhaustion.h"

#include "support/diagnostics.h"

#include <unistd.h>

static struct {
    const char *file, *phase;
} work;

void
exhaustion_note_file(const char *path)
{
    work.file = path;
}

void
exhaustion_note_phase(const char *phase)
{
    work.phase = phase;
}

static void
say(const char *text)
{
    TEMP_FAILURE_RETRY(write(STDERR_FILENO, text, strlen(text)));
}

static void
say_if_known(const char *opening, const char *text)
{
    if (text == NULL)
        return;
    say(opening);
    say(text);
}

void
out_of_memory(const char *cause)
{
    say("thunkwise: error: out of memory");
    say_if_known(" for ", work.file);
    say_if_known(", in the phase ", work.phase);
    say_if_known(": ", cause);
    say("\n");
    _exit(STATUS_OUR_FAULT);
}
