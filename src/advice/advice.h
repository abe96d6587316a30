/* Finds what to warn about. */
#pragma once

#include "advice/survey.h"
#include "advice/warning.h"

/* For Core as written, with the facts of every analysis and their reasons. */
void advise_as_written(const Survey *survey, Warnings *warnings);

/* The finders that it calls. */
void find_unused_arguments(const Survey *survey, Warnings *warnings);
void find_unused_fields(const Survey *survey, Warnings *warnings);
void find_redundant_bangs(const Survey *survey, Warnings *warnings);
void find_endless_functions(const Survey *survey, Warnings *warnings);
void check_assertions(const Survey *survey, Warnings *warnings);

/* For Core that is specialised and linked, and has its demands. */
void find_thunk_chains(const Survey *survey, Warnings *warnings);

bool has_assertions(Modules modules);
