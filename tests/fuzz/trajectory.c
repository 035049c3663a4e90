/* Fuzzes the reader of CSV trajectory files. */
#include <math.h>
#include <stdlib.h>

#include "config/formats/csv/trajectory_file.h"
#include "tests/fuzz/support/harness.h"

static void require_valid_keyframes(const Keyframes *keyframes)
{
    REQUIRE(keyframes->count >= 1 && keyframes->count <= MAX_KEYFRAMES);
    for (size_t i = 0; i < keyframes->count; i++) {
        const Keyframe *keyframe = &keyframes->items[i];
        REQUIRE(keyframe->seconds >= 0 && keyframe->seconds <= LATEST_KEYFRAME_SECONDS);
        REQUIRE(i == 0 || keyframe->seconds > keyframe[-1].seconds);
        for (size_t axis = 0; axis < 3; axis++) {
            REQUIRE(fabs(keyframe->coordinates[axis]) <= MAX_DISTANCE);
        }
    }
    REQUIRE(isfinite(keyframes_reach(keyframes, keyframes->form)));
}

bool fuzz(Input input)
{
    char file_path[TEXT_SIZE];
    fuzz_write_file("path.csv", input, file_path);
    Keyframes *keyframes = NULL;
    Error error = {0};
    if (is_accepted(trajectory_file_read(&keyframes, file_path, &error), &error)) {
        require_valid_keyframes(keyframes);
    }
    free(keyframes);
    return true;
}
