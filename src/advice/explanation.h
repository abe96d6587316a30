/* The text of `explain`. */
#pragma once

#include "advice/account.h"
#include "report/journal.h"

typedef VEC(Account *) Accounts;

/* What became of the program. The entries are in source order. */
typedef struct Outcome {
    JournalEntries rewrites, limits;
    Warnings warnings;
    JournalEntries overloaded; /* The calls that still go through a dictionary. */
} Outcome;

Outcome outcome_of_optimising(const Program *optimised, const Journal *journal, Warnings warnings);

bool warning_concerns(const Warning *warning, const Account *account);
/* What kept the optimiser from doing more with it. */
Notes obstacles_to(const Account *account, const Outcome *outcome);
/* A few of the overloaded calls, and how many more there are. */
Notes first_calls(Notes calls);

/* One binder in full. */
void append_explanation(GString *out, const Account *account, const Outcome *outcome);
/* A line for each argument of each function. */
void append_overview(GString *out, Accounts accounts, const Outcome *outcome, const char *file);
