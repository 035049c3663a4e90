#include "dsp/speakers/upmix.h"

#include "dsp/filters/biquad.h"

static const double length_seconds = 0.03;
static const double centre_seconds = 0.005;
/* The centre and the bass get the sum of left and right at -6 dB. */
static const float sum_gain = 0.5F;
static const double bass_to_hz = 120;
/* Each row holds the gains from the left and right inputs to one surround. */
static const double surround_gains[2][MATRIX_INPUTS] = {{0.8165, -0.5774}, {0.5774, -0.8165}};
static const double shelf_from_hz = 4000;
static const double shelf_gain = 0.5;

/* Writes a Hilbert transformer with a Hann window. Its response is flat within 0.1 dB above
 * 100 Hz. */
static void write_hilbert(float *response, double gain, unsigned sample_rate)
{
    const size_t middle = (size_t)lround(UPMIX_SURROUND_SECONDS * sample_rate);
    for (size_t away = 1; away < middle; away += 2) {
        const double window = (1 + cos(M_PI * (double)away / (double)middle)) / 2;
        response[middle + away] = (float)(gain * window * 2 / (M_PI * (double)away));
        response[middle - away] = -response[middle + away];
    }
}

static void design_input(const Bus *responses, size_t input, unsigned rate)
{
    filter_matrix_response(responses, UPMIX_CENTRE, input)[lround(centre_seconds * rate)] =
        sum_gain;

    const double corner = biquad_warp_or_highest(shelf_from_hz, rate);
    const Biquad shelf = biquad_from(quadratic_with_corner(corner / sqrt(shelf_gain)),
                                     quadratic_with_corner(corner));
    for (size_t side = 0; side < COUNT_OF(surround_gains); side++) {
        float *surround = filter_matrix_response(responses, UPMIX_LEFT_SURROUND + side, input);
        write_hilbert(surround, surround_gains[side][input], rate);
        biquad_filter_response(shelf, surround, responses->stride);
    }

    float *bass = filter_matrix_response(responses, UPMIX_BASS, input);
    const Biquad low_pass = biquad_low_pass(biquad_warp(bass_to_hz, rate));
    bass[0] = sum_gain;
    biquad_filter_response(low_pass, bass, responses->stride);
    biquad_filter_response(low_pass, bass, responses->stride);
}

bool upmix_build(FilterMatrix *matrix, const EngineFormat *format)
{
    const size_t frames = (size_t)(length_seconds * format->sample_rate);
    Bus responses;
    if (!filter_matrix_allocate_responses(&responses, UPMIX_COUNT, frames, format->tick_frames)) {
        return false;
    }
    for (size_t input = 0; input < MATRIX_INPUTS; input++) {
        design_input(&responses, input, format->sample_rate);
    }
    const bool is_built =
        filter_matrix_build(matrix, &responses, format->tick_frames, format->kernels);
    free(responses.samples);
    return is_built;
}
