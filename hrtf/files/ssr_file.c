#include "hrtf/files/ssr_file.h"

#include "soundfile/response_file.h"

static bool copy_directions(Measurements *measurements, const ImpulseResponse *file, Error *error)
{
    const size_t channel_count = file->channels.channel_count;
    const size_t count = channel_count / EAR_COUNT;
    if (count < 2 || channel_count % EAR_COUNT != 0) {
        return FAIL(error,
                    "it has %zu channel%s; expected left and right for each of two or more "
                    "directions",
                    channel_count, channel_count == 1 ? "" : "s");
    }
    if (!measurements_allocate(measurements, count, file->frames, file->sample_rate, error)) {
        return false;
    }
    measurements->format = "SSR sound file";
    for (size_t i = 0; i < count; i++) {
        const double azimuth_deg = -360 * (double)i / (double)count;
        measurements->all[i].direction = vector_from_polar((Polar){azimuth_deg, 0, 1});
        for (size_t ear = 0; ear < EAR_COUNT; ear++) {
            memcpy(measurements_slot(measurements, i, ear),
                   bus_channel(&file->channels, EAR_COUNT * i + ear), file->frames * sizeof(float));
        }
    }
    return true;
}

bool ssr_file_read(Measurements *measurements, const char *file_path, Error *error)
{
    ImpulseResponse file = {0};
    const bool is_read =
        response_read_unscaled(&file, file_path, 0, LONGEST_MEASUREMENT_SECONDS, error) &&
        (copy_directions(measurements, &file, error) || FAIL_AT(error, "%s", file_path));
    free(file.channels.samples);
    return is_read;
}
