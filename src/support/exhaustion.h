/* The last words when memory runs out. They name the input, and what was being done to it. */
#pragma once

#include <glib.h>

/* Each text must stay valid. */
void exhaustion_note_file(const char *path);
void exhaustion_note_phase(const char *phase);

/* Exits. It allocates nothing, and may be called from a signal handler. `cause` may be NULL. */
G_GNUC_NORETURN void out_of_memory(const char *cause);
