/* What `recinto hrtf` finds out about a set. It is measured on the head that would play. */
#pragma once

#include "hrtf/shells.h"

enum {
    PORTRAIT_RATE = 48000,
    /* Round the horizon from behind, in steps of 5 degrees; and likewise up the front. */
    PORTRAIT_AZIMUTHS = 73,
    PORTRAIT_ELEVATIONS = 37,
    /* Twelve to the octave. */
    PORTRAIT_BANDS = 85,
};

#define PORTRAIT_STEP_DEG 5.0
#define PORTRAIT_LOWEST_HZ 125.0

typedef struct {
    double db[PORTRAIT_BANDS];
} Spectrum;

/* All zeros is none. */
typedef struct {
    const char *name;
    Measurements measurements;
    Shells shells;
    double widest_gap_deg; /* the furthest that any direction is from a measured one */
    /* With the set's own level and colour. */
    Spectrum diffuse;
    Spectrum front[EAR_COUNT];
    /* At the left ear, against the diffuse field. */
    Spectrum round_horizon[PORTRAIT_AZIMUTHS];
    Spectrum up_front[PORTRAIT_ELEVATIONS];
    double lag_microseconds[PORTRAIT_AZIMUTHS]; /* of the left ear */
} Portrait;

static inline double portrait_frequency(double band)
{
    return PORTRAIT_LOWEST_HZ * exp2(band / 12);
}

/* portrait_release() is safe whatever the result. */
bool portrait_take(Portrait *portrait, const char *name, Error *error);
void portrait_release(Portrait *portrait);

void portrait_print(const Portrait *portrait);
bool portrait_draw(const Portrait *portrait, const char *file_path, Error *error);
