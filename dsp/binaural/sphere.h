/* The sound on a rigid sphere from a point source (Duda and Martens 1998). */
#pragma once

#include <complex.h>
#include <stddef.h>

/* The speed of sound that the models of heads assume: that at 20 degrees Celsius. */
#define MODEL_SOUND_SPEED 343.2
/* In radii, from the centre. Nearer than this the level at an ear would rise without bound. */
#define SPHERE_CLOSEST 1.7

enum {
    SPHERE_MOST_TERMS = 400
};

/* One frequency and distance, as a series of Legendre polynomials. */
typedef struct {
    double complex terms[SPHERE_MOST_TERMS];
    size_t count;
} SphereField;

/* `wavenumber` is 2 pi f a / c, and `distance` is in radii, from SPHERE_CLOSEST up. */
void sphere_field_init(SphereField *field, double wavenumber, double distance);

/* The pressure at that angle from the source, over what the centre would get with no sphere there.
 * A delay is a negative phase, as an inverse FFT wants it. */
double complex sphere_field_at(const SphereField *field, double angle);
