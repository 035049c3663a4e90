/* What all paths share: the scenery, and the filters that follow from its air and walls. */
#pragma once

#include "dsp/core/format.h"
#include "dsp/core/tick_state.h"
#include "dsp/room/shoebox.h"

/* What the walls do to one image: the gain of its strongest band, and shelves for the others. */
typedef struct {
    float gain;
    Bands shape; /* each band over the strongest */
    bool is_flat;
    Biquad shelves[BAND_SECTIONS];
} WallFilter;

typedef struct {
    Format format;
    Bands warped_bands;
    Image images[MAX_IMAGES];
    double longest_delay_frames;
    /* How far a tap's steadying goes in one tick. See tap.c. */
    double dejitter_step;

    /* Of this tick. */
    TickState tick_state;
    double listener_presence;
    double frames_per_metre;
    AirModel air, wanted_air;
    WallFilter wall_filters[MAX_IMAGES];
    bool air_moves, wall_filters_move;
} Acoustics;

void acoustics_init(Acoustics *acoustics, const Format *format);

/* Starts a tick. In the first, the scenery must say that everything has changed. */
REALTIME void acoustics_update(Acoustics *acoustics, const TickState *tick_state);

/* How much of its reflections a source at that place has: none if it or the listener is outside. */
REALTIME static inline float acoustics_presence(const Acoustics *acoustics, Vector position)
{
    return (float)(shoebox_presence(&acoustics->tick_state.room, position) *
                   acoustics->listener_presence);
}

/* Moore's (1983) radiation pattern, for the ray that comes along `offset` from an image. */
REALTIME double radiation_gain(const Emitter *emitter, const Image *image, Vector offset);
