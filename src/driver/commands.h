/* The commands. Each returns the exit status. */
#pragma once

#include "driver/options.h"

int optimise_command(Options *options);
int check_command(Options *options);
int explain_command(Options *options);
int fix_command(Options *options);
int preprocess_command(Options *options);
int run_command(Options *options);
int profile_command(Options *options);
int compare_command(Options *options);
int tune_command(Options *options);
