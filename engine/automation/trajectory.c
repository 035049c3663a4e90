#include "engine/automation/trajectory.h"

#include "base/random.h"

static const double default_pass_seconds = 10;
static const double tolerance_metres = 1e-3;

/* Holds two neighbouring keyframes, and the slope of each coordinate and the duration of the
 * segments before and after them. */
typedef struct {
    Keyframe from, to;
    double slopes_before[3], slopes_after[3];
    /* These are 0 at an end of the trajectory, where a spline comes to rest. */
    double seconds_before, seconds_after;
} Segment;

REALTIME static Vector point_of(const double coordinates[3], CoordinateForm form)
{
    return form == FORM_POLAR
               ? vector_from_polar((Polar){coordinates[0], coordinates[1], coordinates[2]})
               : vector_of_params(coordinates);
}

/* Fills in each coordinate's change per second. Returns the seconds between the two keyframes. */
REALTIME static double find_slopes(const Keyframe *from, const Keyframe *to, double slopes[3])
{
    const double seconds = to->seconds - from->seconds;
    for (size_t axis = 0; axis < 3; axis++) {
        slopes[axis] = (to->coordinates[axis] - from->coordinates[axis]) / seconds;
    }
    return seconds;
}

/* Returns the weighted harmonic mean of two slopes (Fritsch and Butland 1984). With this tangent
 * the cubic spline is monotone, so no coordinate overshoots its keyframes: a pause stays a pause,
 * and a random walk stays in its zone. */
REALTIME static double tangent(double slope, double seconds, double other_slope,
                               double other_seconds)
{
    if (slope * other_slope <= 0) {
        return 0;
    }
    const double weight = 2 * other_seconds + seconds;
    const double other_weight = other_seconds + 2 * seconds;
    return (weight + other_weight) / (weight / slope + other_weight / other_slope);
}

REALTIME static Vector interpolate_segment(const Segment *segment, double seconds, bool is_spline,
                                           CoordinateForm form)
{
    double slopes[3];
    double coordinates[3];
    const double length = find_slopes(&segment->from, &segment->to, slopes);
    const double done = clamp((seconds - segment->from.seconds) / length, 0, 1);
    const double left = 1 - done;
    for (size_t axis = 0; axis < 3; axis++) {
        const double slope = slopes[axis];
        double bend = 0;
        if (is_spline) {
            const double start_tangent =
                tangent(slope, length, segment->slopes_before[axis], segment->seconds_before);
            const double end_tangent =
                tangent(slope, length, segment->slopes_after[axis], segment->seconds_after);
            bend = left * (left * (start_tangent - slope) - done * (end_tangent - slope));
        }
        coordinates[axis] = segment->from.coordinates[axis] + done * length * (slope + bend);
    }
    return point_of(coordinates, form);
}

REALTIME static bool is_closed_loop(const TrajectoryParams *trajectory, const Keyframes *keyframes,
                                    CoordinateForm form)
{
    const Keyframe *first = keyframes->items;
    const Vector gap = vector_subtract(point_of(first->coordinates, form),
                                       point_of(first[keyframes->count - 1].coordinates, form));
    return trajectory->mode == MODE_LOOP && first->seconds == 0 &&
           vector_length(gap) < tolerance_metres;
}

/* Returns the last keyframe that is not later than `seconds`, but never the final keyframe. */
REALTIME static const Keyframe *keyframe_before(const Keyframes *keyframes, double seconds)
{
    size_t low = 0;
    size_t high = keyframes->count - 1;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        if (keyframes->items[middle].seconds <= seconds) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return &keyframes->items[low];
}

REALTIME static Vector interpolate_keyframes(const TrajectoryParams *trajectory,
                                             const Keyframes *keyframes, double phase)
{
    const CoordinateForm form =
        keyframes->has_form ? keyframes->form : (CoordinateForm)trajectory->form;
    const Keyframe *first = keyframes->items;
    const Keyframe *last = first + keyframes->count - 1;
    if (first == last) {
        return point_of(first->coordinates, form);
    }
    const double seconds = phase * last->seconds;
    const Keyframe *from = keyframe_before(keyframes, seconds);
    const bool wraps =
        (from == first || from + 1 == last) && is_closed_loop(trajectory, keyframes, form);
    Segment segment = {.from = from[0], .to = from[1]};
    if (from > first || wraps) {
        const Keyframe *end = from > first ? from : last;
        segment.seconds_before = find_slopes(end - 1, end, segment.slopes_before);
    }
    if (from + 1 < last || wraps) {
        const Keyframe *start = from + 1 < last ? from + 1 : first;
        segment.seconds_after = find_slopes(start, start + 1, segment.slopes_after);
    }
    return interpolate_segment(&segment, seconds, trajectory->is_spline != 0, form);
}

