#include "dsp/ambisonics/magls.h"

#include <complex.h>

#include "dsp/ambisonics/basis.h"
#include "dsp/core/bus.h"
#include "dsp/filters/fft.h"

static const double grid_step_deg = 7.5;
/* The harmonics can reproduce an HRTF's phase up to this many hertz times the order, because kr
 * equals the order at that frequency. */
static const double phase_hz_per_order = 624;
static const double highest_phase_hz = 2000;
/* The fitted filters ring before their peak, so the peak is delayed by this much. */
static const double latency_seconds = 0.001;
static const float max_boost = 2;

enum {
    TRANSFORM_TICKS = 8,
    FILTER_TICKS = 6,
    REAL = 0,
    IMAGINARY = 1,
};

typedef struct {
    const EngineFormat *format;
    Grid grid;
    size_t harmonic_count;
    size_t size;
    Fft *fft;
    float *samples;
    Bus targets;    /* Holds a spectrum for each direction. */
    Bus filters;    /* Holds a spectrum for each harmonic. */
    Bus synthesis;  /* Holds each harmonic's value in each direction. */
    Bus analysis;   /* Holds each direction's weight in each harmonic's filter. */
    Bus bin_values; /* Holds one bin's real and imaginary parts in each direction. */
} Scratch;

static float complex *spectrum_of(const Bus *bus, size_t channel)
{
    return (float complex *)bus_channel(bus, channel);
}

/* Returns the factor by which a delay of `frames` rotates the phase from one bin to the next. */
static double complex phasor_per_bin(const Scratch *scratch, double frames)
{
    return cexp((double complex)I * (-2 * M_PI * frames / (double)scratch->size));
}

/* Works in double precision, where the square of a float cannot underflow or overflow. */
static double power_of(float complex bin)
{
    const double real = (double)crealf(bin);
    const double imaginary = (double)cimagf(bin);
    return real * real + imaginary * imaginary;
}

static double latency_frames(const Scratch *scratch)
{
    return round(latency_seconds * scratch->format->sample_rate);
}

static bool init_scratch(Scratch *scratch, unsigned order)
{
    const size_t direction_count = scratch->grid.count;
    const size_t spectrum_floats = fft_spectrum_floats(scratch->size);
    scratch->fft = fft_create(scratch->size, scratch->format->kernels);
    scratch->samples = ALLOCATE(float, scratch->size);
    if (scratch->grid.points == NULL || scratch->fft == NULL || scratch->samples == NULL ||
        !bus_allocate(&scratch->targets, direction_count, spectrum_floats) ||
        !bus_allocate(&scratch->filters, scratch->harmonic_count, spectrum_floats) ||
        !bus_allocate(&scratch->synthesis, scratch->harmonic_count, direction_count) ||
        !bus_allocate(&scratch->analysis, direction_count, scratch->harmonic_count) ||
        !bus_allocate(&scratch->bin_values, 2, direction_count)) {
        return false;
    }
    for (size_t i = 0; i < direction_count; i++) {
        double values[MAX_HARMONICS];
        harmonics_at(scratch->grid.points[i].direction, order, values);
        for (size_t k = 0; k < scratch->harmonic_count; k++) {
            const double weight = scratch->grid.points[i].weight * (2 * harmonic_order(k) + 1);
            bus_channel(&scratch->synthesis, k)[i] = (float)values[k];
            bus_channel(&scratch->analysis, i)[k] = (float)(weight * values[k]);
        }
    }
    return true;
}

static void release_scratch(Scratch *scratch)
{
    fft_destroy(scratch->fft);
    free(scratch->grid.points);
    free(scratch->samples);
    free(scratch->targets.samples);
    free(scratch->filters.samples);
    free(scratch->synthesis.samples);
    free(scratch->analysis.samples);
    free(scratch->bin_values.samples);
}

static void read_target(Scratch *scratch, const HrtfSet *hrtf, size_t ear, size_t length,
                        size_t index)
{
    uint32_t triangle = 0;
    const HrtfBlend blend =
        hrtf_blend_of(mesh_locate(hrtf->mesh, scratch->grid.points[index].direction, &triangle));
    const double lag_frames = (double)hrtf_lag_frames(hrtf, &blend);
    memset(scratch->samples, 0, scratch->size * sizeof(float));
    hrtf_read_response(hrtf, ear, &blend, scratch->samples, smaller(length, scratch->size));
    fft_forward(scratch->fft, scratch->samples, bus_channel(&scratch->targets, index));
    const double frames =
        latency_frames(scratch) + (ear == LEFT_EAR ? lag_frames : -lag_frames) / 2;
    const double complex phasor = phasor_per_bin(scratch, frames);
    float complex *spectrum = spectrum_of(&scratch->targets, index);
    double complex delay = 1;
    for (size_t bin = 0; bin <= scratch->size / 2; bin++) {
        spectrum[bin] *= (float complex)delay;
        delay *= phasor;
    }
}

