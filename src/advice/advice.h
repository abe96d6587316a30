/* Finds what to warn about. */
#pragma once

#include "advice/binder_index.h"
#include "advice/warning.h"

/* For Core as written, with the facts of every analysis and their reasons. */
void advise_as_written(const BinderIndex *binder_index, Warnings *warnings);

/* The finders that it calls. */
void find_unused_arguments(const BinderIndex *binder_index, Warnings *warnings);
void find_unused_fields(const BinderIndex *binder_index, Warnings *warnings);
void find_redundant_bangs(const BinderIndex *binder_index, Warnings *warnings);
void find_endless_functions(const BinderIndex *binder_index, Warnings *warnings);
void find_leaks_in_skipped(Modules modules, Warnings *warnings);
void check_assertions(const BinderIndex *binder_index, Warnings *warnings);

/* For Core that is specialised and linked, and has its demands and its totality. */
void find_leaks(const BinderIndex *binder_index, Warnings *warnings);

bool has_assertions(Modules modules);
