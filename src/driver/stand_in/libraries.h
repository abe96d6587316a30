/* An executable takes in the source of the project's own libraries, so that it is a whole program.
 * Each library's build leaves a record for that beside its interface files. */
#pragma once

#include "driver/stand_in/overlay.h"
#include "rename/module.h"

/* Whether it would lose nothing among other modules, as it would its own flags and RULES. */
bool module_merges(const Module *module);

/* While a library is built. The record counts only from `record_finish` on. */
void record_withdraw(const Overlay *overlay);
void record_modules(const Overlay *overlay, Modules modules);
void record_finish(const Overlay *overlay);

typedef struct Intake {
    BuildComponents libraries; /* The executable's siblings. None, if nothing can be taken in. */
    Strings flags;             /* What GHC must be given too, to compile their code. */
    Strings stamps;            /* They change whenever the libraries do. */
} Intake;

Intake intake_for(const GhcCall *executable);
