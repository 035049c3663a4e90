#include "engine/automation/mapping.h"

#include "dsp/core/decibels.h"

static const double shortest_fade_seconds = 0.02;

#define IN_RACK(field) offsetof(RackSettings, field)

/* Gives the range of each output. For an insert's output, it also gives the offset of the field in
 * RackSettings. */
static const struct {
    Extent range;
    size_t offset;
} output_table[MAPPING_OUTPUT_COUNT] = {
    [MAPPING_OUTPUT_AZIMUTH] = {.range = {-MAX_DISTANCE, MAX_DISTANCE}},
    [MAPPING_OUTPUT_ELEVATION] = {.range = {-90, 90}},
    [MAPPING_OUTPUT_DISTANCE] = {.range = {0, MAX_DISTANCE}},
    [MAPPING_OUTPUT_X] = {.range = {-MAX_DISTANCE, MAX_DISTANCE}},
    [MAPPING_OUTPUT_Y] = {.range = {-MAX_DISTANCE, MAX_DISTANCE}},
    [MAPPING_OUTPUT_Z] = {.range = {-MAX_DISTANCE, MAX_DISTANCE}},
    [MAPPING_OUTPUT_ROOM_WIDTH] = {.range = {MIN_ROOM_SIZE, MAX_ROOM_SIZE}},
    [MAPPING_OUTPUT_ROOM_DEPTH] = {.range = {MIN_ROOM_SIZE, MAX_ROOM_SIZE}},
    [MAPPING_OUTPUT_ROOM_HEIGHT] = {.range = {MIN_ROOM_SIZE, MAX_ROOM_SIZE}},
    [MAPPING_OUTPUT_ROOM_SCALE] = {.range = {0, MAX_ROOM_SIZE / MIN_ROOM_SIZE}},
    [MAPPING_OUTPUT_RING_FREQUENCY] = {{0, HIGHEST_RING_HZ}, IN_RACK(ring.frequency_hz)},
    [MAPPING_OUTPUT_RING_MIX] = {{0, 1}, IN_RACK(ring.mix)},
    [MAPPING_OUTPUT_COMB_SEMITONES] = {{-WIDEST_TRANSPOSITION, WIDEST_TRANSPOSITION},
                                       IN_RACK(comb.semitones)},
    [MAPPING_OUTPUT_COMB_T60] = {{SHORTEST_COMB_SECONDS, LONGEST_COMB_SECONDS},
                                 IN_RACK(comb.t60_seconds)},
    [MAPPING_OUTPUT_COMB_DAMPING] = {{0, 1}, IN_RACK(comb.damping)},
    [MAPPING_OUTPUT_COMB_MIX] = {{0, 1}, IN_RACK(comb.mix)},
    [MAPPING_OUTPUT_TRANSPOSE_SEMITONES] = {{-WIDEST_TRANSPOSITION, WIDEST_TRANSPOSITION},
                                            IN_RACK(transpose.semitones)},
    [MAPPING_OUTPUT_TRANSPOSE_MIX] = {{0, 1}, IN_RACK(transpose.mix)},
    [MAPPING_OUTPUT_HARMONY_GAIN] = {{SILENCE_DB, LOUDEST_VOICE_DB}, IN_RACK(harmony.gain_db)},
    [MAPPING_OUTPUT_GRAINS_RATE] = {{FEWEST_GRAINS_PER_SECOND, MAX_GRAINS_PER_SECOND},
                                    IN_RACK(grains.per_second)},
    [MAPPING_OUTPUT_GRAINS_LENGTH] = {{SHORTEST_GRAIN_SECONDS, LONGEST_GRAIN_SECONDS},
                                      IN_RACK(grains.seconds)},
    [MAPPING_OUTPUT_GRAINS_MEMORY] = {{0, LONGEST_GRAIN_MEMORY_SECONDS},
                                      IN_RACK(grains.memory_seconds)},
    [MAPPING_OUTPUT_GRAINS_MIX] = {{0, 1}, IN_RACK(grains.mix)},
};

/* Finds how far across its range the input lies, from 0 to 1. Returns false if the input has no
 * valid value. */
REALTIME static bool read_input(const MappingParams *params, const MappingInputs *inputs,
                                double *fraction)
{
    const SignalFeatures *features = inputs->features;
    const Extent input = params->scaling.input;
    switch ((MappingInput)params->input_kind) {
    case MAPPING_INPUT_NONE:
        return false;
    case MAPPING_INPUT_PITCH:
        *fraction = features->is_pitched ? extent_pitch_fraction(input, features->pitch_hz) : 0;
        return features->is_pitched;
    case MAPPING_INPUT_LEVEL:
        *fraction = extent_fraction(input, features->level_db);
        return true;
    case MAPPING_INPUT_TONALNESS:
        *fraction = extent_fraction(input, features->tonalness);
        return features->level_db > inputs->threshold.level_db;
    default:
        break;
    }
    const Vector point = inputs->position;
    const Polar polar = polar_from_vector(point, (Polar){0});
    const double coordinates[] = {
        polar.azimuth_deg, polar.elevation_deg, polar.distance, point.x, point.y, point.z};
    *fraction = extent_fraction(
        input, coordinates[(size_t)params->input_kind - MAPPING_INPUT_FIRST_COORDINATE]);
    return true;
}

