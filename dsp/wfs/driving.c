#include "dsp/wfs/driving.h"

/* These ranges crossfade from amplitude panning to WFS. Panning plays all of the sound at the first
 * value of each pair, and none of it at the second. */
static const double depth_spacings[] = {0.25, 1};
static const double from_centre_metres[] = {0.05, 0.3};
static const double elevation_cosines[] = {0.3, 0.7};
/* For a focused source, an element fades out as it changes from being behind the focus to being
 * beside it. */
static const double behind_focus_cosines[] = {0, 0.3};

/* The combined amplitude of all elements is held between these limits, which are relative to an
 * infinite array. To reach the lower limit, the gains are raised by at most max_boost. */
static const double min_strength = 0.5;
static const double max_strength = 2;
static const double max_focused_strength = 1.2;
static const double max_boost = 4;

/* A wave from this distance is plane to within a thousandth of a frame across the largest array. */
static const double plane_metres = 1e7;

REALTIME static double fade_between(const double ends[2], double value)
{
    const double fraction = clamp((value - ends[0]) / (ends[1] - ends[0]), 0, 1);
    return fraction * fraction * (3 - 2 * fraction);
}

/* Returns how far the source is behind the nearest element, in units of that element's width. The
 * result is negative for a source in front of the element. */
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

/* Returns the element's gain without the factors that are common to all elements, and stores its
 * delay in `metres`. */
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

/* Normalises the gains and multiplies them by `wave_weight`. Returns the fraction of the sound that
 * they then carry. */
REALTIME static double normalise_gains(DrivingFunctions *driving, const WaveArray *array,
                                       double distance, double wave_weight)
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

REALTIME void driving_find(DrivingFunctions *driving, const WaveArray *array,
                           const Placement *placement)
{
    const Vector heading = {placement->direction.x, placement->direction.y, 0};
    const float plane = switch_weight(placement->params->plane);
    const double curvature = (1 - (double)plane) / (placement->distance + NEGLIGIBLE);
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
        fade_between(elevation_cosines, vector_length(heading)) * (1 - placement_spread(placement));
    const double missing = 1 - normalise_gains(driving, array, distance, wave_weight);
    driving->panned = missing > NEGLIGIBLE ? missing : 0;
}
