#include "dsp/room/acoustics.h"

#include "dsp/room/tap.h"

/* Room for the shelves to overshoot the strongest band, and so meet it exactly. */
static const double tint_ceiling = 1.25;
/* Nearer than this, in metres, a source no longer faces to or from the listener. */
static const double faceless_distance = 0.1;

void acoustics_init(Acoustics *acoustics, const Format *format)
{
    *acoustics = (Acoustics){
        .format = *format,
        .warped_bands = bands_warp(format->sample_rate),
        .longest_delay_frames = (double)format_longest_delay_frames(format),
        .steadying_step = tap_steadying_step(format),
    };
    shoebox_list_images(acoustics->images);
}

REALTIME static Tint tint_of(const Acoustics *acoustics, const Image *image)
{
    Bands gains = shoebox_reflectance(&acoustics->scenery.room, image);
    const double largest = bands_largest(gains);
    Tint tint = {.gain = (float)largest, .is_flat = true};
    for (size_t band = 0; band < BAND_COUNT; band++) {
        gains.at[band] = largest > 0 ? gains.at[band] / largest : 1;
        tint.is_flat = tint.is_flat && gains.at[band] == 1;
    }
    bands_design(tint.shelves, acoustics->warped_bands, gains, tint_ceiling);
    return tint;
}

REALTIME void acoustics_update(Acoustics *acoustics, const Scenery *scenery)
{
    const Room *room = &scenery->room;
    const unsigned sample_rate = acoustics->format.sample_rate;
    acoustics->scenery = *scenery;
    acoustics->listener_presence = shoebox_presence(room, scenery->listener);
    if (scenery->climate_has_changed) {
        acoustics->frames_per_metre = sample_rate / air_speed_of_sound(room->climate);
        acoustics->air = air_model(room->climate, sample_rate);
    }
    for (size_t i = 0; i < MAX_IMAGES && scenery->walls_have_changed; i++) {
        acoustics->tints[i] = tint_of(acoustics, &acoustics->images[i]);
    }
}

REALTIME double radiation_gain(const Emitter *emitter, const Image *image, Vector offset)
{
    if (emitter->back == 1) {
        return 1;
    }
    const Vector facing = vector_multiply(emitter->facing, image->mirror);
    const double angle = acos(clamp(-vector_dot(facing, vector_direction(offset)), -1, 1));
    const double focus = clamp(vector_length(offset) / faceless_distance, 0, 1);
    const double root = 1 + (emitter->back - 1) * focus * angle / M_PI;
    return root * root;
}
