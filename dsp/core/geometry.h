/* Defines vectors, polar coordinates and rotations (quaternions and Euler angles). The x axis
 * points right, y to the front and z up. Azimuth is 0 in front and positive to the right. Elevation
 * is positive upwards. Everything here is real-time safe. */
#pragma once

#include <math.h>
#include <stdbool.h>

typedef struct {
    double x, y, z;
} Vector;

typedef struct {
    double azimuth_deg, elevation_deg, distance;
} Polar;

/* A rotation is a unit quaternion, right-handed about the axes above. */
typedef struct {
    double w, x, y, z;
} Rotation;

/* Yaw is applied first, then pitch, then roll. Positive yaw turns to the right, positive pitch
 * raises the nose, and positive roll lowers the right ear. */
typedef struct {
    double yaw_deg, pitch_deg, roll_deg;
} Angles;

/* A length or an angle below this is only rounding error. */
#define NEGLIGIBLE 1e-9
#define FRONT ((Vector){0, 1, 0})
#define UP ((Vector){0, 0, 1})
#define NO_ROTATION ((Rotation){1, 0, 0, 0})

static inline double radians(double angle_deg)
{
    return angle_deg * (M_PI / 180);
}

static inline double degrees(double angle)
{
    return angle * (180 / M_PI);
}

/* Wraps an angle into the range from -180 to 180 degrees. Both -180 and 180 stay as they are. */
static inline double wrap_degrees(double angle_deg)
{
    return remainder(angle_deg, 360);
}

static inline double clamp(double value, double lowest, double highest)
{
    if (value < lowest) {
        return lowest;
    }
    return value > highest ? highest : value;
}

static inline bool vector_equals(Vector a, Vector b)
{
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

static inline Vector vector_add(Vector a, Vector b)
{
    return (Vector){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline Vector vector_subtract(Vector a, Vector b)
{
    return (Vector){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline Vector vector_scale(Vector a, double factor)
{
    return (Vector){a.x * factor, a.y * factor, a.z * factor};
}

/* Multiplies each coordinate by its own factor. */
static inline Vector vector_multiply(Vector a, Vector factors)
{
    return (Vector){a.x * factors.x, a.y * factors.y, a.z * factors.z};
}

static inline double vector_dot(Vector a, Vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Vector vector_cross(Vector a, Vector b)
{
    return (Vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vector_length(Vector a)
{
    return sqrt(vector_dot(a, a));
}

/* Returns the unit vector along `a`, or FRONT if `a` is too short to have a direction. */
static inline Vector vector_direction(Vector a)
{
    const double length = vector_length(a);
    return length > NEGLIGIBLE ? vector_scale(a, 1 / length) : FRONT;
}

/* Returns the angle between the two vectors, in degrees. */
static inline double vector_angle_deg(Vector a, Vector b)
{
    return degrees(acos(clamp(vector_dot(vector_direction(a), vector_direction(b)), -1, 1)));
}

Vector vector_from_polar(Polar polar);

/* Where an angle is undefined (at the centre or a pole), it is taken from `previous`. */
Polar polar_from_vector(Vector point, Polar previous);

Rotation rotation_from_angles(Angles angles);
Angles angles_from_rotation(Rotation rotation);

static inline Vector rotation_apply(Rotation rotation, Vector point)
{
    const Vector axis = {rotation.x, rotation.y, rotation.z};
    const Vector twice_cross = vector_scale(vector_cross(axis, point), 2);
    const Vector shift =
        vector_add(vector_scale(twice_cross, rotation.w), vector_cross(axis, twice_cross));
    return vector_add(point, shift);
}

static inline Rotation rotation_inverse(Rotation rotation)
{
    rotation.w = -rotation.w;
    return rotation;
}

/* Applies the inverse rotation. The result is `point` as seen from a head that is turned by
 * `rotation`. */
static inline Vector rotation_undo(Rotation rotation, Vector point)
{
    return rotation_apply(rotation_inverse(rotation), point);
}

/* Returns the rotation that turns a point by `b`, and then by `a`. */
Rotation rotation_after(Rotation a, Rotation b);
/* Returns the angle of the shortest turn from one rotation to the other, in radians. */
double rotation_angle(Rotation from, Rotation to);

/* Interpolates between two rotations along the shortest turn, at constant speed (slerp). `fraction`
 * goes from 0 to 1. */
Rotation rotation_between(Rotation from, Rotation to, double fraction);
