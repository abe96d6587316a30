/* Comes first in every file of the fuzzer's build. It gathers the static variables that start as
 * zero, such as caches, so that they can be cleared between inputs. */
#ifdef __clang__
#pragma clang section bss = "statics"
#endif