REALTIME static Keyframe random_keyframe(const TrajectoryParams *trajectory, uint64_t seed,
                                         double step)
{
    Keyframe keyframe = {.seconds = step};
    for (size_t axis = 0; axis < 3; axis++) {
        const uint64_t count = 3 * (uint64_t)(int64_t)step + axis;
        keyframe.coordinates[axis] = extent_at(trajectory->zone[axis], random_uniform(seed, count));
    }
    return keyframe;
}

REALTIME static Vector random_walk_point(const TrajectoryParams *trajectory, uint64_t seed,
                                         double phase)
{
    const double step = floor(phase);
    const Keyframe before = random_keyframe(trajectory, seed, step - 1);
    const Keyframe after = random_keyframe(trajectory, seed, step + 2);
    Segment segment = {.from = random_keyframe(trajectory, seed, step),
                       .to = random_keyframe(trajectory, seed, step + 1)};
    segment.seconds_before = find_slopes(&before, &segment.from, segment.slopes_before);
    segment.seconds_after = find_slopes(&segment.to, &after, segment.slopes_after);
    return interpolate_segment(&segment, phase, trajectory->is_spline != 0,
                               (CoordinateForm)trajectory->form);
}

REALTIME static Vector spiral_point(const TrajectoryParams *trajectory, double phase)
{
    const double radius = extent_at(trajectory->spiral_radius, phase);
    Vector point = vector_from_polar((Polar){360 * trajectory->turns * phase, 0, radius});
    point.z = extent_at(trajectory->spiral_height, phase);
    return point;
}

REALTIME static Vector lissajous_point(const TrajectoryParams *trajectory, double phase)
{
    double coordinates[3];
    for (size_t axis = 0; axis < 3; axis++) {
        coordinates[axis] =
            sin(radians(360 * trajectory->ratios[axis] * phase + trajectory->phases_deg[axis]));
    }
    return vector_of_params(coordinates);
}

REALTIME static Vector shape_point(const TrajectoryParams *trajectory, const Keyframes *keyframes,
                                   uint64_t seed, double phase)
{
    switch ((TrajectoryShape)trajectory->shape) {
    case SHAPE_CIRCLE:
        return vector_from_polar((Polar){360 * phase, 0, 1});
    case SHAPE_SPIRAL:
        return spiral_point(trajectory, phase);
    case SHAPE_LISSAJOUS:
        return lissajous_point(trajectory, phase);
    case SHAPE_RANDOM:
        return random_walk_point(trajectory, seed, phase);
    default:
        return interpolate_keyframes(trajectory, keyframes, phase);
    }
}

REALTIME Vector trajectory_point(const TrajectoryParams *trajectory, const Keyframes *keyframes,
                                 size_t object_index, double phase)
{
    const uint64_t seed = (uint64_t)trajectory->seed * MAX_OBJECTS + object_index;
    const Vector scaled = vector_multiply(shape_point(trajectory, keyframes, seed, phase),
                                          vector_of_params(trajectory->scale));
    const Vector rotated = rotation_apply(rotation_of_params(trajectory->angles_deg), scaled);
    return vector_add(rotated, vector_of_params(trajectory->shift));
}

REALTIME bool trajectory_is_endless(const TrajectoryParams *trajectory)
{
    return trajectory->shape == SHAPE_RANDOM ||
           (trajectory->shape == SHAPE_LISSAJOUS && trajectory->mode == MODE_LOOP);
}

REALTIME double trajectory_pass_seconds(const TrajectoryParams *trajectory,
                                        const Keyframes *keyframes)
{
    const double shortest_seconds = 0.01;
    if (trajectory->duration_seconds > 0) {
        return fmax(trajectory->duration_seconds, shortest_seconds);
    }
    if (trajectory->shape == SHAPE_POINTS && keyframes != NULL) {
        return fmax(keyframes->items[keyframes->count - 1].seconds, shortest_seconds);
    }
    return default_pass_seconds;
}

REALTIME Vector zone_point(const Extent zone[3], CoordinateForm form, Vector fractions)
{
    const double coordinates[3] = {extent_at(zone[0], fractions.x), extent_at(zone[1], fractions.y),
                                   extent_at(zone[2], fractions.z)};
    return point_of(coordinates, form);
}

REALTIME bool trajectory_has_gap(const TrajectoryParams *trajectory, const Keyframes *keyframes)
{
    const Vector gap = vector_subtract(shape_point(trajectory, keyframes, 0, 0),
                                       shape_point(trajectory, keyframes, 0, 1));
    return vector_length(gap) >= tolerance_metres;
}
