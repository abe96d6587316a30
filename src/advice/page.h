/* The HTML report: one file, whose script draws what is gathered here. */
#pragma once

#include "advice/binder_index.h"
#include "advice/warning.h"
#include "report/json.h"
#include "report/report.h"

typedef struct Page Page;

/* Takes in the source and its binders, before the program is rewritten. */
Page *page_new(const BinderIndex *binder_index);
/* `diff` is the pass's change to Core. The journal's new rewrites are the pass's. */
void page_add_step(Page *page, const char *pass, const char *summary, const GString *diff,
                   const Journal *journal);
/* Takes over what `compare` measured. */
void page_add_comparison(Page *page, json_t *comparison);

/* The caller frees the text. */
GString *page_as_html(Page *page, const Report *report, Warnings warnings, const GString *input,
                      const GString *output);
