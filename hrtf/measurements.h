/* Head-related impulse responses (HRIRs) or binaural room impulse responses (BRIRs), as a file or a
 * model gives them, in Recinto's coordinates. */
#pragma once

#include "dsp/binaural/hrtf_set.h"

enum {
    MAX_MEASUREMENTS = 30000,
    LONGEST_MEASUREMENT_SECONDS = 10,
    /* This limit applies to the measurements, and separately to the filters made from them. */
    MAX_HRTF_MEBIBYTES = 1024,
};

typedef struct {
    Vector direction; /* This is a unit vector. */
    double distance;  /* This is in metres, or 0 if it is not known. */
    const float *responses[EAR_COUNT];
    double delay_seconds[EAR_COUNT]; /* This adds to any delay in the responses themselves. */
} Measurement;

typedef enum {
    SET_ANECHOIC, /* Only the magnitudes and the delay between the ears matter. */
    /* The responses are at the running sample rate and hold no delay, so they play as they are. */
    SET_ALIGNED,
    /* The responses are BRIRs. They keep their phase too, but their initial delay is removed. */
    SET_ROOM,
} SetKind;

typedef struct {
    Measurement *all;
    size_t count;
    size_t response_frames;
    double sample_rate;
    float *samples; /* The responses point into this array. */
    SetKind kind;
    bool is_model;
    const char *format; /* Describes the format to the user. */
} Measurements;

/* Allocates zeroed measurements. Fails if the sizes or the sample rate are outside the limits. */
bool measurements_allocate(Measurements *measurements, size_t count, size_t response_frames,
                           double sample_rate, Error *error);
void measurements_release(Measurements *measurements);

/* Returns the storage in `samples` for one response. Each measurement initially points to its own
 * two slots. */
float *measurements_slot(const Measurements *measurements, size_t index, size_t ear);

/* Checks that the numbers are valid, and sets `kind` to SET_ROOM or SET_ANECHOIC. Call this for
 * measurements that come from a file. */
bool measurements_examine(Measurements *measurements, Error *error);

/* Returns how many seconds later the left ear hears the sound than the right ear, not counting any
 * delay in the responses themselves. */
static inline double measurement_lag(const Measurement *measurement)
{
    return measurement->delay_seconds[LEFT_EAR] - measurement->delay_seconds[RIGHT_EAR];
}

/* Returns the frame at which the sound arrives at `ear`. */
size_t measurement_onset(const Measurements *measurements, const Measurement *measurement,
                         size_t ear);

/* Returns the energy of both ears' responses, from `first_frame` to the end. */
double measurement_energy(const Measurements *measurements, const Measurement *measurement,
                          size_t first_frame);

/* Returns a view of the same measurements. If they were made in a room, the view is cut to the
 * direct sound. Do not release the view. */
Measurements measurements_direct_part(const Measurements *measurements);
