/* Starts a child, feeds it, and waits for it. */
#include "driver/subprocess.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    SIGNAL_STATUS = 128,
};

static void
read_more(SharedInput *input)
{
    char buffer[PIPE_BUF];
    gssize count = read(STDIN_FILENO, buffer, sizeof buffer);
    if (count > 0)
        g_string_append_len(input->bytes, buffer, count);
    else if (count == 0 || errno != EINTR)
        input->ended = true;
}

/* Returns when the input has ended, or the child has closed its end of the pipe. */
static void
feed(SharedInput *input, int pipe)
{
    for (gsize sent = 0; sent < input->bytes->len || !input->ended;) {
        gsize waiting = input->bytes->len - sent;
        struct pollfd events[] = {{.fd = pipe, .events = waiting > 0 ? POLLOUT : 0},
                                  {.fd = waiting > 0 ? -1 : STDIN_FILENO, .events = POLLIN}};
        if (poll(events, G_N_ELEMENTS(events), -1) < 0)
            continue;
        if (events[0].revents & (POLLERR | POLLHUP))
            return;
        if (waiting == 0) {
            read_more(input);
            continue;
        }
        gssize count = write(pipe, input->bytes->str + sent, MIN(waiting, PIPE_BUF));
        if (count < 0)
            return;
        sent += (gsize)count;
    }
}

static void
await(Child *child, GPid process)
{
    int status = 0;
    struct rusage usage = {0};
    while (wait4(process, &status, 0, &usage) < 0 && errno == EINTR)
        continue;
    child->status = WIFEXITED(status) ? WEXITSTATUS(status) : SIGNAL_STATUS + WTERMSIG(status);
    child->seconds = (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                     (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / G_USEC_PER_SEC;
}

static void
limit_time(void *data)
{
    const Child *child = data;
    if (child->most_seconds != 0)
        setrlimit(RLIMIT_CPU, &(struct rlimit){child->most_seconds, child->most_seconds});
}

bool
child_was_killed_by(const Child *child, int signal_number)
{
    return child->status == SIGNAL_STATUS + signal_number;
}

bool
child_run(Child *child)
{
    Strings words = VEC_FROM(child->words, 0);
    VEC_PUSH(words, NULL);
    int output = open(child->output_path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    int errors = open(child->errors_path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    int pipe = -1;
    GPid process = 0;
    g_autoptr(GError) error = NULL;
    bool started = output >= 0 && errors >= 0 &&
                   g_spawn_async_with_pipes_and_fds(NULL, words.items, NULL,
                                                    G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD,
                                                    limit_time, child, -1, output, errors, NULL,
                                                    NULL, 0, &process, &pipe, NULL, NULL, &error);
    if (!started)
        fprintf(stderr, "thunkwise: error: cannot run %s: %s\n", words.items[0],
                error != NULL ? error->message : g_strerror(errno));
    if (output >= 0)
        close(output);
    if (errors >= 0)
        close(errors);
    if (!started)
        return false;

    sighandler_t on_closed_pipe = signal(SIGPIPE, SIG_IGN);
    if (child->input != NULL)
        feed(child->input, pipe);
    close(pipe);
    signal(SIGPIPE, on_closed_pipe);
    await(child, process);
    return true;
}
