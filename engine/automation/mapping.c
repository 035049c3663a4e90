#include "engine/automation/mapping.h"

#include "dsp/core/decibels.h"

static const double shortest_takeover_seconds = 0.02;

#define IN_RACK(field) offsetof(RackSettings, field)

/* Each effect's range and, from the first insert's on, its place in the settings. */
static const struct {
    Extent range;
    size_t offset;
} effects[EFFECT_COUNT] = {
    [EFFECT_AZIMUTH] = {.range = {-FURTHEST, FURTHEST}},
    [EFFECT_ELEVATION] = {.range = {-90, 90}},
    [EFFECT_DISTANCE] = {.range = {0, FURTHEST}},
    [EFFECT_X] = {.range = {-FURTHEST, FURTHEST}},
    [EFFECT_Y] = {.range = {-FURTHEST, FURTHEST}},
    [EFFECT_Z] = {.range = {-FURTHEST, FURTHEST}},
    [EFFECT_ROOM_WIDTH] = {.range = {SMALLEST_ROOM, LARGEST_ROOM}},
    [EFFECT_ROOM_DEPTH] = {.range = {SMALLEST_ROOM, LARGEST_ROOM}},
    [EFFECT_ROOM_HEIGHT] = {.range = {SMALLEST_ROOM, LARGEST_ROOM}},
    [EFFECT_ROOM_SCALE] = {.range = {0, LARGEST_ROOM / SMALLEST_ROOM}},
    [EFFECT_RING_FREQUENCY] = {{0, HIGHEST_RING_HZ}, IN_RACK(ring.frequency_hz)},
    [EFFECT_RING_MIX] = {{0, 1}, IN_RACK(ring.mix)},
    [EFFECT_COMB_SEMITONES] = {{-WIDEST_TRANSPOSITION, WIDEST_TRANSPOSITION},
                               IN_RACK(comb.semitones)},
    [EFFECT_COMB_T60] = {{SHORTEST_COMB_SECONDS, LONGEST_COMB_SECONDS}, IN_RACK(comb.t60_seconds)},
    [EFFECT_COMB_DAMPING] = {{0, 1}, IN_RACK(comb.damping)},
    [EFFECT_COMB_MIX] = {{0, 1}, IN_RACK(comb.mix)},
    [EFFECT_TRANSPOSE_SEMITONES] = {{-WIDEST_TRANSPOSITION, WIDEST_TRANSPOSITION},
                                    IN_RACK(transpose.semitones)},
    [EFFECT_TRANSPOSE_MIX] = {{0, 1}, IN_RACK(transpose.mix)},
    [EFFECT_HARMONY_GAIN] = {{SILENCE_DB, LOUDEST_VOICE_DB}, IN_RACK(harmony.gain_db)},
    [EFFECT_GRAINS_RATE] = {{FEWEST_GRAINS_PER_SECOND, MOST_GRAINS_PER_SECOND},
                            IN_RACK(grains.per_second)},
    [EFFECT_GRAINS_LENGTH] = {{SHORTEST_GRAIN_SECONDS, LONGEST_GRAIN_SECONDS},
                              IN_RACK(grains.seconds)},
    [EFFECT_GRAINS_MEMORY] = {{0, LONGEST_GRAIN_MEMORY_SECONDS}, IN_RACK(grains.memory_seconds)},
    [EFFECT_GRAINS_MIX] = {{0, 1}, IN_RACK(grains.mix)},
};

/* How far across the input's range the cause lies. False if there is nothing to go by. */
REALTIME static bool read_cause(const MappingDials *dials, const Causes *causes, double *share)
{
    const SignalFeatures *features = causes->features;
    const Extent input = dials->scaling.input;
    switch ((Cause)dials->cause) {
    case CAUSE_NONE:
        return false;
    case CAUSE_PITCH:
        *share = features->is_pitched ? extent_pitch_share(input, features->pitch_hz) : 0;
        return features->is_pitched;
    case CAUSE_LEVEL:
        *share = extent_share(input, features->level_db);
        return true;
    case CAUSE_TONALNESS:
        *share = extent_share(input, features->tonalness);
        return features->level_db > causes->threshold.level_db;
    default:
        break;
    }
    const Vector point = causes->position;
    const Polar polar = polar_from_vector(point, (Polar){0});
    const double coordinates[] = {
        polar.azimuth_deg, polar.elevation_deg, polar.distance, point.x, point.y, point.z};
    *share = extent_share(input, coordinates[(size_t)dials->cause - CAUSE_FIRST_COORDINATE]);
    return true;
}

