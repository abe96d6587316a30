/* The renamer's own interface, between the files of this folder. */
#pragma once

#include "rename/excerpt.h"
#include "support/diagnostics.h"
#include "support/graph.h"
#include "syntax/trivia.h"

typedef struct ScopedName ScopedName;

struct ScopedName {
    Symbol *text;
    Span span;
    void *entity;
    guint group;  /* Binders of one group must have different names. */
    bool dormant; /* A type variable that would be in scope with ScopedTypeVariables. */
    ScopedName *shadowed;
};

/* Nested scopes of variables, or of type variables. */
typedef struct Scope {
    GHashTable *innermost; /* From a Symbol to its ScopedName. */
    GPtrArray *stack;
} Scope;

typedef struct ScopeMark {
    guint vars, tyvars, depth;
} ScopeMark;

typedef struct Import {
    const AstImport *syntax;
    Symbol *qualifier;
    Exports listed; /* What its list names, to import or to hide. */
} Import;

/* Which declarations of a block mention which. */
typedef struct Dependencies {
    Indices *edges;
    Indices *unsigned_edges; /* Those to variables without a signature. */
    gint current;            /* The one being renamed, or -1. */
} Dependencies;

typedef struct Renamer {
    Diagnostics *diagnostics;
    Module *module;
    Arena scratch;
    VEC(Import) imports;
    Map resolved[NAMESPACES]; /* Lookups already made, by qualifier and name. */
    Scope vars, tyvars;
    guint last_group;
    guint depth;           /* See `descend`. */
    guint errors_kept;     /* Once `descend` has refused: the later ones follow from that. */
    GHashTable *homes;     /* From an entity to its place in some Dependencies. */
    AstTyVars *quantified; /* Collects unbound type variables, where they are allowed. */
    Excerpt *excerpt;      /* Of the declaration being renamed; may be NULL. */
    bool is_exporting;     /* A foreign entity then needs no type. */
} Renamer;

/* Where the variables of a pattern go. */
typedef struct Binders {
    guint group;
    bool top_level;
    AstBinders *found; /* Set in a pattern binding. */
} Binders;

#define renamer_error(renamer, ...) diagnostic_error((renamer)->diagnostics, __VA_ARGS__)

/* rename_module.c. The module's imports are loaded. */
void rename_module(Diagnostics *diagnostics, Module *module, bool is_root);

/* Whether a name is in the text of a skipped declaration, which may then define it. */
bool is_skipped_word(const Renamer *renamer, const Symbol *text);
void need_own_header(Renamer *renamer, Span span, const char *reason);

/* scope.c */

ScopeMark scope_mark(const Renamer *renamer);
void scope_restore(Renamer *renamer, ScopeMark mark);
/* Goes deeper until the scope is restored, or refuses and returns false. Each part of a sequence
 * is a level, as it is in Core, so this bounds the recursion of every later stage. */
bool descend(Renamer *renamer, Span span, guint levels);
Binders new_binders(Renamer *renamer);
const ScopedName *local_named(const Scope *scope, const Symbol *text);
ScopedName *bind_local(Renamer *renamer, Scope *scope, const Ident *name, void *entity,
                       guint group);
void bind_var(Renamer *renamer, Ident *name, const Binders *binders);
/* Makes `entity` a top-level definition of this module, and the meaning of `name`. */
void define(Renamer *renamer, Namespace space, Ident *name, Name *entity);
void note_binder(Renamer *renamer, Namespace space, const Ident *name);
/* Reports a qualifier where none may be. */
void check_unqualified(Renamer *renamer, const Ident *name);
/* The top-level entity that a name has in scope, or NULL if it has none or several. */
Name *find_global(Renamer *renamer, Namespace space, Symbol *qualifier, Symbol *text);
/* These leave `entity` NULL after an error. */
void resolve_global(Renamer *renamer, Namespace space, Ident *name);
void resolve_var(Renamer *renamer, Ident *name);
/* Notes a mention of something that is in scope under any name; false if it is not. */
bool mention_member(Renamer *renamer, Namespace space, Name *entity, Span span);
void require_extension(Renamer *renamer, Span span, Extension extension, const char *what);

Dependencies *dependencies_new(Renamer *renamer, guint count);
/* `binder` is NULL for a type. */
void set_home(Renamer *renamer, const Name *entity, Dependencies *graph, guint index,
              const AstBinder *binder);

/* unknown.c: errors about names that are not there */

void report_unbound(Renamer *renamer, Namespace space, const Ident *name);
void report_unexported(Renamer *renamer, const Module *module, Namespace space, const Ident *name);
void report_undefined(Renamer *renamer, const AstDecl *decl, const Ident *name,
                      const AstBlock *block);
