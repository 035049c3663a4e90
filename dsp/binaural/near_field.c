#include "dsp/binaural/near_field.h"

#include "base/bounds.h"
#include "dsp/binaural/sphere.h"
#include "dsp/core/decibels.h"
#include "dsp/core/geometry.h"

/* These frequencies are given as 2 pi f a / c, where a is the head's radius and c is the speed of
 * sound. A value of 1 is about 620 Hz. */
static const double low_wavenumber = 0.2;
static const double corner_wavenumber = 2;
static const double high_wavenumbers[] = {4, 5, 6.3, 8, 10, 12.5, 16};
/* A source that is this many head radii away is as good as a plane wave. */
static const double far_field_radii = 10000;

static void fill_row(NearLevels *row, double distance)
{
    SphereField field;
    sphere_field_init(&field, low_wavenumber, distance);
    for (size_t step = 0; step < NEAR_ANGLES; step++) {
        const double angle = M_PI * (double)step / (NEAR_ANGLES - 1);
        row[step] = (NearLevels){decibels_of(cabs(sphere_field_at(&field, angle))), 0};
    }
    const size_t count = COUNT_OF(high_wavenumbers);
    for (size_t i = 0; i < count; i++) {
        sphere_field_init(&field, high_wavenumbers[i], distance);
        for (size_t step = 0; step < NEAR_ANGLES; step++) {
            const double angle = M_PI * (double)step / (NEAR_ANGLES - 1);
            row[step].high_db += decibels_of(cabs(sphere_field_at(&field, angle))) / (double)count;
        }
    }
}

void near_field_init(NearField *near, double radius, unsigned sample_rate)
{
    near->radius = radius;
    near->pole = (float)exp(-corner_wavenumber * MODEL_SOUND_SPEED / radius / sample_rate);
    fill_row(near->table[0], far_field_radii);
    for (size_t step = 1; step < NEAR_DISTANCES; step++) {
        fill_row(near->table[step], SPHERE_CLOSEST * (NEAR_DISTANCES - 1) / (double)step);
    }
}

REALTIME static NearLevels interpolate(NearLevels from, NearLevels to, double fraction)
{
    return (NearLevels){from.low_db + fraction * (to.low_db - from.low_db),
                        from.high_db + fraction * (to.high_db - from.high_db)};
}

REALTIME static NearLevels look_up(const NearField *near, double angle_steps, double distance)
{
    const double closest = SPHERE_CLOSEST * near->radius;
    const double distance_steps =
        (NEAR_DISTANCES - 1) * closest / clamp(distance, closest, NEAR_FIELD_REACH);
    const size_t row = smaller((size_t)distance_steps, NEAR_DISTANCES - 2);
    const size_t column = smaller((size_t)angle_steps, NEAR_ANGLES - 2);
    const NearLevels *further = &near->table[row][column];
    const NearLevels *nearer = &near->table[row + 1][column];
    const double angle_fraction = angle_steps - (double)column;
    return interpolate(interpolate(further[0], further[1], angle_fraction),
                       interpolate(nearer[0], nearer[1], angle_fraction),
                       distance_steps - (double)row);
}

REALTIME NearLevels near_field_correction(const NearField *near, double cosine, double distance,
                                          double measured_distance)
{
    /* A source at the measured distance must stay exactly unchanged, despite rounding errors. */
    if (fabs(fmin(distance, NEAR_FIELD_REACH) - fmin(measured_distance, NEAR_FIELD_REACH)) < 1e-6) {
        return (NearLevels){0, 0};
    }
    const double angle_steps = (NEAR_ANGLES - 1) * acos(clamp(cosine, -1, 1)) / M_PI;
    const NearLevels wanted = look_up(near, angle_steps, distance);
    const NearLevels measured = look_up(near, angle_steps, measured_distance);
    return (NearLevels){wanted.low_db - measured.low_db, wanted.high_db - measured.high_db};
}

REALTIME void near_shelf_run(NearShelf *shelf, const NearField *near, float *samples, Span span)
{
    if (fader_is_closed(shelf->depth)) {
        shelf->state = 0;
        return;
    }
    const Curve depth = fader_curve(shelf->depth);
    const float pole = near->pole;
    float low = shelf->state;
    for (size_t i = 0; i < span.frames; i++) {
        low = pole * low + (1 - pole) * samples[i];
        samples[i] += curve_at(depth, span_time(span, i)) * low;
    }
    shelf->state = low;
}
