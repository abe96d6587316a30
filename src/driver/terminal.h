/* What only a terminal gets: colour and a line of progress. */
#pragma once

#include "support/arena.h"

#include <stdio.h>

typedef enum ColourChoice {
    COLOUR_AUTO, /* On a terminal, unless NO_COLOR is set. */
    COLOUR_ALWAYS,
    COLOUR_NEVER,
} ColourChoice;

typedef enum TextKind {
    TEXT_MESSAGES, /* Errors, warnings and explanations, with their quotes of the source. */
    TEXT_DIFF,
} TextKind;

void terminal_choose_colour(ColourChoice choice);
/* Writes to stdout or stderr. On failure, says why and returns false. */
bool terminal_write(FILE *stream, TextKind kind, const GString *text);

/* From here on, work that takes over a second shows its phase on stderr, if that is a terminal. */
void progress_enable(void);
/* `phase` must stay valid. */
void progress_show(const char *phase);
/* Clears the line, until the next phase. Anything that writes to the terminal calls it first. */
void progress_hide(void);
