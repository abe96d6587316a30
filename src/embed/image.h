/* The compiled library, as a copy of the memory that holds it.
 *
 * The copy is written as assembler data, in which pointers are offsets from its start. The linker
 * resolves them, so that start-up reads nothing, and the system loads a page when it is first used.
 */
#pragma once

#include "entities/universe.h"

extern Universe library_image;
extern char library_image_end[];

/* Call before anything is allocated. Returns false after saying why it cannot. */
bool image_start_recording(void);
/* Returns what is reachable from the universe, or NULL after saying why it cannot be copied. */
GString *image_as_assembler(void);
