#include "advice/advice.h"

void
advise_as_written(const BinderIndex *binder_index, Warnings *warnings)
{
    find_unused_arguments(binder_index, warnings);
    find_unused_fields(binder_index, warnings);
    find_redundant_bangs(binder_index, warnings);
    find_endless_functions(binder_index, warnings);
    find_leaks_in_skipped(binder_index->program->modules, warnings);
    check_assertions(binder_index, warnings);
}
