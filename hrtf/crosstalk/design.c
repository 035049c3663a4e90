#include "hrtf/crosstalk/design.h"

#include "dsp/core/decibels.h"
#include "hrtf/crosstalk/plant.h"

/* The inverse filter rings before its peak, so the peak is delayed by this much. */
static const double latency_seconds = 0.006;
/* These limit the gain at any frequency, for any pair of inputs. The first is the design target.
 * The second is enforced after the filters have been cut to length. */
static const double designed_boost_db = 13.5;
static const double max_boost_db = 14.9;
/* The limit is lower at high frequencies, where no listener sits still enough to benefit. */
static const double top_boost_db = 6;
static const double top_from_hz = 8000;
static const double top_to_hz = 16000;
static const double min_regularisation = 0.001;
/* Both ears hear the same deep bass whatever is played, so there each input bypasses the
 * canceller. */
static const double bypass_below_hz = 70;
static const double cancelled_above_hz = 240;
/* Above this frequency, every second pair is 90 degrees behind in phase. Two pairs that bring the
 * same sound to the ears then add by power, so a constant-power crossfade between them also keeps a
 * constant level at the ears. */
static const double quadrature_hz = 80;

enum {
    FILTER_TICKS = 16
};

typedef struct {
    double complex at[EAR_COUNT][EAR_COUNT];
} Matrix2x2;

static Matrix2x2 matrix_at(const Bus *spectra, size_t pair, size_t bin)
{
    Matrix2x2 matrix;
    for (size_t i = 0; i < COUNT_OF(matrix.at) * COUNT_OF(matrix.at); i++) {
        matrix.at[i / 2][i % 2] = (double complex)plant_path(spectra, pair, i / 2, i % 2)[bin];
    }
    return matrix;
}

static double complex determinant(Matrix2x2 matrix)
{
    return matrix.at[0][0] * matrix.at[1][1] - matrix.at[0][1] * matrix.at[1][0];
}

static double total_power(Matrix2x2 matrix)
{
    return pow(cabs(matrix.at[0][0]), 2) + pow(cabs(matrix.at[0][1]), 2) +
           pow(cabs(matrix.at[1][0]), 2) + pow(cabs(matrix.at[1][1]), 2);
}

/* Returns the larger singular value if `sign` is 1, and the smaller if it is -1. */
static double singular_value(Matrix2x2 matrix, double sign)
{
    const double half = total_power(matrix) / 2;
    const double apart = sqrt(fmax(0, half * half - pow(cabs(determinant(matrix)), 2)));
    return sqrt(fmax(0, half + sign * apart));
}

/* Returns the regularisation parameter beta. A path of gain s is inverted as s / (s^2 + beta). Beta
 * keeps that gain under `max_gain`, and falls smoothly where the paths are strong enough to need
 * no regularisation. */
static double regularisation(double weakest, double max_gain)
{
    const double strength = weakest * max_gain;
    const double beyond = clamp((strength - 0.5) / 0.75, 0, 1);
    const double smooth = 0.25 * pow(1 - beyond * beyond, 2) + min_regularisation;
    return fmax(smooth, strength - strength * strength) / (max_gain * max_gain);
}

/* Returns (G* G + beta I)^-1 G*, where G is `paths` and G* is its conjugate transpose. For a 2 x 2
 * matrix this equals conj(det G) adj G + beta G*, divided by a scalar. */
static Matrix2x2 invert(Matrix2x2 paths, double beta)
{
    const double complex det = determinant(paths);
    const double divisor = pow(cabs(det), 2) + beta * total_power(paths) + beta * beta;
    Matrix2x2 inverse;
    for (size_t speaker = 0; speaker < EAR_COUNT; speaker++) {
        for (size_t ear = 0; ear < EAR_COUNT; ear++) {
            const double complex cofactor =
                (ear == speaker ? 1 : -1) * paths.at[1 - ear][1 - speaker];
            inverse.at[speaker][ear] =
                (conj(det) * cofactor + beta * conj(paths.at[ear][speaker])) / divisor;
        }
    }
    return inverse;
}

/* Replaces the pair's paths with its filters, in one bin. The filters are indexed by loudspeaker
 * and then by ear. */
