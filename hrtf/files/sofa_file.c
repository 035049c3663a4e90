/* libmysofa is used only to read the file. Its resampler changes the level, and its interpolation
 * causes comb filtering. mysofa_check() refuses usable files, yet accepts arrays of the wrong
 * length. The library's header clashes with <complex.h>, so no other file in hrtf/ includes it. */
#include "hrtf/files/sofa_file.h"

#include <mysofa.h>
#include <string.h>

#include "base/bounds.h"

typedef struct MYSOFA_HRTF Sofa;

enum {
    COORDINATES = 3,
};

/* libmysofa 1.3.1 cannot read a compressed chunk that has 2^20 numbers or more, or that has four
 * dimensions. */
#define UNPACKING_ADVICE "; if it is a large one and whole, unpack it: nccopy -d0 -c / IN OUT"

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

static bool has_type(const Sofa *sofa, const char *type)
{
    return strcmp(attribute(sofa->attributes, "DataType"), type) == 0;
}

/* Only these two types have a response for each emitter. */
static size_t emitter_count(const Sofa *sofa)
{
    return has_type(sofa, "FIRE") || has_type(sofa, "FIR-E") ? sofa->E : 1;
}

static bool has_size(const struct MYSOFA_ARRAY *array, size_t one, size_t other)
{
    return array->values != NULL && (array->elements == one || array->elements == other);
}

static bool check_shape(const Sofa *sofa, Error *error)
{
    if (!has_type(sofa, "FIR") && !has_type(sofa, "FIRE") && !has_type(sofa, "FIR-E")) {
        return FAIL(error, "its DataType is '%s'; expected impulse responses (FIR)",
                    attribute(sofa->attributes, "DataType"));
    }
    if (sofa->R != EAR_COUNT) {
        return FAIL(error, "it has %u receivers; expected two ears", sofa->R);
    }
    const size_t per_measurement = EAR_COUNT * emitter_count(sofa);
    const double samples = (double)sofa->M * (double)per_measurement * sofa->N;
    if (sofa->DataIR.values == NULL || sofa->DataIR.elements != samples) {
        return FAIL(error, "Data.IR is missing or of the wrong size" UNPACKING_ADVICE);
    }
    if (!has_size(&sofa->SourcePosition, COORDINATES, (size_t)sofa->M * COORDINATES)) {
        return FAIL(error, "expected one SourcePosition, or one for each measurement");
    }
    if (emitter_count(sofa) > 1 && !has_size(&sofa->EmitterPosition, (size_t)sofa->E * COORDINATES,
                                             (size_t)sofa->E * COORDINATES)) {
        return FAIL(error, "expected one EmitterPosition for each loudspeaker");
    }
    if (sofa->DataDelay.elements != 0 &&
        !has_size(&sofa->DataDelay, per_measurement, sofa->M * per_measurement)) {
        return FAIL(error, "expected one Data.Delay for each ear, or for each response");
    }
    return has_size(&sofa->DataSamplingRate, 1, 1) ||
           FAIL(error, "expected one Data.SamplingRate for the whole file");
}

/* Returns the direction and distance of one point, in Recinto's coordinates. A list with a single
 * point applies to every index. SOFA has x to the front and y to the left, and its azimuth runs
 * anticlockwise. The direction is kept even if the file gives the distance as 0. */
static Measurement point_of(const struct MYSOFA_ARRAY *points, size_t index, const char *type)
{
    if (points->values == NULL || points->elements < COORDINATES) {
        return (Measurement){.direction = FRONT};
    }
    const float *values = points->values + COORDINATES * (index % (points->elements / COORDINATES));
    const double first = (double)values[0];
    const double second = (double)values[1];
    const double third = (double)values[2];
    const char *own_type = attribute(points->attributes, "Type");
    if (strcmp(own_type[0] != '\0' ? own_type : type, "cartesian") == 0) {
        const Vector position = {-second, first, third};
        return (Measurement){vector_direction(position), .distance = vector_length(position)};
    }
    return (Measurement){vector_from_polar((Polar){-first, second, 1}), .distance = third};
}

static Vector position_of(const struct MYSOFA_ARRAY *points, size_t index)
{
    const Measurement point = point_of(points, index, "cartesian");
    return vector_scale(point.direction, point.distance);
}

/* When BRIRs are measured, the head usually turns while the loudspeakers stand still. */
static bool listener_moves(const Sofa *sofa)
{
    for (size_t i = 1; i < sofa->M; i++) {
        const struct MYSOFA_ARRAY *views = &sofa->ListenerView;
        if (!mesh_directions_coincide(point_of(views, 0, "cartesian").direction,
                                      point_of(views, i, "cartesian").direction)) {
            return true;
        }
    }
    return sofa->SourcePosition.elements < (size_t)sofa->M * COORDINATES || emitter_count(sofa) > 1;
}

