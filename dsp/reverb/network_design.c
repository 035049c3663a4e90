#include "dsp/reverb/network_design.h"

#include "dsp/core/geometry.h"

typedef struct {
    double lines_ms[MAX_LINES];
    double diffusers_ms[MAX_DIFFUSERS];
    double diffuser_gain;
} Preset;

/* clang-format off */
static const Preset presets[] = {
    /* This follows Jot and Chaigne (1991). The lines add up to 0.75 s, which gives 0.75 modes per
     * hertz. */
    [REVERB_FDN] = {{23.1, 25.3, 27.9, 29.8, 32.9, 35.3, 38.9, 41.5, 45.7, 49.1, 53.9, 57.7, 63.1,
                     68.3, 74.9, 80.3}, {9.7, 7.1, 4.7, 3.1, 1.9, 0.9}, 0.62},
    /* This follows Schroeder (1962). */
    [REVERB_SCHROEDER] = {{29.7, 37.1, 41.1, 43.7}, {5, 1.7}, 0.7},
    /* This follows Moorer (1979). */
    [REVERB_MOORER] = {{50, 56, 61, 68, 72, 78}, {6}, 0.7},
    /* This is Chowning's JCRev. At 44.1 kHz, its combs have 1601, 1687, 2053 and 2251 frames, and
     * its allpass filters have 1051, 337 and 113. */
    [REVERB_JCREV] = {{36.3, 38.25, 46.55, 51.04}, {23.83, 7.64, 2.56}, 0.7},
};
/* clang-format on */

/* These are the poles of the low-pass filters in Moorer's combs, at his sample rate and decay
 * time. */
static const double moorer_poles[] = {0.46, 0.48, 0.50, 0.52, 0.53, 0.55};
static const unsigned moorer_rate = 50000;
static const double moorer_t60_seconds = 2;

/* An allpass filter also rings. It must decay this many times faster than the reverb, or it would
 * lengthen a short decay. */
static const double diffuser_decay_factor = 2.5;
/* This is the earliest position of a tap on a line, as a fraction of the line's length. */
static const double earliest_tap = 0.1;
static const double jcrev_overhang_seconds = 0.025;

static bool is_prime(size_t value)
{
    for (size_t divisor = 2; divisor * divisor <= value; divisor++) {
        if (value % divisor == 0) {
            return false;
        }
    }
    return true;
}

/* Converts the lengths to frames, and returns how many there are. Each length is rounded up to a
 * prime, so that the echoes of different lines do not coincide. */
static size_t list_primes(size_t *frames, const double *lengths_ms, size_t max_count,
                          unsigned sample_rate)
{
    size_t count = 0;
    for (; count < max_count && lengths_ms[count] > 0; count++) {
        frames[count] = (size_t)round(lengths_ms[count] * sample_rate / 1000);
        while (!is_prime(frames[count])) {
            frames[count]++;
        }
    }
    return count;
}

static float random_sign(unsigned short *seed)
{
    return erand48(seed) < 0.5 ? -1.0F : 1.0F;
}

/* In the three classic reverbs, the first return is the published filter, which is the plain sum of
 * the combs. */
static LineTap choose_tap(const NetworkDesign *design, size_t return_index, size_t line,
                          size_t return_count, unsigned short *seed)
{
    const size_t length = design->line_frames[line];
    const float gain = 1 / sqrtf((float)return_count);
    if (design->type != REVERB_FDN && return_index == 0) {
        return (LineTap){length, gain};
    }
    const float signed_gain = gain * random_sign(seed);
    if (design->type == REVERB_JCREV) {
        /* The fractional parts of multiples of the golden ratio stay well apart, for any number of
         * returns. */
        const double fraction = fmod((double)return_index * (sqrt(5) - 1) / 2, 1);
        return (LineTap){length + (size_t)(fraction * (double)design->overhang_frames),
                         signed_gain};
    }
    const double fraction = earliest_tap + (1 - earliest_tap) * erand48(seed);
    return (LineTap){(size_t)(fraction * (double)length), signed_gain};
}

bool network_design_init(NetworkDesign *design, const EngineFormat *format, ReverbType type,
                         size_t return_count)
{
    const Preset *preset = &presets[type];
    const unsigned rate = format->sample_rate;
    *design = (NetworkDesign){
        .format = *format,
        .type = type,
        .warped_bands = bands_warp(rate),
        .overhang_frames = type == REVERB_JCREV ? (size_t)(jcrev_overhang_seconds * rate) : 0,
        .taps = memory_allocate(return_count, sizeof *design->taps),
    };
    design->line_count = list_primes(design->line_frames, preset->lines_ms, MAX_LINES, rate);
    design->diffuser_count =
        list_primes(design->diffuser_frames, preset->diffusers_ms, MAX_DIFFUSERS, rate);

    unsigned short seed[3] = {1962, 1979, 1991};
    for (size_t line = 0; line < design->line_count; line++) {
        design->line_signs[line] = type == REVERB_FDN ? random_sign(seed) : 1;
    }
    for (size_t return_index = 0; design->taps != NULL && return_index < return_count;
         return_index++) {
        for (size_t line = 0; line < design->line_count; line++) {
            design->taps[return_index][line] =
                choose_tap(design, return_index, line, return_count, seed);
        }
    }
    return design->taps != NULL;
}

