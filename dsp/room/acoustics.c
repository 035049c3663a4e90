#include "dsp/room/acoustics.h"

#include "dsp/filters/easing.h"
#include "dsp/room/tap.h"

/* The shelving filters may overshoot the strongest band by this factor, which lets them meet its
 * gain exactly. */
static const double wall_filter_ceiling = 1.25;
/* Within this many metres of the listener, a source's radiation pattern fades to
 * omnidirectional. */
static const double omni_distance = 0.1;

void acoustics_init(Acoustics *acoustics, const EngineFormat *format)
{
    *acoustics = (Acoustics){
        .format = *format,
        .warped_bands = bands_warp(format->sample_rate),
        .longest_delay_frames = (double)format_longest_delay_frames(format),
        .dejitter_step = tap_dejitter_step(format),
    };
    shoebox_list_images(acoustics->images);
}

/* Eases the filter one step towards the reflectance of the image's walls. Returns false if its
 * shape was already at the target. */
REALTIME static bool move_wall_filter(WallFilter *filter, const Acoustics *acoustics,
                                      const ImageSource *image)
{
    const Bands gains = shoebox_reflectance(&acoustics->tick_state.room, image);
    const double largest = bands_largest(gains);
    bool is_moving = false;
    filter->gain = (float)largest;
    filter->is_flat = true;
    for (size_t band = 0; band < BAND_COUNT; band++) {
        const double wanted = largest > 0 ? fmax(gains.at[band] / largest, MIN_BAND_RATIO) : 1;
        is_moving |= ease_towards(&filter->shape.at[band], wanted);
        filter->is_flat = filter->is_flat && filter->shape.at[band] == 1;
    }
    bands_design(filter->shelves, acoustics->warped_bands, filter->shape, wall_filter_ceiling);
    return is_moving;
}

/* Eases the air model one step towards `wanted`. Returns false if it was already there. */
REALTIME static bool move_air(AirModel *air, const AirModel *wanted)
{
    bool is_moving = ease_towards(&air->depth, wanted->depth);
    is_moving |= ease_towards(&air->corner, wanted->corner);
    is_moving |= ease_towards(&air->slope, wanted->slope);
    is_moving |= ease_towards(&air->levelling, wanted->levelling);
    return is_moving;
}

REALTIME void acoustics_update(Acoustics *acoustics, const TickState *tick_state)
{
    const Room *room = &tick_state->room;
    const unsigned sample_rate = acoustics->format.sample_rate;
    acoustics->tick_state = *tick_state;
    acoustics->listener_presence = shoebox_presence(room, tick_state->listener);
    if (tick_state->climate_has_changed) {
        acoustics->frames_per_metre = sample_rate / air_speed_of_sound(room->climate);
        acoustics->wanted_air = air_model(room->climate, sample_rate);
    }
    acoustics->air_moves = move_air(&acoustics->air, &acoustics->wanted_air);

    const bool wall_filters_may_move =
        tick_state->walls_have_changed || acoustics->wall_filters_move;
    acoustics->wall_filters_move = false;
    for (size_t i = 0; i < MAX_IMAGES && wall_filters_may_move; i++) {
        acoustics->wall_filters_move |=
            move_wall_filter(&acoustics->wall_filters[i], acoustics, &acoustics->images[i]);
    }
    acoustics->tick_state.has_changed |= acoustics->air_moves || acoustics->wall_filters_move;
}

REALTIME double radiation_gain(const Emitter *emitter, const ImageSource *image, Vector offset)
{
    if (emitter->params.back == 1) {
        return 1;
    }
    const Vector facing = vector_multiply(emitter->facing, image->mirror);
    const double angle = acos(clamp(-vector_dot(facing, vector_direction(offset)), -1, 1));
    const double focus = clamp(vector_length(offset) / omni_distance, 0, 1);
    const double root = 1 + (emitter->params.back - 1) * focus * angle / M_PI;
    return root * root;
}
