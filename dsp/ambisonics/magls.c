#include "dsp/ambisonics/magls.h"

#include <complex.h>

#include "dsp/ambisonics/basis.h"
#include "dsp/core/bus.h"
#include "dsp/filters/fft.h"

static const double grid_step_deg = 7.5;
/* An order holds a head's phase up to this many hertz each, as kr equals the order there. */
static const double phase_hz_per_order = 624;
static const double highest_phase_hz = 2000;
/* The fitted filters ring before their peak, so it comes this late. */
static const double latency_seconds = 0.001;
static const float most_boost = 2;

enum {
    TRANSFORM_TICKS = 8,
    FILTER_TICKS = 6,
    REAL = 0,
    IMAGINARY = 1,
};

typedef struct {
    const Format *format;
    Grid grid;
    size_t harmonic_count;
    size_t size;
    Fft *fft;
    float *samples;
    Bus wanted;    /* a spectrum for each direction */
    Bus filters;   /* a spectrum for each harmonic */
    Bus synthesis; /* for each harmonic, its value in each direction */
    Bus analysis;  /* for each direction, what it gives to each harmonic's filter */
    Bus heard;     /* of one bin: the real and the imaginary part in each direction */
} Workshop;

static float complex *spectrum_of(const Bus *bus, size_t channel)
{
    return (float complex *)bus_channel(bus, channel);
}

/* How a delay turns the phase from one bin to the next. */
static double complex turn_per_bin(const Workshop *shop, double frames)
{
    return cexp((double complex)I * (-2 * M_PI * frames / (double)shop->size));
}

/* In double, the square of no float is lost. */
static double power_of(float complex bin)
{
    const double real = (double)crealf(bin);
    const double imaginary = (double)cimagf(bin);
    return real * real + imaginary * imaginary;
}

static double latency_frames(const Workshop *shop)
{
    return round(latency_seconds * shop->format->sample_rate);
}

static bool equip(Workshop *shop, unsigned order)
{
    const size_t direction_count = shop->grid.count;
    const size_t spectrum_floats = fft_spectrum_floats(shop->size);
    shop->fft = fft_create(shop->size, shop->format->kernels);
    shop->samples = ALLOCATE(float, shop->size);
    if (shop->grid.points == NULL || shop->fft == NULL || shop->samples == NULL ||
        !bus_allocate(&shop->wanted, direction_count, spectrum_floats) ||
        !bus_allocate(&shop->filters, shop->harmonic_count, spectrum_floats) ||
        !bus_allocate(&shop->synthesis, shop->harmonic_count, direction_count) ||
        !bus_allocate(&shop->analysis, direction_count, shop->harmonic_count) ||
        !bus_allocate(&shop->heard, 2, direction_count)) {
        return false;
    }
    for (size_t i = 0; i < direction_count; i++) {
        double values[MAX_HARMONICS];
        harmonics_at(shop->grid.points[i].direction, order, values);
        for (size_t k = 0; k < shop->harmonic_count; k++) {
            const double weight = shop->grid.points[i].share * (2 * harmonic_order(k) + 1);
            bus_channel(&shop->synthesis, k)[i] = (float)values[k];
            bus_channel(&shop->analysis, i)[k] = (float)(weight * values[k]);
        }
    }
    return true;
}

static void clear_up(Workshop *shop)
{
    fft_destroy(shop->fft);
    free(shop->grid.points);
    free(shop->samples);
    free(shop->wanted.samples);
    free(shop->filters.samples);
    free(shop->synthesis.samples);
    free(shop->analysis.samples);
    free(shop->heard.samples);
}

static void measure(Workshop *shop, const Head *head, size_t ear, size_t length, size_t index)
{
    uint32_t triangle = 0;
    const HeadBlend blend =
        head_blend_of(mesh_locate(head->mesh, shop->grid.points[index].direction, &triangle));
    const double lag_frames = (double)head_lag_frames(head, &blend);
    memset(shop->samples, 0, shop->size * sizeof(float));
    head_read(head, ear, &blend, shop->samples, smaller(length, shop->size));
    fft_forward(shop->fft, shop->samples, bus_channel(&shop->wanted, index));
    const double frames = latency_frames(shop) + (ear == LEFT_EAR ? lag_frames : -lag_frames) / 2;
    const double complex turn = turn_per_bin(shop, frames);
    float complex *spectrum = spectrum_of(&shop->wanted, index);
    double complex delay = 1;
    for (size_t bin = 0; bin <= shop->size / 2; bin++) {
        spectrum[bin] *= (float complex)delay;
        delay *= turn;
    }
}

