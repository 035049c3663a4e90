/* Head-related impulse responses as a file or a model gives them, in our coordinates. */
#pragma once

#include "dsp/binaural/hrtf_set.h"

enum {
    MOST_MEASUREMENTS = 30000,
    LONGEST_MEASUREMENT_SECONDS = 10,
    /* Of the measurements, and of the filters that are made of them. */
    MOST_HRTF_MEBIBYTES = 1024,
};

typedef struct {
    Vector direction; /* of unit length */
    double distance;  /* 0 if it is not known */
    const float *responses[EAR_COUNT];
    double delay_seconds[EAR_COUNT]; /* beyond what the responses hold */
} Measurement;

typedef enum {
    SET_ANECHOIC, /* only magnitudes and the delay between the ears matter */
    SET_ALIGNED, /* at the running rate and with no delay in the responses: they play as they are */
    SET_ROOM,    /* the same, once the delay before them has been taken out */
} SetKind;

typedef struct {
    Measurement *all;
    size_t count;
    size_t response_frames;
    double sample_rate;
    float *samples; /* what the responses point into */
    SetKind kind;
    bool is_model;
    const char *format; /* in words */
} Measurements;

/* Makes room for them, all zeros, if they are within the limits. */
bool measurements_allocate(Measurements *measurements, size_t count, size_t response_frames,
                           double sample_rate, Error *error);
void measurements_release(Measurements *measurements);

/* Where in `samples` a response is kept, and where its measurement points to begin with. */
float *measurements_slot(const Measurements *measurements, size_t index, size_t ear);

/* For what has come from a file: checks the numbers, and tells a room from a head. */
bool measurements_examine(Measurements *measurements, Error *error);

/* How much later the left ear hears than the right, beyond what the responses hold. */
static inline double measurement_lag(const Measurement *measurement)
{
    return measurement->delay_seconds[LEFT_EAR] - measurement->delay_seconds[RIGHT_EAR];
}

/* The frame at which the sound arrives at that ear. */
size_t measurement_onset(const Measurements *measurements, const Measurement *measurement,
                         size_t ear);

/* Of both ears, from that frame on. */
double measurement_energy(const Measurements *measurements, const Measurement *measurement,
                          size_t first_frame);

/* A view of the same measurements, without the room if they have one. It is not to be released. */
Measurements measurements_direct_part(const Measurements *measurements);
