/* The report: what was proved of the program as written, and what was done to it. */
#pragma once

#include "core/core.h"
#include "report/flow.h"
#include "report/journal.h"
#include "syntax/trivia.h"

#include <stdio.h>

/* A binder with its facts as they stood, since rewriting discards them. */
typedef struct Finding {
    Var *var;
    Type *type;
    Facts facts;
    Vars params; /* Of a function: one for each demand of its signature. */
    const FlowWords *flow;
} Finding;

typedef struct Report {
    VEC(Finding) findings; /* In source order. */
    Strings datatypes;     /* The annotated declarations. */
    JournalEntries reuses; /* Of cells, on the machine. */
    const Journal *journal;
    Skips skips;
    guint module_count, function_count; /* The latter counts those that were analysed. */
} Report;

/* Copies the facts from Core that is analysed and not yet rewritten. */
void report_gather(Report *report, const Program *program);

void report_gather_skips(Report *report, const Program *program);
/* Such as "3 modules: 41 of 43 top-level definitions analysed, 5 declarations skipped". */
const char *report_coverage(const Report *report);

guint report_total(const Report *report, Claim claim);

bool finding_has(const Finding *finding, Claim claim);
/* How often it may be evaluated, such as "{0,1}". */
const char *finding_counts(const Finding *finding);
/* NULL for a binder that is used once. */
const char *finding_reason(const Finding *finding);
/* These return NULL unless it is a function. */
const char *finding_signature(const Finding *finding);
const char *finding_argument_in_words(const Finding *finding, guint index);
/* The parameter's name, or "argument 2". */
const char *finding_argument_name(const Finding *finding, guint index);

/* The caller frees these. */
GString *report_as_json(const Report *report);
GString *report_as_text(const Report *report);
void report_print_short(const Journal *journal, FILE *stream);
