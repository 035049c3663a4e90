#include "dsp/ambisonics/harmonics.h"

/* Fills in the harmonics of one degree m, for every order. Each is the cosine or sine of m times
 * the azimuth, which shrinks towards the poles, times a polynomial of the height. The polynomials
 * come from the Legendre recurrence. */
REALTIME static void fill_degree(double *values, unsigned order, unsigned degree, double height,
                                 double cosine, double sine)
{
    double older = 0;
    double legendre = 1;
    double root = 0;
    for (unsigned l = degree; l <= order; l++) {
        values[l * (l + 1) - degree] = legendre * sine;
        values[l * (l + 1) + degree] = legendre * cosine;
        const double next_root = sqrt((l + 1) * (l + 1) - degree * degree);
        const double next = ((2 * l + 1) * height * legendre - root * older) / next_root;
        older = legendre;
        legendre = next;
        root = next_root;
    }
}

REALTIME void harmonics_at(Vector direction, unsigned order, double *values)
{
    const double front = direction.y;
    const double left = -direction.x;
    double cosine = 1;
    double sine = 0;
    for (unsigned degree = 0; degree <= order; degree++) {
        fill_degree(values, order, degree, direction.z, cosine, sine);
        const double scale = degree == 0 ? 1 : sqrt((2 * degree + 1.0) / (2 * degree + 2));
        const double next_cosine = scale * (cosine * front - sine * left);
        sine = scale * (sine * front + cosine * left);
        cosine = next_cosine;
    }
}

double harmonic_scale(size_t harmonic, bool is_flat)
{
    const unsigned order = harmonic_order(harmonic);
    if (!is_flat || order == 0) {
        return sqrt(2 * order + 1);
    }
    const size_t last = harmonic_count(order) - 1;
    double in_front[MAX_HARMONICS];
    harmonics_at(FRONT, order, in_front);
    return harmonic == last || harmonic == (size_t)order * order ? M_SQRT2 / in_front[last] : 0;
}

REALTIME HarmonicSlot harmonic_slot(size_t harmonic, BusFormat format)
{
    /* Gives the FuMa channel and the squared gain of each harmonic (Malham 2003). FuMa's channels
     * are W X Y Z, R S T U V, K L M N O P Q. */
    static const HarmonicSlot fuma[FUMA_CHANNELS] = {
        {0, 0.5}, {2, 1},          {3, 1},       {1, 1},    {8, 4.0 / 3}, {6, 4.0 / 3},
        {4, 1},   {5, 4.0 / 3},    {7, 4.0 / 3}, {15, 1.6}, {13, 1.8},    {11, 45.0 / 32},
        {9, 1},   {10, 45.0 / 32}, {12, 1.8},    {14, 1.6},
    };
    if (format == FORMAT_AMBIX) {
        return (HarmonicSlot){harmonic, 1};
    }
    return (HarmonicSlot){fuma[harmonic].channel, sqrt(fuma[harmonic].gain)};
}
