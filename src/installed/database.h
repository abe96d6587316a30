/* GHC's databases of installed packages. */
#pragma once

#include "installed/ghc.h"
#include "support/map.h"
#include "support/symbol.h"

typedef struct Package Package;
typedef VEC(Package *) Packages;

/* Where a module is defined, and what it is called there. */
typedef struct ModuleHome {
    Package *package; /* NULL if there is no such module. */
    Symbol *name;
    Symbol *alias; /* What the package that was asked calls it. */
} ModuleHome;

struct Package {
    const char *id, *name, *version;
    bool is_exposed; /* To a GHC that is given no flags. */
    Strings import_dirs, include_dirs;
    Packages dependencies;
    Map exposed, hidden; /* From the id of a module's name to its ModuleHome. */
};

/* Those of the global database, the user's and `more`, the later ones first. */
Packages database_read(const Ghc *ghc, Strings more);
/* `wanted` is an id, a name, or a name with a version. The newest wins. NULL if there is none. */
Package *database_find(Packages packages, const char *wanted);

/* The package, then all that it depends on, the nearest first. */
Packages package_closure(Package *package);
ModuleHome package_exposes(const Package *package, const Symbol *module);
/* What a module's name means in the package's own interface files. */
ModuleHome package_resolves(Package *package, const Symbol *module);
/* Like strcmp, for numbers with dots. */
int version_compare(const char *left, const char *right);
