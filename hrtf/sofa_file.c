/* libmysofa is only the file reader here. Its resampler changes the level and its interpolation
 * makes comb filters, and mysofa_check() refuses usable files while passing arrays of the wrong
 * length. Its header clashes with <complex.h>, so no other file includes it. */
#include "hrtf/sofa_file.h"

#include <mysofa.h>
#include <string.h>

#include "base/bounds.h"

typedef struct MYSOFA_HRTF Sofa;

enum {
    COORDINATES = 3,
    MOST_MEASUREMENTS = 30000,
    HIGHEST_FILE_RATE = 768000,
};

/* A longer response is a room's, and would not survive being made minimum phase. */
static const double longest_response_seconds = 0.2;

static const char *attribute(const struct MYSOFA_ATTRIBUTE *attributes, const char *name)
{
    for (; attributes != NULL; attributes = attributes->next) {
        if (attributes->name != NULL && attributes->value != NULL &&
            strcmp(attributes->name, name) == 0) {
            return attributes->value;
        }
    }
    return "";
}

static bool is_finite(const struct MYSOFA_ARRAY *array)
{
    for (size_t i = 0; i < array->elements; i++) {
        if (array->values == NULL || !isfinite(array->values[i])) {
            return false;
        }
    }
    return true;
}

static bool check_shape(const Sofa *sofa, Error *error)
{
    const char *type = attribute(sofa->attributes, "DataType");
    if (strcmp(type, "FIR") != 0) {
        return FAIL(error, "its DataType is '%s'; expected impulse responses (FIR)", type);
    }
    if (sofa->R != EAR_COUNT) {
        return FAIL(error, "it has %u receivers; expected two ears", sofa->R);
    }
    if (sofa->M < 1 || sofa->M > MOST_MEASUREMENTS) {
        return FAIL(error, "it has %u measurements; expected 1 to %d", sofa->M, MOST_MEASUREMENTS);
    }
    const size_t response_count = (size_t)sofa->M * EAR_COUNT;
    if (sofa->N < 1 || sofa->DataIR.elements != response_count * sofa->N) {
        return FAIL(error, "Data.IR is missing or of the wrong size");
    }
    if (sofa->SourcePosition.elements != sofa->M * COORDINATES) {
        return FAIL(error, "expected a SourcePosition for each measurement");
    }
    const size_t delays = sofa->DataDelay.elements;
    if (delays != 0 && delays != EAR_COUNT && delays != response_count) {
        return FAIL(error, "expected one Data.Delay for each ear, or for each response");
    }
    if (sofa->DataSamplingRate.elements != 1) {
        return FAIL(error, "expected one Data.SamplingRate for the whole file");
    }
    return true;
}

static bool check_values(const Sofa *sofa, Error *error)
{
    if (!is_finite(&sofa->DataIR) || !is_finite(&sofa->SourcePosition) ||
        !is_finite(&sofa->DataDelay) || !is_finite(&sofa->DataSamplingRate)) {
        return FAIL(error, "it holds NaN or infinity; expected finite numbers");
    }
    const double rate = (double)sofa->DataSamplingRate.values[0];
    if (rate < MIN_SAMPLE_RATE || rate > HIGHEST_FILE_RATE) {
        return FAIL(error, "its sample rate is %g Hz; expected %d to %d", rate, MIN_SAMPLE_RATE,
                    HIGHEST_FILE_RATE);
    }
    if (sofa->N / rate > longest_response_seconds) {
        return FAIL(error, "its responses last %.2f s, as a room's do; expected at most %g s",
                    sofa->N / rate, longest_response_seconds);
    }
    return true;
}

/* SOFA has x to the front and y to the left, and its azimuth runs anticlockwise. */
static void place(Measurement *measurement, const struct MYSOFA_ARRAY *positions, size_t index)
{
    const float *values = positions->values + COORDINATES * index;
    const double first = (double)values[0];
    const double second = (double)values[1];
    const double third = (double)values[2];
    if (strcmp(attribute(positions->attributes, "Type"), "cartesian") == 0) {
        const Vector position = {-second, first, third};
        measurement->direction = vector_direction(position);
        measurement->distance = vector_length(position);
    } else {
        measurement->direction = vector_from_polar((Polar){-first, second, 1});
        measurement->distance = third;
    }
}

