#include "tests/fuzz/support/hrtf_sets.h"

#include "dsp/kernels/dispatch.h"
#include "hrtf/files/load.h"
#include "hrtf/prepare.h"

enum {
    /* Preparing a large HRTF set takes seconds, which would leave no time to fuzz the readers. */
    MAX_PREPARED_SAMPLES = 8192,
    CHECKED_FRAMES = 64,
};

static void require_playable(const HrtfSet *hrtf, Vector direction)
{
    const HrtfBlend blend = hrtf_locate(hrtf, direction, 1, &(uint32_t){0});
    REQUIRE(isfinite(hrtf_lag_frames(hrtf, &blend)));
    float response[CHECKED_FRAMES] = {0};
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        hrtf_read_response(hrtf, ear, &blend, response, CHECKED_FRAMES);
    }
    for (size_t i = 0; i < CHECKED_FRAMES; i++) {
        REQUIRE(isfinite(response[i]));
    }
}

void fuzz_measurements(Measurements *measurements)
{
    Error error = {0};
    if (!is_accepted(measurements_examine(measurements, &error), &error) ||
        measurements->count * measurements->response_frames > MAX_PREPARED_SAMPLES) {
        return;
    }
    const EngineFormat format = format_for_inspection(MIN_SAMPLE_RATE);
    const HrtfSetup setup = {&format, EQUALISATION_DIFFUSE, 0, true, TYPICAL_HEAD_RADIUS};
    HrtfSet *hrtf = hrtf_prepare(measurements, &setup, &error);
    if (is_accepted(hrtf != NULL, &error)) {
        require_playable(hrtf, measurements->all[0].direction);
        require_playable(hrtf, (Vector){0, 0, -1});
        hrtf_release(hrtf);
    }
}
