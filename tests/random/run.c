#include "tests/random/run.h"

#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>

static void
limit_time(void *seconds)
{
    rlim_t limit = GPOINTER_TO_UINT(seconds);
    setrlimit(RLIMIT_CPU, &(struct rlimit){limit, limit + 1});
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
}

static guint64
microseconds_of_children(void)
{
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return (guint64)usage.ru_utime.tv_sec * G_USEC_PER_SEC + (guint64)usage.ru_utime.tv_usec;
}

Run
run_command(const Bench *bench, guint seconds, Strings command)
{
    Run run = {0};
    g_autoptr(GError) error = NULL;
    int status;
    command = VEC_COPY(command);
    VEC_PUSH(command, NULL);
    guint64 before = microseconds_of_children();
    if (!g_spawn_sync(bench->directory, (char **)command.items, NULL,
                      G_SPAWN_SEARCH_PATH | G_SPAWN_LEAVE_DESCRIPTORS_OPEN, limit_time,
                      GUINT_TO_POINTER(seconds), &run.out, &run.err, &status, &error))
        g_error("%s", error->message);
    run.status = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
    run.microseconds = microseconds_of_children() - before;
    return run;
}

void
run_clear(Run *run)
{
    g_clear_pointer(&run->out, g_free);
    g_clear_pointer(&run->err, g_free);
}

void
write_file(const Bench *bench, const char *name, const char *text)
{
    g_autofree char *path = g_build_filename(bench->directory, name, NULL);
    FILE *file = fopen(path, "w");
    if (file == NULL || fputs(text, file) == EOF || fclose(file) != 0)
        g_error("cannot write %s", path);
}

char *
read_file(const Bench *bench, const char *name)
{
    g_autofree char *path = g_build_filename(bench->directory, name, NULL);
    char *text = NULL;
    return g_file_get_contents(path, &text, NULL, NULL) ? text : g_strdup("");
}