/* Whether base's module of this name exports something that the library leaves out. */
bool is_left_out(const Module *module, const Symbol *text);

/* imports.c */

void resolve_imports(Renamer *renamer);
void resolve_exports(Renamer *renamer);
Name *import_provides(const Import *import, Namespace space, const Symbol *text);
/* Returns NULL if it is not in scope; or else the import that provides it, or this module. */
Module *provider_of(const Renamer *renamer, Namespace space, const Name *entity);

/* rename_type.c */

void bind_tyvars(Renamer *renamer, AstTyVars vars);
void rename_type(Renamer *renamer, AstType *type);
void rename_types(Renamer *renamer, AstTypes types);
/* Allows a strictness mark. */
void rename_field_type(Renamer *renamer, AstType *type);
void rename_type_argument(Renamer *renamer, AstType *type);
/* Returns the signature with its variables quantified. */
AstType *rename_signature(Renamer *renamer, AstType *type);
/* Renames types, and returns the variables in them that were not in scope. */
AstTyVars rename_open_types(Renamer *renamer, AstTypes types);
/* Lets type variables scope over code, if ScopedTypeVariables is on. */
void enter_tyvars(Renamer *renamer, AstTyVars vars);
void enter_signature(Renamer *renamer, const AstType *signature);
TyVars tyvars_of(AstTyVars vars);

/* rename_expr.c */

void rename_pattern(Renamer *renamer, AstPat *pattern, const Binders *binders);
void rename_clause(Renamer *renamer, AstClause *clause);
/* The pattern as the extension Strict reads it, where that is on. */
AstPat *strict_pattern(const Renamer *renamer, AstPat *pattern);

/* synonyms.c. See syntax/synonyms.h. */

/* The constructors come before the module's bindings are declared, and their functions after. */
void declare_synonyms(Renamer *renamer, const AstBlock *body);
void bind_synonyms(Renamer *renamer, const AstBlock *body);
void attach_synonym_signatures(Renamer *renamer, const AstBlock *body);
/* `P a b` becomes `(view -> [(a, b)])`. */
void match_synonyms_by_views(AstPat *pattern);
/* These replace record syntax, of which only the synonym is resolved yet. */
void match_synonym_by_position(Renamer *renamer, AstPat *pattern);
void build_synonym_by_position(Renamer *renamer, AstExpr *expr);

/* fixity.c. The names in the chain are resolved. */

void resolve_chain(Renamer *renamer, AstExpr *expr);
void resolve_pattern_chain(Renamer *renamer, AstPat *pattern);
/* Whether an infix type's left operand belongs to the same chain. */
bool continues_type_chain(const AstType *type);
void resolve_type_chain(Renamer *renamer, AstType *type);
void check_section(Renamer *renamer, const AstExpr *section);

/* rename_block.c */

/* Merges the clauses of each function, and fills in `bindings`. */
void collect_bindings(Renamer *renamer, AstBlock *block);
/* Brings a block's variables into scope, and renames its bindings. */
void rename_block(Renamer *renamer, AstBlock *block);
/* Gives the binders their pragmas and, if asked, their signatures and fixities. */
void attach_descriptions(Renamer *renamer, AstBlock *block, bool signatures, bool fixities);
/* The renamed type for name number `index` of a signature. Ask for each in order. */
AstType *signature_for(Renamer *renamer, AstDecl *decl, guint index);
void rename_binding(Renamer *renamer, AstBinding *binding);
/* Makes a member of a module, class or instance the one whose mentions are noted. */
void enter_excerpt(Renamer *renamer, const AstDecl *decl);

/* Notes that a function's later clauses mention `var`. */
void note_repeats(Renamer *renamer, const AstDecl *function, Var *var);

/* The steps of rename_block, for the top level. */
void declare_bindings(Renamer *renamer, AstBlock *block, bool top_level);
void rename_bindings(Renamer *renamer, AstBlock *block);

/* order.c */

/* Fills in the block's `groups`. */
void order_bindings(Renamer *renamer, AstBlock *block, const Dependencies *graph);

/* rename_decl.c */

/* Defines a type or class, with its constructors, fields and methods. */
void declare_type(Renamer *renamer, AstDecl *decl);
/* Renames all but default methods, and fills in the module's `type_groups`. */
void rename_type_decls(Renamer *renamer, AstDecls decls);
void rename_default_methods(Renamer *renamer, AstDecl *decl);
void rename_instance(Renamer *renamer, AstDecl *decl);