static void design_bin(const Bus *spectra, size_t pair, size_t bin, double frequency_hz,
                       double delay_seconds)
{
    const Matrix2x2 paths = matrix_at(spectra, pair, bin);
    const double top = (double)smooth_rise(frequency_hz, top_from_hz, top_to_hz);
    const double max_gain =
        amplitude_of(designed_boost_db + top * (top_boost_db - designed_boost_db));
    const Matrix2x2 inverse = invert(paths, regularisation(singular_value(paths, -1), max_gain));
    const double cancelled = (double)smooth_rise(frequency_hz, bypass_below_hz, cancelled_above_hz);
    const double lag = 2 * M_PI * frequency_hz * delay_seconds +
                       (pair % 2 == 1 ? atan(frequency_hz / quadrature_hz) : 0);
    for (size_t speaker = 0; speaker < EAR_COUNT; speaker++) {
        for (size_t ear = 0; ear < EAR_COUNT; ear++) {
            const double bypass = ear == speaker ? M_SQRT1_2 : 0;
            const double complex gain = bypass + cancelled * (inverse.at[speaker][ear] - bypass);
            plant_path(spectra, pair, speaker, ear)[bin] =
                (Bin)(gain * cexp(-(double complex)I * lag));
        }
    }
}

static double fade(double position)
{
    return pow(sin(M_PI_2 * fmin(position, 1)), 2);
}

/* Windows the filter in `spectrum` to `frames` frames and writes it to `response`. Then replaces
 * `spectrum` with the spectrum of that shorter response. */
static void cut_to_length(Analyser *analyser, Bin *spectrum, float *response, size_t frames,
                          size_t latency_frames)
{
    const float *whole = analyser_response(analyser, spectrum);
    for (size_t i = 0; i < frames; i++) {
        const double in = fade(2 * (double)i / (double)latency_frames);
        const double out = fade(4 * (double)(frames - i) / (double)frames);
        response[i] = (float)(in * out) * whole[i];
    }
    analyser_transform(analyser, response, frames, spectrum);
}

static void limit_boost(const Analyser *analyser, const Bus *spectra, size_t pair,
                        const Bus *responses)
{
    const double allowed = amplitude_of(max_boost_db);
    double boost = allowed;
    for (size_t bin = 0; bin < analyser->bin_count; bin++) {
        boost = fmax(boost, singular_value(matrix_at(spectra, pair, bin), 1));
    }
    for (size_t i = 0; i < responses->channel_count * responses->stride; i++) {
        responses->samples[i] *= (float)(allowed / boost);
    }
}

static void design_pair(CancellerDesign *design, Analyser *analyser, const Bus *spectra,
                        size_t pair)
{
    const Bus *responses = &design->responses[pair];
    for (size_t bin = 0; bin < analyser->bin_count; bin++) {
        design_bin(spectra, pair, bin, analyser_frequency(analyser, bin),
                   (double)design->latency_frames / analyser->sample_rate);
    }
    for (size_t speaker = 0; speaker < EAR_COUNT; speaker++) {
        for (size_t ear = 0; ear < EAR_COUNT; ear++) {
            cut_to_length(analyser, plant_path(spectra, pair, speaker, ear),
                          filter_matrix_response(responses, speaker, ear), responses->stride,
                          design->latency_frames);
        }
    }
    limit_boost(analyser, spectra, pair, responses);
}

bool crosstalk_design(CancellerDesign *design, const Measurements *measurements,
                      const EngineFormat *format, Error *error)
{
    const size_t frames = FILTER_TICKS * format->tick_frames;
    design->latency_frames = (size_t)lround(latency_seconds * format->sample_rate);
    Analyser analyser;
    Bus spectra = {0};
    bool is_designed =
        (analyser_init(&analyser, format->sample_rate, frames) || FAIL(error, OUT_OF_MEMORY)) &&
        plant_build(&spectra, &analyser, measurements, design->hrtf, &design->pairs, error);
    for (size_t pair = 0; pair < design->pairs.count && is_designed; pair++) {
        is_designed = filter_matrix_allocate_responses(&design->responses[pair], EAR_COUNT, frames,
                                                       format->tick_frames) ||
                      FAIL(error, OUT_OF_MEMORY);
        if (is_designed) {
            design_pair(design, &analyser, &spectra, pair);
        }
    }
    free(spectra.samples);
    analyser_release(&analyser);
    return is_designed;
}

void crosstalk_release(CancellerDesign *design)
{
    for (size_t pair = 0; pair < MAX_PAIRS; pair++) {
        free(design->responses[pair].samples);
    }
}
