/* The speed of sound, and what air absorbs (ISO 9613-1, at sea level). */
#pragma once

#include "dsp/core/room.h"
#include "dsp/filters/biquad.h"

/* Beyond this the poles would be too low for single precision. */
#define AIR_LONGEST_METRES 20000.0

/* In metres a second, in the coldest air allowed. */
#define SLOWEST_SOUND 318.0

enum {
    AIR_SECTIONS = 5
};

/* In metres a second. */
REALTIME double air_speed_of_sound(Climate climate);

/* In nepers a metre; a neper is 8.686 dB. */
REALTIME double air_absorption(Climate climate, double frequency_hz);

/* The absorption at one sample rate, as the sum of two terms that rise with u = |S|^2 and then
 * level out: depth u / (corner^2 + u) in the bass, and slope u / (1 + levelling u) above. */
typedef struct {
    double depth, corner;
    double slope, levelling;
} AirModel;

REALTIME AirModel air_model(Climate climate, unsigned sample_rate);

/* A minimum-phase filter for so many metres. At zero its poles and zeros cancel. */
REALTIME void air_design(Biquad sections[AIR_SECTIONS], const AirModel *model, double metres);
