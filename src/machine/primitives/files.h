/* Buffered files that behave as GHC's handles do. */
#pragma once

#include "support/arena.h"

#include <sys/types.h>
#include <termios.h>

typedef enum HandleState {
    HANDLE_OPEN,
    HANDLE_SEMI_CLOSED, /* Left to hGetContents. */
    HANDLE_CLOSED,
} HandleState;

/* As in the library's IOMode. */
typedef enum OpenMode {
    MODE_READ,
    MODE_WRITE,
    MODE_APPEND,
    MODE_READ_WRITE,
} OpenMode;

/* Any positive buffering is the size of a block. */
enum {
    UNBUFFERED = 0,
    LINE_BUFFERED = -1,
    BLOCK_BUFFERED = -2,
};

/* What handle_peek returns instead of a character. */
enum {
    END_OF_FILE = -1,
    READ_FAILED = -2,
    NOT_BUFFERED = -3,
};

typedef struct Handle {
    int descriptor;
    HandleState state;
    OpenMode mode;
    gint64 buffering;
    bool binary, crlf_input, crlf_output;
    bool locked; /* It is a regular file, which may have one writer or many readers. */
    dev_t device;
    ino_t inode;
    GString *input, *output;
    gsize consumed;                    /* Of `input`. */
    struct termios *original_settings; /* Of a terminal that the program has changed. */
} Handle;

typedef struct Files {
    GPtrArray *handles; /* By number. The standard three come first. */
    GPtrArray *locked;
    /* The last failure: a constructor of the library's IOErrorType, or NULL. */
    const char *failure, *failure_detail;
} Files;

Files *files_new(void);
/* Flushes the standard output. Like GHC, it does not flush files that were left open. */
void files_free(Files *files);

/* Does nothing unless the handle is a terminal, which is put back as it was in the end. */
void handle_set_terminal_flag(Handle *handle, tcflag_t flag, bool on);

/* These return false, or a negative number, after recording a failure. */

bool files_fail(Files *files, const char *kind, const char *detail);
bool files_fail_with_errno(Files *files);
/* Returns the number of the handle. */
int files_open(Files *files, const char *path, OpenMode mode, bool must_be_new);

bool handle_is_usable(Files *files, const Handle *handle);
bool handle_start_reading(Files *files, Handle *handle);
bool handle_start_writing(Files *files, Handle *handle);
bool handle_close(Files *files, Handle *handle);
bool handle_flush(Files *files, Handle *handle);
/* Makes the descriptor's position the handle's. */
bool handle_settle(Files *files, Handle *handle);
bool handle_write(Files *files, Handle *handle, const gunichar *characters, gsize count);
/* The next character, and in `width` how far to advance `consumed` past it. */
gint32 handle_peek(Files *files, Handle *handle, bool may_wait, gsize *width);
