/* The speed of sound, and air absorption by ISO 9613-1 at sea level. */
#pragma once

#include "dsp/core/room.h"
#include "dsp/filters/biquad.h"

/* For a longer distance, the filter's poles would be too low for single precision. */
#define AIR_LONGEST_METRES 20000.0

/* This is the speed of sound in the coldest air that is allowed, in metres per second. */
#define SLOWEST_SOUND 318.0

enum {
    AIR_SECTIONS = 5
};

/* Returns the speed in metres per second. */
REALTIME double air_speed_of_sound(Climate climate);

/* Returns the absorption in nepers per metre. One neper is 8.686 dB. */
REALTIME double air_absorption(Climate climate, double frequency_hz);

/* A model of the absorption at one sample rate. It is the sum of two terms that rise with u = |S|^2
 * and then level out (biquad.h defines S). The bass term is depth u / (corner^2 + u), and the upper
 * term is slope u / (1 + levelling u). */
typedef struct {
    double depth, corner;
    double slope, levelling;
} AirModel;

REALTIME AirModel air_model(Climate climate, unsigned sample_rate);

/* Designs a minimum-phase filter for the absorption over the given distance. At 0 metres its poles
 * and zeros cancel. */
REALTIME void air_design(Biquad sections[AIR_SECTIONS], const AirModel *model, double metres);
