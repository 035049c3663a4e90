#include "dsp/wfs/driving.h"

/* Each pair is where panning has all of the sound, and where it has none. */
static const double depth_spacings[] = {0.25, 1};
static const double from_centre_metres[] = {0.05, 0.3};
static const double elevation_cosines[] = {0.3, 0.7};
/* An element of a focused source fades out as it comes abreast of the focus. */
static const double behind_focus_cosines[] = {0, 0.3};

/* Against that of an endless array: the amplitudes that all elements together are held between, and
 * the most that they are raised to get there. */
static const double min_strength = 0.5;
static const double max_strength = 2;
static const double max_focused_strength = 1.2;
static const double max_boost = 4;

/* Plane to a thousandth of a frame across the largest array. */
static const double plane_metres = 1e7;

REALTIME static double fade_between(const double ends[2], double value)
{
    const double fraction = clamp((value - ends[0]) / (ends[1] - ends[0]), 0, 1);
    return fraction * fraction * (3 - 2 * fraction);
}

/* How far the source is behind the nearest element, in widths of that. Negative in front. */
REALTIME static double depth_of(const WaveArray *array, Vector source)
{
    double nearest = HUGE_VAL;
    double depth = 0;
    for (size_t i = 0; i < array->count; i++) {
        const SecondarySource *element = &array->elements[i];
        const Vector ray = vector_subtract(element->position, source);
        if (element->width > 0 && vector_dot(ray, ray) < nearest) {
            nearest = vector_dot(ray, ray);
            depth = vector_dot(ray, element->normal) / element->width;
        }
    }
    return depth;
}

/* Returns the gain, but for the factors that all elements share. */
REALTIME static double drive_element(const SecondarySource *element, Vector source, double distance,
                                     bool is_focused, double *metres)
{
    const Vector ray = vector_subtract(element->position, source);
    const double length = vector_length(ray) + NEGLIGIBLE;
    const double facing = (is_focused ? -1 : 1) * vector_dot(ray, element->normal) / length;
    *metres = (is_focused ? -length : length) - distance;
    if (facing <= 0) {
        return 0;
    }
    const double weight = element->width * element->taper * facing;
    if (!is_focused) {
        return weight * distance *
               sqrt(element->distance / ((element->distance + length) * length));
    }
    const double behind = vector_dot(ray, source) / (length * distance);
    return weight * fade_between(behind_focus_cosines, behind) *
           sqrt(distance * (length + distance) / length);
}

/* Brings the gains to their level, times `share`. Returns how much of the sound they then carry. */
REALTIME static double normalise_gains(Driving *driving, const WaveArray *array, double distance,
                                       double wave_weight)
{
    double power = 0;
    for (size_t i = 0; i < array->count; i++) {
        power += (double)(driving->gains[i] * driving->gains[i]);
    }
    const double scale = 1 / (array->nearest * sqrt(2 * array->spacing));
    const double expected = driving->is_focused ? fmin(1, distance / array->nearest) : 1;
    const double strength = scale * sqrt(power / expected) + NEGLIGIBLE;
    const double max_allowed = driving->is_focused ? max_focused_strength : max_strength;
    const double factor = fmin(max_boost, clamp(strength, min_strength, max_allowed) / strength);
    for (size_t i = 0; i < array->count; i++) {
        driving->gains[i] *= (float)(wave_weight * factor * scale);
    }
    return wave_weight * fmin(1, factor * strength / min_strength);
}

REALTIME void driving_find(Driving *driving, const WaveArray *array, const Placement *placement)
{
    const Vector heading = {placement->direction.x, placement->direction.y, 0};
    const double curvature = (1 - (double)placement->plane) / (placement->distance + NEGLIGIBLE);
    const double distance = 1 / fmax(curvature, 1 / plane_metres);
    const Vector source = vector_scale(vector_direction(heading), distance);
    const double depth = depth_of(array, source);
    driving->is_focused = depth < 0;
    for (size_t i = 0; i < array->count; i++) {
        driving->gains[i] = (float)drive_element(&array->elements[i], source, distance,
                                                 driving->is_focused, &driving->metres[i]);
    }
    const double wave_weight =
        fade_between(depth_spacings, fabs(depth)) * fade_between(from_centre_metres, distance) *
        fade_between(elevation_cosines, vector_length(heading)) * (1 - placement->spread);
    const double missing = 1 - normalise_gains(driving, array, distance, wave_weight);
    driving->panned = missing > NEGLIGIBLE ? missing : 0;
}
