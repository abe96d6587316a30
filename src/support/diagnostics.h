/* Mistakes in the input. They are collected, so that one run can report several. */
#pragma once

#include "support/source.h"

#include <stdio.h>

typedef enum ExitStatus {
    STATUS_DONE = 0,
    STATUS_BAD_INPUT = 1,
    STATUS_BAD_CALL = 2, /* Also a file that cannot be read or written. */
    STATUS_OUR_FAULT = 70,
} ExitStatus;

typedef struct Note {
    Span span; /* May be nowhere, for a hint. */
    const char *message;
} Note;

typedef struct Diagnostic {
    Span span;
    const char *message;
    VEC(Note) notes;
    bool is_unsupported; /* The code is known to be beyond thunkwise, and may well be right. */
} Diagnostic;

typedef VEC(Diagnostic *) DiagnosticList;

/* Starts zeroed. */
typedef struct Diagnostics {
    DiagnosticList errors;
    bool unreadable;    /* An error is about a file or tool, not about the program. */
    bool is_past_limit; /* An error is about the size of the program. */
} Diagnostics;

Diagnostic *diagnostic_error(Diagnostics *diagnostics, Span span, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
void diagnostic_note(Diagnostic *error, Span span, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* For the error that follows, as in `diagnostic_error(past_limit(diagnostics), ...)`. */
static inline Diagnostics *
past_limit(Diagnostics *diagnostics)
{
    diagnostics->is_past_limit = true;
    return diagnostics;
}

/* Prints the errors in source order, each with its line and a caret. */
void diagnostics_print(Diagnostics *diagnostics, FILE *stream);
ExitStatus diagnostics_status(const Diagnostics *diagnostics);

/* Appends the line where `span` starts, and carets under the span. */
void quote_source(GString *out, Span span);
