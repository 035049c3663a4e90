#include "dsp/filters/tilt.h"

#include <complex.h>
#include <math.h>
#include <string.h>

enum {
    STEP_COUNT = 2 * TILT_SECTIONS
};

/* Returns the position in the z plane of a pole or a zero. Its frequency is `steps` above from_hz,
 * on a logarithmic scale that reaches to_hz in STEP_COUNT steps. */
static double root_at(Tilt tilt, double steps, unsigned sample_rate)
{
    const double frequency_hz = tilt.from_hz * pow(tilt.to_hz / tilt.from_hz, steps / STEP_COUNT);
    return exp(-2 * M_PI * frequency_hz / sample_rate);
}

/* Each section combines a low step with a high one, because two low steps in one section would be
 * too sensitive to rounding. */
static Biquad design_section(Tilt tilt, double step, unsigned sample_rate)
{
    /* With no slope the poles and zeros would cancel, but at a few hertz rounding can make the
     * poles unstable. */
    if (tilt.from_hz == tilt.to_hz) {
        return (Biquad){.b0 = 1};
    }
    const double zero_step = step + (tilt.rises ? 0.25 : 0.75);
    const double pole_step = step + (tilt.rises ? 0.75 : 0.25);
    const double zeros[] = {root_at(tilt, zero_step, sample_rate),
                            root_at(tilt, zero_step + TILT_SECTIONS, sample_rate)};
    const double poles[] = {root_at(tilt, pole_step, sample_rate),
                            root_at(tilt, pole_step + TILT_SECTIONS, sample_rate)};
    return (Biquad){1, (float)-(zeros[0] + zeros[1]), (float)(zeros[0] * zeros[1]),
                    (float)-(poles[0] + poles[1]), (float)(poles[0] * poles[1])};
}

double tilt_gain_at(const Cascade *filter, double frequency_hz, unsigned sample_rate)
{
    const double complex delay = cexp(-2 * M_PI * (double complex)I * frequency_hz / sample_rate);
    double gain = 1;
    for (size_t i = 0; i < TILT_SECTIONS; i++) {
        const Biquad *section = &filter->to[i];
        gain *=
            cabs((double)section->b0 + delay * ((double)section->b1 + delay * (double)section->b2));
        gain /= cabs(1 + delay * ((double)section->a1 + delay * (double)section->a2));
    }
    return gain;
}

Cascade tilt_design(Tilt tilt, double at_hz, double gain, unsigned sample_rate)
{
    Cascade filter = {0};
    for (size_t i = 0; i < TILT_SECTIONS; i++) {
        filter.to[i] = design_section(tilt, (double)i, sample_rate);
    }
    const float scale = (float)(gain / tilt_gain_at(&filter, at_hz, sample_rate));
    filter.to[0].b0 *= scale;
    filter.to[0].b1 *= scale;
    filter.to[0].b2 *= scale;
    memcpy(filter.from, filter.to, sizeof filter.from);
    return filter;
}
