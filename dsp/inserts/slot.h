/* An insert in its rack: its fades, its mix, and the way out for each of its voices. */
#pragma once

#include "dsp/inserts/rack.h"

typedef struct {
    uint32_t source; /* that plays the voice, from 1; 0 is the rack's own */
    Fader level;     /* closes while the source is changed */
} Outlet;

/* All zeros but for the insert is one that is out of the chain. */
typedef struct {
    Insert *insert;
    bool is_running; /* has been aimed since it was made or cleared */
    bool keeps_dry;
    Fader fade;
    Fader mix;
    /* Of its input. An insert that began in mid sound would keep that edge, and play it later. */
    Fader input_gain;
    Fader local_gain;
    Fader remote_gain;
    Outlet outlets[MAX_GRAIN_VOICES];
} Slot;

typedef struct {
    bool is_wanted;
    bool keeps_dry; /* the voices are added to the input, and do not take its place */
    float mix;
    float voice_gain;
} SlotUpdate;

/* Starts a tick, for the insert too. */
REALTIME void slot_update(Slot *slot, const InsertUpdate *update, SlotUpdate wanted);

/* Call once a tick for each voice that the insert has, with a source as in Outlet. */
REALTIME void slot_route(Slot *slot, size_t voice, uint32_t source, bool at_once);

/* Returns what stays at home: the input itself, or `output`, or NULL for silence. The two may be
 * the same. */
REALTIME const float *slot_render(Slot *slot, const Kernels *kernels, float *output,
                                  const float *input, VoiceSink sink, Span span);

REALTIME bool slot_holds_sound(const Slot *slot);

/* Between ticks, while it is not heard. */
REALTIME void slot_clear(Slot *slot);
