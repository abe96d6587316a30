#include "support/files.h"

#include "support/source.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40,
};

static bool
complain(const char *path, int failure)
{
    fprintf(stderr, "thunkwise: error: cannot write %s: %s\n", path, g_strerror(failure));
    return false;
}

/* This and the other functions that return an int give 0, or the errno of their failure. */
static int
write_all(int file, const GString *text)
{
    /* A closed pipe or a limit on the size of files would kill us without a word. */
    sighandler_t on_pipe = signal(SIGPIPE, SIG_IGN), on_size = signal(SIGXFSZ, SIG_IGN);
    int failure = 0;
    for (gsize done = 0; done < text->len && failure == 0;) {
        gssize count = TEMP_FAILURE_RETRY(write(file, text->str + done, text->len - done));
        if (count < 0)
            failure = errno;
        else
            done += count;
    }
    signal(SIGPIPE, on_pipe);
    signal(SIGXFSZ, on_size);
    return failure;
}

static int
write_to_stream(FILE *stream, const GString *text)
{
    return fflush(stream) != 0 ? errno : write_all(fileno(stream), text);
}

bool
write_standard_output(const GString *text)
{
    int failure = write_to_stream(stdout, text);
    return failure == 0 || complain("to standard output", failure);
}

static int
write_to_device(const char *path, const GString *text)
{
    int file = open(path, O_WRONLY | O_CLOEXEC);
    if (file < 0)
        return errno;
    int failure = write_all(file, text);
    close(file);
    return failure;
}

/* Renaming over a symbolic link would replace the link, not its file. That may not yet exist. */
static char *
end_of_links(const char *path)
{
    char *end = g_strdup(path);
    for (guint i = 0; i < MOST_LINKS; i++) {
        g_autofree char *target = g_file_read_link(end, NULL);
        if (target == NULL)
            break;
        g_autofree char *link = end, *folder = g_path_get_dirname(link);
        end = g_build_filename(g_path_is_absolute(target) ? "" : folder, target, NULL);
    }
    return end;
}

/* `old` is the file that this one is to replace, or NULL. */
static int
fill(int file, const GString *text, const struct stat *old)
{
    int failure = write_all(file, text);
    if (failure != 0 || old == NULL)
        return failure;
    /* Only root may give a file away. If not even the group can stay, it loses its rights. */
    bool same_group =
        fchown(file, old->st_uid, old->st_gid) == 0 || fchown(file, -1, old->st_gid) == 0;
    fchmod(file, old->st_mode & (same_group ? 0777 : 0707));
    return fsync(file) == 0 || errno == EINVAL ? 0 : errno;
}

/* The file gets its name when it is complete, so that a kill leaves nothing behind. */
static bool
draft_unnamed(const char *folder, const char *draft, const GString *text, const struct stat *old)
{
    int file = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    if (file < 0)
        return false;
    g_autofree char *handle = g_strdup_printf("/proc/self/fd/%d", file);
    bool made = fill(file, text, old) == 0 &&
                linkat(AT_FDCWD, handle, AT_FDCWD, draft, AT_SYMLINK_FOLLOW) == 0;
    close(file);
    return made;
}

static int
draft_named(const char *draft, const GString *text, const struct stat *old)
{
    int file = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, old != NULL ? 0600 : 0666);
    if (file < 0)
        return errno;
    int failure = fill(file, text, old);
    if (close(file) != 0 && failure == 0)
        failure = errno;
    if (failure != 0)
        unlink(draft);
    return failure;
}

static int
replace(const char *path, const GString *text, const struct stat *old)
{
    if (old != NULL && access(path, W_OK) != 0)
        return errno;
    g_autofree char *end = end_of_links(path), *folder = g_path_get_dirname(end);
    g_autofree char *draft = g_strdup_printf("%s/.thunkwise-%d-%" G_GINT64_FORMAT, folder,
                                             (int)getpid(), g_get_real_time());
    /* Not every file system has unnamed files. */
    int failure = draft_unnamed(folder, draft, text, old) ? 0 : draft_named(draft, text, old);
    if (failure == 0 && rename(draft, end) != 0) {
        failure = errno;
        unlink(draft);
    }
    return failure;
}

static bool
is_one_file(const struct stat *left, const struct stat *right)
{
    return left->st_dev == right->st_dev && left->st_ino == right->st_ino;
}

static bool
is_behind(const struct stat *file, FILE *stream)
{
    struct stat status;
    return fstat(fileno(stream), &status) == 0 && is_one_file(file, &status);
}

static int
write_anywhere(const char *path, const GString *text)
{
    struct stat old;
    if (stat(path, &old) != 0)
        return errno == ENOENT ? replace(path, text, NULL) : errno;
    if (!S_ISREG(old.st_mode))
        return write_to_device(path, text);
    /* As in `-o /dev/stdout >> log`, where replacing would lose the log. */
    if (is_behind(&old, stdout) || is_behind(&old, stderr))
        return write_to_stream(is_behind(&old, stdout) ? stdout : stderr, text);
    return replace(path, text, &old);
}

bool
write_whole_file(const char *path, const GString *text)
{
    int failure = write_anywhere(path, text);
    return failure == 0 || complain(path, failure);
}

bool
is_same_file(const char *left, const char *right)
{
    struct stat first, second;
    return stat(left, &first) == 0 && stat(right, &second) == 0 && S_ISREG(first.st_mode) &&
           is_one_file(&first, &second);
}

bool
is_same_place(const char *left, const char *right)
{
    if (g_file_test(left, G_FILE_TEST_EXISTS))
        return is_same_file(left, right);
    g_autofree char *first = g_canonicalize_filename(left, NULL);
    g_autofree char *second = g_canonicalize_filename(right, NULL);
    return strcmp(first, second) == 0;
}

static bool
was_read_from(const Source *source, const char *path)
{
    const char *last = strcmp(source->path, "<stdin>") == 0 ? "/dev/stdin" : source->path;
    bool found = is_same_file(path, last);
    FOR_EACH (mark, source->marks) {
        found = found || (strcmp(mark.path, last) != 0 && is_same_file(path, mark.path));
        last = mark.path;
    }
    return found;
}

bool
is_input(const char *path)
{
    FOR_EACH (source, *source_table)
        if (!source->is_library && was_read_from(source, path))
            return true;
    return false;
}

bool
spares_inputs(const char *path)
{
    bool clash = is_input(path);
    if (clash)
        fprintf(stderr, "thunkwise: error: %s is an input, and will not be overwritten\n", path);
    return !clash;
}
