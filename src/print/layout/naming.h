/* What top-level entities are called in the one module that is printed, and the imports that
 * this takes. */
#pragma once

#include "core/core.h"
#include "print/layout/doc.h"
#include "print/layout/names.h"
#include "rename/excerpt.h"

typedef struct Naming Naming;

/* Where two of the user's entities share a name, the root module's keeps it. */
Naming *naming_new(const Program *program);
/* For code that joins a module's own text and imports. The library's names all get a qualifier of
 * their own, and new names end in the module's. */
Naming *naming_new_apart(const Program *program);

/* From now on, these are printed with the positions at which the user called them. */
void naming_keep_call_sites(Naming *naming, Vars reporters);
bool naming_keeps_call_site(const Naming *naming, const Name *entity, Span span);

/* Frees the name of a function that is not printed, for what was made from it. */
void naming_release(Naming *naming, const Var *var);

/* The name without a qualifier. Imports nothing. */
Symbol *naming_text(Naming *naming, Namespace space, Name *entity);
/* These two import the entity if need be. */
Spelling naming_spell(Naming *naming, Namespace space, Name *entity);
/* Keeps the spelling that the user chose, if it still has that meaning. */
Spelling naming_respell(Naming *naming, const Mention *mention);

/* The import declarations for all that has been spelt. */
Docs naming_imports(Naming *naming);

/* Neither the user's nor the library's: a pass made it, or the desugarer did. */
bool var_is_made(const Var *var);
