/* The acoustic state that all propagation paths share: the tick state, and the filters for air
 * absorption and wall absorption that follow from it. */
#pragma once

#include "dsp/core/format.h"
#include "dsp/core/tick_state.h"
#include "dsp/room/shoebox.h"

/* The effect of the walls on one image source. It consists of the gain of the strongest band, and
 * shelving filters for the other bands. */
typedef struct {
    float gain;
    Bands shape; /* Holds the gain of each band relative to the strongest band. */
    bool is_flat;
    Biquad shelves[BAND_SECTIONS];
} WallFilter;

typedef struct {
    EngineFormat format;
    Bands warped_bands;
    ImageSource images[MAX_IMAGES];
    double longest_delay_frames;
    /* This is the coefficient, per tick, of the low-pass filters that dejitter a tap. See tap.c. */
    double dejitter_step;

    /* The remaining fields describe the current tick. */
    TickState tick_state;
    double listener_presence;
    double frames_per_metre;
    AirModel air, wanted_air;
    WallFilter wall_filters[MAX_IMAGES];
    bool air_moves, wall_filters_move;
} Acoustics;

void acoustics_init(Acoustics *acoustics, const EngineFormat *format);

/* Call this at the start of each tick. In the first tick, the tick state must say that everything
 * has changed. */
REALTIME void acoustics_update(Acoustics *acoustics, const TickState *tick_state);

/* Returns the gain, from 0 to 1, of the reflections of a source at this position. It falls to 0
 * when the source or the listener leaves the room. */
REALTIME static inline float acoustics_presence(const Acoustics *acoustics, Vector position)
{
    return (float)(shoebox_presence(&acoustics->tick_state.room, position) *
                   acoustics->listener_presence);
}

/* Returns the gain of the source's directivity, by the radiation pattern of Moore (1983). `offset`
 * is the image's position relative to the end of the ray. */
REALTIME double radiation_gain(const Emitter *emitter, const ImageSource *image, Vector offset);
