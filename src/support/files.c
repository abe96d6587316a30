#include "support/files.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

static bool
complain(const char *path, const char *cause)
{
    fprintf(stderr, "thunkwise: error: cannot write %s: %s\n", path, cause);
    return false;
}

static bool
write_stream(FILE *stream, const char *name, const GString *text)
{
    if (stream != NULL && fwrite(text->str, 1, text->len, stream) == text->len &&
        fflush(stream) == 0)
        return true;
    return complain(name, g_strerror(errno));
}

bool
write_standard_output(const GString *text)
{
    return write_stream(stdout, "to standard output", text);
}

bool
write_whole_file(const char *path, const GString *text)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists && !S_ISREG(status.st_mode)) {
        FILE *stream = fopen(path, "w");
        bool written = write_stream(stream, path, text);
        if (stream != NULL)
            fclose(stream);
        return written;
    }

    /* Renaming over a symbolic link would replace the link, not its file. */
    g_autofree char *resolved = exists ? realpath(path, NULL) : NULL;
    g_autoptr(GError) error = NULL;
    int mode = exists ? (int)(status.st_mode & 0777) : 0666;
    if (g_file_set_contents_full(resolved != NULL ? resolved : path, text->str, (gssize)text->len,
                                 G_FILE_SET_CONTENTS_CONSISTENT, mode, &error))
        return true;
    const char *cause = strrchr(error->message, ':');
    return complain(path, cause != NULL ? cause + 2 : error->message);
}

bool
is_same_file(const char *left, const char *right)
{
    struct stat first, second;
    return stat(left, &first) == 0 && stat(right, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}
