/* The memory analyses' part of the report: unique values, reused cells, and what calls allocate. */
#pragma once

#include "report/report.h"

/* These return an empty text if there is nothing to say. */
const char *memory_uniqueness_text(const Report *report);
const char *memory_reuse_text(const Report *report);
const char *memory_regions_text(const Report *report);

/* Notes what is built in the cell of a case, in Core that is analysed and not yet rewritten. */
void memory_gather_reuses(Report *report, const Expr *match);
/* Adds fields to a binder's object. */
void memory_add_json(json_t *binder, const Finding *finding);
