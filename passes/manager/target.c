#include "passes/manager/target.h"

#define PRINTED .is_printed = true, .is_optimised_again = true
#define COMPILED .is_compiled = true, .has_unboxed_types = true

static const Target printed[] = {
    [TARGET_GHC] = {PRINTED, COMPILED, .has_join_points = true},
    [TARGET_GHC_O] = {PRINTED, .is_compiled = true, .has_join_points = true, .trusts_ghc = true},
    [TARGET_INTERPRETER] = {PRINTED, .has_breakpoints = true},
    [TARGET_MACHINE] = {PRINTED, COMPILED, .heeds_marks = true},
};

const Target target_running = {COMPILED, .owns_library = true, .heeds_marks = true,
                               .manages_cells = true};
const Target target_explaining = {COMPILED, .explains = true};
const Target target_embedding = {COMPILED, .is_library = true};

const Target *
target_for_printing(TargetChoice choice)
{
    return &printed[choice];
}
