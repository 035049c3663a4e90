#include "dsp/room/acoustics.h"

#include "dsp/room/tap.h"

/* Room for the shelves to overshoot the strongest band, and so meet it exactly. */
static const double tint_ceiling = 1.25;
/* A filter goes straight from one design to the next, which is smooth only if the two are alike. So
 * in each tick a shape goes this share of its way, and by 0.5 dB at most, until it is this near. */
static const double shape_step = 0.15;
static const double largest_shape_step = 0.06;
static const double shape_tolerance = 0.002;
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

/* False if the shape has arrived. */
REALTIME static bool move_tint(Tint *tint, const Acoustics *acoustics, const Image *image)
{
    const Bands gains = shoebox_reflectance(&acoustics->scenery.room, image);
    const double largest = bands_largest(gains);
    bool is_moving = false;
    tint->gain = (float)largest;
    tint->is_flat = true;
    for (size_t band = 0; band < BAND_COUNT; band++) {
        const double wanted = largest > 0 ? fmax(gains.at[band] / largest, DEEPEST_BAND) : 1;
        double *shape = &tint->shape.at[band];
        const double missing = *shape > 0 ? wanted / *shape - 1 : 0;
        const double step = clamp(shape_step * missing, -largest_shape_step, largest_shape_step);
        *shape = fabs(missing) > shape_tolerance ? *shape * (1 + step) : wanted;
        is_moving = is_moving || *shape != wanted;
        tint->is_flat = tint->is_flat && *shape == 1;
    }
    bands_design(tint->shelves, acoustics->warped_bands, tint->shape, tint_ceiling);
    return is_moving;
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
    acoustics->scenery.walls_have_changed |= acoustics->tints_are_moving;
    acoustics->scenery.has_changed |= acoustics->tints_are_moving;
    acoustics->tints_are_moving = false;
    for (size_t i = 0; i < MAX_IMAGES && acoustics->scenery.walls_have_changed; i++) {
        acoustics->tints_are_moving |=
            move_tint(&acoustics->tints[i], acoustics, &acoustics->images[i]);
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
