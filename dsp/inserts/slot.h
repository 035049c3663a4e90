/* A slot holds one insert in a rack. It handles the insert's fades, its dry/wet mix, and the
 * routing of each of its voices. */
#pragma once

#include "dsp/inserts/rack.h"

typedef struct {
    uint32_t source; /* This source, from 1, plays the voice. 0 means the rack's own source. */
    Fader level;     /* This closes while the voice moves to another source. */
} Outlet;

/* A slot that is zeroed, except for `insert`, is not in the chain. */
typedef struct {
    Insert *insert;
    bool is_running; /* The insert has been updated since it was created or cleared. */
    bool keeps_dry;
    Fader fade;
    Fader mix;
    /* Fades the input in. An insert that started in the middle of a sound would store that sudden
     * onset and play it later. */
    Fader input_gain;
    Fader local_gain;
    Fader remote_gain;
    Outlet outlets[MAX_GRAIN_VOICES];
} Slot;

typedef struct {
    bool is_wanted;
    bool keeps_dry; /* The voices are added to the input instead of replacing it. */
    float mix;
    float voice_gain;
} SlotUpdate;

/* Call this at the start of each tick. It also updates the insert. */
REALTIME void slot_update(Slot *slot, const InsertUpdate *update, SlotUpdate wanted);

/* Call this once a tick for each voice that the insert has. `source` is numbered as in Outlet. */
REALTIME void slot_route(Slot *slot, size_t voice, uint32_t source, bool at_once);

/* Returns the signal that stays with the rack's own source. That is `input`, `output`, or NULL for
 * silence. `input` and `output` may be the same buffer. */
REALTIME const float *slot_render(Slot *slot, const Kernels *kernels, float *output,
                                  const float *input, VoiceSink sink, Span span);

REALTIME bool slot_holds_sound(const Slot *slot);

/* Discards the insert's sound. Call this between ticks, while the insert is not heard. */
REALTIME void slot_clear(Slot *slot);