REALTIME static double output_at(Effect effect, Extent output, double share)
{
    const bool has_octaves = effect == EFFECT_RING_FREQUENCY && extent_has_octaves(output);
    const double value =
        has_octaves ? exp2(extent_at(extent_in_octaves(output), share)) : extent_at(output, share);
    return clamp(value, effects[effect].range.from, effects[effect].range.to);
}

REALTIME void mapping_advance(Mapping *mapping, const MappingDials *dials, const Causes *causes)
{
    const Effect wanted = dials->cause != CAUSE_NONE ? (Effect)dials->effect : EFFECT_NONE;
    const double fading_step =
        causes->tick_seconds / fmax(dials->smoothing_seconds, shortest_takeover_seconds);
    if (mapping->effect != EFFECT_NONE &&
        (mapping->effect != wanted || mapping->cause != (Cause)dials->cause)) {
        mapping->share = fmax(0, mapping->share - fading_step);
        mapping->effect = mapping->share > 0 ? mapping->effect : EFFECT_NONE;
        return;
    }
    double share = 0;
    if (wanted != EFFECT_NONE && read_cause(dials, causes, &share)) {
        if (mapping->effect == EFFECT_NONE) {
            *mapping = (Mapping){(Cause)dials->cause, wanted, .smoother = smoother_at(share)};
        }
        mapping->smoother.target = share;
    }
    if (mapping->effect != EFFECT_NONE) {
        const double step = smoother_step(dials->smoothing_seconds, causes->tick_seconds);
        mapping->value =
            output_at(wanted, dials->scaling.output, smoother_advance(&mapping->smoother, step));
        mapping->share = causes->is_first ? 1 : fmin(1, mapping->share + fading_step);
    }
}

REALTIME static void drive_number(const Mapping *mapping, double *number)
{
    *number = extent_at((Extent){*number, mapping->value}, mapping->share);
}

REALTIME static void drive_axis(const Mapping *mapping, Vector *vector, size_t axis)
{
    double *const coordinates[] = {&vector->x, &vector->y, &vector->z};
    drive_number(mapping, coordinates[axis]);
}

REALTIME static void drive_polar(Mapping *mapping, Vector *point)
{
    Polar polar = polar_from_vector(*point, (Polar){0});
    if (mapping->effect == EFFECT_AZIMUTH) {
        const double last_deg = mapping->share < 1 ? mapping->turn_deg : 0;
        mapping->turn_deg = last_deg + wrap_degrees(mapping->value - polar.azimuth_deg - last_deg);
        polar.azimuth_deg += mapping->share * mapping->turn_deg;
    } else {
        drive_number(mapping,
                     mapping->effect == EFFECT_ELEVATION ? &polar.elevation_deg : &polar.distance);
    }
    *point = vector_from_polar(polar);
}

REALTIME void mapping_drive(Mapping *mapping, Driven driven)
{
    const Effect effect = mapping->effect;
    if (effect == EFFECT_GRAINS_LENGTH) {
        drive_number(mapping, &driven.rack->grains.seconds[1]);
    }
    if (effect > EFFECT_ROOM_SCALE) {
        drive_number(mapping, (double *)((char *)driven.rack + effects[effect].offset));
    } else if (effect == EFFECT_ROOM_SCALE) {
        drive_number(mapping, driven.room_scale);
    } else if (effect >= EFFECT_ROOM_WIDTH) {
        drive_axis(mapping, driven.room_size, effect - EFFECT_ROOM_WIDTH);
    } else if (effect >= EFFECT_X) {
        drive_axis(mapping, driven.point, effect - EFFECT_X);
    } else if (effect != EFFECT_NONE) {
        drive_polar(mapping, driven.point);
    }
}
