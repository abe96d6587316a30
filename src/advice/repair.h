/* Makes repairs in the user's own text. */
#pragma once

#include "advice/warning.h"
#include "rename/module.h"

typedef struct Editor Editor;

/* `bytes` are those of the module's file. */
Editor *editor_new(const Module *module, const GString *bytes);
void editor_free(Editor *editor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Editor, editor_free)

/* NULL if the repair can be made; or else why not. */
const char *repair_obstacle(const Editor *editor, Repair repair);
/* Makes the repairs, which uses up the editor, and returns the file; the caller frees it. Nothing
 * else changes, but for the pragma and import that they need, and the indentation of a block that
 * they push to the right. */
GString *repaired_text(Editor *editor, Repairs repairs);
