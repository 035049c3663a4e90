#include "dsp/core/geometry.h"

Vector vector_from_polar(Polar polar)
{
    const double azimuth = radians(polar.azimuth_deg);
    const double elevation = radians(polar.elevation_deg);
    const double horizontal = polar.distance * cos(elevation);
    return (Vector){horizontal * sin(azimuth), horizontal * cos(azimuth),
                    polar.distance * sin(elevation)};
}

Polar polar_from_vector(Vector point, Polar previous)
{
    const double horizontal = hypot(point.x, point.y);
    Polar polar = previous;
    polar.distance = vector_length(point);
    if (horizontal > NEGLIGIBLE) {
        polar.azimuth_deg = degrees(atan2(point.x, point.y));
    }
    if (polar.distance > NEGLIGIBLE) {
        polar.elevation_deg = degrees(atan2(point.z, horizontal));
    }
    return polar;
}

Rotation rotation_after(Rotation a, Rotation b)
{
    return (Rotation){
        a.w * b.w - a.x * b.x - a.y * b.y - a.z * b.z,
        a.w * b.x + a.x * b.w + a.y * b.z - a.z * b.y,
        a.w * b.y - a.x * b.z + a.y * b.w + a.z * b.x,
        a.w * b.z + a.x * b.y - a.y * b.x + a.z * b.w,
    };
}

Rotation rotation_from_angles(Angles angles)
{
    /* A turn to the right is clockwise from above, so it is a negative rotation about z. */
    const double half_yaw = -radians(angles.yaw_deg) / 2;
    const double half_pitch = radians(angles.pitch_deg) / 2;
    const double half_roll = radians(angles.roll_deg) / 2;
    const Rotation yaw = {cos(half_yaw), 0, 0, sin(half_yaw)};
    const Rotation pitch = {cos(half_pitch), sin(half_pitch), 0, 0};
    const Rotation roll = {cos(half_roll), 0, sin(half_roll), 0};
    return rotation_after(rotation_after(yaw, pitch), roll);
}

Angles angles_from_rotation(Rotation rotation)
{
    const Polar forward = polar_from_vector(rotation_apply(rotation, FRONT), (Polar){0});
    Angles angles = {forward.azimuth_deg, forward.elevation_deg, 0};
    const Vector up = rotation_undo(rotation_from_angles(angles), rotation_apply(rotation, UP));
    angles.roll_deg = degrees(atan2(up.x, up.z));
    return angles;
}

static double rotation_dot(Rotation a, Rotation b)
{
    return a.w * b.w + a.x * b.x + a.y * b.y + a.z * b.z;
}

double rotation_angle(Rotation from, Rotation to)
{
    return 2 * acos(clamp(fabs(rotation_dot(from, to)), 0, 1));
}

Rotation rotation_between(Rotation from, Rotation to, double fraction)
{
    const double angle = rotation_angle(from, to) / 2;
    if (angle < NEGLIGIBLE) {
        return to;
    }
    const double a = sin((1 - fraction) * angle) / sin(angle);
    const double b = copysign(sin(fraction * angle) / sin(angle), rotation_dot(from, to));
    return (Rotation){a * from.w + b * to.w, a * from.x + b * to.x, a * from.y + b * to.y,
                      a * from.z + b * to.z};
}
