#include "hrtf/measurements.h"

#include "base/memory.h"

bool measurements_allocate(Measurements *measurements, size_t count, size_t response_frames,
                           double sample_rate)
{
    *measurements = (Measurements){
        .all = ALLOCATE(Measurement, count),
        .count = count,
        .response_frames = response_frames,
        .sample_rate = sample_rate,
        .samples = ALLOCATE(float, (count * EAR_COUNT * response_frames)),
    };
    return measurements->all != NULL && measurements->samples != NULL;
}

float *measurements_slot(const Measurements *measurements, size_t index, size_t ear)
{
    return measurements->samples + (index * EAR_COUNT + ear) * measurements->response_frames;
}

void measurements_keep_one_per_direction(Measurements *measurements)
{
    Measurement *all = measurements->all;
    size_t kept = 0;
    for (size_t i = 0; i < measurements->count; i++) {
        size_t same = 0;
        while (same < kept && !mesh_directions_coincide(all[same].direction, all[i].direction)) {
            same++;
        }
        if (same == kept) {
            all[kept++] = all[i];
        } else if (all[i].distance > all[same].distance) {
            all[same] = all[i];
        }
    }
    measurements->count = kept;
}

void measurements_release(Measurements *measurements)
{
    free(measurements->all);
    free(measurements->samples);
    *measurements = (Measurements){0};
}
