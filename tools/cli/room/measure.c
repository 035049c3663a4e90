#include "tools/cli/room/measure.h"

#include "base/os/cpu.h"
#include "config/params/settings.h"
#include "dsp/filters/filter_queue.h"
#include "engine/control/offline.h"

/* The impulse response has ended once each band has stayed 100 dB below its total energy for
 * QUIET_POINTS points. */
static const double quiet_fraction = 1e-10;

enum {
    SAMPLE_RATE = 48000,
    POINT_FRAMES = SAMPLE_RATE / DECAY_POINTS_PER_SECOND,
    OCTAVE_SECTIONS = 4,
    QUIET_POINTS = DECAY_POINTS_PER_SECOND / 4,
    /* The direct sound has left the octave filters after 40 ms. */
    DIRECT_POINTS = DECAY_POINTS_PER_SECOND / 25,
    FIRST_FITTED_DB = -5,
    FITTED_DB = 30,
};

typedef struct {
    Cascade octaves[MAX_OUTPUTS][BAND_COUNT];
    float output_block[MAX_OUTPUTS][POINT_FRAMES];
    float filtered[MAX_OUTPUTS][BAND_COUNT][POINT_FRAMES];
    Bands total_energy;
    float impulse[POINT_FRAMES];
    const float *inputs[MAX_SOURCES];
    float *outputs[MAX_OUTPUTS];
} BandMeter;

_Static_assert(POINT_FRAMES % CASCADE_BATCH == 0, "the kernel works in whole vectors");

static Cascade octave_filter(double centre_hz)
{
    const Biquad high_pass = biquad_high_pass(biquad_warp(centre_hz / M_SQRT2, SAMPLE_RATE));
    const Biquad low_pass = biquad_low_pass(biquad_warp(centre_hz * M_SQRT2, SAMPLE_RATE));
    return (Cascade){.from = {high_pass, high_pass, low_pass, low_pass},
                     .to = {high_pass, high_pass, low_pass, low_pass}};
}

/* Adds a point with the energy in each band. Returns false if all bands are quiet. */
static bool add_point(Decay *decay, BandMeter *meter, const Session *session)
{
    FilterQueue queue = {.kernels = session->format.kernels,
                         .span = {0, POINT_FRAMES, POINT_FRAMES}};
    for (size_t i = 0; i < session->output_count * BAND_COUNT; i++) {
        const size_t output = i / BAND_COUNT;
        const CascadeJob job = {&meter->octaves[output][i % BAND_COUNT],
                                meter->output_block[output],
                                meter->filtered[output][i % BAND_COUNT]};
        filter_queue_add(&queue, job, OCTAVE_SECTIONS);
    }
    filter_queue_flush(&queue);
    for (size_t i = 0; i < session->output_count * BAND_COUNT; i++) {
        const float *samples = meter->filtered[i / BAND_COUNT][i % BAND_COUNT];
        for (size_t frame = 0; frame < POINT_FRAMES; frame++) {
            decay->levels_db[i % BAND_COUNT][decay->count] += pow((double)samples[frame], 2);
        }
    }
    bool is_audible = false;
    for (size_t band = 0; band < BAND_COUNT; band++) {
        const double energy = decay->levels_db[band][decay->count];
        meter->total_energy.at[band] += energy;
        is_audible = is_audible || energy > quiet_fraction * meter->total_energy.at[band];
    }
    decay->count++;
    return is_audible;
}

static bool record_response(Decay *decay, BandMeter *meter, Session *session, size_t source,
                            Error *error)
{
    for (size_t band = 0; band < BAND_COUNT; band++) {
        const Cascade octave = octave_filter(band_centres_hz[band]);
        for (size_t output = 0; output < session->output_count; output++) {
            meter->octaves[output][band] = octave;
            meter->outputs[output] = meter->output_block[output];
        }
    }
    meter->impulse[0] = 1;
    meter->inputs[source] = meter->impulse;
    const Buffers buffers = {
        .inputs = meter->inputs, .outputs = meter->outputs, .output_count = session->output_count};
    size_t audible_count = 0;
    for (size_t quiet = 0; quiet < QUIET_POINTS && decay->count < MAX_DECAY_POINTS; quiet++) {
        if (!offline_process(session, &buffers, POINT_FRAMES, POINT_FRAMES, error)) {
            return false;
        }
        meter->inputs[source] = NULL;
        audible_count = add_point(decay, meter, session) ? decay->count : audible_count;
        quiet = audible_count == decay->count || engine_holds_sound(session->engine) ? 0 : quiet;
    }
    decay->count = audible_count;
    return true;
}

static void integrate_backwards(double *levels, size_t count)
{
    for (size_t i = count - 1; i > 0; i--) {
        levels[i - 1] += levels[i];
    }
    const double total = levels[0];
    for (size_t i = 0; i < count; i++) {
        levels[i] = fmax(SILENCE_DB, 10 * log10(levels[i] / total));
    }
}

/* Returns the T60 in seconds, or NaN if the curve is too short. It comes from the slope of a
 * least-squares line, fitted from the point where the direct sound is over. */
static double fit_decay(const double *levels_db, size_t count)
{
    size_t first = 0;
    while (first < count && levels_db[first] == 0) {
        first++;
    }
    first += DIRECT_POINTS;
    while (first < count && levels_db[first] > FIRST_FITTED_DB) {
        first++;
    }
    size_t end = first;
    while (end < count && levels_db[end] > levels_db[first] - FITTED_DB) {
        end++;
    }
    if (end >= count || end - first < 2) {
        return (double)NAN;
    }
    double moment = 0;
    double spread = 0;
    for (size_t i = first; i < end; i++) {
        const double from_middle = (double)i - (double)(first + end - 1) / 2;
        moment += from_middle * levels_db[i];
        spread += from_middle * from_middle;
    }
    return -60 * spread / moment / DECAY_POINTS_PER_SECOND;
}

bool decay_measure(Decay *decay, const ShowSetup *setup, size_t source, Error *error)
{
    const Message no_limiter = {"/master/limiter", {text_argument("off")}, 1};
    if (!settings_apply(setup->scene, &no_limiter,
                        &(MessageContext){.provenance = FROM_COMMAND_LINE}, error)) {
        return false;
    }
    BandMeter *meter = ALLOCATE(BandMeter, 1);
    error_set(error, OUT_OF_MEMORY);
    Session *session = meter != NULL ? session_create(setup, SESSION_AT(SAMPLE_RATE), error) : NULL;
    const FloatMode callers_mode = float_mode_flush_denormals();
    const bool is_measured =
        session != NULL && record_response(decay, meter, session, source, error);
    float_mode_restore(callers_mode);
    session_destroy(session);
    free(meter);
    for (size_t band = 0; band < BAND_COUNT; band++) {
        if (decay->count > 0) {
            integrate_backwards(decay->levels_db[band], decay->count);
        }
        decay->t60_seconds.at[band] = fit_decay(decay->levels_db[band], decay->count);
    }
    return is_measured;
}
