#include "support/checkpoint.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

enum {
    KILLED_BY_SIGNAL = 128, /* Plus its number, as a shell reports it. */
};

static void
sleep_until_needed(int channel, void *message, size_t size)
{
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL); /* Whoever stops us knows only the first process. */
#endif
    if (TEMP_FAILURE_RETRY(read(channel, message, size)) != (ssize_t)size)
        _exit(0);
    close(channel);
}

bool
checkpoint_take(Checkpoint *checkpoint, void *message, size_t size)
{
    int ends[2];
    checkpoint->keeper = -1;
    if (pipe2(ends, O_CLOEXEC) != 0)
        return false;
    fflush(NULL);
    *checkpoint = (Checkpoint){fork(), ends[1]};
    if (checkpoint->keeper <= 0)
        close(ends[1]);
    if (checkpoint->keeper == 0) {
        sleep_until_needed(ends[0], message, size);
        return true;
    }
    close(ends[0]);
    return false;
}

void
checkpoint_return(const Checkpoint *checkpoint, const void *message, size_t size)
{
    signal(SIGCHLD, SIG_DFL); /* If it is ignored, the keeper's status is lost. */
    if (checkpoint->keeper < 0 || write(checkpoint->channel, message, size) != (ssize_t)size)
        return;
    int status = 0;
    TEMP_FAILURE_RETRY(waitpid(checkpoint->keeper, &status, 0));
    _exit(WIFEXITED(status) ? WEXITSTATUS(status) : KILLED_BY_SIGNAL + WTERMSIG(status));
}

void
checkpoint_drop(const Checkpoint *checkpoint)
{
    if (checkpoint->keeper < 0)
        return;
    close(checkpoint->channel);
    TEMP_FAILURE_RETRY(waitpid(checkpoint->keeper, NULL, 0));
}
