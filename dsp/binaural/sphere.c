#include "dsp/binaural/sphere.h"

#include <math.h>

#include "base/bounds.h"

/* The Hankel functions have a pole at 0 Hz. The response is already flat well above this limit. */
static const double min_wavenumber = 0.002;
/* The series has this many more terms than the wavenumber. From the order that equals the
 * wavenumber onward, each term is smaller than the last by a factor of at least SPHERE_CLOSEST. */
static const double extra_terms = 36;

/* Holds a spherical Hankel function of the first kind, at one order and at the order below. */
typedef struct {
    double argument;
    double complex below, value;
} Hankel;

static Hankel hankel_of_order_zero(double argument)
{
    const double complex wave = cexp((double complex)I * argument) / argument;
    return (Hankel){argument, wave, -(double complex)I * wave};
}

static void raise_order(Hankel *hankel, double order)
{
    const double complex next = (2 * order + 1) / hankel->argument * hankel->value - hankel->below;
    hankel->below = hankel->value;
    hankel->value = next;
}

void sphere_field_init(SphereField *field, double wavenumber, double distance)
{
    Hankel surface = hankel_of_order_zero(fmax(wavenumber, min_wavenumber));
    Hankel source = hankel_of_order_zero(surface.argument * distance);
    const double complex scale =
        -distance / surface.argument * cexp(-(double complex)I * source.argument);
    field->count = smaller((size_t)(wavenumber + extra_terms), SPHERE_MAX_TERMS);
    for (size_t i = 0; i < field->count; i++) {
        const double order = (double)i;
        const double complex derivative =
            surface.below - (order + 1) / surface.argument * surface.value;
        field->terms[i] = conj(scale * (2 * order + 1) * source.value / derivative);
        raise_order(&surface, order);
        raise_order(&source, order);
    }
}

double complex sphere_field_at(const SphereField *field, double angle)
{
    const double cosine = cos(angle);
    double complex sum = 0;
    double below = 0;
    double legendre = 1;
    for (size_t i = 0; i < field->count; i++) {
        const double order = (double)i;
        const double next = ((2 * order + 1) * cosine * legendre - order * below) / (order + 1);
        sum += field->terms[i] * legendre;
        below = legendre;
        legendre = next;
    }
    return sum;
}
