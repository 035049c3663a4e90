/* Describes the loudspeaker layout that a rig is built for. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/slice.h"
#include "dsp/core/geometry.h"

enum {
    MAX_IMAGINARY = 32
};

/* A loudspeaker that is nearer to the centre than this many metres has no direction. */
#define MIN_SPEAKER_DISTANCE 0.01

/* Returns true if a loudspeaker at that distance has a direction. There is a tolerance, because
 * rounding may bring one that was put exactly at the limit a little nearer. */
static inline bool is_off_centre(double speaker_distance)
{
    return speaker_distance >= MIN_SPEAKER_DISTANCE - NEGLIGIBLE;
}

/* A trim is a param of a loudspeaker. It can change without building a new rig. */
typedef enum {
    TRIM_GAIN,  /* The gain is in dB. */
    TRIM_DELAY, /* The delay is in seconds. */
    TRIM_MUTE,
    TRIM_SOLO,
    TRIM_TEST,
    TRIM_COUNT,
} Trim;

typedef struct {
    Vector position;
    uint32_t output; /* Outputs count from 0, and no two loudspeakers have the same output. */
    bool is_sub;
    bool is_disabled;
    uint32_t number; /* This is the N of its OSC addresses, but counted from 0. */
    /* Distinguishes this loudspeaker from those that had the same number in other layouts. It is
     * never 0. */
    uint32_t identity;
    double trims[TRIM_COUNT]; /* These are the values from when the rig's build was requested. */
    double high_pass_hz;      /* This is 0 if there is no high-pass filter. */
} Loudspeaker;

/* Holds loudspeakers that have passed the checks in config/scene/venue.c. */
typedef struct {
    Loudspeaker speakers[MAX_OUTPUTS];
    size_t count;
    size_t output_count; /* Counts the outputs up to the highest one in use, including any gaps. */
    Vector imaginary[MAX_IMAGINARY];
    size_t imaginary_count;
} Layout;

/* The main loudspeakers are those that sources are panned among. */
static inline bool loudspeaker_is_main(const Loudspeaker *speaker)
{
    return !speaker->is_sub && !speaker->is_disabled;
}

static inline bool loudspeaker_is_disabled(const Loudspeaker *speaker)
{
    return speaker->is_disabled;
}

static inline bool loudspeaker_is_working_sub(const Loudspeaker *speaker)
{
    return speaker->is_sub && !speaker->is_disabled;
}

size_t layout_count(const Layout *layout, bool (*is_counted)(const Loudspeaker *));
/* Copies the main loudspeakers to `speakers`, and returns their number, which is at least 1. */
size_t layout_list_main(const Layout *layout, Loudspeaker *speakers);
/* Returns true if no main loudspeaker is more than 5 degrees above or below the horizon. */
bool layout_is_flat(const Layout *layout);

/* Returns true if any of those outputs is a subwoofer's. A subwoofer plays the bass of all the
 * other outputs. */
bool layout_has_sub_among(const Layout *layout, Slice outputs);

/* Writes a gain for each loudspeaker's output, for bass that has no direction. The subwoofers play
 * equal parts of it, or the main loudspeakers do if no subwoofer is enabled. The gains sum to 1,
 * since bass adds up in phase. */
void layout_bass_gains(const Layout *layout, float *gains);

/* Distance compensation is the delay and the gain that make a loudspeaker sound, at the centre, as
 * if it were as far away as the furthest one. */
typedef struct {
    double metres; /* This is the delay, as a distance that sound travels. */
    double gain;
} Compensation;

/* Disabled loudspeakers count in finding the furthest, so that the compensation of the others does
 * not change when one fails. */
Compensation layout_compensation(const Layout *layout, const Loudspeaker *speaker);

/* Predicts what a listener at the centre hears, given a gain for each output (Gerzon 1992). */
typedef struct {
    double power;
    /* The energy vector (rE) points to where the sound seems to be. Its length is 1 for a single
     * loudspeaker. */
    Vector energy;
} GerzonMeasures;

GerzonMeasures layout_gerzon_measures(const Layout *layout, const double *gains);
