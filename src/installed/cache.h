/* Answers of GHC's that are kept between runs, under $XDG_CACHE_HOME/thunkwise. An entry that is
 * missing, damaged or cannot be written costs only time, and several runs may share the folder. */
#pragma once

#include "support/arena.h"

/* A key that changes whenever the file does; NULL if there is no such file. */
const char *cache_key(const char *purpose, const char *path);
/* Returns NULL without a sound entry. The text is in the lasting arena. */
char *cache_read(const char *key);
void cache_write(const char *key, const char *text);
