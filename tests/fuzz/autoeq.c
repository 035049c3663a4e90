/* Fuzzes the reader of AutoEQ files, and checks the FIR filters that are designed from them. */
#include "hrtf/equaliser/equaliser.h"
#include "tests/fuzz/support/harness.h"

bool fuzz(Input input)
{
    char file_path[TEXT_SIZE];
    fuzz_write_file("ears.txt", input, file_path);
    Fir firs[EAR_COUNT];
    Error error = {0};
    const bool is_read =
        is_accepted(equaliser_read(firs, file_path, MIN_SAMPLE_RATE, &error), &error);
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        REQUIRE(!is_read || firs[ear].count > 0);
        for (size_t i = 0; is_read && i < firs[ear].count; i++) {
            REQUIRE(isfinite(firs[ear].taps[i]));
        }
        free(firs[ear].taps);
    }
    return true;
}
