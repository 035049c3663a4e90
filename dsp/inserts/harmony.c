/* The `harmony` insert is a pitch-class set harmoniser (Cetta 2007). Once a note has lasted long
 * enough, pitch-shifted copies of it fade in and form a pitch-class set with it. */
#include "base/random.h"
#include "dsp/core/decibels.h"
#include "dsp/core/geometry.h"
#include "dsp/inserts/insert.h"
#include "dsp/inserts/pitch_class_sets.h"
#include "dsp/inserts/shifter.h"

static const double fade_seconds = 0.02;
/* The voices run this far behind the input. By the time they reach the next note, the follower has
 * detected it and they have almost faded out. */
static const double lag_seconds = 0.03;
/* In each tick the gain moves this fraction of the way to its target. */
static const double gain_fraction = 0.25;
static const double negligible_gain = 1e-6;

/* This plays one interval, from when it fades in until it has faded out. */
typedef struct {
    int semitones;
    double fade; /* This runs from 0 to 1. */
    Fader fader;
    Shifter shifter;
} Interval;

typedef struct {
    Interval intervals[2]; /* With two, the voice can crossfade from one interval to another. */
    bool has_sound;
    float tick[MAX_TICK_FRAMES];
} Voice;

typedef struct {
    Insert insert;
    ShiftBuffer shift_buffer;
    double fade_step; /* An interval's `fade` changes by this much in a tick. */
    double gain;

    double seed;
    uint64_t chord_count; /* Counts the chords since the seed was set. */
    bool has_drawn;
    uint32_t drawn_note; /* This is the note_count that `draw` belongs to. */
    double draw;

    Voice voices[MAX_HARMONY_VOICES];
} Harmoniser;

static Insert *create(const EngineFormat *format)
{
    Harmoniser *harmoniser = ALLOCATE(Harmoniser, 1);
    if (harmoniser == NULL ||
        !shifter_allocate_buffer(&harmoniser->shift_buffer, format, lag_seconds)) {
        free(harmoniser);
        return NULL;
    }
    harmoniser->insert.type = &harmony_insert;
    harmoniser->fade_step = (double)format->tick_frames / (fade_seconds * format->sample_rate);
    return &harmoniser->insert;
}

static void destroy(Insert *insert)
{
    shift_buffer_release(&((Harmoniser *)insert)->shift_buffer);
    free(insert);
}

/* A note keeps its random number, even if the set or the seed changes while the note lasts. */
REALTIME static void draw_for_note(Harmoniser *harmoniser, const InsertUpdate *update)
{
    if (harmoniser->has_drawn && harmoniser->drawn_note == update->features->note_count) {
        return;
    }
    const uint64_t seed = random_mix((uint64_t)llround(harmoniser->seed)) + update->source;
    harmoniser->draw = random_uniform(seed, harmoniser->chord_count++);
    harmoniser->drawn_note = update->features->note_count;
    harmoniser->has_drawn = true;
}

REALTIME static Chord choose_chord(Harmoniser *harmoniser, const InsertUpdate *update)
{
    const HarmonySettings *settings = &update->settings->harmony;
    if (settings->seed != harmoniser->seed) {
        harmoniser->seed = settings->seed;
        harmoniser->chord_count = 0;
    }
    if (!update->features->is_pitched || update->features->note_seconds < settings->wait_seconds) {
        return (Chord){0};
    }
    draw_for_note(harmoniser, update);
    const double choice = settings->varies != 0 ? harmoniser->draw : 0;
    return pitch_class_set_chord((size_t)settings->set, choice, (Voicing)settings->voicing);
}

REALTIME static bool is_idle(const Interval *interval)
{
    return interval->fade == 0 && fader_is_closed(interval->fader);
}

/* If the voice is busy with two other intervals, the new interval waits until one has faded out. */
REALTIME static void assign_interval(Voice *voice, const ShiftBuffer *shift_buffer, int semitones)
{
    Interval *idle = NULL;
    for (size_t i = 0; i < COUNT_OF(voice->intervals); i++) {
        Interval *interval = &voice->intervals[i];
        if (is_idle(interval)) {
            interval->semitones = 0;
            idle = interval;
        } else if (interval->semitones == semitones) {
            return;
        }
    }
    if (idle != NULL && semitones != 0) {
        idle->semitones = semitones;
        shifter_start(&idle->shifter, shift_buffer, semitones, lag_seconds);
    }
}

