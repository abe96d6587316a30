/* What stands above the declarations. */
#pragma once

#include "print/module/outline.h"

/* The LANGUAGE and OPTIONS_GHC pragmas. */
Docs pragma_docs(const Outline *outline);
/* The `module` line, or NULL where none is needed. */
Doc *module_doc(const Module *root, Naming *naming, const Outline *outline);
