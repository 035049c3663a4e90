/* Fuzzes the reader of the SoundScape Renderer's HRIR sets, and with it our sound file reader. */
#include "hrtf/files/ssr_file.h"
#include "tests/fuzz/support/hrtf_sets.h"

bool fuzz(Input input)
{
    char file_path[TEXT_SIZE];
    fuzz_write_file("head.wav", input, file_path);
    Measurements measurements = {0};
    Error error = {0};
    if (is_accepted(ssr_file_read(&measurements, file_path, &error), &error)) {
        fuzz_measurements(&measurements);
    }
    measurements_release(&measurements);
    return true;
}
