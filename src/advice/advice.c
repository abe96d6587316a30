#include "advice/advice.h"

void
advise_as_written(const Survey *survey, Warnings *warnings)
{
    find_unused_arguments(survey, warnings);
    find_unused_fields(survey, warnings);
    find_redundant_bangs(survey, warnings);
    find_endless_functions(survey, warnings);
    check_assertions(survey, warnings);
}
