/* The text of everything that is printed and that the user did not write. */
#pragma once

#include "print/module/outline.h"

enum {
    MEMBER_INDENT = 2,
};

/* Fills in the rest of each item, and the extensions that the output needs. A signature, fixity or
 * pragma is narrowed to the names that still need it. */
void compose_outline(Outline *outline, Naming *naming);
