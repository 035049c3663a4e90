#include "hrtf/measurements.h"

#include "base/bounds.h"
#include "dsp/core/decibels.h"
#include "dsp/kernels/dispatch.h"

enum {
    HIGHEST_FILE_RATE = 768000
};

static const double furthest_metres = 1e6;
static const double longest_delay_seconds = 1e6;
/* The onset is the first sample that comes within 20 dB of the peak. */
static const float onset_level = 0.1F;
static const double widest_itd_seconds = 0.001;
static const double direct_seconds = 0.005;

/* A set counts as measured in a room (BRIRs) if its responses are longer than any HRIR. It also
 * does if they are long enough to hold reflections, and the energy from late_seconds after the
 * onset is above room_late_db of the total. */
static const double longest_hrir_seconds = 0.2;
static const double shortest_room_seconds = 0.03;
static const double late_seconds = 0.01;
static const double room_late_db = -25;

static bool check_size(size_t count, size_t response_frames, double sample_rate, Error *error)
{
    if (!(sample_rate >= MIN_SAMPLE_RATE && sample_rate <= HIGHEST_FILE_RATE)) {
        return FAIL(error, "its sample rate is %g Hz; expected %d to %d", sample_rate,
                    MIN_SAMPLE_RATE, HIGHEST_FILE_RATE);
    }
    if (count < 1 || count > MAX_MEASUREMENTS) {
        return FAIL(error, "it has %zu measurements; expected 1 to %d", count, MAX_MEASUREMENTS);
    }
    const double seconds = (double)response_frames / sample_rate;
    if (response_frames < 1 || seconds > LONGEST_MEASUREMENT_SECONDS) {
        return FAIL(error, "its responses last %.2f s; expected up to %d s", seconds,
                    LONGEST_MEASUREMENT_SECONDS);
    }
    const size_t mebibytes = count * EAR_COUNT * response_frames * sizeof(float) / MEBIBYTE;
    return mebibytes <= MAX_HRTF_MEBIBYTES ||
           FAIL(error, "it would take %zu MiB; the limit is %d", mebibytes, MAX_HRTF_MEBIBYTES);
}

bool measurements_allocate(Measurements *measurements, size_t count, size_t response_frames,
                           double sample_rate, Error *error)
{
    if (!check_size(count, response_frames, sample_rate, error)) {
        return false;
    }
    *measurements = (Measurements){
        .all = ALLOCATE(Measurement, count),
        .count = count,
        .response_frames = response_frames,
        .sample_rate = sample_rate,
        .samples = ALLOCATE(float, (count * EAR_COUNT * response_frames)),
    };
    if (measurements->all == NULL || measurements->samples == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    for (size_t i = 0; i < count; i++) {
        measurements->all[i].responses[LEFT_EAR] = measurements_slot(measurements, i, LEFT_EAR);
        measurements->all[i].responses[RIGHT_EAR] = measurements_slot(measurements, i, RIGHT_EAR);
    }
    return true;
}

void measurements_release(Measurements *measurements)
{
    free(measurements->all);
    free(measurements->samples);
    *measurements = (Measurements){0};
}

float *measurements_slot(const Measurements *measurements, size_t index, size_t ear)
{
    return measurements->samples + (index * EAR_COUNT + ear) * measurements->response_frames;
}

static size_t frames_in(const Measurements *measurements, double seconds)
{
    return (size_t)(seconds * measurements->sample_rate);
}

static size_t find_onset(const float *response, size_t frames)
{
    const float threshold = onset_level * scalar_kernels.peak(response, frames);
    size_t onset = 0;
    while (fabsf(response[onset]) < threshold) {
        onset++;
    }
    return onset;
}

/* In the head's shadow, the first sound that is loud enough to count may be a reflection. The onset
 * is therefore never later than the other ear's onset plus the widest ITD. */
size_t measurement_onset(const Measurements *measurements, const Measurement *measurement,
                         size_t ear)
{
    const size_t own = find_onset(measurement->responses[ear], measurements->response_frames);
    const size_t other = find_onset(measurement->responses[1 - ear], measurements->response_frames);
    return smaller(own, other + frames_in(measurements, widest_itd_seconds));
}

double measurement_energy(const Measurements *measurements, const Measurement *measurement,
                          size_t first_frame)
{
    double energy = 0;
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        for (size_t i = first_frame; i < measurements->response_frames; i++) {
            energy +=
                (double)measurement->responses[ear][i] * (double)measurement->responses[ear][i];
        }
    }
    return energy;
}

static bool is_finite(const Measurements *measurements, const Measurement *measurement)
{
    return isfinite(measurement_energy(measurements, measurement, 0)) &&
           fabs(vector_length(measurement->direction) - 1) < 1e-3 &&
           fabs(measurement->distance) < furthest_metres &&
           fabs(measurement->delay_seconds[LEFT_EAR]) < longest_delay_seconds &&
           fabs(measurement->delay_seconds[RIGHT_EAR]) < longest_delay_seconds;
}

static bool is_reverberant(const Measurements *measurements)
{
    if (measurements->response_frames < frames_in(measurements, shortest_room_seconds)) {
        return false;
    }
    double total = 0;
    double late = 0;
    for (size_t i = 0; i < measurements->count; i++) {
        const Measurement *measurement = &measurements->all[i];
        const size_t onset = measurement_onset(measurements, measurement, LEFT_EAR);
        total += measurement_energy(measurements, measurement, 0);
        late += measurement_energy(measurements, measurement,
                                   onset + frames_in(measurements, late_seconds));
    }
    return measurements->response_frames > frames_in(measurements, longest_hrir_seconds) ||
           sqrt(late) > amplitude_of(room_late_db) * sqrt(total);
}

bool measurements_examine(Measurements *measurements, Error *error)
{
    for (size_t i = 0; i < measurements->count; i++) {
        if (!is_finite(measurements, &measurements->all[i])) {
            return FAIL(error, "measurement %zu holds NaN, infinity or an impossible number",
                        i + 1);
        }
    }
    measurements->kind = is_reverberant(measurements) ? SET_ROOM : SET_ANECHOIC;
    return true;
}

Measurements measurements_direct_part(const Measurements *measurements)
{
    Measurements view = *measurements;
    if (measurements->kind == SET_ROOM) {
        size_t latest = 0;
        for (size_t i = 0; i < measurements->count; i++) {
            latest = larger(latest, measurement_onset(measurements, &measurements->all[i], 0));
        }
        const size_t end = smaller(latest + frames_in(measurements, direct_seconds),
                                   frames_in(measurements, longest_hrir_seconds));
        view.response_frames = smaller(view.response_frames, end);
        view.kind = SET_ANECHOIC;
    }
    return view;
}
