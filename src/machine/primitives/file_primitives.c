/* The primitives on handles. One that fails records why, and the library then asks. */
#include "machine/compile/layout.h"
#include "machine/primitives/files.h"
#include "machine/primitives/primitives.h"
#include "machine/runtime/state.h"

#include <poll.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

/* As in the library's type Property. */
typedef enum Property {
    PROPERTY_OPEN,
    PROPERTY_CLOSED,
    PROPERTY_READABLE,
    PROPERTY_WRITABLE,
    PROPERTY_SEEKABLE,
    PROPERTY_TERMINAL,
    PROPERTY_BUFFERING,
    PROPERTY_BINARY,
    PROPERTY_ECHO,
    PROPERTY_INPUT_NEWLINE,
    PROPERTY_OUTPUT_NEWLINE,
    PROPERTY_POSITION,
    PROPERTY_SIZE,
} Property;

enum {
    CHUNK_LENGTH = 2048,
};

static Handle *
handle_of(const Machine *machine, const Value *arguments)
{
    return machine->files->handles->pdata[arguments[0]];
}

/* A strict field may still point at the thunk that it was evaluated from. */
static Value
strict_field(Value object, guint index)
{
    Value field = object_of(object)->payload[index];
    while (!is_evaluated(field))
        field = object_of(field)->payload[0];
    return field;
}

/* The characters of the library's type Text, which has the last one first. */
static GArray *
text_characters(Value text)
{
    guint length = 0;
    for (Value rest = text; !is_immediate(rest); rest = strict_field(rest, 0))
        length++;
    GArray *characters = g_array_set_size(g_array_new(false, false, sizeof(gunichar)), length);
    for (Value rest = text; !is_immediate(rest); rest = strict_field(rest, 0))
        g_array_index(characters, gunichar, --length) =
            (gunichar)immediate_number(strict_field(rest, 1));
    return characters;
}

static Value
take_failure(Machine *machine, G_GNUC_UNUSED const Value *arguments)
{
    const char *kind = g_steal_pointer(&machine->files->failure);
    if (kind == NULL)
        return immediate(0);
    const Value parts[] = {heap_construct(machine, known_con(kind), NULL),
                           string_value(machine, machine->files->failure_detail, EMPTY_LIST)};
    Value pair = heap_construct(machine, tuple_tycon(2)->constructors.items[0], parts);
    return heap_construct(machine, known_con("Just"), &pair);
}

static Value
open_file(Machine *machine, const Value *arguments)
{
    g_autoptr(GArray) characters = text_characters(arguments[0]);
    g_autoptr(GString) path = g_string_new(NULL);
    for (guint i = 0; i < characters->len; i++) {
        gunichar character = g_array_index(characters, gunichar, i);
        if (character >= ESCAPED_BYTES + 0x80 && character <= ESCAPED_BYTES + 0xFF)
            g_string_append_c(path, (char)(character - ESCAPED_BYTES));
        else
            g_string_append_unichar(path, character);
    }
    return immediate(files_open(machine->files, path->str, arguments[1], arguments[2]));
}

static Value
close_handle(Machine *machine, const Value *arguments)
{
    handle_close(machine->files, handle_of(machine, arguments));
    return UNIT;
}

static Value
flush_handle(Machine *machine, const Value *arguments)
{
    if (handle_start_writing(machine->files, handle_of(machine, arguments)))
        handle_flush(machine->files, handle_of(machine, arguments));
    return UNIT;
}

static Value
start_writing(Machine *machine, const Value *arguments)
{
    handle_start_writing(machine->files, handle_of(machine, arguments));
    return heap_box(machine, handle_of(machine, arguments)->buffering);
}

static Value
write_text(Machine *machine, const Value *arguments)
{
    Handle *handle = handle_of(machine, arguments);
    g_autoptr(GArray) characters = text_characters(arguments[1]);
    if (handle_start_writing(machine->files, handle))
        handle_write(machine->files, handle, (const gunichar *)characters->data, characters->len);
    return UNIT;
}

