/* What the passes did, for the report. */
#pragma once

#include "support/source.h"

typedef struct JournalEntry {
    const char *pass;
    Span span;
    const char *message;
} JournalEntry;

typedef VEC(JournalEntry) JournalEntries;

typedef struct Journal {
    JournalEntries rewrites;
    JournalEntries limits; /* Where a budget cost precision. */
} Journal;

/* In source order, without repeats. */
JournalEntries journal_sorted(JournalEntries entries);
/* Those that start inside `extent`. */
JournalEntries journal_within(JournalEntries sorted, Span extent);
