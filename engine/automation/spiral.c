#include "engine/automation/spiral.h"

/* This is in equal temperament, with A at 440 Hz. */
static const double middle_c_hz = 261.6255653;

REALTIME static void start_from(Spiral *spiral, const PitchSpiralParams *params, Vector point)
{
    const Vector unshifted = vector_subtract(point, vector_of_params(params->shift));
    const Polar start = polar_from_vector(
        rotation_undo(rotation_of_params(params->angles_deg), unshifted), (Polar){0});
    *spiral = (Spiral){true, smoother_at(start.azimuth_deg), smoother_at(start.elevation_deg),
                       smoother_at(start.distance)};
}

/* The source takes the shorter way round, so a leap of an octave changes only its elevation. */
REALTIME static void move_to_note(Spiral *spiral, const PitchSpiralParams *params,
                                  const SignalFeatures *features)
{
    const double azimuth_deg = 360 * log2(features->pitch_hz / middle_c_hz);
    const double height = extent_pitch_fraction(params->elevation.input, features->pitch_hz);
    const double loudness = extent_fraction(params->distance.input, features->level_db);
    spiral->azimuth_deg.target += wrap_degrees(azimuth_deg - spiral->azimuth_deg.target);
    spiral->elevation_deg.target = extent_at(params->elevation.output, height);
    spiral->distance.target = extent_at(params->distance.output, loudness);
}

REALTIME Vector spiral_advance(Spiral *spiral, const PitchSpiralParams *params,
                               const SignalFeatures *features, Vector point, double tick_seconds)
{
    if (features->is_pitched && !spiral->has_note) {
        start_from(spiral, params, point);
    }
    if (!spiral->has_note) {
        return point;
    }
    if (features->is_pitched) {
        move_to_note(spiral, params, features);
    }
    const double step = smoother_step(params->smoothing_seconds, tick_seconds);
    const Polar polar = {smoother_advance(&spiral->azimuth_deg, step),
                         smoother_advance(&spiral->elevation_deg, step),
                         smoother_advance(&spiral->distance, step)};
    const Vector rotated =
        rotation_apply(rotation_of_params(params->angles_deg), vector_from_polar(polar));
    return vector_add(rotated, vector_of_params(params->shift));
}
