#include "dsp/ambisonics/rotator.h"

#include <stdlib.h>

#include "dsp/ambisonics/matrix.h"

static bool fit_order(Rotator *rotator, size_t order)
{
    const size_t first = order * order;
    const size_t width = 2 * order + 1;
    const Matrix probed = matrix_of_zeros(PROBE_COUNT, width);
    for (size_t i = 0; probed.at != NULL && i < PROBE_COUNT; i++) {
        double values[MAX_HARMONICS];
        harmonics_at(rotator->probes[i], rotator->order, values);
        memcpy(matrix_row(probed, i), values + first, width * sizeof(double));
    }
    const Matrix inverse = matrix_inverse(probed);
    const bool is_fitted = inverse.at != NULL;
    for (size_t from = 0; is_fitted && from < width; from++) {
        memcpy(rotator->fits[first + from], matrix_row(inverse, from), sizeof rotator->fits[0]);
        rotator->gains[first + from] = (Faders){rotator->storage[first + from], width};
        for (size_t to = 0; to < width; to++) {
            rotator->storage[first + from][to].index = (uint32_t)(first + to);
        }
    }
    free(probed.at);
    free(inverse.at);
    return is_fitted;
}

bool rotator_init(Rotator *rotator, unsigned order)
{
    const double golden_angle_deg = 180 * (3 - sqrt(5));
    rotator->order = order;
    for (int i = 0; i < PROBE_COUNT; i++) {
        const double elevation = asin((2.0 * i + 1) / PROBE_COUNT - 1);
        rotator->probes[i] =
            vector_from_polar((Polar){i * golden_angle_deg, degrees(elevation), 1});
    }
    bool is_fitted = true;
    for (size_t l = 0; l <= order && is_fitted; l++) {
        is_fitted = fit_order(rotator, l);
    }
    return is_fitted;
}

REALTIME static void move_gains(Rotator *rotator, size_t from,
                                double rotated[PROBE_COUNT][MAX_HARMONICS], bool at_once)
{
    const Faders *gains = &rotator->gains[from];
    for (size_t to = 0; to < gains->count; to++) {
        double gain = 0;
        for (size_t i = 0; i < PROBE_COUNT; i++) {
            gain += rotator->fits[from][i] * rotated[i][gains->open[to].index];
        }
        fader_move(&gains->open[to].fader, (float)gain, at_once);
    }
}

REALTIME void rotator_update(Rotator *rotator, Rotation rotation, bool at_once)
{
    const Rotation old = rotator->rotation;
    const bool is_same =
        rotation.w == old.w && rotation.x == old.x && rotation.y == old.y && rotation.z == old.z;
    if (is_same && rotator->still_ticks == FADER_LAG_TICKS) {
        return;
    }
    rotator->still_ticks = is_same ? rotator->still_ticks + 1 : 0;
    rotator->rotation = rotation;
    double rotated[PROBE_COUNT][MAX_HARMONICS];
    for (size_t i = 0; i < PROBE_COUNT; i++) {
        harmonics_at(rotation_apply(rotation, rotator->probes[i]), rotator->order, rotated[i]);
    }
    for (size_t from = 0; from < harmonic_count(rotator->order); from++) {
        move_gains(rotator, from, rotated, at_once);
    }
}
