/* `run --verify` runs a program as it is written. So there the passes that evaluate what is surely
 * needed only have it watched: the machine counts each such value when it is stored, and again when
 * it is demanded. */
#pragma once

#include "passes/manager/pass.h"

/* Counts one more value for the claim, and then evaluates `body`. */
Expr *owing(Span claim, Expr *body);
/* Counts one less, and then evaluates `value`. */
Expr *settling(Span claim, Expr *value);
/* Both, for an atom inside `*around`. */
void watch_operand(Span claim, Expr **operand, Expr **around);
/* Reports the rewrite, unless the program is only watched. */
void report_need(PassContext *context, Binding *top, Span span, const char *text);