/* Replaces `bin_values`, which holds the fit of the previous bin, with the target for this bin. */
static void set_target(Scratch *scratch, size_t bin, bool keeps_phase)
{
    float *reals = bus_channel(&scratch->bin_values, REAL);
    float *imaginaries = bus_channel(&scratch->bin_values, IMAGINARY);
    const float complex phasor = (float complex)phasor_per_bin(scratch, latency_frames(scratch));
    for (size_t i = 0; i < scratch->grid.count; i++) {
        float complex target = spectrum_of(&scratch->targets, i)[bin];
        const float complex before = reals[i] + I * imaginaries[i];
        if (!keeps_phase && before != 0) {
            target = phasor * before * (float)sqrt(power_of(target) / power_of(before));
        }
        reals[i] = crealf(target);
        imaginaries[i] = cimagf(target);
    }
}

static double diffuse_power(const Scratch *scratch)
{
    double power = 0;
    for (size_t i = 0; i < scratch->grid.count; i++) {
        const float real = bus_channel(&scratch->bin_values, REAL)[i];
        const float imaginary = bus_channel(&scratch->bin_values, IMAGINARY)[i];
        power += scratch->grid.points[i].weight * (double)(real * real + imaginary * imaginary);
    }
    return power;
}

/* Fits the filters to `bin_values`, and leaves the fitted values there. The filters are boosted by
 * the diffuse-field power that the fit loses, so that a diffuse field keeps the HRTF set's
 * colour. */
static void fit_bin(Scratch *scratch, size_t bin)
{
    const Kernels *kernels = scratch->format->kernels;
    const size_t directions = scratch->grid.count;
    const double target_power = diffuse_power(scratch);
    float parts[2][MAX_HARMONICS] = {{0}};
    for (size_t part = REAL; part <= IMAGINARY; part++) {
        float *bin_values = bus_channel(&scratch->bin_values, part);
        kernels->gather(parts[part], scratch->analysis.samples, scratch->harmonic_count, bin_values,
                        directions, scratch->harmonic_count);
        memset(bin_values, 0, directions * sizeof(float));
        kernels->gather(bin_values, scratch->synthesis.samples, directions, parts[part],
                        scratch->harmonic_count, directions);
    }
    const float boost = fminf(max_boost, (float)sqrt(target_power / diffuse_power(scratch)));
    for (size_t k = 0; k < scratch->harmonic_count; k++) {
        spectrum_of(&scratch->filters, k)[bin] = boost * (parts[REAL][k] + I * parts[IMAGINARY][k]);
    }
}

static double pink_power(const Scratch *scratch, size_t harmonic)
{
    double power = 0;
    for (size_t bin = 1; bin <= scratch->size / 2; bin++) {
        power += power_of(spectrum_of(&scratch->filters, harmonic)[bin]) / (double)bin;
    }
    return power / (2 * harmonic_order(harmonic) + 1);
}

/* Stores one harmonic's filter in the bank, with a fade-out over its last tick. */
static void store_filter(Scratch *scratch, FilterBank *bank, size_t harmonic)
{
    const size_t tick_frames = scratch->format->tick_frames;
    const size_t frames = FILTER_TICKS * tick_frames;
    fft_inverse(scratch->fft, bus_channel(&scratch->filters, harmonic), scratch->samples);
    for (size_t i = 0; i < frames; i++) {
        const double fade = fmin(1, (double)(frames - i) / (double)tick_frames);
        scratch->samples[i] *= (float)(fade / (double)scratch->size);
    }
    filter_bank_set(bank, harmonic, scratch->samples);
}

static void design(Scratch *scratch, unsigned order, FilterBank *bank, OrderGains *powers)
{
    const double phase_hz = fmin(highest_phase_hz, phase_hz_per_order * order);
    for (size_t bin = 0; bin <= scratch->size / 2; bin++) {
        set_target(scratch, bin,
                   (double)bin * scratch->format->sample_rate <= phase_hz * (double)scratch->size);
        fit_bin(scratch, bin);
    }
    for (size_t k = 0; k < scratch->harmonic_count; k++) {
        powers->at[harmonic_order(k)] += pink_power(scratch, k);
        store_filter(scratch, bank, k);
    }
}

FilterBank *magls_design(const EngineFormat *format, unsigned order, const HrtfSet *hrtf,
                         size_t ear, size_t frames, OrderGains *powers)
{
    Scratch scratch = {format, grid_create(radians(grid_step_deg), false), harmonic_count(order),
                       .size = TRANSFORM_TICKS * format->tick_frames};
    FilterBank *bank =
        init_scratch(&scratch, order)
            ? filter_bank_create(scratch.harmonic_count, FILTER_TICKS, format->tick_frames)
            : NULL;
    if (bank != NULL) {
        for (size_t i = 0; i < scratch.grid.count; i++) {
            read_target(&scratch, hrtf, ear, frames, i);
        }
        design(&scratch, order, bank, powers);
    }
    release_scratch(&scratch);
    return bank;
}
