#include "hrtf/equaliser/equaliser.h"

#include "base/text.h"
#include "dsp/core/decibels.h"
#include "hrtf/analyser.h"
#include "hrtf/equaliser/curve.h"
#include "soundfile/response_file.h"

/* This is long enough for a narrow filter in the bass to decay. */
static const double longest_seconds = 0.3;
/* The end of the response is cut off where it holds less than -90 dB of the total energy. */
static const double negligible_fraction = 1e-9;

enum {
    /* Below this rate, a file's highest filters could lie above the Nyquist frequency. */
    MIN_DESIGN_RATE = 44100
};

static size_t audible_frames(const float *response, size_t frames)
{
    double energy = 0;
    for (size_t i = 0; i < frames; i++) {
        energy += pow((double)response[i], 2);
    }
    double removed = 0;
    while (frames > 1 && removed <= negligible_fraction * energy) {
        removed += pow((double)response[--frames], 2);
    }
    return frames + 1;
}

static bool find_powers(const Analyser *analyser, const EqCurve *curve, float *power, Error *error)
{
    const double design_rate = fmax(analyser->sample_rate, MIN_DESIGN_RATE);
    for (size_t bin = 0; bin < analyser->bin_count; bin++) {
        const double frequency_hz = analyser_frequency(analyser, bin);
        const double bin_power = eq_curve_power(curve, frequency_hz, design_rate);
        if (!(sqrt(bin_power) <= amplitude_of(MAX_FIR_GAIN_DB))) {
            return FAIL(error, "its gain passes %d dB at %.0f Hz; lower its Preamp",
                        MAX_FIR_GAIN_DB, frequency_hz);
        }
        power[bin] = (float)bin_power;
    }
    return true;
}

/* Designs the minimum-phase FIR filter that has the curve's magnitude. A chain of the curve's
 * biquads is minimum-phase too, so the two are equivalent. */
static bool design(Fir *fir, const EqCurve *curve, unsigned sample_rate, Error *error)
{
    const size_t frames = (size_t)(longest_seconds * sample_rate);
    Analyser analyser;
    const bool has_analyser = analyser_init(&analyser, sample_rate, frames);
    float *power = ALLOCATE(float, analyser.bin_count);
    Bin *spectrum = ALLOCATE(Bin, analyser.bin_count);
    fir->taps = ALLOCATE(float, frames);
    const bool is_designed = has_analyser && power != NULL && spectrum != NULL && fir->taps != NULL
                                 ? find_powers(&analyser, curve, power, error)
                                 : FAIL(error, OUT_OF_MEMORY);
    if (is_designed) {
        analyser_minimum_phase(&analyser, power, spectrum);
        memcpy(fir->taps, analyser_response(&analyser, spectrum), frames * sizeof(float));
        fir->count = audible_frames(fir->taps, frames);
    }
    analyser_release(&analyser);
    free(power);
    free(spectrum);
    return is_designed;
}

bool equaliser_read(Fir firs[EAR_COUNT], const char *file_path, unsigned sample_rate, Error *error)
{
    if (!text_has_ending(file_path, ".txt")) {
        if (!fir_read(firs, EAR_COUNT, file_path, sample_rate, error)) {
            error_append(error, " (an AutoEQ file's name ends in .txt)");
            return false;
        }
        return true;
    }
    memset(firs, 0, EAR_COUNT * sizeof(Fir));
    EqCurve *curves = ALLOCATE(EqCurve, EAR_COUNT);
    bool is_read =
        curves != NULL ? autoeq_read(curves, file_path, error) : FAIL(error, OUT_OF_MEMORY);
    for (size_t ear = 0; ear < EAR_COUNT && is_read; ear++) {
        is_read = design(&firs[ear], &curves[ear], sample_rate != 0 ? sample_rate : MIN_DESIGN_RATE,
                         error) ||
                  FAIL_AT(error, "%s", file_path);
    }
    free(curves);
    return is_read;
}