/* Data.Delay is in samples, whatever libmysofa's README says. */
static double stored_lag_seconds(const Sofa *sofa, size_t index)
{
    if (sofa->DataDelay.elements == 0) {
        return 0;
    }
    const float *delays = sofa->DataDelay.values + index * EAR_COUNT % sofa->DataDelay.elements;
    return (double)((delays[LEFT_EAR] - delays[RIGHT_EAR]) / sofa->DataSamplingRate.values[0]);
}

/* Files disagree with their own ReceiverPosition about which ear comes first. The sound does not:
 * the right ear is the louder one for sources on the right. */
static bool right_ear_is_first(const Measurements *measurements)
{
    double agreement = 0;
    double energy = 0;
    for (size_t i = 0; i < measurements->count; i++) {
        const Measurement *measurement = &measurements->all[i];
        for (size_t frame = 0; frame < measurements->response_frames; frame++) {
            const double first = (double)measurement->responses[0][frame];
            const double second = (double)measurement->responses[1][frame];
            agreement += measurement->direction.x * (first * first - second * second);
            energy += first * first + second * second;
        }
    }
    const double beyond_doubt = 0.1;
    return agreement > beyond_doubt * energy;
}

static bool receivers_start_on_the_right(const Sofa *sofa)
{
    const struct MYSOFA_ARRAY *receivers = &sofa->ReceiverPosition;
    return receivers->elements >= COORDINATES && receivers->values != NULL &&
           receivers->values[1] < 0;
}

static void swap_ears(Measurements *measurements)
{
    for (size_t i = 0; i < measurements->count; i++) {
        Measurement *measurement = &measurements->all[i];
        const float *right = measurement->responses[LEFT_EAR];
        measurement->responses[LEFT_EAR] = measurement->responses[RIGHT_EAR];
        measurement->responses[RIGHT_EAR] = right;
        measurement->lag_seconds = -measurement->lag_seconds;
    }
}

static bool copy_out(Measurements *measurements, const Sofa *sofa, Error *error)
{
    const double sample_rate = (double)sofa->DataSamplingRate.values[0];
    if (!measurements_allocate(measurements, sofa->M, sofa->N, sample_rate)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    memcpy(measurements->samples, sofa->DataIR.values, sofa->DataIR.elements * sizeof(float));
    for (size_t i = 0; i < measurements->count; i++) {
        Measurement *measurement = &measurements->all[i];
        place(measurement, &sofa->SourcePosition, i);
        measurement->lag_seconds = stored_lag_seconds(sofa, i);
        for (size_t ear = 0; ear < EAR_COUNT; ear++) {
            measurement->responses[ear] = measurements_slot(measurements, i, ear);
        }
    }
    if (receivers_start_on_the_right(sofa) && right_ear_is_first(measurements)) {
        swap_ears(measurements);
    }
    return true;
}

static const char *describe_failure(int status)
{
    switch (status) {
    case MYSOFA_NO_MEMORY:
        return "it is damaged, or too large for libmysofa";
    case MYSOFA_UNSUPPORTED_FORMAT:
        return "it is damaged, or uses a part of HDF5 that libmysofa cannot read";
    default:
        return "not a SOFA file, or a damaged one";
    }
}

bool sofa_file_parse(Measurements *measurements, const char *path, Error *error)
{
    int result = MYSOFA_OK;
    Sofa *sofa = mysofa_load(path, &result);
    const bool is_read = sofa != NULL && result == MYSOFA_OK
                             ? check_shape(sofa, error) && check_values(sofa, error) &&
                                   copy_out(measurements, sofa, error)
                             : FAIL(error, "%s", describe_failure(result));
    mysofa_free(sofa);
    return is_read;
}
