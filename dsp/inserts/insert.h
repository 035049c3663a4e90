/* An insert changes a source's sound before it is placed. Each lives in its own file and has a row
 * in rack.c. It smooths its own settings, so that no change of them clicks. */
#pragma once

#include "dsp/analysis/features.h"
#include "dsp/core/format.h"
#include "dsp/inserts/settings.h"

typedef struct InsertType InsertType;

/* An insert's state begins with this. */
typedef struct {
    const InsertType *type;
} Insert;

typedef struct {
    const RackSettings *settings;
    const SignalFeatures *features; /* of the source's input; never NULL */
    uint32_t source;                /* its number, so that two sources with one seed differ */
    /* Its first tick since it was made or cleared, so there are no settings to move from. */
    bool at_once;
} InsertUpdate;

/* One span of what an insert makes, with no dry sound in it. */
typedef struct {
    float samples[MAX_GRAIN_VOICES][MAX_TICK_FRAMES]; /* for each voice; most have only one */
    bool has_sound[MAX_GRAIN_VOICES];                 /* false to start with */
} Wet;

struct InsertType {
    /* Off the audio thread. NULL when out of memory. */
    Insert *(*create)(const Format *format);
    void (*destroy)(Insert *insert);

    /* The rest are real-time. This starts a tick. */
    void (*update)(Insert *insert, const InsertUpdate *update);
    /* `input` is NULL where it is silent. Fills the voices that sound, and marks them. */
    void (*render)(Insert *insert, const float *input, Wet *wet, Span span);
    /* Whether it may yet sound with no more input. */
    bool (*holds_sound)(const Insert *insert);
    /* Between ticks, while it is not heard: forgets all sound, in a few microseconds. */
    void (*clear)(Insert *insert);
};

extern const InsertType ring_insert;
extern const InsertType comb_insert;
extern const InsertType transpose_insert;
extern const InsertType harmony_insert;
extern const InsertType grains_insert;
