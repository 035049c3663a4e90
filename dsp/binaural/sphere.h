/* The spherical head model: the sound pressure that a point source causes on the surface of a rigid
 * sphere (Duda and Martens 1998). */
#pragma once

#include <complex.h>
#include <stddef.h>

/* The head models assume this speed of sound, in m/s. It is the speed at 20 degrees Celsius. */
#define MODEL_SOUND_SPEED 343.2
/* This is the smallest distance from the centre, in radii. For a nearer source, the level at an ear
 * would rise without bound. */
#define SPHERE_CLOSEST 1.7

enum {
    SPHERE_MAX_TERMS = 400
};

/* Holds the sound field for one frequency and distance, as a series of Legendre polynomials. */
typedef struct {
    double complex terms[SPHERE_MAX_TERMS];
    size_t count;
} SphereField;

/* `wavenumber` is 2 pi f a / c, where a is the radius and c is the speed of sound. `distance` is in
 * radii, and must be at least SPHERE_CLOSEST. */
void sphere_field_init(SphereField *field, double wavenumber, double distance);

/* Returns the pressure at `angle` radians from the source, relative to the pressure at the centre
 * without the sphere. A delay has a negative phase, as an inverse FFT expects. */
double complex sphere_field_at(const SphereField *field, double angle);