static gint32
peek(Machine *machine, Handle *handle, gsize *width)
{
    return handle_start_reading(machine->files, handle)
               ? handle_peek(machine->files, handle, true, width)
               : READ_FAILED;
}

/* The end of the file is a failure. */
static gint32
expect_character(Machine *machine, Handle *handle, gsize *width)
{
    gint32 character = peek(machine, handle, width);
    if (character == END_OF_FILE)
        files_fail(machine->files, "EndOfFile", "");
    return character;
}

static Value
peek_char(Machine *machine, const Value *arguments)
{
    return immediate(expect_character(machine, handle_of(machine, arguments), &(gsize){0}));
}

static Value
read_char(Machine *machine, const Value *arguments)
{
    Handle *handle = handle_of(machine, arguments);
    gsize width = 0;
    gint32 character = expect_character(machine, handle, &width);
    if (character >= 0)
        handle->consumed += width;
    return immediate(character);
}

static Value
read_line(Machine *machine, const Value *arguments)
{
    Handle *handle = handle_of(machine, arguments);
    ListBuilder line = {0};
    gsize width = 0;
    for (gint32 character = expect_character(machine, handle, &width); character >= 0;
         character = handle_peek(machine->files, handle, true, &width)) {
        handle->consumed += width;
        if (character == '\n')
            break;
        list_append(machine, &line, immediate(character));
    }
    return list_finish(&line, EMPTY_LIST);
}

static Value
at_end(Machine *machine, const Value *arguments)
{
    return immediate(peek(machine, handle_of(machine, arguments), &(gsize){0}) == END_OF_FILE);
}

static Value
await_input(Machine *machine, const Value *arguments)
{
    Handle *handle = handle_of(machine, arguments);
    struct pollfd wanted = {.fd = handle->descriptor, .events = POLLIN};
    bool ready = handle_start_reading(machine->files, handle) &&
                 (handle->consumed < handle->input->len ||
                  poll(&wanted, 1, (int)CLAMP((gint64)arguments[1], -1, G_MAXINT)) > 0);
    return immediate(ready && expect_character(machine, handle, &(gsize){0}) >= 0);
}

static Value
semi_close(Machine *machine, const Value *arguments)
{
    if (handle_start_reading(machine->files, handle_of(machine, arguments)))
        handle_of(machine, arguments)->state = HANDLE_SEMI_CLOSED;
    return UNIT;
}

static Value
read_chunk(Machine *machine, const Value *arguments)
{
    Handle *handle = handle_of(machine, arguments);
    if (handle->state == HANDLE_CLOSED) {
        files_fail(machine->files, "IllegalOperation", "delayed read on closed handle");
        return EMPTY_LIST;
    }
    ListBuilder chunk = {0};
    guint length = 0;
    for (gsize width = 0; length < CHUNK_LENGTH; length++, handle->consumed += width) {
        gint32 character = handle_peek(machine->files, handle, length == 0, &width);
        if (character < 0)
            break;
        list_append(machine, &chunk, immediate(character));
    }
    if (length > 0)
        return list_finish(&chunk, arguments[1]);
    handle_close(machine->files, handle);
    return EMPTY_LIST;
}

/* Properties */

static bool
is_seekable(const Handle *handle)
{
    struct stat status;
    return handle->mode != MODE_APPEND && fstat(handle->descriptor, &status) == 0 &&
           (S_ISREG(status.st_mode) || S_ISBLK(status.st_mode));
}

static bool
start_seeking(Files *files, Handle *handle)
{
    if (!is_seekable(handle))
        return files_fail(files, "IllegalOperation", "handle is not seekable");
    return handle_settle(files, handle);
}

static gint64
file_size(Files *files, Handle *handle)
{
    struct stat status;
    if (!handle_flush(files, handle))
        return 0;
    if (fstat(handle->descriptor, &status) != 0 || !S_ISREG(status.st_mode))
        return files_fail(files, "InappropriateType", "not a regular file");
    return status.st_size;
}

