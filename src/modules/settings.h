/* What a component's flags come to: how its files are read, and which packages it sees. */
#pragma once

#include "installed/database.h"
#include "modules/loader.h"
#include "syntax/parse.h"

typedef struct Settings {
    const BuildComponent *component;
    ParseOptions parsing;
    Strings search_dirs;
    Packages visible;
    Strings missing; /* Dependencies that are not installed. */
} Settings;

/* `installed` is empty where only our own library is used. */
Settings settings_for(const LoadOptions *options, const BuildComponent *component,
                      Packages installed);
/* `package` is the one that the import names, or NULL. */
ModuleHome settings_find_module(const Settings *settings, const Symbol *module,
                                const Symbol *package);
