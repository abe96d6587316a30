/* The HTML report: one file, whose script draws what is gathered here. */
#pragma once

#include "advice/explanation.h"
#include "print/module/print.h"
#include "report/json.h"

typedef struct Page Page;

/* Takes in the source and its binders, before the program is rewritten. */
Page *page_new(const BinderIndex *binder_index);
/* The journal's new rewrites are the pass's. `diff` is its change to Core, or NULL if that is not
 * shown. */
void page_add_step(Page *page, const char *pass, const char *summary, const GString *diff,
                   const Journal *journal);
/* Takes over what a run measured: the "comparison" of `compare`, or the "profile" of `profile`. */
void page_add_measurement(Page *page, const char *key, json_t *measured);

/* The caller frees the text. */
GString *page_as_html(Page *page, const Outcome *outcome, const GString *output, Anchors anchors);
