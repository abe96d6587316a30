/* Warnings. Each states something that was proved or seen, and names its fix. */
#pragma once

#include "support/diagnostics.h"

/* Each has a row in warning.c, and a finder that advice.c lists. Those about space come first. */
typedef enum WarningKind {
    WARNING_THUNK_CHAIN,
    WARNING_LEFT_APPEND,
    WARNING_DEEP_STACK,
    WARNING_RETAINED_LIST,
    WARNING_UNUSED_ARGUMENT,
    WARNING_UNUSED_FIELD,
    WARNING_REDUNDANT_BANG,
    WARNING_NEVER_RETURNS,
    WARNING_ASSERTION, /* Always an error. */
    WARNING_KINDS,
} WarningKind;

typedef enum Severity {
    SEVERITY_OFF,
    SEVERITY_WARNING,
    SEVERITY_ERROR,
} Severity;

/* Zeroed, it has every warning on and none fatal. */
typedef struct WarningFlags {
    bool off[WARNING_KINDS], fatal[WARNING_KINDS];
} WarningFlags;

typedef enum RepairKind {
    REPAIR_BANG, /* Before a pattern. */
    REPAIR_TEXT, /* `text` replaces the span. If it mentions `var`, that must be in scope. */
    REPAIR_TIDY, /* The span is deleted, unless that would move a layout block. */
    REPAIR_NAME, /* The span, a variable, becomes `var`, imported if need be, and any `text`. */
} RepairKind;

typedef struct Repair {
    RepairKind kind;
    Span span;
    const char *text;
    const struct Var *var;
} Repair;

typedef VEC(Repair) Repairs;
typedef VEC(Note) Notes;

typedef struct Warning {
    WarningKind kind;
    Span span;
    const char *message;
    Notes notes;
    const char *remedy;  /* In words; may be NULL. */
    Repairs repairs;     /* What `fix` can do about it. */
    bool repair_is_safe; /* It is proved not to change what the program does. */
    bool ghc_ends_it;    /* `ghc -O` is expected to end the leak by itself. */
    VEC(Span) binders;   /* The variables that hold what leaks. */
} Warning;

typedef VEC(Warning *) Warnings;

/* As in -Wthunk-chain. */
const char *warning_name(WarningKind kind);
const char *warning_summary(WarningKind kind);
const char *warning_help(WarningKind kind);
bool warning_is_about_space(WarningKind kind);

/* Applies what follows -W: NAME, no-NAME, all, error, error=NAME, no-error=NAME or warn. For any
 * other text it returns false, and sets `near` to what may have been meant, or NULL. */
bool warning_flags_apply(WarningFlags *flags, const char *text, const char **near);
Severity warning_severity(const WarningFlags *flags, WarningKind kind);

Warning *warning_add(Warnings *warnings, WarningKind kind, Span span, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
void notes_add(Notes *notes, Span span, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Those that are switched on, in source order; but leaks that `ghc -O` ends come last. */
Warnings warnings_shown(Warnings warnings, const WarningFlags *flags);
bool warnings_are_fatal(Warnings warnings, const WarningFlags *flags);

/* In GHC's format. */
void warning_append(GString *out, const Warning *warning, Severity severity);
/* Appends a sentence, folded to fit a terminal. `lead` starts its first line. */
void append_folded(GString *out, guint indent, const char *lead, const char *text);
/* Appends each note's words, if any, and quotes its source. */
void notes_append(GString *out, guint indent, Notes notes);

/* SARIF 2.1.0. The caller frees the text. */
GString *warnings_as_sarif(Warnings warnings, const WarningFlags *flags);
/* An error without a place is put at the start of `path`. */
GString *errors_as_sarif(DiagnosticList errors, const char *path);
