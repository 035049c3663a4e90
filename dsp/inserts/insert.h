/* An insert is an effect that changes a source's signal before it is spatialised. Each insert has
 * its own file and a row in rack.c. It smooths its own settings, so that no change clicks. */
#pragma once

#include "dsp/analysis/features.h"
#include "dsp/core/format.h"
#include "dsp/inserts/settings.h"

typedef struct InsertType InsertType;

/* Every insert's state begins with this struct. */
typedef struct {
    const InsertType *type;
} Insert;

typedef struct {
    const RackSettings *settings;
    const SignalFeatures *features; /* These describe the source's input. This is never NULL. */
    /* The source's number, from 1, makes two sources with the same seed differ. */
    uint32_t source;
    /* This is true in the first tick after the insert was created or cleared. There are then no
     * earlier settings to smooth from. */
    bool at_once;
} InsertUpdate;

/* This holds one span of an insert's output, without any dry signal. */
typedef struct {
    float samples[MAX_GRAIN_VOICES][MAX_TICK_FRAMES]; /* Most inserts use only the first voice. */
    bool has_sound[MAX_GRAIN_VOICES];                 /* These are false before render() runs. */
} Wet;

struct InsertType {
    /* These two run outside the audio thread. create() returns NULL when out of memory. */
    Insert *(*create)(const EngineFormat *format);
    void (*destroy)(Insert *insert);

    /* The remaining functions are real-time. This one is called at the start of each tick. */
    void (*update)(Insert *insert, const InsertUpdate *update);
    /* Fills the voices that sound, and marks them in `has_sound`. `input` is NULL if it is
     * silent. */
    void (*render)(Insert *insert, const float *input, Wet *wet, Span span);
    /* Returns true if the insert may still make sound without more input. */
    bool (*holds_sound)(const Insert *insert);
    /* Discards all sound, within a few microseconds. It is called between ticks, while the insert
     * is not heard. */
    void (*clear)(Insert *insert);
};

extern const InsertType ring_insert;
extern const InsertType comb_insert;
extern const InsertType transpose_insert;
extern const InsertType harmony_insert;
extern const InsertType grains_insert;
