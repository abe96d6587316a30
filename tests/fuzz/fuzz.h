/* libFuzzer's interface, for which it has no C header. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#ifdef __clang__
#pragma clang section bss = "" /* The fuzzer's own variables last. */
#endif

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t capacity);
