/* Points, directions and rotations. x is right, y front, z up; azimuth is 0 in front and positive
 * to the right; elevation is positive up. Everything here is real-time safe. */
#pragma once

#include <math.h>
#include <stdbool.h>

typedef struct {
    double x, y, z;
} Vector;

typedef struct {
    double azimuth_deg, elevation_deg, distance;
} Polar;

/* A unit quaternion, right-handed about the axes above. */
typedef struct {
    double w, x, y, z;
} Rotation;

/* Yaw to the right, then pitch nose up, then roll right ear down. */
typedef struct {
    double yaw_deg, pitch_deg, roll_deg;
} Angles;

/* A length or an angle that is only rounding. */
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

/* Into -180 to 180; both ends stay as they are. */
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

/* Each coordinate by its own factor. */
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

/* The unit vector along `a`; FRONT if `a` is too short to point anywhere. */
static inline Vector vector_direction(Vector a)
{
    const double length = vector_length(a);
    return length > NEGLIGIBLE ? vector_scale(a, 1 / length) : FRONT;
}

/* Between their directions, in degrees. */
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

/* Where a head turned by `rotation` finds `point`. */
static inline Vector rotation_undo(Rotation rotation, Vector point)
{
    return rotation_apply(rotation_inverse(rotation), point);
}

/* What turns a point by `b`, and then by `a`. */
Rotation rotation_after(Rotation a, Rotation b);
/* The shortest way from one to the other, in radians. */
double rotation_angle(Rotation from, Rotation to);

/* The rotation `fraction` of the shortest way from one to the other, at constant speed. */
Rotation rotation_between(Rotation from, Rotation to, double fraction);
