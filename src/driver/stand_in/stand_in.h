/* thunkwise-ghc, which takes GHC's place in a build. */
#pragma once

/* `words` follow the program's name. Returns GHC's exit status. */
int stand_in_for_ghc(char **words);