REALTIME static double output_at(MappingOutput output_kind, Extent output, double fraction)
{
    const bool has_octaves =
        output_kind == MAPPING_OUTPUT_RING_FREQUENCY && extent_has_octaves(output);
    const double value = has_octaves ? exp2(extent_at(extent_in_octaves(output), fraction))
                                     : extent_at(output, fraction);
    return clamp(value, output_table[output_kind].range.from, output_table[output_kind].range.to);
}

REALTIME void mapping_advance(Mapping *mapping, const MappingParams *params,
                              const MappingInputs *inputs)
{
    const MappingOutput wanted = params->input_kind != MAPPING_INPUT_NONE
                                     ? (MappingOutput)params->output_kind
                                     : MAPPING_OUTPUT_NONE;
    const double fading_step =
        inputs->tick_seconds / fmax(params->smoothing_seconds, shortest_fade_seconds);
    if (mapping->output_kind != MAPPING_OUTPUT_NONE &&
        (mapping->output_kind != wanted ||
         mapping->input_kind != (MappingInput)params->input_kind)) {
        mapping->weight = fmax(0, mapping->weight - fading_step);
        mapping->output_kind = mapping->weight > 0 ? mapping->output_kind : MAPPING_OUTPUT_NONE;
        return;
    }
    double fraction = 0;
    if (wanted != MAPPING_OUTPUT_NONE && read_input(params, inputs, &fraction)) {
        if (mapping->output_kind == MAPPING_OUTPUT_NONE) {
            *mapping = (Mapping){(MappingInput)params->input_kind, wanted,
                                 .smoother = smoother_at(fraction)};
        }
        mapping->smoother.target = fraction;
    }
    if (mapping->output_kind != MAPPING_OUTPUT_NONE) {
        const double step = smoother_step(params->smoothing_seconds, inputs->tick_seconds);
        mapping->value =
            output_at(wanted, params->scaling.output, smoother_advance(&mapping->smoother, step));
        mapping->weight = inputs->is_first ? 1 : fmin(1, mapping->weight + fading_step);
    }
}

REALTIME static void drive_number(const Mapping *mapping, double *number)
{
    *number = extent_at((Extent){*number, mapping->value}, mapping->weight);
}

REALTIME static void drive_axis(const Mapping *mapping, Vector *vector, size_t axis)
{
    double *const coordinates[] = {&vector->x, &vector->y, &vector->z};
    drive_number(mapping, coordinates[axis]);
}

REALTIME static void drive_polar(Mapping *mapping, Vector *point)
{
    Polar polar = polar_from_vector(*point, (Polar){0});
    if (mapping->output_kind == MAPPING_OUTPUT_AZIMUTH) {
        const double last_deg = mapping->weight < 1 ? mapping->azimuth_offset_deg : 0;
        mapping->azimuth_offset_deg =
            last_deg + wrap_degrees(mapping->value - polar.azimuth_deg - last_deg);
        polar.azimuth_deg += mapping->weight * mapping->azimuth_offset_deg;
    } else {
        drive_number(mapping, mapping->output_kind == MAPPING_OUTPUT_ELEVATION
                                  ? &polar.elevation_deg
                                  : &polar.distance);
    }
    *point = vector_from_polar(polar);
}

REALTIME void mapping_drive(Mapping *mapping, MappingOutputs outputs)
{
    const MappingOutput output_kind = mapping->output_kind;
    if (output_kind == MAPPING_OUTPUT_GRAINS_LENGTH) {
        drive_number(mapping, &outputs.rack->grains.seconds[1]);
    }
    if (output_kind > MAPPING_OUTPUT_ROOM_SCALE) {
        drive_number(mapping, (double *)((char *)outputs.rack + output_table[output_kind].offset));
    } else if (output_kind == MAPPING_OUTPUT_ROOM_SCALE) {
        drive_number(mapping, outputs.room_scale);
    } else if (output_kind >= MAPPING_OUTPUT_ROOM_WIDTH) {
        drive_axis(mapping, outputs.room_size, output_kind - MAPPING_OUTPUT_ROOM_WIDTH);
    } else if (output_kind >= MAPPING_OUTPUT_X) {
        drive_axis(mapping, outputs.point, output_kind - MAPPING_OUTPUT_X);
    } else if (output_kind != MAPPING_OUTPUT_NONE) {
        drive_polar(mapping, outputs.point);
    }
}
