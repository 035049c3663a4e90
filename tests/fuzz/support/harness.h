/* This is the shared code of the libFuzzer harnesses. Each harness defines fuzz(), and tools/fuzz
 * runs them. */
#pragma once

#include <stdint.h>

#include "base/bounds.h"
#include "base/error.h"

/* The bytes are followed by a terminator, which `size` does not count. */
typedef struct {
    const char *bytes;
    size_t size;
} Input;

/* Returns false for an input that belongs to another harness and is not worth keeping. */
bool fuzz(Input input);

/* Stops the run. libFuzzer then saves the input. */
PRINTF_LIKE(1) _Noreturn void fuzz_fail(const char *format, ...);

#define REQUIRE(condition)                                                                         \
    ((condition) ? (void)0 : fuzz_fail("%s:%d: not so: %s", __FILE__, __LINE__, #condition))

/* Returns `result`. If that is false, the error, which was empty before the call, must say why. */
static inline bool is_accepted(bool result, const Error *error)
{
    REQUIRE(result || error->text[0] != '\0');
    return result;
}

/* Returns this process's own temporary folder, which is empty at first. */
const char *fuzz_folder(void);

/* Writes a file in fuzz_folder(), and puts its full name in `file_path`. */
void fuzz_write_file(const char *name, Input content, char file_path[TEXT_SIZE]);

/* libFuzzer has no header for C. */
int LLVMFuzzerInitialize(const int *count, char ***arguments);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most);
