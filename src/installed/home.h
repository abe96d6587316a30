/* What the files of this folder offer each other. */
#pragma once

#include "installed/installed.h"
#include "installed/interface.h"

/* An installed module, whose interface is read on demand. */
typedef struct Home {
    ModuleHome place;
    Interface *interface;
    bool is_missing, has_exports;
    Module *module;
    Map entities[NAMESPACES]; /* Those that it defines, by the id of their text. */
    Map neighbours;           /* What the names of modules mean in its interface. */
} Home;

typedef VEC(Home *) Homes;

typedef enum Completion {
    COMPLETION_PENDING,
    COMPLETION_DONE,
    COMPLETION_FAILED,
} Completion;

/* What is known of an entity beside its Name. */
typedef struct Provenance {
    Home *home;
    TyCon *parent;             /* The type or class that it is exported with, or NULL. */
    Names members[NAMESPACES]; /* The foreign ones that are exported with it. */
    Completion completion, constructors;
} Provenance;

/* installed.c */

/* An empty one if it cannot be read. */
const Interface *home_interface(Home *home);
/* Returns NULL if the module is not there. */
Home *home_near(Home *home, Symbol *module);
/* The modelled or foreign entity that `near`'s interface means by the name. */
Name *entity_near(Home *near, Namespace space, Original name);
/* The module that really defines a modelled or foreign type; NULL for any other. */
Home *home_of_type(const TyCon *con);
Provenance *provenance_of(const Name *entity);
/* The modules with orphan instances that the imports so far bring along. */
Homes orphan_homes(void);
/* A class that only we know of, so that no code that needs its name is printed. */
TyCon *hidden_class(const char *name, guint arity);

/* reader.c */

typedef struct Reader {
    Home *home;
    Strings words;
    guint next;
    TyVars scope;
    bool failed;
} Reader;

Reader reader_new(Home *home, const char *text, TyVars scope);
/* "" at the end. */
const char *reader_peek(const Reader *reader);
bool reader_take(Reader *reader, const char *word);
bool reader_is_done(const Reader *reader);
/* Takes a word, or an operator in parentheses. */
Symbol *read_name(Reader *reader);
/* Sets `unlifted` if it gives types of that sort. Any kind but `*`, Constraint and the arrows
 * between them is universe->any_kind. */
Type *read_kind(Reader *reader, bool *unlifted);
/* Reads variables, with or without kinds, and brings them into scope. */
TyVars read_binders(Reader *reader);
/* After a failure, these return a stand-in. Type families are left in. */
Type *read_type(Reader *reader);
Type *read_applied_type(Reader *reader);
Type *read_atomic_type(Reader *reader);
/* Reads `context =>`, if that comes next. */
Types read_context(Reader *reader);

/* declarations.c */

/* Returns false if the entity is beyond our types. */
bool complete_entity(Namespace space, Name *entity);
void add_installed_instances(const Type *predicate, bool orphans_too);
