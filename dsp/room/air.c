#include "dsp/room/air.h"

static const double freezing_kelvin = 273.15;
static const double triple_point_kelvin = 273.16;
static const double reference_kelvin = 293.15;
static const double freezing_speed = 331.3;

/* In dry, cold air, the relaxation frequency of oxygen falls below this. Oxygen then joins nitrogen
 * in the bass term. */
static const double low_oxygen_hz = 1500;
/* The upper term is exact at these two frequencies. At a low sample rate, it is exact at these
 * fractions of the rate instead. */
static const double matched_hz[] = {3000, 7000};
static const double matched_fractions[] = {0.16, 0.38};
/* These limits keep the poles in a range where single precision is accurate enough. */
static const double lowest_corner_hz = 150;
static const double deepest_bass_nepers = 4;
static const double min_levelling = 0.3;

/* The product of the factors 1 + linear x + square x^2 is within 0.4 dB of exp(x), for losses of up
 * to 52 dB. The coefficients come from tools/design/coefficients.py. */
static const struct {
    double linear, square;
} exponential_factors[AIR_SECTIONS - 1] = {
    {2.265852, 2.564341},
    {-0.551953, 0.543984},
    {-0.478046, 0.088002},
    {-0.249733, 0.018379},
};

/* The molecular relaxation of one gas. At frequency f, it absorbs depth f^2 / (frequency^2 + f^2)
 * nepers per metre. */
typedef struct {
    double depth, frequency_hz;
} Relaxation;

typedef struct {
    double classical; /* The classical absorption is this value times f^2. */
    Relaxation oxygen, nitrogen;
} Losses;

REALTIME double air_speed_of_sound(Climate climate)
{
    return freezing_speed * sqrt(1 + climate.temperature_celsius / freezing_kelvin);
}

/* Implements equations 3 to 5 of ISO 9613-1, and the equations of its annex B. */
REALTIME static Losses losses_in(Climate climate)
{
    const double kelvin = climate.temperature_celsius + freezing_kelvin;
    const double temperature_ratio = kelvin / reference_kelvin;
    const double saturation = pow(10, 4.6151 - 6.8346 * pow(triple_point_kelvin / kelvin, 1.261));
    const double vapour = climate.humidity_percent * saturation;
    const double oxygen_hz = 24 + 4.04e4 * vapour * (0.02 + vapour) / (0.391 + vapour);
    const double nitrogen_hz =
        (9 + 280 * vapour * exp(-4.170 * (1 / cbrt(temperature_ratio) - 1))) /
        sqrt(temperature_ratio);
    const double temperature_factor = pow(temperature_ratio, -2.5);
    return (Losses){
        .classical = 1.84e-11 * sqrt(temperature_ratio),
        .oxygen = {temperature_factor * 0.01275 * exp(-2239.1 / kelvin) * oxygen_hz, oxygen_hz},
        .nitrogen = {temperature_factor * 0.1068 * exp(-3352 / kelvin) * nitrogen_hz, nitrogen_hz},
    };
}

REALTIME static double rise(double frequency, double corner)
{
    return frequency * frequency / (corner * corner + frequency * frequency);
}

REALTIME static double total_loss(const Losses *losses, double frequency_hz)
{
    return losses->classical * frequency_hz * frequency_hz +
           losses->oxygen.depth * rise(frequency_hz, losses->oxygen.frequency_hz) +
           losses->nitrogen.depth * rise(frequency_hz, losses->nitrogen.frequency_hz);
}

REALTIME double air_absorption(Climate climate, double frequency_hz)
{
    const Losses losses = losses_in(climate);
    return total_loss(&losses, frequency_hz);
}

REALTIME static Relaxation bass_term(const Losses *losses)
{
    const Relaxation nitrogen = losses->nitrogen;
    Relaxation oxygen = losses->oxygen;
    oxygen.depth /= 1 + pow(oxygen.frequency_hz / low_oxygen_hz, 4);
    const double depth = nitrogen.depth + oxygen.depth;
    const double moment =
        nitrogen.depth * nitrogen.frequency_hz + oxygen.depth * oxygen.frequency_hz;
    return (Relaxation){depth, fmax(moment / depth, lowest_corner_hz)};
}

REALTIME AirModel air_model(Climate climate, unsigned sample_rate)
{
    const Losses losses = losses_in(climate);
    const Relaxation bass = bass_term(&losses);
    const double corner_hz = fmin(bass.frequency_hz, matched_fractions[0] * sample_rate);
    const double corner = biquad_warp(corner_hz, sample_rate);

    /* u divided by the upper term is a straight line in u, so two points determine it. */
    double u[2];
    double height[2];
    for (size_t i = 0; i < 2; i++) {
        const double frequency_hz = fmin(matched_hz[i], matched_fractions[i] * sample_rate);
        const double warped = biquad_warp(frequency_hz, sample_rate);
        const double rest = total_loss(&losses, frequency_hz) - bass.depth * rise(warped, corner);
        u[i] = warped * warped;
        height[i] = u[i] / fmax(rest, losses.classical * frequency_hz * frequency_hz);
    }
    const double gradient = (height[1] - height[0]) / (u[1] - u[0]);
    const double start = fmax(height[0] - gradient * u[0], height[0] / 10);
    return (AirModel){bass.depth, corner, 1 / start, fmax(gradient / start, min_levelling)};
}

REALTIME static Quadratic double_corner_at(double corner)
{
    return (Quadratic){1, 2 / corner, 1 / (corner * corner)};
}

/* The upper term must divide the power by exp(x), where x = 2 metres slope u / (1 + levelling u).
 * Each of the exponential_factors is then a ratio of quadratics in u, which is the squared
 * magnitude of a biquad. */
REALTIME void air_design(Biquad sections[AIR_SECTIONS], const AirModel *model, double metres)
{
    const double exponent = fmin(metres * model->depth, deepest_bass_nepers) / 4;
    const double apart = 1 + exponent * (1 + exponent / 2);
    sections[0] = biquad_from(double_corner_at(model->corner * apart),
                              double_corner_at(model->corner / apart));

    const double level = model->levelling;
    const double slope = 2 * metres * model->slope;
    const Quadratic zeros = {1, 2 * sqrt(level), level};
    for (size_t i = 0; i + 1 < AIR_SECTIONS; i++) {
        const double linear = exponential_factors[i].linear * slope;
        const double square = exponential_factors[i].square * slope * slope;
        const double highest = sqrt(level * (level + linear) + square);
        const Quadratic poles = {1, sqrt(2 * level + linear + 2 * highest), highest};
        sections[i + 1] = biquad_from(zeros, poles);
    }
}
