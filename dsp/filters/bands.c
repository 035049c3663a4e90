#include "dsp/filters/bands.h"

#include "dsp/core/geometry.h"

/* A plateau is the gain of a flat part of the response. It may go down to this factor times the
 * lowest gain that a band can have. */
static const double max_undershoot = 0.5;

enum {
    ITERATIONS = 4
};

Bands bands_warp(unsigned sample_rate)
{
    Bands warped;
    for (size_t band = 0; band < BAND_COUNT; band++) {
        warped.at[band] = biquad_warp_or_highest(band_centres_hz[band], sample_rate);
    }
    return warped;
}

/* Returns the corner of a shelf, which steps from one plateau to the next about halfway between the
 * centres of their bands. The upper corner is a little higher, so that a treble that decays much
 * faster does not affect the octave around 1 kHz. */
REALTIME static double corner_of(Bands warped, size_t shelf)
{
    return sqrt(warped.at[shelf] * warped.at[shelf + 1]) * (shelf == 0 ? 1 : 1.15);
}

REALTIME static double gain_at(Bands warped, Bands plateaus, double frequency)
{
    double power = 1;
    for (size_t shelf = 0; shelf < BAND_SECTIONS; shelf++) {
        const double step = plateaus.at[shelf + 1] / plateaus.at[shelf];
        const double ratio_squared = pow(frequency / corner_of(warped, shelf), 2);
        power *=
            (1 + ratio_squared * ratio_squared * step) / (1 + ratio_squared * ratio_squared / step);
    }
    return plateaus.at[BAND_LOW] * sqrt(power);
}

/* Finds the plateaus that give the wanted gains. Each shelf also affects the centres of the bands
 * beside it, so the plateaus have to overshoot the gains a little. */
REALTIME static Bands find_plateaus(Bands warped, Bands gains, double ceiling)
{
    const double lowest = MIN_BAND_RATIO * bands_largest(gains);
    for (size_t band = 0; band < BAND_COUNT; band++) {
        gains.at[band] = fmax(gains.at[band], lowest);
    }
    Bands plateaus = gains;
    for (size_t iteration = 0; iteration < ITERATIONS; iteration++) {
        const Bands previous = plateaus;
        for (size_t band = 0; band < BAND_COUNT; band++) {
            const double correction = gains.at[band] / gain_at(warped, previous, warped.at[band]);
            plateaus.at[band] =
                clamp(previous.at[band] * correction, max_undershoot * lowest, ceiling);
        }
    }
    return plateaus;
}

REALTIME void bands_design(Biquad shelves[BAND_SECTIONS], Bands warped, Bands gains, double ceiling)
{
    const Bands plateaus = find_plateaus(warped, gains, ceiling);
    for (size_t shelf = 0; shelf < BAND_SECTIONS; shelf++) {
        const double corner = corner_of(warped, shelf);
        const double corner_ratio = sqrt(sqrt(plateaus.at[shelf + 1] / plateaus.at[shelf]));
        const double gain = shelf == 0 ? plateaus.at[BAND_LOW] : 1;
        /* The upper shelf runs first. Otherwise its boost would amplify the artefacts that the
         * lower shelf makes while its coefficients change. */
        shelves[BAND_SECTIONS - 1 - shelf] =
            biquad_from(quadratic_scale(quadratic_with_corner(corner / corner_ratio), gain),
                        quadratic_with_corner(corner * corner_ratio));
    }
}
