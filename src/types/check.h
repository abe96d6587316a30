/* The type checker. */
#pragma once

#include "rename/module.h"
#include "support/diagnostics.h"

/* Checks a renamed module whose imports have been checked. Without errors, the module's entities
 * then have their kinds and types, its instances belong to their classes, and its syntax is
 * annotated as types/typed.h describes. */
void check_module(Diagnostics *diagnostics, Module *module);
/* Takes the module's instances out of their classes, so that it can be read anew. */
void withdraw_instances(Module *module);

/* What the reader of interface files shares with the type checker. */

/* `type` is `forall vars. context => head`. An instance that is there already is left alone. */
void add_foreign_instance(Module *module, Type *type);
/* `args` are at least as many as its parameters. */
Type *synonym_expanded(const TyCon *synonym, Types args);
/* Adds a predicate, or each in a tuple of them. Returns false for any other type. */
bool add_predicates(Types *context, Type *constraint);
/* `type` is that of the pattern's signature. */
void type_opaque_synonym(PatternSynonym *synonym, Type *type);

/* A type family is checked as a class with a functional dependency, so `f :: a -> F a` is
 * `f :: F a r => a -> r`, and Core needs no equalities. */
void declare_family(TyCon *family, TyCon *relation);
bool mentions_family(const Type *type);
/* Returns NULL where a family is applied to too few types, or to a variable of an inner forall. */
Type *without_families(Type *signature);
