/* Opens, buffers, encodes and decodes files. */
#include "machine/primitives/files.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    BUFFER_SIZE = 8192,
};

bool
files_fail(Files *files, const char *kind, const char *detail)
{
    files->failure = kind;
    files->failure_detail = detail;
    return false;
}

bool
files_fail_with_errno(Files *files)
{
    static const struct {
        const char *kind;
        int numbers[5];
    } kinds[] = {
        {"AlreadyExists", {EEXIST}},
        {"NoSuchThing", {ENOENT, ENXIO}},
        {"ResourceBusy", {EBUSY, ETXTBSY}},
        {"ResourceExhausted", {ENOSPC, EMFILE, ENFILE, ENOMEM, EAGAIN}},
        {"PermissionDenied", {EACCES, EPERM, EROFS, EFBIG, EDQUOT}},
        {"InvalidArgument", {EINVAL, EBADF, ELOOP, ENAMETOOLONG}},
        {"InappropriateType", {EISDIR, ENOTDIR}},
        {"HardwareFault", {EIO}},
        {"UnsupportedOperation", {ESPIPE, ENODEV}},
        {"ResourceVanished", {EPIPE, ECONNRESET}},
    };
    int number = errno;
    for (guint i = 0; i < G_N_ELEMENTS(kinds); i++)
        for (guint j = 0; j < G_N_ELEMENTS(kinds[i].numbers); j++)
            if (kinds[i].numbers[j] == number)
                return files_fail(files, kinds[i].kind, g_strerror(number));
    return files_fail(files, "OtherError", g_strerror(number));
}

static Handle *
add_handle(Files *files, int descriptor, OpenMode mode)
{
    Handle *handle = g_new(Handle, 1);
    *handle = (Handle){.descriptor = descriptor,
                       .mode = mode,
                       .buffering = isatty(descriptor) ? LINE_BUFFERED : BLOCK_BUFFERED,
                       .input = g_string_new(NULL),
                       .output = g_string_new(NULL)};
    g_ptr_array_add(files->handles, handle);
    return handle;
}

void
handle_set_terminal_flag(Handle *handle, tcflag_t flag, bool on)
{
    struct termios settings;
    if (tcgetattr(handle->descriptor, &settings) != 0)
        return;
    if (handle->original_settings == NULL)
        handle->original_settings = g_memdup2(&settings, sizeof settings);
    settings.c_lflag = on ? settings.c_lflag | flag : settings.c_lflag & ~flag;
    tcsetattr(handle->descriptor, TCSANOW, &settings);
}

static void
release(Handle *handle)
{
    if (handle->original_settings != NULL)
        tcsetattr(handle->descriptor, TCSANOW, handle->original_settings);
    g_clear_pointer(&handle->original_settings, g_free);
    g_string_free(g_steal_pointer(&handle->input), true);
    g_string_free(g_steal_pointer(&handle->output), true);
}

Files *
files_new(void)
{
    Files *files = g_new(Files, 1);
    *files =
        (Files){.handles = g_ptr_array_new_with_free_func(g_free), .locked = g_ptr_array_new()};
    add_handle(files, STDIN_FILENO, MODE_READ);
    add_handle(files, STDOUT_FILENO, MODE_WRITE);
    add_handle(files, STDERR_FILENO, MODE_WRITE)->buffering = UNBUFFERED;
    return files;
}

void
files_free(Files *files)
{
    for (guint i = 0; i < files->handles->len; i++) {
        Handle *handle = files->handles->pdata[i];
        if (handle->state == HANDLE_CLOSED)
            continue;
        if (i <= STDERR_FILENO)
            handle_flush(files, handle);
        release(handle);
        if (i > STDERR_FILENO)
            close(handle->descriptor);
    }
    g_ptr_array_unref(files->handles);
    g_ptr_array_unref(files->locked);
    g_free(files);
}

static bool
may_use(Files *files, int descriptor, OpenMode mode, struct stat *status)
{
    if (fstat(descriptor, status) != 0)
        return files_fail_with_errno(files);
    if (S_ISDIR(status->st_mode))
        return files_fail(files, "InappropriateType", "is a directory");
    for (guint i = 0; i < files->locked->len; i++) {
        const Handle *other = files->locked->pdata[i];
        if (other->device == status->st_dev && other->inode == status->st_ino &&
            (mode != MODE_READ || other->mode != MODE_READ))
            return files_fail(files, "ResourceBusy", "file is locked");
    }
    /* Only now, so that a file that is locked is not emptied. */
    if (mode == MODE_WRITE && S_ISREG(status->st_mode) && ftruncate(descriptor, 0) != 0)
        return files_fail_with_errno(files);
    return true;
}

int
files_open(Files *files, const char *path, OpenMode mode, bool must_be_new)
{
    static const int flags[] = {[MODE_READ] = O_RDONLY,
                                [MODE_WRITE] = O_WRONLY | O_CREAT,
                                [MODE_APPEND] = O_WRONLY | O_CREAT | O_APPEND,
                                [MODE_READ_WRITE] = O_RDWR | O_CREAT};
    int descriptor =
        open(path, flags[mode] | O_NOCTTY | (must_be_new ? O_EXCL : 0), must_be_new ? 0600 : 0666);
    if (descriptor < 0) {
        files_fail_with_errno(files);
        return -1;
    }
    struct stat status;
    if (!may_use(files, descriptor, mode, &status)) {
        close(descriptor);
        return -1;
    }
    if (mode == MODE_APPEND)
        lseek(descriptor, 0, SEEK_END);
    Handle *handle = add_handle(files, descriptor, mode);
    handle->device = status.st_dev;
    handle->inode = status.st_ino;
    handle->locked = S_ISREG(status.st_mode);
    if (handle->locked)
        g_ptr_array_add(files->locked, handle);
    return (int)files->handles->len - 1;
}