/* Two intervals are uncorrelated sounds, so they crossfade at constant power. */
REALTIME static void fade_interval(const Harmoniser *harmoniser, Interval *interval, bool is_wanted)
{
    const double step = is_wanted ? harmoniser->fade_step : -harmoniser->fade_step;
    interval->fade = clamp(interval->fade + step, 0, 1);
    fader_move(&interval->fader, (float)(harmoniser->gain * sin(M_PI_2 * interval->fade)), false);
}

REALTIME static void play_voice(const Harmoniser *harmoniser, Voice *voice, int semitones)
{
    const ShiftBuffer *shift_buffer = &harmoniser->shift_buffer;
    const Span whole = {0, shift_buffer->format.tick_frames, shift_buffer->format.tick_frames};
    assign_interval(voice, shift_buffer, semitones);
    voice->has_sound = false;
    for (size_t i = 0; i < COUNT_OF(voice->intervals); i++) {
        Interval *interval = &voice->intervals[i];
        if (interval->semitones == 0) {
            continue;
        }
        fade_interval(harmoniser, interval, interval->semitones == semitones);
        if (fader_is_closed(interval->fader)) {
            continue;
        }
        if (!voice->has_sound) {
            memset(voice->tick, 0, whole.frames * sizeof(float));
            voice->has_sound = true;
        }
        float shifted[MAX_TICK_FRAMES];
        shifter_play_tick(&interval->shifter, shift_buffer, interval->semitones, shifted);
        shift_buffer->format.kernels->mix(voice->tick, shifted, fader_curve(interval->fader),
                                          whole);
    }
}

REALTIME static bool is_sounding(const Harmoniser *harmoniser)
{
    for (size_t i = 0; i < MAX_HARMONY_VOICES; i++) {
        if (harmoniser->voices[i].has_sound) {
            return true;
        }
    }
    return false;
}

REALTIME static void update_harmoniser(Insert *insert, const InsertUpdate *update)
{
    Harmoniser *harmoniser = (Harmoniser *)insert;
    const double gain = amplitude_of(update->settings->harmony.gain_db);
    const double missing = gain - harmoniser->gain;
    const bool has_arrived = update->at_once || fabs(missing) < negligible_gain;
    harmoniser->gain = has_arrived ? gain : harmoniser->gain + gain_fraction * missing;

    const Chord chord = choose_chord(harmoniser, update);
    for (size_t i = 0; i < MAX_HARMONY_VOICES; i++) {
        play_voice(harmoniser, &harmoniser->voices[i], chord.semitones[i]);
    }
}

REALTIME static void render(Insert *insert, const float *input, Wet *wet, Span span)
{
    Harmoniser *harmoniser = (Harmoniser *)insert;
    shift_buffer_write(&harmoniser->shift_buffer, input, span);
    for (size_t i = 0; i < MAX_HARMONY_VOICES; i++) {
        const Voice *voice = &harmoniser->voices[i];
        if (voice->has_sound) {
            memcpy(wet->samples[i], voice->tick + span.offset, span.frames * sizeof(float));
            wet->has_sound[i] = true;
        }
    }
}

REALTIME static bool holds_sound(const Insert *insert)
{
    const Harmoniser *harmoniser = (const Harmoniser *)insert;
    return is_sounding(harmoniser) || shift_buffer_holds_sound(&harmoniser->shift_buffer);
}

/* The count of chords is kept, or else the insert would begin with the same chords every time. */
REALTIME static void clear(Insert *insert)
{
    Harmoniser *harmoniser = (Harmoniser *)insert;
    shift_buffer_clear(&harmoniser->shift_buffer);
    memset(harmoniser->voices, 0, sizeof(harmoniser->voices));
}

const InsertType harmony_insert = {create, destroy, update_harmoniser, render, holds_sound, clear};
