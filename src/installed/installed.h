/* The modules of installed packages, as entities.
 *
 * An export that lib/ has a model of is that modelled entity. Any other is foreign, and gets its
 * type only when the renamer meets it, so that few interface files are ever read. */
#pragma once

#include "installed/database.h"
#include "rename/module.h"

/* Sets `outside`. The packages are those of database_read. */
void installed_open(const Ghc *ghc, Packages packages);
/* Returns NULL if its interface cannot be read. */
Module *installed_module(ModuleHome place);
/* Lets printed code import a foreign type from the module that defines it, where one of the
 * packages exposes that and no import of the user's gives the type. */
void installed_expose_types(Packages visible);