/* Makes `heard`, which is the fit of the bin before, the goal of this one. */
static void set_goal(Workshop *shop, size_t bin, bool keeps_phase)
{
    float *reals = bus_channel(&shop->heard, REAL);
    float *imaginaries = bus_channel(&shop->heard, IMAGINARY);
    const float complex onward = (float complex)turn_per_bin(shop, latency_frames(shop));
    for (size_t i = 0; i < shop->grid.count; i++) {
        float complex goal = spectrum_of(&shop->wanted, i)[bin];
        const float complex before = reals[i] + I * imaginaries[i];
        if (!keeps_phase && before != 0) {
            goal = onward * before * (float)sqrt(power_of(goal) / power_of(before));
        }
        reals[i] = crealf(goal);
        imaginaries[i] = cimagf(goal);
    }
}

static double diffuse_power(const Workshop *shop)
{
    double power = 0;
    for (size_t i = 0; i < shop->grid.count; i++) {
        const float real = bus_channel(&shop->heard, REAL)[i];
        const float imaginary = bus_channel(&shop->heard, IMAGINARY)[i];
        power += shop->grid.points[i].share * (double)(real * real + imaginary * imaginary);
    }
    return power;
}

/* What the fit loses of a diffuse field is made up, so that its colour stays the head's. */
static void fit(Workshop *shop, size_t bin)
{
    const Kernels *kernels = shop->format->kernels;
    const size_t directions = shop->grid.count;
    const double wanted_power = diffuse_power(shop);
    float parts[2][MAX_HARMONICS] = {{0}};
    for (size_t part = REAL; part <= IMAGINARY; part++) {
        float *heard = bus_channel(&shop->heard, part);
        kernels->gather(parts[part], shop->analysis.samples, shop->harmonic_count, heard,
                        directions, shop->harmonic_count);
        memset(heard, 0, directions * sizeof(float));
        kernels->gather(heard, shop->synthesis.samples, directions, parts[part],
                        shop->harmonic_count, directions);
    }
    const float boost = fminf(most_boost, (float)sqrt(wanted_power / diffuse_power(shop)));
    for (size_t k = 0; k < shop->harmonic_count; k++) {
        spectrum_of(&shop->filters, k)[bin] = boost * (parts[REAL][k] + I * parts[IMAGINARY][k]);
    }
}

static double pink_power(const Workshop *shop, size_t harmonic)
{
    double power = 0;
    for (size_t bin = 1; bin <= shop->size / 2; bin++) {
        power += power_of(spectrum_of(&shop->filters, harmonic)[bin]) / (double)bin;
    }
    return power / (2 * harmonic_order(harmonic) + 1);
}

/* The filter fades out over its last tick. */
static void store(Workshop *shop, FilterBank *bank, size_t harmonic)
{
    const size_t tick_frames = shop->format->tick_frames;
    const size_t frames = FILTER_TICKS * tick_frames;
    fft_inverse(shop->fft, bus_channel(&shop->filters, harmonic), shop->samples);
    for (size_t i = 0; i < frames; i++) {
        const double left = fmin(1, (double)(frames - i) / (double)tick_frames);
        shop->samples[i] *= (float)(left / (double)shop->size);
    }
    filter_bank_set(bank, harmonic, shop->samples);
}

static void design(Workshop *shop, unsigned order, FilterBank *bank, OrderGains *powers)
{
    const double phase_hz = fmin(highest_phase_hz, phase_hz_per_order * order);
    for (size_t bin = 0; bin <= shop->size / 2; bin++) {
        set_goal(shop, bin,
                 (double)bin * shop->format->sample_rate <= phase_hz * (double)shop->size);
        fit(shop, bin);
    }
    for (size_t k = 0; k < shop->harmonic_count; k++) {
        powers->at[harmonic_order(k)] += pink_power(shop, k);
        store(shop, bank, k);
    }
}

FilterBank *magls_design(const Format *format, unsigned order, const Head *head, size_t ear,
                         size_t frames, OrderGains *powers)
{
    Workshop shop = {format, grid_create(radians(grid_step_deg), false), harmonic_count(order),
                     .size = TRANSFORM_TICKS * format->tick_frames};
    FilterBank *bank = equip(&shop, order) ? filter_bank_create(shop.harmonic_count, FILTER_TICKS,
                                                                format->tick_frames)
                                           : NULL;
    if (bank != NULL) {
        for (size_t i = 0; i < shop.grid.count; i++) {
            measure(&shop, head, ear, frames, i);
        }
        design(&shop, order, bank, powers);
    }
    clear_up(&shop);
    return bank;
}
