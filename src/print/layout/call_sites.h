/* Functions such as `error` say where they were called. New code can claim the user's position. */
#pragma once

#include "entities/entity.h"
#include "print/layout/doc.h"

/* The functions that take a call stack in the module's version of base, but not in our model. */
Vars call_site_reporters(const Module *module);
/* Whether the user named one of `reporters` there. */
bool is_reported_call_site(Vars reporters, const Name *entity, Span span);
/* An atom that GHC takes for `name` at that position. The lines after it are miscounted. */
Doc *call_site_doc(Doc *name, Span span);
