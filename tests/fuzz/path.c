/* Path files. */
#include <math.h>
#include <stdlib.h>

#include "config/formats/csv/path_file.h"
#include "tests/fuzz/support/harness.h"

static void require_sound_track(const Track *track)
{
    REQUIRE(track->count >= 1 && track->count <= MAX_KEYFRAMES);
    for (size_t i = 0; i < track->count; i++) {
        const Keyframe *keyframe = &track->keyframes[i];
        REQUIRE(keyframe->seconds >= 0 && keyframe->seconds <= LATEST_KEYFRAME_SECONDS);
        REQUIRE(i == 0 || keyframe->seconds > keyframe[-1].seconds);
        for (size_t axis = 0; axis < 3; axis++) {
            REQUIRE(fabs(keyframe->coordinates[axis]) <= FURTHEST);
        }
    }
    REQUIRE(isfinite(track_reach(track, track->form)));
}

bool fuzz(Input input)
{
    char path[TEXT_SIZE];
    fuzz_write_file("path.csv", input, path);
    Track *track = NULL;
    Error error = {0};
    if (is_accepted(path_file_read(&track, path, &error), &error)) {
        require_sound_track(track);
    }
    free(track);
    return true;
}