REALTIME static double gain_of_pass(const NetworkDesign *design, size_t frames, double t60_seconds)
{
    return exp(-3 * M_LN10 * (double)frames / (t60_seconds * design->format.sample_rate));
}

REALTIME static void set_one_pole(Biquad sections[BAND_SECTIONS], double gain, double pole)
{
    sections[0] = (Biquad){.b0 = (float)gain, .a1 = (float)-pole};
    sections[1] = (Biquad){.b0 = 1};
}

/* The feedback matrix spreads the energy equally over the lines, so the power gain of one pass is
 * the mean of the lines' power gains. */
REALTIME static void tune_fdn(const NetworkDesign *design, Bands t60_seconds, Tuning *tuning)
{
    Bands lost = {{0}};
    for (size_t line = 0; line < design->line_count; line++) {
        Bands gains;
        for (size_t band = 0; band < BAND_COUNT; band++) {
            gains.at[band] = gain_of_pass(design, design->line_frames[line], t60_seconds.at[band]);
            lost.at[band] += 1 - gains.at[band] * gains.at[band];
        }
        bands_design(tuning->decays[line], design->warped_bands, gains, sqrt(bands_largest(gains)));
    }
    /* This is Jot's tone correction: a band with a shorter decay starts louder. */
    Bands level;
    for (size_t band = 0; band < BAND_COUNT; band++) {
        level.at[band] = sqrt(lost.at[band]) / (double)design->line_count;
    }
    bands_design(tuning->level, design->warped_bands, level, HUGE_VAL);
}

/* A one-pole low-pass filter has the power response 1 / (1 + damping sin^2(w / 2)). This function
 * keeps the low-frequency response of Moorer's filter at any sample rate. It reduces the damping
 * for a decay longer than his, because otherwise only the bass would last that long. */
REALTIME static double moorer_damping(const NetworkDesign *design, size_t line, double t60_seconds)
{
    const double pole = moorer_poles[line];
    const double rate_ratio = (double)design->format.sample_rate / moorer_rate;
    const double original = 4 * pole / ((1 - pole) * (1 - pole));
    return original * rate_ratio * rate_ratio * fmin(1, moorer_t60_seconds / t60_seconds);
}

/* Designs the comb's loop filter so that the decay time is exact at 1 kHz. Returns the energy of
 * the comb's impulse response. */
REALTIME static double tune_comb(const NetworkDesign *design, size_t line, double t60_seconds,
                                 Biquad *sections)
{
    const double damping =
        design->type == REVERB_MOORER ? moorer_damping(design, line, t60_seconds) : 0;
    const double sine = sin(M_PI * band_centres_hz[BAND_MID] / design->format.sample_rate);
    const double gain = gain_of_pass(design, design->line_frames[line], t60_seconds) *
                        sqrt(1 + damping * sine * sine);
    const double root = sqrt(1 + damping);
    const double pole = (root - 1) / (root + 1);
    set_one_pole(sections, gain * (1 - pole), pole);

    /* The energy is the mean over frequency of 1 / (1 - power gain of the loop). */
    const double lost = 1 - gain * gain;
    return 1 + gain * gain / sqrt(lost * (lost + damping));
}

REALTIME void network_design_tune(const NetworkDesign *design, Bands t60_seconds, Tuning *tuning)
{
    const double mid_seconds = t60_seconds.at[BAND_MID];
    for (size_t i = 0; i < design->diffuser_count; i++) {
        const double max_gain =
            gain_of_pass(design, design->diffuser_frames[i], mid_seconds / diffuser_decay_factor);
        tuning->diffuser_gains[i] = (float)fmin(presets[design->type].diffuser_gain, max_gain);
    }
    if (design->type == REVERB_FDN) {
        tune_fdn(design, t60_seconds, tuning);
        return;
    }
    double energy = 0;
    for (size_t line = 0; line < design->line_count; line++) {
        energy += tune_comb(design, line, mid_seconds, tuning->decays[line]);
    }
    set_one_pole(tuning->level, 1 / sqrt(energy), 0);
}
