#include "tools/demo/ensemble.h"

/* The level is only -20 dBFS, because the sound card may be turned up. */
static const double level = 0.1;
static const double attack_seconds = 0.002;
static const double concert_a_hz = 440;
static const int concert_a_note = 69;

const Instrument instruments[INSTRUMENT_COUNT] = {
    {"bass", 1.0, 9, {45, 45, 48, 52, 41, 41, 43, 47}, 0},
    {"harp", 0.25, 5, {69, 72, 76, 79, 76, 72, 74, 67}, 6},
    {"bell", 0.75, 3, {81, 84, 79, 88, 86, 84, 76, 79}, -11},
};

/* This is FM synthesis whose modulation index decays with the note (Chowning 1973). */
REALTIME static double sample_at(const Instrument *instrument, double seconds)
{
    const double notes = seconds / instrument->note_seconds;
    const double left = 1 - (notes - floor(notes));
    const double age = (1 - left) * instrument->note_seconds;
    const int note = instrument->tune[(uint64_t)notes % TUNE_LENGTH];
    const double phase = 2 * M_PI * concert_a_hz * exp2((note - concert_a_note) / 12.0) * age;
    const double envelope = fmin(1, age / attack_seconds) * left * left * left;
    return level * envelope * sin(phase + instrument->brightness * envelope * sin(2 * phase));
}

REALTIME void ensemble_play(Ensemble *ensemble, float *const outputs[INSTRUMENT_COUNT],
                            size_t frames)
{
    for (size_t i = 0; i < frames; i++) {
        const double seconds = (double)ensemble->frame++ / ensemble->sample_rate;
        for (size_t instrument = 0; instrument < INSTRUMENT_COUNT; instrument++) {
            outputs[instrument][i] = (float)sample_at(&instruments[instrument], seconds);
        }
    }
}

Polar instrument_position(const Instrument *instrument, double seconds)
{
    const double turns = seconds / instrument->seconds_per_turn;
    const double swell = (1 - cos(M_PI * turns)) / 2;
    return (Polar){wrap_degrees(360 * turns), 30 * swell, 1 + swell};
}