bool
handle_is_usable(Files *files, const Handle *handle)
{
    return handle->state == HANDLE_OPEN ||
           files_fail(files, "IllegalOperation",
                      handle->state == HANDLE_CLOSED ? "handle is closed"
                                                     : "handle is semi-closed");
}

bool
handle_flush(Files *files, Handle *handle)
{
    GString *output = handle->output;
    gssize written = 0;
    for (gsize done = 0; done < output->len && written >= 0; done += (gsize)written) {
        written = write(handle->descriptor, output->str + done, output->len - done);
        if (written < 0 && errno == EINTR)
            written = 0;
    }
    g_string_truncate(output, 0);
    return written >= 0 || files_fail_with_errno(files);
}

static void
unread(Handle *handle)
{
    off_t ahead = (off_t)(handle->input->len - handle->consumed);
    if (ahead > 0 && lseek(handle->descriptor, -ahead, SEEK_CUR) >= 0)
        handle->consumed = handle->input->len;
}

bool
handle_settle(Files *files, Handle *handle)
{
    unread(handle);
    return handle_flush(files, handle);
}

bool
handle_start_reading(Files *files, Handle *handle)
{
    if (!handle_is_usable(files, handle))
        return false;
    if (handle->mode != MODE_READ && handle->mode != MODE_READ_WRITE)
        return files_fail(files, "IllegalOperation", "handle is not open for reading");
    return handle_flush(files, handle);
}

bool
handle_start_writing(Files *files, Handle *handle)
{
    if (!handle_is_usable(files, handle))
        return false;
    if (handle->mode == MODE_READ)
        return files_fail(files, "IllegalOperation", "handle is not open for writing");
    unread(handle);
    return true;
}

bool
handle_close(Files *files, Handle *handle)
{
    if (handle->state == HANDLE_CLOSED)
        return true;
    bool flushed = handle_flush(files, handle);
    handle->state = HANDLE_CLOSED;
    release(handle);
    if (handle->locked)
        g_ptr_array_remove_fast(files->locked, handle);
    /* The machine's own messages still need the standard error. */
    if (handle->descriptor != STDERR_FILENO && close(handle->descriptor) != 0 && flushed)
        return files_fail_with_errno(files);
    return flushed;
}

bool
handle_write(Files *files, Handle *handle, const gunichar *characters, gsize count)
{
    bool due = handle->buffering == UNBUFFERED;
    for (gsize i = 0; i < count; i++) {
        gunichar character = characters[i];
        if (character == '\n') {
            due |= handle->buffering == LINE_BUFFERED;
            if (handle->crlf_output)
                g_string_append_c(handle->output, '\r');
        }
        if (character < 0x80 || handle->binary)
            g_string_append_c(handle->output, (char)character);
        else if (g_unichar_validate(character))
            g_string_append_unichar(handle->output, character);
        else
            return files_fail(files, "InvalidArgument", "invalid character");
    }
    return (!due && handle->output->len < BUFFER_SIZE) || handle_flush(files, handle);
}

/* Returns how many bytes it added. */
static gssize
read_more(Files *files, Handle *handle)
{
    GString *input = g_string_erase(handle->input, 0, (gssize)handle->consumed);
    handle->consumed = 0;
    gsize kept = input->len;
    g_string_set_size(input, kept + BUFFER_SIZE);
    gssize count;
    do
        count = read(handle->descriptor, input->str + kept, BUFFER_SIZE);
    while (count < 0 && errno == EINTR);
    if (count < 0)
        files_fail_with_errno(files);
    g_string_set_size(input, kept + (gsize)MAX(count, 0));
    return count;
}

/* Decodes what is buffered. NOT_BUFFERED asks for more bytes, and READ_FAILED rejects these. */
static gint32
decode(const Handle *handle, bool more_to_come, gsize *width)
{
    const char *next = handle->input->str + handle->consumed;
    gsize available = handle->input->len - handle->consumed;
    *width = 1;
    if (available == 0)
        return more_to_come ? NOT_BUFFERED : END_OF_FILE;
    if (*next == '\r' && handle->crlf_input) {
        if (available == 1)
            return more_to_come ? NOT_BUFFERED : '\r';
        *width += next[1] == '\n';
        return next[*width - 1];
    }
    if ((guchar)*next < 0x80 || handle->binary)
        return (guchar)*next;
    *width = (gsize)(g_utf8_next_char(next) - next);
    if (available < *width)
        return more_to_come ? NOT_BUFFERED : READ_FAILED;
    gint32 character = (gint32)g_utf8_get_char_validated(next, (gssize)available);
    return character >= 0 ? character : READ_FAILED;
}

gint32
handle_peek(Files *files, Handle *handle, bool may_wait, gsize *width)
{
    gint32 character = decode(handle, true, width);
    if (!may_wait)
        return character >= 0 ? character : NOT_BUFFERED;
    while (character == NOT_BUFFERED) {
        gssize count = read_more(files, handle);
        if (count < 0)
            return READ_FAILED;
        character = decode(handle, count > 0, width);
    }
    if (character == READ_FAILED)
        files_fail(files, "InvalidArgument", "invalid byte sequence");
    return character;
}