static gint64
property_value(Files *files, Handle *handle, Property property)
{
    if (property != PROPERTY_OPEN && property != PROPERTY_CLOSED &&
        !handle_is_usable(files, handle))
        return 0;
    struct termios terminal;
    switch (property) {
    case PROPERTY_OPEN:
        return handle->state == HANDLE_OPEN;
    case PROPERTY_CLOSED:
        return handle->state == HANDLE_CLOSED;
    case PROPERTY_READABLE:
        return handle->mode == MODE_READ || handle->mode == MODE_READ_WRITE;
    case PROPERTY_WRITABLE:
        return handle->mode != MODE_READ;
    case PROPERTY_SEEKABLE:
        return is_seekable(handle);
    case PROPERTY_TERMINAL:
        return isatty(handle->descriptor);
    case PROPERTY_BUFFERING:
        return handle->buffering;
    case PROPERTY_BINARY:
        return handle->binary;
    case PROPERTY_ECHO:
        return tcgetattr(handle->descriptor, &terminal) == 0 && (terminal.c_lflag & ECHO) != 0;
    case PROPERTY_INPUT_NEWLINE:
        return handle->crlf_input;
    case PROPERTY_OUTPUT_NEWLINE:
        return handle->crlf_output;
    case PROPERTY_POSITION:
        return start_seeking(files, handle) ? lseek(handle->descriptor, 0, SEEK_CUR) : 0;
    case PROPERTY_SIZE:
        return file_size(files, handle);
    }
    g_assert_not_reached();
}

static Value
get_property(Machine *machine, const Value *arguments)
{
    return heap_box(machine,
                    property_value(machine->files, handle_of(machine, arguments), arguments[1]));
}

static Value
set_property(Machine *machine, const Value *arguments)
{
    Files *files = machine->files;
    Handle *handle = handle_of(machine, arguments);
    gint64 value = (gint64)arguments[2];
    if (handle->state == HANDLE_CLOSED) {
        handle_is_usable(files, handle);
        return UNIT;
    }
    switch ((Property)arguments[1]) {
    case PROPERTY_BUFFERING:
        handle->buffering = value;
        if (handle->mode == MODE_READ)
            handle_set_terminal_flag(handle, ICANON, value != UNBUFFERED);
        break;
    case PROPERTY_BINARY:
        handle->binary = value;
        break;
    case PROPERTY_ECHO:
        handle_set_terminal_flag(handle, ECHO, value);
        break;
    case PROPERTY_INPUT_NEWLINE:
        handle->crlf_input = value;
        break;
    case PROPERTY_OUTPUT_NEWLINE:
        handle->crlf_output = value;
        break;
    case PROPERTY_POSITION:
        if (start_seeking(files, handle) && lseek(handle->descriptor, value, SEEK_SET) < 0)
            files_fail_with_errno(files);
        break;
    case PROPERTY_SIZE:
        if (handle_settle(files, handle) && ftruncate(handle->descriptor, value) != 0)
            files_fail_with_errno(files);
        break;
    case PROPERTY_OPEN:
    case PROPERTY_CLOSED:
    case PROPERTY_READABLE:
    case PROPERTY_WRITABLE:
    case PROPERTY_SEEKABLE:
    case PROPERTY_TERMINAL:
        g_assert_not_reached();
    }
    return UNIT;
}

const Primitive file_primitives[] = {
    {"takeFailure#", .function = take_failure},
    {"openFile#", .function = open_file, .evaluates = 1},
    {"closeHandle#", .function = close_handle},
    {"flushHandle#", .function = flush_handle},
    {"startWriting#", .function = start_writing},
    {"writeText#", .function = write_text, .evaluates = 2},
    {"readChar#", .function = read_char},
    {"peekChar#", .function = peek_char},
    {"readLine#", .function = read_line},
    {"atEnd#", .function = at_end},
    {"awaitInput#", .function = await_input},
    {"semiClose#", .function = semi_close},
    {"readChunk#", .function = read_chunk},
    {"getProperty#", .function = get_property},
    {"setProperty#", .function = set_property},
    {0},
};
