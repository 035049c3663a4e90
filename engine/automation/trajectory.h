/* Computes the points of a trajectory: keyframes (with lines or a spline), a circle, a spiral, a
 * Lissajous curve or a random walk. The phase on a trajectory is counted in passes, so 0 is its
 * start and 1 is the end of its first pass. */
#pragma once

#include "base/os/realtime.h"
#include "config/scene/keyframes.h"
#include "config/scene/object_params.h"

/* Returns true if each pass continues into a different one, instead of repeating. */
REALTIME bool trajectory_is_endless(const TrajectoryParams *trajectory);

/* Returns the duration of one pass. `keyframes` may be NULL. */
REALTIME double trajectory_pass_seconds(const TrajectoryParams *trajectory,
                                        const Keyframes *keyframes);

/* Returns the point at `phase`, after the trajectory's scale, rotation and shift. `phase` is from 0
 * to 1 unless the trajectory is endless. `keyframes` must not be NULL if the shape is SHAPE_POINTS.
 * Each object has its own random points. */
REALTIME Vector trajectory_point(const TrajectoryParams *trajectory, const Keyframes *keyframes,
                                 size_t object_index, double phase);

/* Returns true if the shape's end differs from its start. The shape must not be endless. */
REALTIME bool trajectory_has_gap(const TrajectoryParams *trajectory, const Keyframes *keyframes);

/* Returns the point that lies at the given fraction of the zone along each axis. */
REALTIME Vector zone_point(const Extent zone[3], CoordinateForm form, Vector fractions);

REALTIME static inline Vector vector_of_params(const double params[3])
{
    return (Vector){params[0], params[1], params[2]};
}

REALTIME static inline Rotation rotation_of_params(const double angles_deg[3])
{
    return rotation_from_angles((Angles){angles_deg[0], angles_deg[1], angles_deg[2]});
}

REALTIME static inline double extent_at(Extent extent, double fraction)
{
    return extent.from + fraction * (extent.to - extent.from);
}
