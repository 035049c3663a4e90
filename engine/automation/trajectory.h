/* Where a path leads. A place on it is counted in passes. */
#pragma once

#include "base/realtime.h"
#include "config/scene/keyframes.h"

/* Whether one pass runs on into the next, and is not the same again. */
REALTIME bool trajectory_is_endless(const TrajectoryParams *trajectory);

/* Of one pass. `track` may be NULL. */
REALTIME double trajectory_pass_seconds(const TrajectoryParams *trajectory,
                                        const Keyframes *keyframes);

/* After the path's scale, turn and shift. `place` is from 0 to 1 unless the shape is endless, and
 * there must be a track if the shape is that of its points. Each performer has random points of its
 * own. */
REALTIME Vector trajectory_point(const TrajectoryParams *trajectory, const Keyframes *keyframes,
                                 size_t object_index, double phase);

/* Whether a shape that is not endless ends elsewhere than it starts. */
REALTIME bool trajectory_has_gap(const TrajectoryParams *trajectory, const Keyframes *keyframes);

/* The point that lies those shares of the way across a zone. */
REALTIME Vector zone_point(const Extent zone[3], Form form, Vector fractions);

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
