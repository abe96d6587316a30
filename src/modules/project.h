/* The components of a cabal package or project, with the flags that cabal would give GHC. */
#pragma once

#include "installed/ghc.h"

typedef struct BuildComponent BuildComponent;
typedef VEC(BuildComponent *) BuildComponents;

/* Modules that are compiled with the same flags. */
struct BuildComponent {
    const char *name;              /* Such as "executable tally"; NULL outside a package. */
    const char *package, *version; /* Likewise. */
    const char *library;           /* What build-depends calls it; NULL unless it is a library. */
    bool is_optional;              /* A test suite or a benchmark. */
    Strings source_dirs, extensions, defines, include_dirs, forced_includes;
    Strings build_dirs; /* Where cabal may have generated modules. */
    bool has_mixins;
    Strings roots;             /* The names of its modules, and the paths of its main files. */
    Strings installed_modules; /* Its own, but to be imported as built. */
    Strings reexports;    /* In pairs: a module's name, and the one that it is exported under. */
    Strings dependencies; /* Installed packages, as for database_find. */
    bool hides_packages;  /* But for the dependencies. */
    BuildComponents siblings; /* The project's own libraries that it depends on. */
};

typedef struct Project {
    BuildComponents components;
    Strings databases; /* Beside GHC's own. */
} Project;

/* Returns no components if the folder has neither a cabal.project nor a .cabal file. */
Project project_in(const char *folder, const Ghc *ghc);
/* The component that a file belongs to comes first. There are none if it is in no package. */
Project project_around(const char *file, const Ghc *ghc);