static Measurement relative_to_listener(const Sofa *sofa, size_t index, size_t emitter)
{
    Vector offset = vector_subtract(position_of(&sofa->SourcePosition, index),
                                    position_of(&sofa->ListenerPosition, index));
    if (!has_type(sofa, "FIR")) {
        offset = vector_add(offset, position_of(&sofa->EmitterPosition, emitter));
    }
    const Polar view =
        polar_from_vector(point_of(&sofa->ListenerView, index, "cartesian").direction, (Polar){0});
    const Rotation rotation =
        rotation_from_angles((Angles){view.azimuth_deg, view.elevation_deg, 0});
    return (Measurement){vector_direction(rotation_undo(rotation, offset)),
                         .distance = vector_length(offset)};
}

/* The emitter dimension comes before the samples in FIRE, and after them in FIR-E. Data.Delay is in
 * samples, despite what libmysofa's README says. */
static void copy_response(Measurements *measurements, const Sofa *sofa, size_t index, size_t ear)
{
    const size_t emitters = emitter_count(sofa);
    const size_t emitter = index % emitters;
    const size_t row = (index / emitters * EAR_COUNT + ear) * emitters;
    const bool is_interleaved = has_type(sofa, "FIR-E");
    const float *first =
        sofa->DataIR.values + row * sofa->N + emitter * (is_interleaved ? 1 : sofa->N);
    float *response = measurements_slot(measurements, index, ear);
    for (size_t i = 0; i < sofa->N; i++) {
        response[i] = first[i * (is_interleaved ? emitters : 1)];
    }
    if (sofa->DataDelay.elements > 0) {
        const float frames = sofa->DataDelay.values[(row + emitter) % sofa->DataDelay.elements];
        measurements->all[index].delay_seconds[ear] = (double)frames / measurements->sample_rate;
    }
}

/* Some files contradict their own ReceiverPosition about which ear comes first. The responses are
 * reliable, because the right ear is the louder one for sources on the right. */
static bool right_ear_is_first(const Measurements *measurements)
{
    double correlation = 0;
    double energy = 0;
    for (size_t i = 0; i < measurements->count; i++) {
        const Measurement *measurement = &measurements->all[i];
        for (size_t frame = 0; frame < measurements->response_frames; frame++) {
            const double first = (double)measurement->responses[0][frame];
            const double second = (double)measurement->responses[1][frame];
            correlation += measurement->direction.x * (first * first - second * second);
            energy += first * first + second * second;
        }
    }
    const double threshold = 0.1;
    return correlation > threshold * energy;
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
        float *first = measurements_slot(measurements, i, 0);
        float *second = measurements_slot(measurements, i, 1);
        for (size_t frame = 0; frame < measurements->response_frames; frame++) {
            const float right = first[frame];
            first[frame] = second[frame];
            second[frame] = right;
        }
        const double right_seconds = measurement->delay_seconds[0];
        measurement->delay_seconds[LEFT_EAR] = measurement->delay_seconds[1];
        measurement->delay_seconds[RIGHT_EAR] = right_seconds;
    }
}

static bool copy_out(Measurements *measurements, const Sofa *sofa, Error *error)
{
    const size_t emitters = emitter_count(sofa);
    if (!measurements_allocate(measurements, sofa->M * emitters, sofa->N,
                               (double)sofa->DataSamplingRate.values[0], error)) {
        return false;
    }
    const bool is_relative = !listener_moves(sofa);
    for (size_t i = 0; i < measurements->count; i++) {
        const Measurement point = is_relative
                                      ? point_of(&sofa->SourcePosition, i, "spherical")
                                      : relative_to_listener(sofa, i / emitters, i % emitters);
        measurements->all[i].direction = point.direction;
        measurements->all[i].distance = point.distance;
        copy_response(measurements, sofa, i, LEFT_EAR);
        copy_response(measurements, sofa, i, RIGHT_EAR);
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

bool sofa_file_parse(Measurements *measurements, const char *file_path, Error *error)
{
    int result = MYSOFA_OK;
    Sofa *sofa = mysofa_load(file_path, &result);
    const bool is_read = sofa != NULL && result == MYSOFA_OK
                             ? check_shape(sofa, error) && copy_out(measurements, sofa, error)
                             : FAIL(error, "%s" UNPACKING_ADVICE, describe_failure(result));
    mysofa_free(sofa);
    return is_read;
}
